"""The random exchanges that the oracle of the rules and the judge of trades share."""

import pickle

import pytest
from exchanges import SEEDS, build_exchange, random_exchange

from rulebook.api.reading import Rulebook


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
