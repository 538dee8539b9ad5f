"""Gate a draft, seal it and publish the warehouse, in one build."""

import subprocess
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from rulebook.base.disk import Notify, locked, silent
from rulebook.base.errors import CheckError, InputError, listing
from rulebook.base.home import DETAILS, Home
from rulebook.build.atomic import GateError, build_locked
from rulebook.build.emptied import emptied_cells
from rulebook.build.summary import Summary
from rulebook.intake.layout import Report
from rulebook.ledger import provenance
from rulebook.ledger.integrity import verify
from rulebook.ledger.recording import Outcome, plan
from rulebook.sources.folders.draft_places import draft_ids, remove_draft
from rulebook.sources.folders.drafts import read_draft


def approve(
    home: Home, draft_id: str, by: str | None = None, sign: Path | None = None, notify: Notify = silent
) -> tuple[Outcome, Summary]:
    """Sealing is the one step that commits. Until then the draft is untouched, and after it any build publishes it."""
    home = Home(home.root)
    home.require_ledger()
    with locked(home.root, notify) as lock:
        sealed, folder = verify(home), home.drafts / draft_id
        if draft_id not in draft_ids(home) and any(entry.release_id == draft_id for entry in sealed):
            raise InputError(f"{draft_id} is sealed already, and is no draft. `rulebook build` publishes it.")
        as_read = _contents(folder)
        draft = read_draft(home, draft_id, report := Report(), "Nothing was approved:")
        user = provenance.default_user(home)
        drafter, approver = draft.by or _author(folder) or user, user if by is None else by
        if _person(drafter) == _person(approver):
            raise InputError(
                f"{provenance.one_line(drafter)} drafted {draft_id}, and so cannot approve it. Someone else must, with "
                f"--by if need be. If you work alone, use `rulebook record {folder}`."
            )
        draft = replace(draft, by=approver, drafted_by=drafter, sign=sign)
        outcome = plan(sealed, [draft], home)
        outcome.warnings += [*report.notices, *emptied_cells(home, [draft])]
        try:
            summary = build_locked(home, sealed, lock, notify, planned=outcome)
        except GateError as error:
            advice = f"Mend {folder}, or waive a finding with `rulebook waive`. All findings: {home.findings}"
            raise CheckError(f"{listing('The gate failed, so nothing was sealed:', error.errors)}\n{advice}") from None
        if _contents(folder) == as_read:
            remove_draft(folder)
        else:
            outcome.warnings.append(f"{folder} was edited meanwhile, and is kept. What is sealed lacks those edits.")
    return outcome, summary


def _contents(folder: Path) -> dict[Path, bytes]:
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file() and path.name[0] not in ".~"}


def _person(name: str) -> str:
    """Case, spacing and an address after the name make no other person."""
    return "".join(letter for letter in (name.partition("<")[0].strip() or name).casefold() if letter.isalnum())


def _author(folder: Path) -> str:
    """Who added the draft to git, if anyone has."""
    with suppress(OSError):
        command = ["git", "log", "--diff-filter=A", "--max-count=1", "--format=%an", "--", DETAILS]
        return subprocess.run(command, cwd=folder, capture_output=True).stdout.decode(errors="replace").strip()
    return ""
