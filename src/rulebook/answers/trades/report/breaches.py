"""Put each rule that a trade broke beside what the trade had."""

from collections import defaultdict
from datetime import datetime

import polars as pl

from rulebook.answers.products.card import lines_of
from rulebook.answers.trades.judging import Judge
from rulebook.base.declaration import declared
from rulebook.warehouse.output import text_of
from rulebook.warehouse.reader import Record, Warehouse, list_literal, literal

CALENDAR, CONVENTION, TRADE = "calendar", "convention", "trade"
"""The sources that are no release, as `judge_trades` names them."""

_CLOSED = {"weekend": "closed at weekends", "holiday": "a holiday", "early close": "an early close"}
_OF_THE_TRADE = ["product_id", "traded_at", "has_time", "price", "quantity", "channel", "instrument"]
_OF_THE_TRADE += ["expiry_month", "expiry_day", "strike"]


def with_breaches(judge: Judge, failed: pl.DataFrame) -> list[Record]:
    """Each failed trade, with its `expiry` and a breach for each rule that it broke.

    A breach has the `rule`, what the trade had as `own`, the rule's `limit`, its `reasons`, `standing` and
    `evidence_on`, and its `source`, which is a release unless it `is_standing_source`.
    """
    trades = failed.to_dicts()
    if not trades:
        return []
    broken = [dict(item.split(":", 1) for item in trade["broken_rules"].split()) for trade in trades]
    verdicts = judge.by_each_rule(failed.select(_OF_THE_TRADE), {rule for of_trade in broken for rule in of_trade})
    rules = _rules_on_their_days(judge.warehouse, trades, judge.known_at)
    for place, trade in enumerate(trades):
        trade["expiry"] = text_of(trade["expiry_day"]) or text_of(trade["expiry_month"])[:7]
        held = rules[trade["product_id"], trade["traded_at"].date()]
        trade["breaches"] = [
            _breach(trade, rule, cited, verdicts[rule, place], held) for rule, cited in broken[place].items()
        ]
    return trades


def _rules_on_their_days(
    warehouse: Warehouse, trades: list[Record], known_at: datetime | None
) -> dict[tuple[object, ...], dict[str, Record]]:
    days = {(trade["product_id"], trade["traded_at"].date()) for trade in trades}
    asked = ", ".join(f"({literal(product)}, {literal(day)})" for product, day in days)
    span = ", ".join(map(literal, (min(day for _, day in days), max(day for _, day in days), known_at)))
    rules: dict[tuple[object, ...], dict[str, Record]] = defaultdict(dict)
    for row in warehouse.records(
        f"from (values {asked}) as asked (product_id, day) "
        f"inner join rule_periods({span}, {list_literal({product for product, _ in days})}) using (product_id) "
        "where day between first_day and last_day"
    ):
        rules[row["product_id"], row["day"]][row["rule"]] = row
    return rules


def _breach(trade: Record, rule: str, cited: str, verdict: Record, rules: dict[str, Record]) -> Record:
    moment = trade["traded_at"]
    own = {
        "listing": f"traded on {moment.date()}",
        "tick": f"price {text_of(trade['price'])}",
        "block_size": f"quantity {text_of(trade['quantity'])}",
        "hours": f"at {moment.time()}" if trade["has_time"] else f"on {moment.date()}",
        "max_term": f"expiry {trade['expiry']}",
    }[rule]
    # The verdict says which release was broken. A value from any other is not the one that the trade broke.
    limit = "; ".join(text for text, rows in _limits(rule, trade, rules) if cited in (r["release_id"] for r in rows))
    breach = verdict | {"rule": rule, "own": own, "limit": limit, "source": cited}
    # A closed day and an expired contract rest on no rule's timeline, and so have no standing.
    if rule == "max_term" and verdict["expired_by"]:
        breach |= {"source": verdict["expired_by"], "limit": "expired", "standing": None}
    elif closed := _CLOSED.get(verdict["broken_hours"]):
        breach |= {"own": f"{own}, a {moment:%A}", "limit": closed, "standing": None}
    return breach | {"is_standing_source": not breach["standing"] and breach["source"] in (CALENDAR, CONVENTION, TRADE)}


def _limits(rule: str, trade: Record, rules: dict[str, Record]) -> list[tuple[str, list[Record]]]:
    """The rules of the trade's channel and instrument, in words, each with its rows."""
    channel = declared()["channels"].get(trade["channel"], "book")
    place, instrument = "order book" if channel == "book" else "off book", trade["instrument"] or "simple"
    if rule == "listing":
        return [("not listed", [rules["is_listed"]])] if "is_listed" in rules else []
    if rule == "max_term":
        return [(f"{heading} {text}", rows) for heading, text, rows in lines_of("Term", rules)]
    if rule == "hours":
        lines = {heading: (text, rows) for heading, text, rows in lines_of("Hours", rules)}
        return [(f"{name} {lines[name][0]}", lines[name][1]) for name in (place, "last day") if name in lines]
    if bands := rules.get(f"{instrument}_{channel}_{'ticks' if rule == 'tick' else 'blocks'}"):
        return [(bands["value"], [bands])]
    is_spread = (rule, instrument, channel) == ("tick", "strategy", "book")
    topic, wanted = ("Ticks", "spreads" if is_spread else place) if rule == "tick" else ("Blocks", channel)
    is_plain = is_spread or (instrument == "simple" and channel in ("book", "tes", "enlight"))
    return [
        (text, rows)
        for heading, text, rows in lines_of(topic, rules)
        if heading == "any channel" or (is_plain and heading.lower() == wanted)
    ]
