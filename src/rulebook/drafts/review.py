"""What a draft would change, and what in it is probably a slip."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation

from rulebook.base import times
from rulebook.base.declaration import declared, rule_table
from rulebook.base.disk import Notify, silent
from rulebook.base.errors import InputError, suggestion
from rulebook.base.home import DETAILS, Home
from rulebook.build.emptied import emptied_cells
from rulebook.build.preview import Preview, preview
from rulebook.drafts.fingerprints import Reading, read_draft, remember_review
from rulebook.intake.layout import Report
from rulebook.ledger.integrity import verify_unlocked
from rulebook.ledger.provenance import read_rows
from rulebook.ledger.recording import Draft, plan
from rulebook.sources.folders.draft_places import draft_ids, is_taken
from rulebook.sources.folders.drafts import read_folder
from rulebook.warehouse.reader import Record, Rows

_TENFOLD = 10
_NAMED = 10
# These tables speak only through products' rules, where their changes are shown already.
_SHOWN_AS_RULES = {cell.partition(".")[0] for rule in declared()["rules"].values() for cell in rule.get("from", ())}
_LISTED = ["draft", "effective", "by", "rows", "title", "problem"]


@dataclass(frozen=True)
class Review:
    rules: Rows
    """One row for each product, rule and stretch of days."""
    others: Rows
    """The changes that reach no product's rules."""
    findings: Rows
    slips: list[str]
    would_pass: bool


def list_drafts(home: Home) -> Rows:
    records: list[Record] = []
    for draft_id in draft_ids(home):
        records.append({"draft": draft_id})
        if draft := read_folder(home, home.drafts / draft_id, report := Report(), draft_id):
            rows = sum(len(read_rows(content)) for content in draft.files.values())
            records[-1] |= {
                "effective": draft.entry.effective,
                "by": draft.by,
                "rows": rows,
                "title": draft.entry.title,
            }
        else:
            records[-1]["problem"] = report.problems[0]
    return Rows.of(_LISTED, records)


def review(home: Home, draft_id: str, notify: Notify = silent) -> tuple[Review, str]:
    """What that draft alone would do, and its fingerprint, which the home keeps for `approve`."""
    home.require_ledger()
    check_id(home, reading := read_draft(home, draft_id, f"The draft {draft_id} cannot be read:"))
    found = try_out(home, [reading], notify)
    remember_review(home, reading, notify)
    return found, reading.fingerprint


def check_id(home: Home, reading: Reading) -> None:
    """The ledger's own advice on an ID that is taken speaks of flags, which a draft does not have."""
    if is_taken(home, reading.draft_id):
        try:
            plan(verify_unlocked(home), [reading.draft], home, f"{reading.draft_id} cannot be sealed:")
        except InputError as error:
            advice = f"For a draft, rename its folder, and put `replaces: {reading.draft_id}` in its {DETAILS}."
            raise InputError(f"{error}\n{advice}") from None


def try_out(home: Home, readings: Sequence[Reading], notify: Notify) -> Review:
    """Builds these drafts on the ledger in a scratch copy, without any others, as `approve` would."""
    drafts = [reading.draft for reading in readings]
    emptied = list(emptied_cells(home, drafts))
    return describe(readings, preview(home, drafts, notify, with_rules=True), emptied)


def describe(readings: Sequence[Reading], found: Preview, emptied: list[str]) -> Review:
    shown = {(row["rule"], row["new_value"]) for row in found.rules.records()}
    products = {row["product_id"] for row in found.rules.records()}
    others = [row for row in found.changes.records() if not _is_shown(row, shown, products)]
    slips = [*_slips(readings, found), *found.outcome.warnings, *emptied]
    return Review(
        _without_ended(found.rules), Rows.of(found.changes.columns, others), found.findings, slips, found.would_pass
    )


def _without_ended(rules: Rows) -> Rows:
    """A delisting is one row, and not one for each rule that ends with it."""
    records = rules.records()
    ends = {
        (r["product_id"], r["valid_from"]) for r in records if (r["rule"], r["new_value"]) == ("is_listed", "false")
    }
    kept = [r for r in records if r["new_value"] is not None or (r["product_id"], r["valid_from"]) not in ends]
    return Rows.of(rules.columns, kept)


def _is_shown(row: Record, shown: set[tuple[str, str]], products: set[str]) -> bool:
    is_of_rules = row["rule_table"] in _SHOWN_AS_RULES or row["key"] in products
    is_whole_row = row["change"] != "amended" and row["key"] in products
    name = {"scheme": "allocation_scheme"}.get(row["field"], row["field"])
    return is_of_rules and (is_whole_row or (name, row["new_value"]) in shown)


def _slips(readings: Sequence[Reading], found: Preview) -> Iterator[str]:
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
    elif not found.rules.data and any(row["rule_table"] in _SHOWN_AS_RULES for row in found.changes.records()):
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
    cells = {}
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
