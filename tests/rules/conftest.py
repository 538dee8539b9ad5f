"""The exchanges that several tests of the rules share: a small one, and random ones for the oracle and the judge."""

import pickle

import pytest
from exchanges import SEEDS, build_exchange, random_exchange
from small_exchange import record_exchange

from rulebook.api.reading import Rulebook


@pytest.fixture(scope="session")
def small(built_home):
    return built_home("one timeline", record_exchange, empty=True)


@pytest.fixture(scope="session")
def rules(small):
    with Rulebook(small) as opened:
        yield opened


@pytest.fixture(scope="session")
def exchange_of(shared_home, pulled):
    """A seed's home, and its ledger with the IDs that sealing gave to the pulls."""

    def make(seed):
        def prepare(home):
            build_exchange(pulled, home, ledger := random_exchange(seed))
            (home.root.parent / "ledger.pickle").write_bytes(pickle.dumps(ledger))

        home = shared_home(f"exchange-{seed}", prepare)
        return home, pickle.loads((home.root.parent / "ledger.pickle").read_bytes())

    return make


@pytest.fixture(params=SEEDS)
def exchange(request, exchange_of):
    home, ledger = exchange_of(request.param)
    with Rulebook(home) as book:
        yield book, ledger
