"""The system's Chromium on a live server. A test fails if the console shows an error or a page calls another host."""

import os
from importlib.resources import files
from urllib.parse import urlsplit

import pytest
from django.conf import settings

from tests.support.needs import need_program
from tests.support.people import signed_in

DESKTOP = {"width": 1280, "height": 900}
TABLET = {"width": 820, "height": 1180}
MACOS_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"
# Software WebGL, for the 3D chart on a machine with no graphics card.
CHROMIUM_FLAGS = ["--enable-unsafe-swiftshader", "--disable-quic"]


@pytest.fixture(scope="session")
def browser():
    from playwright.sync_api import expect, sync_playwright

    executable = need_program("chromium", "chromium-browser", "google-chrome", MACOS_CHROME)
    # Playwright keeps an event loop in this thread, which Django would mistake for async code.
    os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"
    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=executable, args=CHROMIUM_FLAGS)
        yield chromium
        chromium.close()


@pytest.fixture
def open_page(browser):
    """open_page(base_url) gives a watched page. Remove from its `problems` any that the test expects."""
    pages = []

    def open_(base_url, **options):
        context = browser.new_context(**{"base_url": base_url, "viewport": DESKTOP, **options})
        context.set_default_timeout(60_000)
        page = context.new_page()
        page.problems = problems = []

        def note_console(message):
            if message.type == "error":
                problems.append(f"{message.text} ({message.location.get('url')})")

        def note_request(request):
            url = urlsplit(request.url)
            if url.scheme in ("http", "https") and url.netloc != urlsplit(base_url).netloc:
                problems.append(f"request to another host: {request.url}")

        page.on("console", note_console)
        page.on("pageerror", lambda error: problems.append(str(error)))
        page.on("request", note_request)
        pages.append(page)
        return page

    yield open_
    seen = [problem for page in pages for problem in page.problems]
    for page in pages:
        page.context.close()
    assert not seen, "The browser reported:\n" + "\n".join(seen)


@pytest.fixture
def page_for(live_server, transactional_db, open_page):
    """page_for(user) gives a page signed in as that person, or as no one. Paths are relative to the live server."""

    def open_as(user=None, **options):
        page = open_page(live_server.url, **options)
        if user:
            session = signed_in(user).cookies[settings.SESSION_COOKIE_NAME].value
            page.context.add_cookies([{"name": settings.SESSION_COOKIE_NAME, "value": session, "url": live_server.url}])
        return page

    return open_as


@pytest.fixture
def page(page_for, engineer):
    return page_for(engineer)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def follow(page, name):
    page.get_by_role("link", name=name, exact=True).click()
    page.wait_for_load_state()


def check_page(page):
    """No serious or critical axe-core violation, and nothing wider than the window."""
    page.evaluate(files("axe_playwright_python").joinpath("axe.min.js").read_text(encoding="utf-8"))
    violations = page.evaluate("axe.run({resultTypes: ['violations']}).then(result => result.violations)")
    grave = [
        f"{violation['id']}: {violation['help']}: {[node['html'][:160] for node in violation['nodes'][:4]]}"
        for violation in violations
        if violation["impact"] in ("serious", "critical")
    ]
    assert not grave, f"axe-core on {page.url}:\n" + "\n".join(grave)
    overflow = page.evaluate("document.documentElement.scrollWidth - document.documentElement.clientWidth")
    assert overflow <= 0, f"{page.url} is {overflow} px wider than the window"
