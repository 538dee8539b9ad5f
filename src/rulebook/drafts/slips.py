"""What in a draft is probably a slip."""

from collections.abc import Iterator, Sequence
from decimal import Decimal, InvalidOperation

from rulebook.base import times
from rulebook.base.declaration import declared, rule_table
from rulebook.base.errors import suggestion
from rulebook.base.home import DETAILS
from rulebook.build.preview import Preview
from rulebook.drafts.fingerprints import Reading
from rulebook.ledger.provenance import read_rows
from rulebook.ledger.recording import Draft

_TENFOLD = 10
_NAMED = 10
# These tables speak only through products' rules, where their changes are shown already.
SHOWN_AS_RULES = {cell.partition(".")[0] for rule in declared()["rules"].values() for cell in rule.get("from", ())}


def slips(readings: Sequence[Reading], found: Preview) -> Iterator[str]:
    repeated = {entry.release_id for entry in found.outcome.repeated}
    if found.outcome.new:
        yield from _odd_values(found)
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


def _odd_draft(draft: Draft, found: Preview, *, is_alone: bool) -> Iterator[str]:
    subject = "It" if is_alone else draft.entry.release_id
    days = {
        row.get("effective_on") or draft.entry.effective[:10]
        for rows in draft.files.values()
        for row in read_rows(rows)
    }
    if (first := min(days, default=draft.entry.effective[:10])) < str(times.today()):
        yield f"{subject} takes effect in the past, on {first}."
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


def _cells(draft: Draft) -> dict[tuple[str, str, str, str], str]:
    """The filled cells of the rows that are not struck, by file, key, day and column."""
    cells: dict[tuple[str, str, str, str], str] = {}
    for name, content in draft.files.items():
        table = rule_table(name.removesuffix(".csv"))
        for row in read_rows(content):
            key, day = "/".join(map(row.__getitem__, table.key)), row.get("effective_on") or draft.entry.effective[:10]
            if row.get("change") != "deleted":
                cells |= {(name, key, day, column): row[column] for column in table.values if row.get(column)}
    return cells


def _is_tenfold(old: str | None, new: str | None) -> bool:
    try:
        smaller, larger = sorted((Decimal(old or ""), Decimal(new or "")))
    except InvalidOperation:
        return False
    return smaller > 0 and larger >= _TENFOLD * smaller
