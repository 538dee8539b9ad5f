"""Random trades on a random exchange of pulls, with weekly expiries, strategies, EFPs and missed days."""

import json
import random
from collections import Counter
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from decimal import Decimal as D

import polars as pl
import pytest
from t7_judge import TES_TYPES, Listed, Trade, allowed

from replaying import replay
from rulebook.api.reading import Rulebook
from rulebook.base.home import Home
from rulebook.ledger.scaffold import init
from rulebook.sources.pull.pulling import pull_file

DAYS = [day for n in range(45) if (day := date(2021, 9, 6) + timedelta(n)).weekday() < 5]
FRIDAYS = [date(2021, 9, 3) + timedelta(weeks=n) for n in range(60)]
# Whether it has weekly expiries, what it is on, and how many days before an expiry it stops trading.
PRODUCTS = {
    "IDX": (False, "INDICES", 0),
    "WEEK": (True, "INDICES", 0),
    "ONF": (True, "FUTURES", 0),
    "MOC": (False, "", 1),
}
KINDS = ["SIMPLE_INSTRUMENT", "FLEXIBLE_INSTRUMENT", "FUTURES_SPREAD", "NON_STANDARD_OVS"]
CLOCKS = [time(7, 59), time(8), time(10), time(10), time(12), time(17, 30), time(17, 37, 59), time(17, 38), time(19)]


def expiries(product, day):
    has_weeklies, _, early = PRODUCTS[product]
    coming = [friday for friday in FRIDAYS if friday >= day]
    monthly = [friday for friday in coming if 15 <= friday.day <= 21][:4]
    return [
        {"ExpirationDate": expiry, "LastTradingDate": expiry - timedelta(early)}
        | {"ExpirationIndex": max(1, sum(other <= expiry for other in monthly))}
        for expiry in sorted({*monthly, *coming[: 3 * has_weeklies]})
    ]


def draw(chance, product):
    pick, on = chance.choice, PRODUCTS[product][1]
    close = {"EndContinuousTrading": pick([time(17, 30), time(17, 33)]), "EndClosingAuction": None}
    hours = {
        "StartContinuousTrading": pick([time(8), time(9)]),
        "StartTES": time(8),
        "EndTES": pick([time(18), time(20)]),
    }
    hours |= close | ({"EndClosingAuction": pick([time(17, 33), time(17, 35)])} if product == "IDX" else {})
    hours |= {"LTDBook": pick([time(12), time(13)]), "LTDTES": time(12)}
    ticks = [
        {"InstrumentType": kind, "TradeType": "ORDER_BOOK", "StartPrice": start, "EndPrice": end, "PriceStep": step}
        for kind in KINDS[::2]
        for bound in [pick([2, 5])]
        for start, end, step in [(0, bound, D("0.01")), (bound, D("9999999999.9999"), pick([D("0.02"), D("0.05")]))]
    ]
    profiles = [
        {"InstrumentType": kind, "TESType": tes_type, "MinExpiryRange": rank, "MinLotSize": pick([1, 10, 100])}
        | {"MinLotSizeNonPrimary": 5 if product == "WEEK" else None, "TESminStep": step}
        for kind in KINDS
        for tes_type in ("BLOCK", "EFP-IDX", "EFP-FIN", "VOLA")
        for step in [pick([D("0.005"), D("0.01")]) if on == "INDICES" else None]
        for rank in [1, 3][: pick([0, 1, 1, 2]) if product == "IDX" else 1]
    ]
    return Listed(DAYS[0], {"ProductLine": "OPTION", "UnderlyingCategory": on}, hours, ticks, profiles, [])


def pull(home, day, exchange):
    tables = {"ProductInfos": lambda one: [one.info], "TradingHours": lambda one: [one.hours]}
    tables |= {"TickRules": lambda one: one.ticks, "TESProfiles": lambda one: one.profiles}
    tables |= {"Expirations": lambda one: one.expiries}
    data = {
        query: {"date": day, "data": [{"Product": name} | row for name, one in exchange.items() for row in rows(one)]}
        for query, rows in tables.items()
    }
    (path := home.root / "answer.json").write_text(json.dumps({"data": data}, default=str))
    pull_file(home, path, by="tests")


def random_trade(chance):
    pick, day = chance.choice, chance.choice(DAYS)
    friday = day + timedelta((4 - day.weekday()) % 7 + 7 * pick([-1, 0, 0, 0, 1, 2, 5, 9, 14, 30]))
    expiry, is_month = pick(
        [(None, False), (friday, False), (friday - timedelta(1), False), (friday.replace(day=1), True)]
    )
    price, quantity = pick([D("1.005"), D("3.01"), D("5"), D("5.02"), D("5.03"), D("5.1")]), pick([1, 5, 10, 100])
    channel, instrument = pick(["book"] * 4 + list(TES_TYPES)), pick(["simple"] * 3 + ["strategy", "flexible"])
    moment = datetime.combine(day, pick(CLOCKS))
    return Trade(pick(list(PRODUCTS)), moment, price, quantity, channel, instrument, expiry, is_month)


@pytest.mark.parametrize("seed", [0, pytest.param(1, marks=pytest.mark.slow)])
def test_a_verdict_holds_in_every_case_that_the_pulls_leave_open(pulled, tmp_path, seed):
    chance, home, pulls = random.Random(seed), Home.at(tmp_path / "home"), {product: [] for product in PRODUCTS}
    init(home, empty=True)
    exchange = {product: draw(chance, product) for product in PRODUCTS}
    for day in [DAYS[0], *(day for day in DAYS[1:-6] if chance.random() < 0.5)]:
        for product, listed in exchange.items():
            listed = draw(chance, product) if chance.random() < 0.4 else listed
            exchange[product] = replace(listed, day=day, expiries=expiries(product, day))
            pulls[product].append(exchange[product])
        pull(home, day, exchange)
    replay(pulled, home, ["judge_trades", "product_periods"])

    trades, seen = [random_trade(chance) for _ in range(12_000)], Counter()
    rows = [vars(t) | {"expiry": t.expiry and str(t.expiry)[: 7 if t.is_month else 10]} for t in trades]
    with Rulebook(home) as book:
        judged = book.check(pl.DataFrame(rows, infer_schema_length=None)).to_dicts()
    for trade, found in zip(trades, judged, strict=True):
        rules = ["tick", "hours", *["block_size"] * (trade.channel != "book")]
        for rule in rules + ["max_term"] * bool(trade.expiry and trade.instrument == "simple"):
            verdict = found[f"{rule}_verdict"]
            assert verdict in allowed(rule, trade, pulls[trade.product_id]), (rule, trade, found["reasons"], verdict)
            seen[rule, verdict] += 1
            seen[rule, "by both values"] += verdict != "unknown" and found["standing"] == "contested"
    assert len(+seen) == 16, seen
