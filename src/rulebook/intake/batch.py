"""Read a list of releases to record together."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from rulebook import times
from rulebook.declaration import Column
from rulebook.intake.cells import canonical
from rulebook.intake.layout import Report
from rulebook.intake.records import read_records
from rulebook.intake.releases import read_release
from rulebook.recording import Draft, release_draft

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
}


def read_batch(path: Path, report: Report) -> list[Draft]:
    """A relative folder is looked for beside the batch file, and then from the current folder."""
    drafts = []
    for where, row in read_records(path, _PARSERS, ("folder", "id", "effective"), report):
        folder, effective = row.pop("folder"), row.pop("effective")
        if (path.parent / folder).exists() or not folder.exists():
            folder = path.parent / folder
        if not folder.exists():
            report.problems.append(f"{where}, column folder: there is no folder {folder}")
            continue
        files = read_release(folder, effective.first, report, consolidated=row.get("consolidated", False))
        drafts.append(release_draft(row.pop("id"), files, effective, origin=f"{where}: ", **row))
    if not drafts and not report.problems:
        report.problems.append(f"{path}: the batch lists no release")
    return drafts
