"""Fixtures that every area's tests share."""

pytest_plugins = ["tests.support.people", "tests.support.browser", "tests.support.background"]


def pytest_addoption(parser):
    parser.addoption("--database-only", action="store_true", help="only tests that use the database and no browser")


def pytest_collection_modifyitems(config, items):
    def wanted(item):
        uses_database = item.get_closest_marker("django_db") or {"db", "transactional_db"} & set(item.fixturenames)
        return uses_database and "browser" not in item.fixturenames

    if config.getoption("--database-only"):
        config.hook.pytest_deselected(items=[item for item in items if not wanted(item)])
        items[:] = filter(wanted, items)
