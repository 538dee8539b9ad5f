"""Random trades on random exchanges, in which annexes and pulls overtake each other."""

import random
from collections import Counter
from datetime import date, datetime, time, timedelta
from decimal import Decimal

import polars as pl
import pytest
from judge import Judge

from ledgers import DAYS, Maker, seal_ledger
from replaying import replay
from rulebook.api.reading import Rulebook
from rulebook.base.home import Home
from rulebook.ledger.scaffold import init

OPTIONS, PRODUCTS = ["AA", "BB"], ["AA", "BB", "FF"]
KEYS = {
    "stock_options": OPTIONS,
    "stock_futures": ["FF"],
    "premium_thresholds": OPTIONS,
    "trading_hours": ["CH11", "DE11"],
    "t7_products": PRODUCTS,
    "t7_terms": PRODUCTS,
    "t7_trading_hours": PRODUCTS,
    "t7_tick_rules": [f"{product}/SIMPLE_INSTRUMENT/ORDER_BOOK/0" for product in ("AA", "FF")],
    "t7_block_sizes": [f"{product}/SIMPLE_INSTRUMENT/BLOCK/{rank}" for product in ("AA", "FF") for rank in (1, 9)],
}


def mostly(usual, other):
    return [usual] * 3 + [other]


PREMIUM_TICKS = {"tick_below": ["0.01"], "tick_above": ["0.05"]}
FUTURE = {"group_id": mostly("CH11", "DE11"), "tick_size": mostly("0.01", "0.005")}
FUTURE |= {"min_block_tes": mostly("100", "50"), "min_block_enlight": mostly("100", "10")}
HOURS = {"continuous_from": mostly("09:00:00", "08:00:00"), "continuous_until": mostly("17:30:00", "20:00:00")}
HOURS |= {"off_book_from": ["09:00:00"], "off_book_until": mostly("19:00:00", "22:00:00")}
VALUES = {
    "stock_futures": FUTURE,
    "stock_options": FUTURE | {"min_block_tes_long": mostly("50", "10"), "max_term_months": mostly("24", "60")},
    "premium_thresholds": {"group_id": ["CH11"], "threshold": mostly("5", "1")} | PREMIUM_TICKS,
    "trading_hours": HOURS,
    "t7_products": {"tick_size": mostly("0.001", "0.01")},
    "t7_terms": {"last_expiry": mostly("2023-12-15", "2021-12-17")},
    "t7_trading_hours": HOURS,
    "t7_tick_rules": {"price_step": mostly("0.05", "0.01")},
    "t7_block_sizes": {"min_lot_size": mostly("50", "1"), "off_book_tick": mostly("0.001", "0.01")},
}  # fmt: skip
RULES = ["listing", "tick", "block_size", "hours", "max_term"]
PRICES = [Decimal(text) for text in ("0.5", "1", "2.01", "5", "5.01", "6", "6.005", "6.0005")]


def random_trades(chance, count):
    for _ in range(count):
        day, months = DAYS[0] + timedelta(chance.randint(-1, 15)), chance.choice([None, None, 3, 24, 25, 40])
        clock = chance.choice([time(12), time(12), time(12), time(8, 59, 59), time(9), time(17, 30), time(19)])
        quantity, channel = chance.choice([1, 10, 50, 99, 100, 100]), chance.choice(["book", "book", "tes", "enlight"])
        yield chance.choice(PRODUCTS), day, clock, chance.choice(PRICES), quantity, channel, months


def as_frame(trades):
    def expiry(day, months):
        return months and date(day.year + (day.month + months - 1) // 12, (day.month + months - 1) % 12 + 1, 20)

    rows = [(p, datetime.combine(d, t), price, q, c, expiry(d, m)) for p, d, t, price, q, c, m in trades]
    names = ["product_id", "traded_at", "price", "quantity", "channel", "expiry"]
    return pl.DataFrame(rows, schema=names, orient="row", infer_schema_length=None)


@pytest.mark.parametrize(
    ("seed", "pull_share"),
    [(0, 0), (2, 0.25), *(pytest.param(*case, marks=pytest.mark.slow) for case in [(1, 0.15), (5, 0.3)])],
)
def test_the_check_gives_the_naive_judges_verdicts(pulled, tmp_path, seed, pull_share):
    home, ledger = Home.at(tmp_path / "home"), Maker(seed, KEYS, VALUES).ledger(24, pull_share)
    init(home, empty=True)
    seal_ledger(home, ledger)
    replay(pulled, home, ["judge_trades", "product_periods"])
    chance, seen = random.Random(seed), Counter()
    with Rulebook(home) as book:
        for known_at in (entry.recorded_at for entry in ledger[::-5]):
            judge, trades = Judge(ledger, KEYS, known_at), list(random_trades(chance, 1500))
            for trade, found in zip(trades, book.check(as_frame(trades), known_at).to_dicts(), strict=True):
                verdicts, words = judge.judge(*trade)
                contested = [word for word in words if word.is_contested]
                if contested and found["standing"] != "contested" and judge.is_change_dated_after(*trade[:2]):
                    seen["settled"] += 1
                    continue
                assert {rule: found[f"{rule}_verdict"] for rule in verdicts} == verdicts, (trade, known_at, found)
                seen.update(verdicts.items())
                seen["by both values"] += bool(contested) and found["verdict"] != "unknown"
                if found["verdict"] == "pass":
                    standings, days = zip(*(standing for word in words for standing in word.standings), strict=True)
                    standings = ["contested"] if contested else standings
                    assert found["evidence_on"] == min(days), (trade, known_at, found)
                    # A pull is not taken to confirm the one before it across an annex's word.
                    assert found["standing"] in (min(standings), "carried"), (trade, known_at, found)
                    seen["standing", found["standing"] == min(standings)] += 1
    assert all(seen[rule, verdict] for rule in RULES for verdict in ("pass", "fail", "unknown")), seen
    assert seen["by both values"] and seen["settled"] * 20 < seen["listing", "pass"]
    assert seen["standing", False] * 20 < seen["standing", True]
