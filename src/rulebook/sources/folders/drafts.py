"""Read a folder of tables, with any release.yml, as the release that it would be."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from rulebook.base.errors import InputError
from rulebook.base.home import DETAILS, Home
from rulebook.intake.layout import Report
from rulebook.ledger.recording import Draft, RowPlace, release_draft
from rulebook.sources.folders.details import read_details
from rulebook.sources.folders.releases import read_release


def read_folder(home: Home, folder: Path, report: Report, release_id: str | None = None, **flags: Any) -> Draft | None:
    """The release, or None if `report` gains a problem. A flag of `record` overrides its key in release.yml."""
    known_problems, path, places = len(report.problems), folder / DETAILS, list[RowPlace]()
    try:
        own = read_details(folder, report) if path.is_file() else {}
        _check_documents(home, folder, own.get("documents", ()))
        details = own | {name: value for name, value in flags.items() if value not in (None, False, "", (), [])}
        details |= {"by": flags["by"]} if flags.get("by") is not None else {}
        if "effective" not in details:
            if len(report.problems) == known_problems:
                raise InputError(f"{path}: a draft needs this file, with its day, as in `effective: 2025-03-24`.")
            return None
        effective = details.pop("effective")
        files = read_release(
            folder,
            effective.first,
            report,
            consolidated=details.get("consolidated", False),
            documents=[*own.get("documents", ()), *flags.get("documents", ())],
            places=places,
        )
        draft = release_draft(folder.resolve().name if release_id is None else release_id, files, effective, **details)
    except InputError as error:
        report.problems.append(str(error))
    if len(report.problems) > known_problems:
        return None
    return replace(draft, origin=f"{path}: " if own else "", places=places)


def _check_documents(home: Home, folder: Path, documents: list[Path]) -> None:
    """Someone else wrote the draft, and must not have a file of the approver's own sealed with it."""
    for path in documents:
        if not any(path.resolve().is_relative_to(allowed.resolve()) for allowed in (folder, home.seeds)):
            raise InputError(f"{folder / DETAILS}, documents: {path} is outside the draft. Copy it into the folder.")
