"""A home in which a desk has something to hear: the shipped releases, four pulls and some circulars."""

from datetime import date

import pytest

from drafting import seal_tables, seal_text
from rulebook.ledger.integrity import verify
from rulebook.ledger.recording import record, withdrawal_draft

CROWD = [f"X{number:02}" for number in range(70)]


def pull(home, day, blocks, sizes, last_expiry):
    """Only block sizes and terms, so that the shipped products stay listed."""
    profile = {"instrument_type": "SIMPLE_INSTRUMENT", "tes_type": "BLOCK", "min_expiry_rank": 1}
    lots = {"HNKE": blocks} | dict(zip(CROWD, sizes, strict=True))
    tables = {
        "t7_block_sizes": [profile | {"product_id": product, "min_lot_size": size} for product, size in lots.items()],
        "t7_terms": [{"product_id": product, "last_expiry": last_expiry} for product in lots],
    }
    seal_tables(home, {name: (date(2027, 3, day), rows) for name, rows in tables.items()})


def circular(home, release_id, effective, **tables):
    seal_text(home, release_id, effective, tables, source="made up")


@pytest.fixture(scope="session")
def desk(built_home):
    def prepare(home):
        circular(home, "mistake", "2027-01-04", stock_options="product_id,min_block_tes,change\nSFZ,1,amended")
        pull(home, 1, 250, [10] * 70, "2030-12-20")
        pull(home, 2, 250, [10] * 70, "2031-12-19")
        pull(home, 5, 500, range(100, 170), "2032-12-17")
        circular(home, "hours", "2027-03-15", trading_hours="group_id,continuous_until,change\nNL11,17:35,amended")
        circular(home, "late", "2025-01-06", stock_options="product_id,contract_size,change\nBELL,20,amended")
        circular(home, "closed", "2027-03-01", closures="country,closed_on\nNL,2027-03-17")
        circular(home, "gone", "2027-06-01", stock_options="product_id,change\nHNKE,deleted")
        circular(home, "moved", "2027-09-01", stock_options="product_id,group_id,change\nBELL,NL11,observed")
        record(home, [withdrawal_draft("mistake", "A test")])
        home.waivers.write_text(home.waivers.read_text() + "cash_market_matches_group,BELL,,,Made up\n")

    return built_home("desk", prepare, empty=False)


@pytest.fixture(scope="session")
def entries(desk):
    return {entry.release_id: entry for entry in reversed(verify(desk))}
