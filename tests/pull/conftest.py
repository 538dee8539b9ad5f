import os

import pytest

from eurex_api import KEY, made_up, serve
from rulebook.sources.pull import transport


@pytest.fixture(autouse=True)
def own_environment(monkeypatch):
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("EUREX_API_KEY", KEY)
    monkeypatch.setattr(transport, "WAITS", (0, 0, 0, 0))
    monkeypatch.setattr(transport, "QUOTA_SECONDS", 0)


@pytest.fixture
def api():
    with serve(made_up("2026-09-14", products=12)) as served:
        yield served


@pytest.fixture
def run_pull(cli, empty, api):
    return lambda *options, url=api.url: cli(empty, "pull", "--url", url, *options)
