import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from serving import WIDE, running_server

PATIENCE_MS = 120_000
expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture(scope="module")
def server():
    with running_server() as running:
        yield running


@pytest.fixture(scope="module")
def browser():
    names = ("chromium", "chromium-browser", "google-chrome")
    if not (program := next(filter(None, map(shutil.which, names)), None)):
        give_up = pytest.fail if os.environ.get("EULER_TABLES_NEEDS_BROWSER") else pytest.skip
        give_up("Chromium is not installed, so the page is not tried in a browser")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture
def page(browser, server):
    """No script may fail, break the page's policy, or reach beyond the server."""
    context, faults = browser.new_context(base_url=server.url, viewport=WIDE), []
    context.set_default_timeout(PATIENCE_MS)
    opened = context.new_page()
    opened.on("pageerror", faults.append)
    opened.on("console", lambda said: "Security Policy" in said.text and faults.append(said.text))
    opened.on(
        "request", lambda each: each.url.startswith((server.url, "data:")) or faults.append(each)
    )
    yield opened
    context.close()
    assert faults == []
