import os

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support.dashboard import CHROMIUM_FLAGS, Dashboard, find_chromium, server

PATIENCE_MS = 30_000
expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture(scope="session")
def browser():
    if (chromium := find_chromium()) is None:
        required = os.environ.get("TIDAL_BERTH_REQUIRE_BROWSER")
        (pytest.fail if required else pytest.skip)("Chromium is not on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=CHROMIUM_FLAGS)


@pytest.fixture
def visit(browser):
    """Opens a URL in a browser of its own. No page may ask for anything off this machine."""
    contexts, requests = [], []

    def visit(url, ready=".st-key-header", **options):
        options = {"viewport": {"width": 1366, "height": 900}} | options
        contexts.append(browser.new_context(**options))
        page = contexts[-1].new_page()
        page.set_default_timeout(PATIENCE_MS)
        page.on("request", lambda request: requests.append(request.url))
        page.goto(url)
        page.wait_for_selector(ready)
        dashboard = Dashboard(page)
        dashboard.settle()
        return dashboard

    yield visit
    for context in contexts:
        context.close()
    assert [url for url in requests if url.startswith("http") and "//127.0.0.1" not in url] == []


@pytest.fixture
def url(browser, tmp_path):
    with server(tmp_path) as process:
        yield process.url


@pytest.fixture
def app(visit, url):
    return visit(url)
