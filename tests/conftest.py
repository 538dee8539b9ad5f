"""Fixtures. A dbt build takes many seconds, so each built home is made once a run and shared, read-only."""

import gc
import os
import shutil
from functools import partial
from unittest.mock import patch

import pytest
from click.testing import CliRunner

import dbt_forks
import head_start
import processes
from pulled_home import record_pulls
from rulebook.api.reading import Rulebook
from rulebook.base.disk import locked
from rulebook.base.home import Home
from rulebook.build.atomic import build
from rulebook.build.dbt import PARSED
from rulebook.cli.main import main
from rulebook.ledger.scaffold import init
from scenario import record_scenario

# Otherwise a bug would be one more line and status 2, which many tests expect for other reasons.
os.environ["RULEBOOK_TRACEBACK"] = "1"
# A worker holds millions of objects for good, and would look for garbage among them again and again.
gc.set_threshold(50_000)


@pytest.fixture(scope="session")
def shared_folder(tmp_path_factory, worker_id):
    """One for all of pytest-xdist's workers."""
    base = tmp_path_factory.getbasetemp()
    (folder := (base if worker_id == "master" else base.parent) / "shared").mkdir(exist_ok=True)
    return folder


@pytest.fixture(scope="session", autouse=True)
def shared_start(shared_folder):
    with dbt_forks.server(shared_folder), pytest.MonkeyPatch.context() as monkeypatch:
        head_start.share(monkeypatch, shared_folder)
        yield


@pytest.fixture(scope="session")
def plain_dbt(shared_folder):
    """Run dbt itself in a home, as a user of the checkout does."""
    return partial(dbt_forks.plain_dbt, shared_folder)


@pytest.fixture(scope="session")
def shared_home(shared_folder):
    """Make a home with `prepare`, once for the whole run."""

    def make(name, prepare, called="home"):
        folder = shared_folder / name
        folder.mkdir(parents=True, exist_ok=True)
        home = Home.at(folder / called)
        with locked(folder):
            if not (folder / "ready").exists():
                assert not home.root.exists(), f"An earlier test failed to make the home {name}."
                prepare(home)
                (folder / "ready").touch()
        return home

    return make


@pytest.fixture(scope="session")
def built_home(shared_home):
    """The same, for a home that is empty or has the shipped releases, takes what `record` seals, and is built."""

    def make(name, record, *, empty):
        def prepare(home):
            init(home, empty=empty)
            record(home)
            build(home)

        return shared_home(name, prepare)

    return make


@pytest.fixture(scope="session")
def shipped(shared_home):
    def prepare(home):
        init(home)
        with patch.dict(os.environ, FROM_NOTHING="1"):
            build(home)

    return shared_home("shipped", prepare)


@pytest.fixture(scope="session")
def scenario(shared_home, shared_folder):
    """Built far from Frankfurt, in a folder whose name would trip a shell, SQL, a glob or Jinja."""

    def prepare(home):
        init(home, empty=True)
        record_scenario(home)
        with dbt_forks.sharing_parse(shared_folder / "parse", home.root / PARSED):
            built = processes.run(home, "build", environment={"TZ": "Pacific/Auckland"})
        assert built.returncode == 0, built.stderr

    return shared_home("scenario", prepare, called="""a "b" o'c [d]*? {e} $f ü""")


@pytest.fixture(scope="session")
def made_up(scenario):
    with Rulebook(scenario) as opened:
        yield opened


@pytest.fixture(scope="session")
def pulled(shared_home):
    """The shipped releases, with partial rows and five pulls: see pulled_home.py."""

    def prepare(home):
        init(home)
        record_pulls(home)
        # A replay needs the SQL of every model.
        with patch.dict(os.environ, FROM_NOTHING="1"):
            build(home)

    return shared_home("pulled", prepare)


@pytest.fixture(scope="session")
def t7(pulled):
    with Rulebook(pulled) as opened:
        yield opened


@pytest.fixture
def shipped_copy(shipped, tmp_path):
    """A built home that a test may change."""
    return Home.at(shutil.copytree(shipped.root, tmp_path / "home"))


@pytest.fixture
def empty(tmp_path):
    home = Home.at(tmp_path / "empty")
    init(home, empty=True)
    return home


@pytest.fixture(scope="session")
def book(shipped):
    with Rulebook(shipped) as opened:
        yield opened


@pytest.fixture(scope="session")
def cli():
    """Run a command in this process. An exception that would be a traceback fails the test."""

    def run(home, *arguments):
        return CliRunner().invoke(main, ["--home", str(home.root), *map(str, arguments)], catch_exceptions=False)

    return run
