"""Gate drafts, seal them and publish the warehouse, in one build."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from rulebook.base.disk import Notify, locked, silent
from rulebook.base.errors import CheckError, InputError, listing
from rulebook.base.home import Home
from rulebook.build.atomic import GateError, build_locked
from rulebook.build.emptied import emptied_cells
from rulebook.build.preview import held_messages, read_preview
from rulebook.build.summary import Summary
from rulebook.drafts.fingerprints import Reading, check_reviews, read_draft
from rulebook.drafts.people import drafter_of, person
from rulebook.drafts.review import Review, check_id, describe, try_out
from rulebook.ledger.format import Entry
from rulebook.ledger.integrity import verify
from rulebook.ledger.recording import Outcome, plan
from rulebook.sources.folders.clearing import carry_on, remove_draft
from rulebook.sources.folders.draft_places import draft_ids, is_sealed, is_taken

_REFUSAL = "Nothing was approved:"


@dataclass(frozen=True)
class Approval:
    outcome: Outcome
    summary: Summary
    sealed: Review
    """What the new entries changed."""
    kept: list[str]
    """What became of anything in the drafts' folders that was not sealed."""


def approve(
    home: Home,
    ids: Sequence[str],
    by: str | None = None,
    sign: Path | None = None,
    notify: Notify = silent,
    *,
    reviewed: Sequence[str] = (),
    confirm: Callable[[Review], bool] | None = None,
) -> Approval:
    """Seal every draft in the order given, or none. `confirm` is asked if one has had no review.

    Sealing is the one step that commits. Until then the drafts are untouched, and after it any build publishes them.
    """
    home = Home(home.root)
    home.require_ledger()
    readings = [_read(home, draft_id, by, sign) for draft_id in dict.fromkeys(ids)]
    drafts = [reading.draft for reading in readings]
    # Before the lock is taken, so that a question which nobody answers holds up no other run.
    if not check_reviews(home, readings, reviewed) and confirm:
        if not (found := try_out(home, readings, notify)).would_pass:
            errors = [f for f in found.findings.records() if f["severity"] == "error" and not f["is_waived"]]
            raise _gate_failure(readings, [f"error {f['check_name']}: {f['message']}" for f in errors])
        if not confirm(found):
            raise InputError("Nothing was approved.")
    with locked(home.root, notify) as lock:
        sealed = verify(home)
        outcome = plan(sealed, drafts, home, _REFUSAL)
        # `plan` has read the documents again.
        for reading in readings:
            if read_draft(home, reading.draft_id, _REFUSAL).fingerprint != reading.fingerprint:
                raise InputError(f"{_REFUSAL} {reading.draft_id} was edited meanwhile. Review it again.")
        emptied, held = list(emptied_cells(home, drafts)), held_messages(home)
        try:
            summary = build_locked(home, sealed, lock, notify, planned=outcome)
        except GateError as error:
            raise _gate_failure(readings, error.errors, f" All findings: {home.findings}") from None
        changed = describe(
            readings, read_preview(home, outcome, outcome, held, with_rules=True, with_cohorts=True), emptied
        )
        entries = [*sealed, *outcome.new]
        kept = [notice for entry in [*outcome.new, *outcome.repeated] for notice in _clear(home, entries, entry)]
    return Approval(outcome, summary, changed, kept)


def _read(home: Home, draft_id: str, by: str | None, sign: Path | None) -> Reading:
    """The draft, with its two people."""
    if draft_id not in draft_ids(home) and is_taken(home, draft_id):
        raise InputError(f"{draft_id} is sealed already, and is no draft. `rulebook build` publishes it.")
    check_id(home, reading := read_draft(home, draft_id, _REFUSAL))
    drafter, approver = drafter_of(home, reading.folder, reading.draft.by), person(home, by)
    if drafter.is_same(approver):
        raise InputError(
            f"{drafter.name} drafted {draft_id}, and so cannot approve it. Someone else must, with "
            f"--by if need be. If you work alone, use `rulebook record {reading.folder}`."
        )
    return replace(reading, draft=replace(reading.draft, by=approver.name, drafted_by=drafter.name, sign=sign))


def _clear(home: Home, entries: list[Entry], entry: Entry) -> list[str]:
    """It raises nothing, since the user has yet to hear what was sealed."""
    if not (folder := home.drafts / entry.release_id).is_dir():
        return []
    try:
        if is_sealed(home, entries, entry.release_id):
            return remove_draft(home, entry)
        return [carry_on(home, entries, entry.release_id)]
    except (InputError, OSError) as error:
        return [f"Warning: {entry.release_id} is sealed, but {folder} could not be cleared away: {error}"]


def _gate_failure(readings: Sequence[Reading], errors: list[str], more: str = "") -> CheckError:
    folders = " or ".join(str(reading.folder) for reading in readings)
    advice = f"Mend {folders}, or waive a finding with `rulebook waive`.{more}"
    return CheckError(f"{listing('The gate failed, so nothing was sealed:', errors)}\n{advice}")
