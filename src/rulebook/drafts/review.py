"""What drafts would change, as `review` and `approve` show it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rulebook.base.declaration import FACT_TABLES
from rulebook.base.disk import Notify, silent
from rulebook.base.errors import InputError
from rulebook.base.home import DETAILS, Home
from rulebook.build.emptied import emptied_cells
from rulebook.build.preview import Preview, preview
from rulebook.drafts.fingerprints import Reading, read_draft, remember_review
from rulebook.drafts.slips import SHOWN_AS_RULES, needs_cohorts, slips
from rulebook.intake.layout import Report
from rulebook.ledger.integrity import verify_unlocked
from rulebook.ledger.provenance import read_rows
from rulebook.ledger.recording import plan
from rulebook.sources.folders.draft_places import draft_ids, is_taken
from rulebook.sources.folders.drafts import read_folder
from rulebook.warehouse.reader import Record, Rows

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
    found = preview(home, drafts, notify, with_rules=True, with_cohorts=needs_cohorts(drafts))
    return describe(readings, found, emptied)


def describe(readings: Sequence[Reading], found: Preview, emptied: list[str]) -> Review:
    shown = {(row["rule"], row["new_value"]) for row in found.rules.records()}
    products = {row["product_id"] for row in found.rules.records()}
    changes = found.changes.records()
    others = [row for row in changes if row["rule_table"] not in FACT_TABLES and not _is_shown(row, shown, products)]
    others += _other_facts(found)
    doubts = [*slips(readings, found), *found.outcome.warnings, *emptied]
    return Review(
        _without_ended(found.rules), Rows.of(found.changes.columns, others), found.findings, doubts, found.would_pass
    )


def _other_facts(found: Preview) -> Iterator[Record]:
    """The facts and own rules that change no rule, each shown as a cell of its product is."""
    shown = {(row["product_id"], row["rule"]) for row in found.rules.records()}
    for row in found.changes.records():
        product, _, rule = row["key"].partition("/")
        if row["rule_table"] in FACT_TABLES and row["field"] in ("value", None) and (product, rule) not in shown:
            yield row | {"key": product, "field": rule, "change": "amended" if row["new_value"] else "ended"}


def _without_ended(rules: Rows) -> Rows:
    """A delisting is one row, and not one for each rule that ends with it."""
    records = rules.records()
    ends = {
        (r["product_id"], r["valid_from"]) for r in records if (r["rule"], r["new_value"]) == ("is_listed", "false")
    }
    kept = [r for r in records if r["new_value"] is not None or (r["product_id"], r["valid_from"]) not in ends]
    return Rows.of(rules.columns, kept)


def _is_shown(row: Record, shown: set[tuple[str, str]], products: set[str]) -> bool:
    is_of_rules = row["rule_table"] in SHOWN_AS_RULES or row["key"] in products
    is_whole_row = row["change"] != "amended" and row["key"] in products
    name = {"scheme": "allocation_scheme"}.get(row["field"], row["field"])
    return is_of_rules and (is_whole_row or (name, row["new_value"]) in shown)
