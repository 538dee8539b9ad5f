"""The entries that a build reads after the ledger's: those that are being previewed or approved, or else the drafts."""

import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from rulebook.base.home import Home
from rulebook.ledger import format as ledger
from rulebook.ledger import provenance
from rulebook.ledger.format import Entry
from rulebook.ledger.recording import Outcome, plan

UNSEALED = "RULEBOOK_UNSEALED"
"""Set for every build of our own, which never reads drafts. It names the file of `as_if_sealed`, or is empty."""
COLUMNS = ("is_draft", "unsealed_files", "row_places")
"""What `stg_ledger` has for these entries alone. The last two are JSON."""


@contextmanager
def as_if_sealed(home: Home, planned: Outcome) -> Iterator[str]:
    """Yields the value of UNSEALED with which dbt builds these entries too."""
    if not planned.new:
        yield ""
        return
    home.target.mkdir(parents=True, exist_ok=True)
    (path := home.target / "unsealed.json").write_text(json.dumps(list(_rows(planned))))
    try:
        yield str(path)
    finally:
        path.unlink(missing_ok=True)


def handed_over() -> list[dict[str, Any]]:
    """The rows of `stg_ledger` that `as_if_sealed` wrote for this run of dbt."""
    return list(json.loads(Path(path).read_text())) if (path := os.environ.get(UNSEALED)) else []


def drafts_of(home: Home, sealed: list[Entry]) -> tuple[list[dict[str, Any]], list[str]]:
    """The drafts' rows, as if recorded now, and what a user should hear. Raises InputError if one cannot be read."""
    from rulebook.intake.layout import Report
    from rulebook.sources.folders.draft_places import draft_ids, misplaced_files
    from rulebook.sources.folders.drafts import read_folder

    report = Report(notices=list(misplaced_files(home)))
    drafts = [read_folder(home, home.drafts / draft_id, report, draft_id) for draft_id in draft_ids(home)]
    report.refuse_if_any("A draft cannot be read:")
    planned = plan(sealed, filter(None, drafts), home, refusal="A draft cannot be built:")
    if names := ", ".join(entry.release_id for entry in planned.new):
        report.notices.append(f"This build has drafts, which `rulebook build` leaves out until approved: {names}")
    rows = [row | {"is_draft": True, "drafted_by": row["recorded_by"], "recorded_by": None} for row in _rows(planned)]
    return rows, report.notices + planned.warnings


def _rows(planned: Outcome) -> Iterator[dict[str, Any]]:
    for entry, files in planned.new.items():
        texts = {name: text.decode() for name, text in files.items() if not name.startswith(ledger.DOCUMENT_PREFIX)}
        yield {
            **vars(entry),
            **provenance.people_of(files),
            "ledger_number": entry.entry_number,
            "unsealed_files": json.dumps(texts),
            "row_places": json.dumps([place._asdict() for place in planned.places[entry]]),
        }
