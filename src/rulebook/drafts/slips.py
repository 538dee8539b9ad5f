"""What in a draft is probably a slip."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal, DecimalException
from difflib import get_close_matches

from rulebook.base import times
from rulebook.base.declaration import FACT_TABLES, OWN_RULES, RuleTable, declared, rule_table
from rulebook.base.errors import suggestion
from rulebook.base.home import DETAILS
from rulebook.build.preview import Preview
from rulebook.drafts.circulars.columns import is_identifying
from rulebook.drafts.fields import rule_of
from rulebook.drafts.fingerprints import Reading
from rulebook.drafts.gathering import missed_by
from rulebook.ledger.provenance import read_rows
from rulebook.ledger.recording import Draft

_TENFOLD = 10
_NAMED = 10
# These tables speak only through products' rules, where their changes are shown already.
SHOWN_AS_RULES = {cell.partition(".")[0] for rule in declared()["rules"].values() for cell in rule.get("from", ())}
SHOWN_AS_RULES |= {*FACT_TABLES}


def slips(readings: Sequence[Reading], found: Preview) -> Iterator[str]:
    repeated = {entry.release_id for entry in found.outcome.repeated}
    if found.outcome.new:
        yield from _odd_values(found)
        yield from _odd_facts(found)
        yield from _missed_products([reading.draft for reading in readings], found)
    for reading in readings:
        yield from reading.notices
        for path in reading.unlisted:
            yield f"{path} is not among the documents in {DETAILS}, so it is no part of the release."
        if reading.draft_id in repeated:
            yield f"{reading.draft_id} is already recorded, so approving it only removes the draft."
        else:
            yield from _odd_draft(reading.draft, found, is_alone=len(readings) == 1)
    yield from _clashes([reading.draft for reading in readings])


def needs_cohorts(drafts: list[Draft]) -> bool:
    """They take a large model, which a change to one product's cells can do without."""
    rows = [(table, row) for draft in drafts for table, _, row in _rows(draft)]
    is_of_several = len({row.get("product_id") for _, row in rows}) > 1
    return is_of_several or any(table.name in FACT_TABLES or "group_id" in table.key for table, _ in rows)


def _odd_values(found: Preview) -> Iterator[str]:
    records = found.rules.records()
    renamed = {row["product_id"] for row in records if row["rule"] == "formerly" and row["new_value"]}
    new = [product for product in found.new_products if product not in renamed]
    for product in new[:_NAMED]:
        yield f"{product} is a new product.{suggestion(product, found.old_products)}"
    if len(new) > _NAMED:
        yield f"{len(new) - _NAMED:,} more products are new."
    for product, rule, old, value in dict.fromkeys(
        (row["product_id"], row["rule"], row["old_value"], row["new_value"]) for row in records
    ):
        if _is_tenfold(old, value):
            yield f"{product}'s {rule} moves tenfold or more, from {old} to {value}."


def _odd_facts(found: Preview) -> Iterator[str]:
    new_names, unlisted = set[str](), dict[str, str]()
    delisted = {(each.day, product) for each in found.cohorts if each.is_listed is False for product in each.products}
    for row in found.changes.records():
        if row["rule_table"] in FACT_TABLES and row["field"] == "value" and row["new_value"]:
            product, _, rule = row["key"].partition("/")
            if row["rule_table"] == OWN_RULES and rule not in found.old_own_rules:
                new_names.add(rule)
            if (row["valid_from"], product) in delisted and rule != "is_listed":
                unlisted.setdefault(product, f"{product} is not listed on {row['valid_from']}, and so has no {rule}.")
    # An own rule needs no declaration, so a slip of the pen makes another.
    for name in sorted(new_names)[:_NAMED]:
        yield f"{name} is a new own rule.{suggestion(name, get_close_matches(name, found.old_own_rules, cutoff=0.8))}"
    yield from unlisted.values()


def _missed_products(drafts: list[Draft], found: Preview) -> Iterator[str]:
    """A draft changes a group if it has the group's row, or gives all of its several products the same."""
    groups: defaultdict[tuple[date, str], set[str]] = defaultdict(set)
    reached: defaultdict[tuple[date, str], set[str]] = defaultdict(set)
    alike: defaultdict[tuple[date, str, str | None], set[str]] = defaultdict(set)
    for table, text, row in (each for draft in drafts for each in _rows(draft)):
        day = date.fromisoformat(text)
        if "group_id" in table.key and row["group_id"] != "ALL" and row.get("change") != "unchanged":
            groups[day, row["group_id"][:2]].add(row["group_id"])
        elif table.name in FACT_TABLES:
            alike[day, row["rule"], row.get("value")].add(row["product_id"])
        elif "product_id" in table.key and (row.get("change") == "amended" or row.get("formerly")):
            for column in filter(row.get, table.values):
                alike[day, rule_of(column), row[column]].add(row["product_id"])
    for (day, rule, _), products in alike.items():
        for each in found.cohorts if len(products) > 1 and not is_identifying(rule) else ():
            if each.group and each.day == day and each.products[1:] and products.issuperset(each.products):
                groups[day, each.group[:2]].add(each.group)
                reached[day, each.group[:2]] |= products
    for (day, country), names in groups.items():
        yield from missed_by(sorted(names), day, found.cohorts, reached[day, country])


def _odd_draft(draft: Draft, found: Preview, *, is_alone: bool) -> Iterator[str]:
    subject = "It" if is_alone else draft.entry.release_id
    rows = list(_rows(draft))
    if (first := min((day for _, day, _ in rows), default=draft.entry.effective[:10])) < str(times.today()):
        yield f"{subject} takes effect in the past, on {first}."
    # Two letters may be a country, and an ID that ends in two digits a group.
    named = {row["applies_to"] for table, _, row in rows if table.name in ("special_days", "closure_lists")}
    for name in sorted(named - {"ALL", *found.old_products, *found.new_products}):
        if not re.fullmatch(r"[A-Z]{2}(\d\d)?", name):
            yield f"{name} is no product on record, so its days close nothing.{suggestion(name, found.old_products)}"
    # What a replacement takes away is put down to other releases.
    if is_alone or draft.entry.replaces:
        has_effect = bool(found.rules.data or found.changes.data)
    else:
        has_effect = any(row["release_id"] == draft.entry.release_id for row in found.changes.records())
    if not has_effect:
        yield f"{subject} changes nothing" + (": we hold each of its values already." if is_alone else ".")
    elif not found.rules.data and any(row["rule_table"] in SHOWN_AS_RULES for row in found.changes.records()):
        yield f"{subject} changes no product's rules."


def _clashes(drafts: list[Draft]) -> Iterator[str]:
    """Each draft was reviewed alone, so nobody has seen one overrule another."""
    stated: dict[tuple[str, str, str, str], tuple[str, str]] = {}
    for draft in drafts:
        for place, value in _cells(draft).items():
            (_, key, day, column), (earlier, old) = place, stated.get(place, ("", value))
            if old != value:
                yield f"{draft.entry.release_id} overrules {earlier}, which has {old} as {key}'s {column} from {day}."
            stated[place] = draft.entry.release_id, value


def _rows(draft: Draft) -> Iterator[tuple[RuleTable, str, dict[str, str]]]:
    """Each with its table and its day."""
    for name, content in draft.files.items():
        for row in read_rows(content):
            yield rule_table(name.removesuffix(".csv")), row.get("effective_on") or draft.entry.effective[:10], row


def _cells(draft: Draft) -> dict[tuple[str, str, str, str], str]:
    """What the draft states, by table, key, day and column or rule."""
    cells: dict[tuple[str, str, str, str], str] = {}
    for table, day, row in sorted(_rows(draft), key=lambda each: each[2].get("change") != "deleted"):
        is_struck = row.get("change") == "deleted"
        if table.name in FACT_TABLES:
            cells[table.name, row["product_id"], day, row["rule"]] = "no value" if is_struck else row["value"]
        elif not is_struck:
            key = "/".join(map(row.__getitem__, table.key))
            cells |= {(table.name, key, day, column): row[column] for column in table.values if row.get(column)}
    return cells


def _is_tenfold(old: str | None, new: str | None) -> bool:
    try:
        # An own rule's text may have a decimal comma.
        smaller, larger = sorted(Decimal((text or "").replace(",", ".")) for text in (old, new))
        return smaller > 0 and larger >= _TENFOLD * smaller
    except DecimalException:
        return False
