from functools import cache

import pytest

import browsing
from rulebook.base.home import Home
from rulebook.pages.explorer import frames

browser, page = browsing.browser, browsing.page


@pytest.fixture(scope="session")
def written(cli, tmp_path_factory):
    """Each home's page is written once. A home with pulls has every frame zipped, as a large home's are."""

    @cache
    def write(home):
        path = tmp_path_factory.mktemp("explorer") / "explorer.html"
        with pytest.MonkeyPatch.context() as patch:
            if ",pull," in home.ledger.read_text():
                patch.setattr(frames, "ZIP_ABOVE_BYTES", 0)
            assert cli(home, "explore", "--out", path).exit_code == 0
        return path

    return write


@pytest.fixture
def explorer(written, page):
    def open_explorer(home_or_path, address=""):
        path = written(home_or_path) if isinstance(home_or_path, Home) else home_or_path
        if page.url.partition("#")[0] == path.as_uri():
            page.evaluate("address => { history.pushState(null, '', address || '#'); return render(true); }", address)
        else:
            page.goto(path.as_uri() + address)
        page.wait_for_selector("main[aria-busy=false]", state="attached")
        return page

    return open_explorer
