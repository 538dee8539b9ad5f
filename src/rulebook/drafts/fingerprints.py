"""Tie an approval to the files that were reviewed."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from rulebook.base.disk import Notify, replacing
from rulebook.base.errors import InputError, listing, suggestion
from rulebook.base.home import DETAILS, Home
from rulebook.intake.layout import Report
from rulebook.ledger import format as ledger
from rulebook.ledger.recording import Draft
from rulebook.sources.folders.draft_places import draft_ids
from rulebook.sources.folders.drafts import read_folder
from rulebook.sources.folders.releases import is_passed_over

_DIGITS = 16


@dataclass(frozen=True)
class Reading:
    """A draft as it was at one moment."""

    folder: Path
    draft: Draft
    fingerprint: str
    notices: list[str]

    @property
    def draft_id(self) -> str:
        return self.folder.name

    @property
    def unlisted(self) -> list[Path]:
        """The files in its subfolders that are none of its documents."""
        listed = {path.resolve() for path in self.draft.documents}
        return [path for path in _files(self.folder) if path.parent != self.folder and path.resolve() not in listed]


def read_draft(home: Home, draft_id: str, refusal: str) -> Reading:
    if draft_id not in (known := draft_ids(home)):
        hint = suggestion(draft_id, known) or f" The drafts are {', '.join(known) or 'none'}."
        raise InputError(f"There is no draft {draft_id!r} in {home.drafts}.{hint}")
    folder = home.drafts / draft_id
    # Taken first, so that an edit during the reading leaves a fingerprint that no longer fits.
    contents = _contents(folder, _files(folder))
    draft = read_folder(home, folder, report := Report(), draft_id)
    if draft is None:
        raise report.refusal(refusal)
    contents = _contents(folder, draft.documents) | contents
    return Reading(folder, draft, ledger.files_hash(contents)[:_DIGITS], report.notices)


def remember_review(home: Home, reading: Reading, notify: Notify) -> None:
    path = _place(home, reading)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with replacing(path) as partial:
            partial.write_text(f"{reading.fingerprint}\n")
    except OSError as error:
        notify(f"Warning: this review cannot be noted in {path} ({error.strerror}). Approve with --reviewed.")


def check_reviews(home: Home, readings: Sequence[Reading], reviewed: Sequence[str]) -> bool:
    """Whether every draft was reviewed. Raises InputError if one differs from its review."""
    given, problems = {text.strip().lower() for text in reviewed}, []
    if given and len(given) > len(readings):
        raise InputError("Nothing was approved: --reviewed is given more often than there are drafts.")
    for reading in readings:
        path, again = _place(home, reading), f"Run `rulebook review {reading.draft_id}` again."
        if given and reading.fingerprint not in given:
            problems.append(f"{reading.draft_id} does not have a fingerprint that --reviewed gives. {again}")
        elif path.exists() and path.read_text(errors="replace").strip() != reading.fingerprint:
            problems.append(f"{reading.draft_id} was edited after its last review. {again}")
    if problems:
        raise InputError(listing("Nothing was approved:", problems))
    return bool(given) or all(_place(home, reading).exists() for reading in readings)


def _place(home: Home, reading: Reading) -> Path:
    """Not in target/, which anyone may delete."""
    return home.root / "logs/reviews" / f"{reading.draft_id}.txt"


def _files(folder: Path) -> list[Path]:
    found = (path for path in folder.rglob("*") if not any(map(is_passed_over, path.relative_to(folder).parts)))
    return sorted(path for path in [folder / DETAILS, *found] if path.is_file())


def _contents(folder: Path, paths: Iterable[Path]) -> dict[str, bytes]:
    """The same in every clone, whatever git does to line ends."""
    return {ascii(os.path.relpath(p, folder)): ledger.as_sealed(p.read_bytes()) for p in paths if p.is_file()}
