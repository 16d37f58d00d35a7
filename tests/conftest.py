"""Fixtures that every area's tests share."""

pytest_plugins = ["tests.support.people", "tests.support.browser", "tests.support.background"]
