"""Rules, values and changes in a trader's words."""

import re

from rulebook.base.declaration import declared
from rulebook.warehouse.reader import Record


def label(rule: str) -> str:
    """A rule with no `label` in declarations/rules.yml goes by its name. A set of bands starts with its instrument."""
    rules = declared()["rules"]
    if rule in rules:
        return str(rules[rule].get("label", rule.replace("_", " ")))
    if rule == "product_id":
        return "ID"
    if rule.startswith("own_"):
        return rule.replace("_", " ")
    instrument, _, bands = rule.partition("_")
    return label(bands) + {"simple": "", "strategy": ", for strategies"}.get(
        instrument, f", for {instrument} contracts"
    )


def spoken(rule: str, value: str | None) -> str:
    kind = declared()["rules"].get(rule, {}).get("type")
    if value is None:
        return "none on record"
    if kind == "flag":
        return "yes" if value == "true" else "no"
    if kind == "word" or rule == "product_type":
        return value.replace("_", " ")
    return re.sub(r"^(\d\d:\d\d):00$", r"\1", value) if kind == "time" else value


def days_of(change: Record) -> str:
    """When a row of `product_changes` fell."""
    first, last = change["earliest_on"], change["latest_on"]
    return f"from {first}" if first == last else f"between {first} and {last}" if last else f"on or after {first}"


def change_text(change: Record) -> str:
    """A row of `product_changes`, without its product."""
    rule, old, new = change["rule"], change["old_value"], change["new_value"]
    if rule == "is_listed" and new:
        what = "listed" if new == "true" else "delisted"
    elif rule == "product_id":
        what = f"renamed from {old} to {new}"
    else:
        what = f"{label(rule)} {spoken(rule, old)} -> {spoken(rule, new)}"
    text = f"{what}, {days_of(change)} ({change['release_id'] or change['source']})"
    return f"retracted: {text}" if change["change"] == "retracted" else text


def day_text(day: Record) -> str:
    """A row of `product_calendar` that has a cause."""
    if day["is_open"] is False:
        return "closed"
    if day["cause"] == "home_market_closed":
        return "perhaps closed, as the home market is, and no list on record covers the day"
    if day["cause"] == "home_market_closed_early":
        return f"the book may close early, as the home market does at {day['open_until']:%H:%M}"
    if day["closed_from"]:
        return f"the book closes at {day['closed_from']:%H:%M}"
    if day["cause"] == "early_close":
        return "the book may close early, at a time that is not on record"
    return "perhaps closed, as the sources do not settle it"
