"""What a draft would change, and what in it is probably a slip."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation

from rulebook.base import times
from rulebook.base.declaration import declared
from rulebook.base.disk import Notify, silent
from rulebook.base.errors import suggestion
from rulebook.base.home import Home
from rulebook.build.emptied import emptied_cells
from rulebook.build.preview import Preview, preview
from rulebook.intake.layout import Report
from rulebook.ledger.provenance import read_rows
from rulebook.ledger.recording import Draft
from rulebook.sources.folders.draft_places import draft_ids
from rulebook.sources.folders.drafts import read_draft, read_folder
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


def review(home: Home, draft_id: str, notify: Notify = silent) -> Review:
    """Builds the draft on the ledger in a scratch copy, without any other draft, as `approve` would."""
    home.require_ledger()
    draft = read_draft(home, draft_id, report := Report(), f"The draft {draft_id} cannot be read:")
    for notice in report.notices:
        notify(notice)
    emptied, found = list(emptied_cells(home, [draft])), preview(home, [draft], notify, with_rules=True)
    shown = {(row["rule"], row["new_value"]) for row in found.rules.records()}
    products = {row["product_id"] for row in found.rules.records()}
    others = [row for row in found.changes.records() if not _is_shown(row, shown, products)]
    slips = [*_slips(draft, found), *found.outcome.warnings, *emptied]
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


def _slips(draft: Draft, found: Preview) -> Iterator[str]:
    if found.outcome.repeated:
        yield f"{draft.entry.release_id} is already recorded, so approving it only removes the draft."
        return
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
    days = {
        row.get("effective_on") or draft.entry.effective[:10]
        for rows in draft.files.values()
        for row in read_rows(rows)
    }
    if (first := min(days, default=draft.entry.effective[:10])) < str(times.today()):
        yield f"It takes effect in the past, on {first}."
    if not found.rules.data and not found.changes.data:
        yield "It changes nothing: we hold each of its values already."
    elif not found.rules.data and any(row["rule_table"] in _SHOWN_AS_RULES for row in found.changes.records()):
        yield "It changes no product's rules."


def _is_tenfold(old: str | None, new: str | None) -> bool:
    try:
        smaller, larger = sorted((Decimal(old or ""), Decimal(new or "")))
    except InvalidOperation:
        return False
    return smaller > 0 and larger >= _TENFOLD * smaller
