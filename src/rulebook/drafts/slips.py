"""What in a draft is probably a slip."""

import re
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal, DecimalException
from difflib import get_close_matches

from rulebook.base import times
from rulebook.base.declaration import FACT_TABLES, OWN_RULES, RuleTable, declared, rule_table
from rulebook.base.errors import suggestion
from rulebook.base.home import DETAILS
from rulebook.build.preview import Preview
from rulebook.drafts.fingerprints import Reading
from rulebook.drafts.gathering import some_of
from rulebook.drafts.givens import GROUP_NOTE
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
    for row in found.changes.records():
        if row["rule_table"] in FACT_TABLES and row["field"] == "value" and row["new_value"]:
            product, _, rule = row["key"].partition("/")
            if row["rule_table"] == OWN_RULES and rule not in found.old_own_rules:
                new_names.add(rule)
            if (row["valid_from"], product) in found.delisted and rule != "is_listed":
                unlisted.setdefault(product, f"{product} is not listed on {row['valid_from']}, and so has no {rule}.")
    # An own rule needs no declaration, so a slip of the pen makes another.
    for name in sorted(new_names)[:_NAMED]:
        yield f"{name} is a new own rule.{suggestion(name, get_close_matches(name, found.old_own_rules, cutoff=0.8))}"
    yield from unlisted.values()


def _missed_products(drafts: list[Draft], found: Preview) -> Iterator[str]:
    """A group's change does not reach a product that is in it, but not on record as such."""
    groups: dict[tuple[str, str], dict[str, None]] = {}
    for table, day, row in (each for draft in drafts for each in _rows(draft)):
        note = row.get("note", "")
        named = note.removeprefix(GROUP_NOTE) if note.startswith(GROUP_NOTE) else ""
        group = row["group_id"] if "group_id" in table.key else named
        if group and group != "ALL" and row.get("change") != "unchanged":
            groups.setdefault((day, group[:2]), {})[group] = None
    for (day, country), names in groups.items():
        if missed := found.ungrouped.get((date.fromisoformat(day), country)):
            noun, verb = ("product", "has") if len(missed) == 1 else ("products", "have")
            yield (
                f"{len(missed):,} listed {noun} of {country} {verb} no group on record on {day}, so the "
                f"change to {some_of([*names])} misses {some_of(missed)}. `draft --set ID.group_id=GROUP` gives one."
            )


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
