"""The answers that docs/product-rules.md and docs/changes.md read from a product's timelines, one day at a time."""

from datetime import date
from typing import NamedTuple

from rule_oracle import DAY, LABELS, PLAIN, STARTS, is_same

SUMMERS = [f"{start}_summer" for start in STARTS]
RULES = [*PLAIN, *SUMMERS, "product_type", "product_kind", "group_id", "allocation_scheme", "max_term_months"]
RULES += ["last_expiry", "off_book_tick", "finest_tick", "strategy_book_ticks"]
LADDER = ["threshold", "tick_above", "threshold_2", "tick_above_2"]


class Answer(NamedTuple):
    value: object
    source: str
    release_id: str
    is_contested: bool
    other_value: object
    other_release_id: str | None
    is_date_certain: bool
    standing: str
    evidence_on: date
    confirmed_by: str | None


def answer(record, product, rule, day):
    line = record.line(product, rule)
    if line.value(day) is None:
        return None
    held, other, confirmer = line.latest(day), rule not in LABELS and line.contester(day), line.confirmer(day)
    doubt = (True, other.value, other.release_id) if other else (False, None, None)
    standing = "contested" if other else "confirmed" if confirmer else "carried"
    cited, is_certain = line.run(day)[0].release_id, line.certain_from(day) <= day
    return Answer(held.value, held.source, cited, *doubt, is_certain, standing, held.day, confirmer and confirmer.release_id)


def has_peer_thresholds(record, product, day):
    group = record.line(product, "group_id").value(day)
    others = set(record.keys["premium_thresholds"]) - {product}
    rows = [row for other in others for row in record.rows("premium_thresholds", other) if row.day <= day]
    return product in record.keys["stock_options"] and group and any((row.cells or {}).get("group_id") == group for row in rows)


def contested_with(one, other_value, release_id):
    doubt = {"other_value": other_value, "other_release_id": one.other_release_id or release_id}
    return one._replace(is_contested=True, standing="contested", confirmed_by=None, **doubt)


def ladder(record, product, day):
    """The book's ticks. If either timeline is contested, the whole ladder is."""
    first, later = (answer(record, product, rule, day) for rule in ("tick_size", "later_book_ticks"))
    if not first:
        return {}
    rules = {"tick_size": first}
    if later and later.value:
        rules["tick_below"] = first
        others = dict(zip(LADDER, sum(later.other_value or (), ()), strict=False))
        for rule, value in zip(LADDER, sum(later.value, ()), strict=False):
            rules[rule] = later._replace(value=value, other_value=others.get(rule))
    elif not later and has_peer_thresholds(record, product, day):
        rules = {"tick_below": first}
    shown = record.line(product, "later_book_ticks").contester(day)
    shown = shown if shown and (shown.value or (later and later.value)) else None
    if release_id := first.other_release_id or (shown and shown.release_id):
        return {r: one if one.is_contested else contested_with(one, one.value, release_id) for r, one in rules.items()}
    return rules


def blocks(record, product, day):
    later = answer(record, product, "later_tes_blocks", day)
    if not later or not later.value:
        return {}
    if later.value[0][0] == "long":
        other = later.other_value[0][1] if later.other_value else None
        return {"min_block_tes_long": later._replace(value=later.value[0][1], other_value=other)}

    def spelled(first, bands):
        return first and bands is not None and ", ".join([first, *(f"{size} from expiry {rank}" for rank, size in bands)]) or None

    first = answer(record, product, "min_block_tes", day)
    other = spelled(first and (first.other_value or first.value), later.other_value)
    return {"simple_tes_blocks": later._replace(value=spelled(first and first.value, later.value), other_value=other)}


def rule_values(record, product, day):
    listing = answer(record, product, "is_listed", day)
    if listing and listing.value == "false":
        return {"is_listed": listing}
    rules = {rule: answer(record, product, rule, day) for rule in RULES} | {"is_listed": listing}
    for start, summer in zip(STARTS, SUMMERS, strict=True):
        if rules[start] and rules[summer]:
            both = [(one.value, one.is_contested, one.other_value) for one in (rules[start], rules[summer])]
            rules[summer] = None if both[0] == both[1] else rules[summer]
    rules |= ladder(record, product, day) | blocks(record, product, day)
    return {rule: one for rule, one in rules.items() if one}


def steps(record, product, rule):
    """(day, old, new, earliest_on, latest_on, source, release_id) of each step that is a change."""
    line = record.line(product, rule)
    for new in line.winners:
        old, is_dated = line.latest(new.day - DAY), new.day in line.dated_days
        old_value, are_pulls = old and old.value, old and old.is_pulled and new.is_pulled
        if is_same(old_value, new.value) or (rule in LABELS and old_value and old.source != new.source):
            continue
        is_auction = rule == "closing_auction_until" and are_pulls
        if new.is_aside and not is_auction:
            continue
        since = old and old.day
        if old_value is None and not is_dated and not is_auction:
            is_news = new.is_pulled and rule in ("is_listed", "strategy_book_ticks")
            since = is_news and max((day for day, *_ in record.pulls(new.source) if day < new.day), default=None)
            if not since:
                continue
        last = line.certain_from(new.day)
        days = (new.day if is_dated else since + DAY, None if last == date.max else last)
        yield new.day, old_value, new.value, *days, new.source, new.release_id


def changes(record, product):
    """By rule and day: (change, old_value, new_value, earliest_on, latest_on, source, release_id)."""
    listing, found = record.line(product, "is_listed"), {}
    for day, old, new, *rest in steps(record, product, "is_listed"):
        found["is_listed", day] = ({"true": "listed", "false": "delisted"}.get(new, "amended"), old, new, *rest)
    for rule in {*RULES, "tick_size"} - {"last_expiry"}:
        for day, *step in steps(record, product, rule):
            if "false" not in (listing.value(day - DAY), listing.value(day)) and ("is_listed", day) not in found:
                found[rule, day] = ("amended", *step)
    for rule, read in (("later_book_ticks", ladder), ("later_tes_blocks", blocks)):
        for day, _, _, *rest in steps(record, product, rule):
            if "false" not in (listing.value(day - DAY), listing.value(day)) and ("is_listed", day) not in found:
                old, new = ({r: one.value for r, one in read(record, product, on).items()} for on in (day - DAY, day))
                for part in (old.keys() | new.keys()) - {"tick_size", "tick_below"}:
                    if old.get(part) != new.get(part):
                        found[part, day] = ("amended", old.get(part), new.get(part), *rest)
    return {
        (rule, day): step
        for (rule, day), step in found.items()
        if rule not in SUMMERS or found.get((rule.removesuffix("_summer"), day), ())[:3] != step[:3]
    }
