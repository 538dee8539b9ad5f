"""Import a document: draft its release, and write that out with its review report."""

import re
from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path

from rulebook.base.declaration import rule_tables
from rulebook.base.disk import write_folder
from rulebook.base.errors import InputError
from rulebook.base.home import Home
from rulebook.base.times import Window
from rulebook.intake import tables
from rulebook.sources.drafting import markdown
from rulebook.sources.drafting.folder import check_free, details_file, record_command
from rulebook.sources.drafting.state import State
from rulebook.sources.folders.releases import REVIEW_REPORT
from rulebook.sources.redline import review
from rulebook.sources.redline.drafting import Draft, draft
from rulebook.sources.redline.limits import time_limit
from rulebook.sources.redline.model import Kind, Row
from rulebook.sources.redline.reading import read_document
from rulebook.sources.redline.state import read_state
from rulebook.warehouse.reader import Warehouse

UNKNOWN_DAY = "YYYY-MM-DD"


@dataclass(frozen=True)
class Imported:
    draft: Draft
    command: str
    """Empty if no row was drafted."""
    notices: list[str]


def import_document(path: Path, out: Path, home: Home, effective: Window | None = None) -> Imported:
    """`effective` takes the place of the date that the document prints. Nothing in the home changes."""
    check_free(out, home)
    source = _Warehouse(home, effective)
    document = read_document(path)
    with time_limit(str(path)):
        drafted = draft(document, source.consult)
    if not (drafted.rows or drafted.remarks or drafted.clauses):
        raise InputError(f"{path}: found no table row and no numbered clause. Is this an amendment?")
    when = effective or drafted.effective.day
    name = markdown.printable(path.name)
    options = {
        "id": re.sub(r"[^a-z0-9]+", "-", path.stem.lower())[:80].strip("-") or "amendment",
        "effective": when or UNKNOWN_DAY,
        "published": drafted.published.day,
        "source": name,
        "document": path,
    }
    command = record_command(home, out, options) if drafted.rows else ""
    report = review.render(drafted, name, source.note, command)
    write_folder(out, {**release_files(drafted), REVIEW_REPORT: report.encode(), **details_file(home, out, options)})

    unread = sum(remark.kind is Kind.UNREAD for remark in drafted.remarks)
    notices = [
        source.note,
        f"Read {out / REVIEW_REPORT}: {len(drafted.remarks) - unread} to check, {unread} not drafted, "
        f"{len(drafted.clauses)} to summarise.",
    ]
    if not drafted.rows:
        notices.append("No row was drafted, so there is nothing to record until you add one.")
    elif not when:
        notices.append(f"The document does not settle its effective date. Put it in place of {UNKNOWN_DAY}.")
    elif effective and drafted.effective.day not in (None, effective.first):
        notices.append(f"The document itself gives {drafted.effective.day} as its effective date.")
    return Imported(drafted, command, notices)


def release_files(drafted: Draft) -> dict[str, bytes]:
    rows: dict[str, list[dict[str, str | None]]] = {}
    for row in drafted.rows:
        rows.setdefault(row.table, []).append({**row.values, "change": row.change, "note": _note(row)})
    return {f"{name}.csv": tables.render(rule_tables()[name], records) for name, records in rows.items()}


def _note(row: Row) -> str:
    """The note outlives the report, so it keeps what was printed wherever the row says something else."""
    changed = (r.printed for r in row.source.remarks if r.kind is not Kind.DOUBT and r.kind is not Kind.UNREAD)
    printed = ", ".join(dict.fromkeys(changed))[:500]
    return "; ".join(filter(None, [row.source.line.place, printed and f"printed {printed}", row.settled]))


@dataclass
class _Warehouse:
    """The home's warehouse, if it can settle marks, and a sentence on whether it did."""

    home: Home
    effective: Window | None
    note: str = ""

    def consult(self, names: set[str], printed: date | None) -> State:
        day = self.effective.first if self.effective else printed
        if not self.home.warehouse.is_file():
            return self._without("the home has none yet")
        if day is None:
            return self._without("that needs the effective date. Pass --effective")
        with Warehouse(self.home) as warehouse:
            if warehouse.is_stale:
                return self._without("it is older than its ledger. Run `rulebook build`")
            state = read_state(warehouse, names, day - timedelta(days=1))
        self.note = f"Rows were compared with the warehouse as of {state.day}."
        return state

    def _without(self, cause: str) -> State:
        self.note = f"Rows were not compared with the warehouse: {cause}."
        return State()
