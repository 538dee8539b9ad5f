"""Fixtures for tests in headless Chromium. A test file or a conftest that wants them names both."""

import pytest

from headless import CHROMIUM, chromium


# Playwright allows a thread one instance, so none may outlive its module.
@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM:
        pytest.skip("Chromium is not installed, so the pages are not tested. Install it, or set CHROMIUM.")
    with chromium() as started:
        yield started


@pytest.fixture
def page(browser):
    """A page, far from Frankfurt, that must raise no error, fetch nothing, and run nobody's markup."""
    opened, trouble = browser.new_page(timezone_id="America/Los_Angeles"), []
    opened.on("pageerror", lambda error: trouble.append(error))
    opened.on("request", lambda request: request.url.startswith(("file:", "blob:")) or trouble.append(request.url))
    yield opened
    assert trouble == [] and opened.evaluate("window.hacked") is None
    opened.close()
