"""Random ledgers of a whole small exchange: annexes, groups, circulars and pulls, across a change of clocks."""

from datetime import date, timedelta

from ledgers import Maker, seal_ledger
from oracle import Release
from replaying import replay
from rulebook.ledger.scaffold import init

# The clocks change on 2021-03-28. The last days are over a month later, so that a product can start afresh.
DAYS = [date(2021, 3, 24) + timedelta(n) for n in (*range(9), 38, 39, 41)]
SEEDS = [1, 2, 3, 7]
OPTIONS, PRODUCTS, GROUPS = ["AA", "BB"], ["AA", "BB", "FF", "XX"], ["CH11", "DE11"]
MODELS = ["rule_values_as_of", "rule_periods", "cell_periods", "product_changes", "judge_trades", "product_periods"]
FACTS = {
    "AA/tick_size": ["0.01", "0.02"],
    "AA/min_block_tes": ["100", "7"],
    "AA/own_limit": ["500", "=1"],
    "FF/contract_size": ["100", "5"],
    "FF/point_value": ["100", "25"],
    "FF/strategy_tick": ["0.01", "0.25"],
    "FF/off_book_tick": ["0.001", "0.005"],
    "XX/group_id": GROUPS,
    "XX/continuous_from": ["09:00:00", "01:10:00"],
    "XX/continuous_from_summer": ["02:10:00"],
    "XX/continuous_until": ["17:30:00", "20:00:00"],
    "XX/max_term_months": ["9", "36"],
    "XX/own_limit": ["500", "600"],
}
FACT_TABLES = ["product_facts", "own_rules"]
KEYS = {
    "product_facts": [key for key in FACTS if "own_" not in key],
    "own_rules": [key for key in FACTS if "own_" in key],
    "stock_options": OPTIONS,
    "stock_futures": ["FF"],
    "premium_thresholds": OPTIONS,
    "trading_hours": GROUPS,
    "allocation_schemes": ["stock_options/ALL", "stock_options/CH11"],
    "product_specs": ["AA", "FF", "XX"],
    "t7_products": PRODUCTS,
    "t7_terms": PRODUCTS,
    "t7_trading_hours": PRODUCTS,
    "t7_tick_rules": [
        *(f"{product}/SIMPLE_INSTRUMENT/ORDER_BOOK/{start}" for product in ("AA", "FF", "XX") for start in (0, 5)),
        "FF/FUTURES_SPREAD/ORDER_BOOK/0",
    ],
    "t7_block_sizes": [f"{product}/SIMPLE_INSTRUMENT/BLOCK/{rank}" for product in ("AA", "XX") for rank in (1, 9)],
}


def mostly(usual, *others):
    return [usual] * 3 + list(others)


SHARED = {"name": mostly("N", "M"), "contract_size": mostly("100", "10"), "currency": mostly("EUR", "CHF", None)}
SIZES = {"tick_size": mostly("0.01", "0.005"), "min_block_tes": mostly("100", "50", None)}
FUTURE = SHARED | SIZES | {"group_id": mostly("CH11", "DE11", "DE11"), "min_block_enlight": mostly("100", "10")}
HOURS = {
    "continuous_from": ["09:00:00", "09:00:00", "01:10:00", "02:10:00"],
    "continuous_until": mostly("17:30:00", "20:00:00", None),
    "off_book_from": ["09:00:00"],
    "off_book_until": mostly("19:00:00", "22:00:00"),
}
AUCTION = {"closing_auction_until": [None, "20:05:00"]}
THRESHOLD = {"threshold": mostly("5", "1"), "tick_above": mostly("0.05", "0.1")}
VALUES = {
    "stock_futures": FUTURE,
    "stock_options": FUTURE | {"min_block_tes_long": ["50", "10", None], "max_term_months": mostly("24", "60")},
    "premium_thresholds": {"group_id": ["CH11"], "tick_below": mostly("0.01", "0.005")} | THRESHOLD,
    "trading_hours": HOURS | {"pre_trading_from": ["01:00:00", None]},
    "allocation_schemes": {"scheme": ["time", "pro_rata"]},
    "product_specs": SHARED | SIZES | HOURS | AUCTION | THRESHOLD | {
        "is_listed": ["true", "true", "false", None, None],
        "continuous_from_summer": ["02:10:00", None, None],
        "off_book_tick": ["0.001", None],
        "formerly": ["BB", None, None, None],
    },
    "t7_products": SHARED | {"tick_size": mostly("0.001", "0.01", None)},
    "t7_terms": {"last_expiry": mostly("2023-12-15", "2021-12-17")},
    "t7_trading_hours": HOURS | AUCTION | {"off_book_until": mostly("19:00:00", "22:00:00", "09:00:00")},
    "t7_tick_rules": {"price_step": ["0.01", "0.01", "0.05"]},
    "t7_block_sizes": {"min_lot_size": ["100", "50"], "off_book_tick": mostly("0.001", "0.01")},
}  # fmt: skip


class Exchange(Maker):
    """Its bands are whole: they start at the lowest price or rank, and each ends where the next starts."""

    def cells(self, table, key, share=1.0):
        cells = super().cells(table, key, share)
        has_none = table == "product_specs" and ("tick_size" not in cells or self.chance.random() < 0.6)
        if has_none or not cells.keys() >= THRESHOLD.keys():
            return {name: value for name, value in cells.items() if name not in THRESHOLD}
        return cells

    def pull(self, number, recorded_at, progress):
        pull = super().pull(number, recorded_at, progress)
        for table, first, second in (("t7_tick_rules", "/0", "/5"), ("t7_block_sizes", "/1", "/9")):
            if table not in pull.tables:
                continue
            day, rows = pull.tables.pop(table)
            whole = {}
            for key in (key for key in rows if key.endswith(first)):
                whole[key] = dict(rows[key])
                if (later := key.removesuffix(first) + second) in rows:
                    whole[later] = rows[key] | {name: rows[later][name] for name in list(self.values[table])[:1]}
                    whole[key] |= {"end_price": "5"} if table == "t7_tick_rules" else {}
            if whole:
                pull.tables[table] = (day, whole)
        return pull


class Facts(Maker):
    """A fact's values depend on its rule, and only a struck one may have none."""

    def cells(self, table, key, share=1.0):
        return {"value": self.chance.choice(FACTS[key])} if share else {}


def random_exchange(seed, pull_share=0.35):
    others = {table: keys for table, keys in KEYS.items() if table not in FACT_TABLES}
    ledger, facts = Exchange(seed, others, VALUES, DAYS).ledger(24, pull_share), Facts(seed, KEYS, {}, DAYS)
    for release in (entry for entry in ledger if isinstance(entry, Release) and seed in SEEDS[2:]):
        for table in (table for table in FACT_TABLES if facts.chance.random() < 0.7):
            keys = [key for key in KEYS[table] if facts.chance.random() < 0.3]
            release.tables[table] = [
                line for key in keys for line in facts.lines(table, key, None, release.consolidated)
            ]
    return ledger


def build_exchange(built, home, ledger):
    init(home, empty=True)
    seal_ledger(home, ledger)
    replay(built, home, MODELS)
    return home
