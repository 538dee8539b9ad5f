"""Read a list of releases to record together."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from rulebook.base import times
from rulebook.base.declaration import Column
from rulebook.intake.cells import canonical
from rulebook.intake.layout import Report
from rulebook.intake.records import read_records
from rulebook.ledger.recording import Draft, release_draft
from rulebook.sources.folders.releases import read_release

_PARSERS: dict[str, Callable[[str], Any]] = {
    "folder": Path,
    "id": str,
    "effective": times.parse_window,
    "published": times.parse_day,
    "title": str,
    "source": str,
    "consolidated": lambda text: canonical(text, Column("consolidated", "flag")) == "true",
    "replaces": str,
    "recorded_at": times.parse_instant,
    "document": lambda text: [Path(part.strip()) for part in text.split("|")],
    "by": str,
}


def read_batch(path: Path, report: Report) -> list[Draft]:
    drafts = []
    for where, row in read_records(path, _PARSERS, ("folder", "id", "effective"), report):
        folder, effective = _found(row.pop("folder"), path), row.pop("effective")
        row["documents"] = [_found(document, path) for document in row.pop("document", ())]
        if not folder.exists():
            report.problems.append(f"{where}, column folder: there is no folder {folder}")
            continue
        files = read_release(folder, effective.first, report, consolidated=row.get("consolidated", False))
        drafts.append(release_draft(row.pop("id"), files, effective, origin=f"{where}: ", **row))
    if not drafts and not report.problems:
        report.problems.append(f"{path}: the batch lists no release")
    return drafts


def _found(path: Path, batch: Path) -> Path:
    """A relative path is looked for beside the batch file, and then from the current folder."""
    return batch.parent / path if (batch.parent / path).exists() or not path.exists() else path
