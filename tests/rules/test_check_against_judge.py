"""Random trades on random exchanges, in which annexes, circulars and pulls overtake each other."""

import random
from collections import Counter
from datetime import date, datetime, time, timedelta
from decimal import Decimal

import polars as pl
from exchanges import DAYS, KEYS, PRODUCTS, SEEDS
from judge import Judge
from rule_oracle import Record

from rulebook.api.reading import Rulebook

RULES = ["listing", "tick", "block_size", "hours", "max_term"]
PRICES = [Decimal(text) for text in ("0.5", "1", "2.01", "5", "5.01", "6", "6.005", "6.0005")]
CLOCKS = [time(12)] * 4 + [time(2), time(8, 59, 59), time(9), time(17, 30), time(19), time(20, 7), time(20, 10)]
# Easter falls in the gap.
TRADING_DAYS = [DAYS[0] + timedelta(n) for n in (*range(-1, 9), 20, *range(36, 45))]


def random_trades(chance, count):
    pick = chance.choice
    for _ in range(count):
        quantity, channel = pick([1, 10, 50, 99, 100, 100]), pick(["book", "book", "tes", "enlight"])
        months = pick([None, None, 3, 23, 25, 40])
        yield pick(PRODUCTS), pick(TRADING_DAYS), pick(CLOCKS), pick(PRICES), quantity, channel, months


def as_frame(trades):
    def expiry(day, months):
        return months and date(day.year + (day.month + months - 1) // 12, (day.month + months - 1) % 12 + 1, 20)

    rows = [(p, datetime.combine(d, t), price, q, c, expiry(d, m)) for p, d, t, price, q, c, m in trades]
    names = ["product_id", "traded_at", "price", "quantity", "channel", "expiry"]
    return pl.DataFrame(rows, schema=names, orient="row", infer_schema_length=None)


def test_the_check_gives_the_naive_judges_verdicts(exchange_of):
    seen = Counter()
    for seed in SEEDS:
        (home, ledger), chance = exchange_of(seed), random.Random(seed)
        with Rulebook(home) as book:
            for known_at in (entry.recorded_at for entry in ledger[::-8]):
                record, trades = Record(ledger, KEYS, known_at), list(random_trades(chance, 1500))
                for trade, found in zip(trades, book.check(as_frame(trades), known_at).to_dicts(), strict=True):
                    verdicts, rules = Judge(record, *trade[:2]).judge(*trade[2:])
                    where, standings = (seed, known_at, trade, found), {rule.standing for rule in rules}
                    assert {rule: found[f"{rule}_verdict"] for rule in verdicts} == verdicts, where
                    seen.update(verdicts.items())
                    if found["verdict"] == "pass":
                        weakest = next(one for one in ("contested", "carried", "confirmed") if one in standings)
                        oldest = min(rule.evidence_on for rule in rules)
                        assert (found["standing"], found["evidence_on"]) == (weakest, oldest), where
                        seen[weakest] += 1
    assert all(seen[rule, verdict] for rule in RULES for verdict in ("pass", "fail", "unknown")), seen
    assert seen["contested"] and seen["carried"] and seen["confirmed"], seen
