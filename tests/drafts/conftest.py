import shutil

import pytest

from drafting import rows_of
from rulebook.base.home import Home


@pytest.fixture(scope="module")
def drafting_home(shipped, tmp_path_factory):
    """`draft` changes nothing but seeds/drafts, so a module's tests share one copy."""
    return Home.at(shutil.copytree(shipped.root, tmp_path_factory.mktemp("drafting") / "home"))


@pytest.fixture
def draft(cli, drafting_home):
    """Writes the draft `new`, and gives the command's result and the rows."""

    def run(*arguments, home=drafting_home):
        shutil.rmtree(home.drafts / "new", ignore_errors=True)
        done = cli(home, "draft", "new", *arguments)
        assert (done.exit_code == 0) == (home.drafts / "new").exists(), done.output
        return done, rows_of(home.drafts / "new")

    return run
