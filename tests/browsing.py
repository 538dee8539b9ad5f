"""Fixtures for tests in headless Chromium. A test file or a conftest that wants them names both."""

import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

# The headless shell opens a page in a third of the time that the whole browser takes.
_PROGRAMS = ("chromium-headless-shell", "chromium", "chromium-browser")
CHROMIUM = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, _PROGRAMS)), None)
OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


# Playwright allows a thread one instance, so none may outlive its module.
@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM:
        pytest.skip("Chromium is not installed, so the pages are not tested. Install it, or set CHROMIUM.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=OFFLINE)


@pytest.fixture
def page(browser):
    """A page, far from Frankfurt, that must raise no error, fetch nothing, and run nobody's markup."""
    opened, trouble = browser.new_page(timezone_id="America/Los_Angeles"), []
    opened.on("pageerror", lambda error: trouble.append(error))
    opened.on("request", lambda request: request.url.startswith(("file:", "blob:")) or trouble.append(request.url))
    yield opened
    assert trouble == [] and opened.evaluate("window.hacked") is None
    opened.close()
