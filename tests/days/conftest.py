"""A made-up home with every kind of closed day, and lists of expiries with weekly ones among them."""

from datetime import date

import pytest

from drafting import seal_tables, seal_text
from replaying import replay
from rulebook.api.reading import Rulebook
from rulebook.ledger.recording import record, withdrawal_draft
from rulebook.ledger.scaffold import init

_MODELS = ["judge_trades", "product_periods", "lookups", "closure_gaps", "last_trading_day", "shared_keys"]
PRODUCTS = {
    "stock_options": """
        product_id,group_id,tick_size,max_term_months,has_weekly_expiries
        DEOP,DE11,0.01,60,false
        DEWK,DE11,0.01,60,true
        DE2,DE12,0.01,60,false
        WEEK,DE13,0.01,60,
        CHOP,CH11,0.01,60,false
        ITOP,IT11,0.01,60,false
        FIOP,FI11,0.01,60,false
        NLOP,NL11,0.01,60,false
    """,
    "stock_futures": "product_id,group_id,tick_size\nUSFU,US01,0.01",
    "dividend_futures": "product_id,group_id,tick_size\nDEDI,DE21,0.01",
    "trading_hours": """
        group_id,pre_trading_from,continuous_from,post_trading_until,off_book_from,last_day_until
        DE11 DE12 DE13 DE21 CH11 IT11 FI11 NL11,07:30,09:00-17:30,20:00,09:00-19:00,13:00
        US01,07:30,09:00-22:00,22:30,09:00-22:00,15:30
    """,
    "product_specs": """
        product_id,product_type,is_listed,currency,continuous_from,continuous_from_summer,continuous_until,closing_auction_until
        FESX,index_future,true,EUR,01:10,02:10,22:00,22:03
        FGBL,bond_future,true,EUR,08:00,,22:00,
        FSMI,index_future,true,CHF,08:00,,22:00,
        FSMM,index_future,true,CHF,08:00,,22:00,
        FACT,,true,EUR,,,,
        FIDX,index_future,true,EUR,,,,
    """,
    "product_facts": "product_id,rule,value\nFGBL,max_term_months,9\nFACT,group_id,CH11\nFIDX,group_id,CH11",
}
DAYS = {
    "closures": "country,closed_on\nCH,2025-08-01\nFI,2025-06-20\nDE,2025-12-26\nCH,2026-08-03",
    "closure_lists": "applies_to,year\nALL,2025\nDEOP,2027",
    "special_days": """
        applies_to,closed_on,is_early,closes_at
        FSMI,2025-08-01,,
        DE12,2025-10-03,,
        DE,2025-12-30,,14:00
        DE2,2025-12-30,,15:00
        FESX,2025-12-30,,16:00
        NLOP,2025-07-01,true,
        NLOP,2025-07-02,,17:30
        NLOP,2025-07-05,true,
    """,
}
# The name, type and underlying's ISIN of products that only T7 has.
PULLED = {
    "SWIS": ("OPT ON A SWISS SHARE", "SINGLE STOCK OPTIONS", "CH0000000001"),
    "SEEN": ("OPT ON ANOTHER", "SINGLE STOCK OPTIONS", "CH0000000002"),
    "ROME": ("OPT ON AN ITALIAN SHARE", "SINGLE STOCK OPTIONS", "IT0000000001"),
    "HOLD": ("OPT ON A HOLDING", "SINGLE STOCK OPTIONS", "NL0000000001"),
    "SWI4": ("4THFRIDAY OPT ON A SWISS SHARE", "SINGLE STOCK OPTIONS", "CH0000000001"),
    "ODX1": ("1ST FRIDAY OPT ON DAX", "INDEX OPTIONS", "DE0008469008"),
    "FDAX": ("FUT ON DAX", "INDEX FUTURES", "DE0008469008"),
    "OBND": ("OPT ON A BOND FUTURE", "OPTIONS ON FIXED INCOME FUTURES", None),
}
# Each expiry, with how far it moves the rank. A weekly one does not.
EXPIRIES = {
    "OBND": {"2026-06-05": 1, "2026-06-12": 0, "2026-07-24": 1, "2026-07-31": 0, "2026-08-21": 1},
    "SEEN": {"2026-06-19": 1, "2026-06-26": 0, "2026-09-16": 1},
    "ROME": {"2026-09-17": 1},
}


def _pull(home):
    listed = [*PULLED, "FESX", "FGBL", "FSMI", "FSMM", "FACT", "FIDX", "USFU", "DEDI"]
    listed += [line.split(",")[0] for line in PRODUCTS["stock_options"].split()[1:]]
    columns, hours = (
        ("name", "product_type", "underlying_isin"),
        {"continuous_from": "09:00", "continuous_until": "17:30"},
    )
    tables = {
        "t7_products": [{"product_id": p, **dict(zip(columns, PULLED.get(p, ()), strict=False))} for p in listed],
        "t7_trading_hours": [{"product_id": product, **hours} for product in PULLED],
        "t7_holidays": [
            {"product_id": product, "holiday": day}
            for product in ("SEEN", "ODX1")
            for day in (
                "2026-12-24",
                "2026-12-25",
                "2026-12-31",
                "2027-01-01",
                "2027-03-26",
                "2027-03-29",
                "2027-05-17",
            )
        ],
        "t7_terms": [{"product_id": product, "last_expiry": max(days)} for product, days in EXPIRIES.items()],
        "t7_expiries": [
            {"product_id": product, "expires_on": day, "last_trading_day": day, "rank_step": step}
            for product, days in EXPIRIES.items()
            for day, step in days.items()
        ],
    }
    seal_tables(home, {name: (date(2026, 6, 1), rows) for name, rows in tables.items()}, accept_shrink=True)


@pytest.fixture(scope="session")
def days(shared_home, shipped):
    def prepare(home):
        init(home, empty=True)
        seal_text(home, "products", "2024-01-01", PRODUCTS, "2023-12-01")
        seal_text(home, "days", "2025-01-01", DAYS, "2025-01-15")
        seal_text(
            home, "mistake", "2025-01-01", {"special_days": "applies_to,closed_on\nFGBL,2025-03-03"}, "2025-02-01"
        )
        record(home, [withdrawal_draft("mistake", "It traded")])
        _pull(home)
        replay(shipped, home, _MODELS)

    with Rulebook(shared_home("days", prepare)) as book:
        yield book
