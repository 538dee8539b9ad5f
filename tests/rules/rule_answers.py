"""The answers that docs/product-rules.md and docs/changes.md read from a product's timelines, one day at a time."""

from datetime import date
from typing import NamedTuple

from rule_oracle import DAY, LABELS, PLAIN, STARTS, are_pulls_of_one_table, is_same

SUMMERS = [f"{start}_summer" for start in STARTS]
RULES = [*PLAIN, *SUMMERS, "product_type", "product_kind", "group_id", "allocation_scheme", "max_term_months"]
RULES += ["last_expiry", "off_book_tick", "finest_tick", "strategy_tick", "point_value", "own_limit"]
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
    confirmer = None if other else confirmer
    cited, is_certain = line.opener(day).release_id, line.certain_from(day) <= day
    return Answer(
        held.value, held.source, cited, *doubt, is_certain, standing, held.day, confirmer and confirmer.release_id
    )


def has_peer_thresholds(record, product, day):
    group = record.line(product, "group_id").value(day)
    others = set(record.keys["premium_thresholds"]) - {product}
    rows = [row for other in others for row in record.rows("premium_thresholds", other) if row.day <= day]
    return (
        product in record.keys["stock_options"]
        and group
        and any((row.cells or {}).get("group_id") == group for row in rows)
    )


def contested(one, other_value, release_id):
    doubt = {"other_value": other_value, "other_release_id": release_id}
    return one._replace(is_contested=True, standing="contested", confirmed_by=None, **doubt)


def ladder(record, product, day):
    """The book's ticks. If either timeline is contested or uncertain, the whole ladder is."""
    first, later = (answer(record, product, rule, day) for rule in ("tick_size", "later_book_ticks"))
    is_bare = first and not later and first.source in ("stock_options", "product_facts")
    if is_bare and has_peer_thresholds(record, product, day):
        return {}
    rules = {"tick_size": first, "tick_below": later and later.value and first}
    if later:
        others = dict(zip(LADDER, sum(later.other_value or (), ()), strict=False))
        for rule, value in zip(LADDER, sum(later.value, ()), strict=False):
            rules[rule] = value and later._replace(value=value, other_value=others.get(rule))
    is_certain = all(one.is_date_certain for one in (first, later) if one)
    rules = {rule: one._replace(is_date_certain=is_certain) for rule, one in rules.items() if one}
    shown = record.line(product, "later_book_ticks").contester(day)
    shown = shown if shown and (shown.value or (later and later.value)) else None
    if release_id := (first and first.other_release_id) or (shown and shown.release_id):
        return {
            rule: contested(one, one.other_value if one.is_contested else one.value, release_id)
            for rule, one in rules.items()
        }
    return rules


def spelled(first, later):
    if later and later[0][0] == "long":
        return {"min_block_tes_long": later[0][1]}
    bands = [f"{size} from expiry {rank}" for rank, size in later or ()]
    return {"simple_tes_blocks": ", ".join([first or "not on record", *bands])} if bands else {}


def blocks(record, product, day):
    """The later block sizes. T7's are spelled out with the first size, so a doubt about that one shows in them."""
    both = first, later = [answer(record, product, rule, day) for rule in ("min_block_tes", "later_tes_blocks")]
    held = spelled(*(one and one.value for one in both))
    shown = spelled(*(one and (one.other_value if one.is_contested else one.value) for one in both))
    for rule, value in held.items():
        one = later._replace(value=value, is_date_certain=all(one.is_date_certain for one in both if one))
        if shown.get(rule) != value:
            one = contested(one, shown.get(rule), (first and first.other_release_id) or later.other_release_id)
        held[rule] = one
    return held


def is_all_year(*starts):
    return (
        len({one and (one.value, one.source, one.is_date_certain, one.is_contested, one.other_value) for one in starts})
        == 1
    )


def rule_values(record, product, day):
    listing = answer(record, product, "is_listed", day)
    if listing and listing.value == "false":
        return {"is_listed": listing}
    rules = {rule: answer(record, product, rule, day) for rule in RULES} | {"is_listed": listing}
    for start, summer in zip(STARTS, SUMMERS, strict=True):
        if is_all_year(rules[start], rules[summer]):
            del rules[summer]
    rules |= ladder(record, product, day) | blocks(record, product, day)
    return {rule: one for rule, one in rules.items() if one}


class Change(NamedTuple):
    change: str
    old_value: object
    new_value: object
    earliest_on: date
    latest_on: date | None
    source: str
    release_id: str


def origin(one):
    return "t7" if one.is_pulled else one.source if one.source.startswith("product_") else "annex"


def lacked_on(record, rule, old, new):
    """For a value that is first seen, the day of a pull that shows it to be new."""
    if are_pulls_of_one_table(old, new):
        return old.day
    is_band = new.source in ("t7_tick_rules", "t7_block_sizes") and not (old and old.is_aside and old.release_id)
    if is_band or (new.is_pulled and rule == "is_listed" and new.value == "true"):
        return max((day for day, *_ in record.pulls(new.source) if day < new.day), default=None)
    return None


def steps(record, product, rule):
    """By day, each step on a timeline that is a change."""
    line = record.line(product, rule)
    for new in line.winners:
        old, is_dated = line.latest(new.day - DAY), new.day in line.dated_days
        old_value = old and old.value
        if is_same(old_value or None, new.value or None) or (new.is_aside and not are_pulls_of_one_table(old, new)):
            continue
        is_printed_group = rule == "group_id" and new.source != "product_facts"
        if old_value is None and (rule in LABELS - {"formerly"} or is_printed_group):
            continue
        if rule in LABELS - {"formerly"} and origin(old) != origin(new):
            continue
        since = lacked_on(record, rule, old, new) if old_value is None else line.earliest(new) - DAY
        if is_dated or since:
            daters = [one for one in line.all if one.day == new.day and one.is_dated and one.value == new.value]
            days = (new.day if is_dated else since + DAY, None if new.certain_from == date.max else new.certain_from)
            cited = daters[-1] if daters else new
            yield new.day, Change("amended", old_value, new.value, *days, cited.source, cited.release_id)


def changes(record, product):
    """By rule and day. A rename is left to the caller, since it speaks of two products."""
    listing, found = record.line(product, "is_listed"), {}

    def is_apart_from_listing(day, step):
        before, after = listing.value(day - DAY), listing.value(day)
        is_event = before != after and (day in listing.dated_days or listing.latest(day).is_pulled)
        return "false" not in (before, after) and not (is_event and step.old_value is None)

    def parts(rule, bands, day):
        if rule == "later_book_ticks":
            return dict(zip(LADDER, sum(bands or (), ()), strict=False))
        return spelled(record.line(product, "min_block_tes").value(day), bands)

    for day, step in steps(record, product, "is_listed"):
        kind = {"true": "listed", "false": "delisted", None: "amended"}[step.new_value]
        found["is_listed", day] = step._replace(change=kind)
    for rule in {*RULES, "tick_size"} - {"last_expiry", "formerly"}:
        found |= {(rule, day): step for day, step in steps(record, product, rule) if is_apart_from_listing(day, step)}
    for rule in ("later_book_ticks", "later_tes_blocks"):
        for day, step in steps(record, product, rule):
            old, new = parts(rule, step.old_value, day - DAY), parts(rule, step.new_value, day)
            for part in old.keys() | new.keys():
                of_part = step._replace(old_value=old.get(part), new_value=new.get(part))
                if old.get(part) != new.get(part) and is_apart_from_listing(day, of_part):
                    found[part, day] = of_part
    # A start that changes for the whole year is one change.
    return {
        (rule, day): step
        for (rule, day), step in found.items()
        if rule not in SUMMERS or found.get((rule.removesuffix("_summer"), day), ())[:3] != step[:3]
    }


def all_changes(record, products):
    """By product, rule and day. A rename takes the place of one ID's listing and of the other's delisting."""
    found = {(product, *key): step for product in products for key, step in changes(record, product).items()}
    for product in products:
        for day, step in steps(record, product, "formerly"):
            if former := step.new_value:
                found[product, "product_id", day] = step._replace(change="renamed", old_value=former, new_value=product)
                found.pop((product, "is_listed", day), None)
                found.pop((former, "is_listed", day), None)
    return found
