"""The shipped releases, with pulls and later circulars on top.

The figures of ERA, ERG, HNKE, SOOE, ESSG and FSEG on 2026-09-14 are from Eurex's API. The rest is made up.
"""

from copy import deepcopy
from datetime import date

from drafting import seal_tables, seal_text
from rulebook.ledger.recording import record, withdrawal_draft

SIMPLE, FLEXIBLE, SPREAD = "SIMPLE_INSTRUMENT", "FLEXIBLE_INSTRUMENT", "FUTURES_SPREAD"
_MONTHS = ["2026-09-18", "2026-10-16", "2026-11-20", "2026-12-18", "2027-03-19", "2027-06-18", "2027-12-17"]
SHORT = [*_MONTHS, "2028-06-16"]
LONG = [*SHORT, "2028-12-15", "2029-12-21"]
_HOURS = ["continuous_from", "opening_auction_until", "continuous_until", "closing_auction_until"]
_HOURS += ["off_book_from", "off_book_until", "last_day_until", "last_day_off_book_until"]

# Name, contract size, finest tick, hours, block sizes by rank, flexible block size, off-book tick, expiries.
PRODUCTS = {
    "ERA": ("OPTION ON ERAMET S.A.", 100, "0.0001", "08:54 09:02 17:34 - 09:00 19:00 - -", {1: 50}, 1, "0.0001", SHORT),
    "ERG": (
        "OPT ON ERG",
        500,
        "0.0005",
        "08:50 09:02:30 17:35 - 09:01 19:00 - -",
        {1: 50, 9: 1},
        1,
        "0.0005",
        [*LONG, "2030-12-19"],
    ),
    "HNKE": (
        "OPT E ON Heineken",
        100,
        "0.01",
        "08:53 09:02:45 17:33 - 09:00 19:00 - -",
        {1: 250, 9: 1},
        1,
        "0.01",
        [*LONG, "2030-12-20"],
    ),
    "SOOE": ("OPT E ON Sonova", 100, "0.01", "08:52 09:00:40 17:20 - 09:00 19:00 - -", {1: 150}, 1, "0.01", SHORT),
    "ESSG": (
        "FUT ON EUROFINS",
        100,
        "0.0001",
        "08:55 09:00 17:45:10 - 09:00 19:35 17:45:11 17:45:11",
        {1: 1},
        1,
        None,
        LONG[:9],
    ),
    "FSEG": (
        "FUT ON STXE 600 ESG-X",
        1,
        "0.1",
        "07:50 08:00 22:00 22:03 08:00 22:00 12:00 12:00",
        {1: 50},
        50,
        None,
        _MONTHS[:5],
    ),
    "FESX": (
        "FUT ON EURO STOXX 50",
        1,
        "0.01",
        "01:10 01:15 22:00 22:03 01:15 22:00 12:00 12:00",
        {1: 2000},
        2000,
        None,
        _MONTHS,
    ),
    "FGBL": (
        "FUT ON EURO-BUND",
        1,
        "0.01",
        "01:10 01:15 22:00 - 01:15 22:00 12:30 12:30",
        {1: 2000},
        2000,
        None,
        _MONTHS[:5],
    ),
    "GONE": (
        "FUT ON MUENCHENER STRASSE",
        100,
        "0.01",
        "09:00 09:01 17:30 - 09:00 19:00 - -",
        {1: 10},
        1,
        None,
        _MONTHS,
    ),
}
TICKS = [
    ("FESX", SIMPLE, "ORDER_BOOK", "0", None, "1"),
    ("FESX", SIMPLE, "BLOCK", "0", None, "0.01"),
    ("FESX", SPREAD, "ORDER_BOOK", "0", None, "0.25"),
    ("FGBL", SIMPLE, "ORDER_BOOK", "0", None, "0.01"),
    ("FGBL", SIMPLE, "BLOCK", "0", None, None),
    ("HNKE", SIMPLE, "ORDER_BOOK", "0", "5", "0.01"),
    ("HNKE", SIMPLE, "ORDER_BOOK", "5", None, "0.05"),
    ("ERA", SIMPLE, "ORDER_BOOK", "0", "2", "0.01"),
    ("ERA", SIMPLE, "ORDER_BOOK", "2", None, "0.1"),
    ("ODD", SIMPLE, "ORDER_BOOK", "0", "1", "0.01"),
    ("ODD", SIMPLE, "ORDER_BOOK", "2", None, "0.05"),
    ("ODD", SIMPLE, "NEW_KIND", "0", None, "0"),
]
HOLIDAYS = ["2026-12-24", "2026-12-25", "2026-12-31", "2027-01-01"]


def exchange(day, products=PRODUCTS):
    """Each table's rows. ODD has something for each check of the gate to warn of."""
    tables = {name: [] for name in ("products", "block_sizes", "trading_hours", "terms", "expiries", "holidays")}
    for product_id, (name, size, tick, hours, blocks, flexible, off_book_tick, expiries) in products.items():
        row = {"product_id": product_id}
        line = "OPTION" if name.startswith("OPT") else "FUTURE"
        tables["products"].append(row | {"name": name, "contract_size": size, "tick_size": tick, "product_line": line})
        tables["trading_hours"].append(row | {n: t for n, t in zip(_HOURS, hours.split(), strict=True) if t != "-"})
        profiles = [(SIMPLE, kind, *block) for kind in ("BLOCK", "ENLIGHT") for block in blocks.items()]
        tables["block_sizes"] += [
            row | {"instrument_type": i, "tes_type": t, "min_expiry_rank": rank, "min_lot_size": lots}
            | {"off_book_tick": off_book_tick}
            for i, t, rank, lots in [*profiles, (FLEXIBLE, "BLOCK", 1, flexible)]
        ]  # fmt: skip
        tables["terms"].append(row | {"last_expiry": expiries[-1]})
        tables["expiries"] += [
            row | {"expires_on": expiry, "last_trading_day": expiry, "rank_step": 1}
            for expiry in expiries
            if expiry >= day
        ]
        own = ["2026-09-16", "2026-10-05"] if product_id == "FSEG" else []
        tables["holidays"] += [row | {"holiday": holiday} for holiday in own + HOLIDAYS if holiday >= day]
    tables["holidays"].remove({"product_id": "FGBL", "holiday": "2026-12-24"})
    tables["products"][2] |= {"underlying_isin": "NL0000009165", "underlying_name": "HEINEKEN N.V."}
    odd = {"product_id": "ODD"}
    tables["products"].append(odd | {"name": "=ODD <b>", "contract_size": 0, "product_isin": "NL0000009166"})
    tables["trading_hours"] += [odd | {"continuous_from": "18:00", "continuous_until": "09:00"}]
    tables["trading_hours"] += [{"product_id": "LOST", "off_book_from": clock} for clock in ("08:00", "09:00")]
    names = ["product_id", "instrument_type", "trade_type", "start_price", "end_price", "price_step"]
    tables["tick_rules"] = [dict(zip(names, band, strict=True)) for band in TICKS]
    return {f"t7_{name}": rows for name, rows in tables.items()}


def _pull(home, day, products=PRODUCTS, products_day=None):
    tables = {name: (date.fromisoformat(day), rows) for name, rows in exchange(day, products).items()}
    tables["t7_products"] = (date.fromisoformat(products_day or day), tables["t7_products"][1])
    return seal_tables(home, tables, source="made up", accept_shrink=True, by="tests").entry


def _changed(products, product_id, place, value):
    return deepcopy(products) | {product_id: (*products[product_id][:place], value, *products[product_id][place + 1 :])}


def record_pulls(home):
    def circular(release_id, effective, **tables):
        seal_text(home, release_id, effective, tables, source="made up")

    circular("blocks", "2025-01-06", stock_options="product_id,min_block_tes,change\nHNK,500,amended\nNEW,5,amended")
    circular("term", "2025-01-06", stock_options="product_id,max_term_months,change\nHNK,36,amended")
    circular("seen", "2025-06-02", stock_options="product_id,contract_size,change\nHNK,10,observed")
    circular("careless", "2025-01-06", stock_options="product_id,group_id,min_block_tes\nAMA,NL12,500")
    circular("vague", "2025-02-03..", stock_options="product_id,min_block_enlight,change\nSFZ,75,amended")
    circular("old-delisting", "2012-01-02", stock_options="product_id,change\nBACK,deleted")
    circular("thresholds", "2020-01-06", premium_thresholds="product_id,tick_below,change\nBACK,0.01,amended")
    row = "product_id,group_id,tick_size,min_block_tes,change\nWIND,DE01,0.01,10,"
    circular("open", "2025-01-06..", stock_futures=row + "inserted")
    circular("repeat", "2025-03-03", stock_futures=row + "unmarked")
    circular(
        "specified",
        "2025-01-06",
        product_specs="product_id,name,tick_size\nSPEC,Specified Futures,0.5",
        product_facts="product_id,rule,value\nSPEC,point_value,5",
        own_rules="product_id,rule,value\nSPEC,own_note,=1+1 '; <b>",
    )
    circular("zero", "2025-01-06", stock_futures="product_id,group_id,tick_size,min_block_tes\nZERO,DE01,0,10")
    circular(
        "groups",
        "2025-01-06",
        group_markets="group_id,cash_market_id\nDE01,XETR",
        trading_hours="group_id,continuous_from\nDE01,09:00",
    )
    waived = "sizes_and_ticks_are_positive,ZERO,2025-01-06,,Made up\n"
    home.waivers.write_text(home.waivers.read_text() + waived)

    _pull(home, "2026-09-14", products_day="2026-09-12")
    _pull(home, "2026-09-15")
    circular("after-a-pull", "2026-09-16", stock_options="product_id,min_block_tes,change\nSOOE,75,amended")
    _pull(home, "2026-09-18")
    mistake = _pull(home, "2026-09-19", _changed(PRODUCTS, "FGBL", 4, {1: 1}))
    record(home, [withdrawal_draft(mistake.release_id, "A test system answered")])
    later = _changed(_changed(PRODUCTS, "ERA", 4, {1: 100}), "FSEG", 7, [*_MONTHS[:5], "2027-06-18"])
    del later["GONE"]
    _pull(home, "2026-09-21", later)
