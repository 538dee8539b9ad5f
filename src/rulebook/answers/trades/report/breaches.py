"""Put each rule that a trade broke beside what the trade had."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime

from rulebook.answers.products.card import lines_of
from rulebook.base.declaration import declared
from rulebook.warehouse.output import text_of
from rulebook.warehouse.reader import Record, Warehouse, is_known_sql, literal

_CALENDAR = "calendar"


def add_breaches(warehouse: Warehouse, failures: list[Record], known_at: datetime | None) -> None:
    """Give each failed trade its `expiry` and `breaches`, which have a `rule`, `own`, `limit` and `release_id`."""
    days = {(trade["product_id"], trade["traded_at"].date()) for trade in failures}
    asked = ", ".join(f"({literal(product)}, {literal(day)})" for product, day in days)
    rules: dict[tuple[object, ...], dict[str, Record]] = defaultdict(dict)
    for row in warehouse.records(
        f"from (values {asked or '(null, null::date)'}) as asked (product_id, day) "
        "inner join rule_values_history using (product_id) "
        f"where valid_from <= day and day < coalesce(valid_to, 'infinity') and {is_known_sql(known_at)}"
    ):
        rules[row["product_id"], row["day"]][row["rule"]] = row
    for trade in failures:
        trade["expiry"] = text_of(trade["expiry_day"]) or text_of(trade["expiry_month"])[:7]
        trade["breaches"] = list(_breaches(trade, rules[trade["product_id"], trade["traded_at"].date()]))


def _breaches(trade: Record, rules: dict[str, Record]) -> Iterator[Record]:
    moment = trade["traded_at"]
    own = {
        "listing": f"traded on {moment.date()}",
        "tick": f"price {text_of(trade['price'])}",
        "block_size": f"quantity {text_of(trade['quantity'])}",
        "hours": f"at {moment.time()}" if trade["has_time"] else f"on {moment.date()}",
        "max_term": f"expiry {trade['expiry']}",
    }
    for broken in (trade["broken_rules"] or "").split():
        rule, _, release_id = broken.partition(":")
        # The verdict says which release was broken. A value from any other is not the one that the trade broke.
        limits = [text for text, rows in _limits(rule, trade, rules) if release_id in (r["release_id"] for r in rows)]
        release = None if release_id == _CALENDAR else release_id
        yield {"rule": rule, "own": own[rule], "limit": "; ".join(limits), "release_id": release}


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
    topic, wanted = ("Ticks", place) if rule == "tick" else ("Blocks", channel)
    is_plain = instrument == "simple" and channel in ("book", "tes", "enlight")
    return [
        (text, rows)
        for heading, text, rows in lines_of(topic, rules)
        if heading == "any channel" or (is_plain and heading.lower() == wanted)
    ]
