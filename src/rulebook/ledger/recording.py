"""What may enter the ledger: releases, pulls, withdrawals and waivers."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from pathlib import Path
from typing import NamedTuple

from rulebook.base import times
from rulebook.base.disk import Notify, locked, silent
from rulebook.base.errors import InputError, listing
from rulebook.base.home import Home
from rulebook.ledger import format as ledger
from rulebook.ledger import provenance, repeats, signatures
from rulebook.ledger.chain import Chain, ended_ids
from rulebook.ledger.format import Entry
from rulebook.ledger.integrity import verify
from rulebook.ledger.provenance import one_line
from rulebook.ledger.sealing import seal

_WINDOWS_DEVICES = {"con", "prn", "aux", "nul", *(f"{port}{digit}" for port in ("com", "lpt") for digit in range(10))}


class RowPlace(NamedTuple):
    """Where a row stands in the user's own file, so that a finding can point to it."""

    rule_table: str
    subject: str
    place: str


@dataclass(frozen=True)
class Draft:
    """An entry that has no place in the chain yet, with its files."""

    entry: Entry
    files: Mapping[str, bytes]
    recorded_at: datetime | None = None
    origin: str = ""
    """Where the draft was asked for, to start an error with."""
    documents: Sequence[Path] = ()
    """The originals, to seal beside the files."""
    by: str | None = None
    """Who records it. None means git's user, or else the login."""
    sign: Path | None = None
    """An OpenSSH private key to sign the entry with."""
    drafted_by: str = ""
    """Who drafted it, where `by` is its approver."""
    places: Sequence[RowPlace] = ()


@dataclass
class Outcome:
    new: dict[Entry, Mapping[str, bytes]] = field(default_factory=dict)
    repeated: list[Entry] = field(default_factory=list)
    """Entries that the ledger already had, with the content that was drafted."""
    ended: set[str] = field(default_factory=set)
    """The releases that have been replaced or withdrawn."""
    keys: dict[Entry, Path] = field(default_factory=dict)
    """The key of each new entry that is signed."""
    warnings: list[str] = field(default_factory=list)
    places: dict[Entry, Sequence[RowPlace]] = field(default_factory=dict)

    def signed(self) -> dict[Entry, dict[str, bytes]]:
        """The new entries' files, with their signatures."""
        signed = signatures.sign_entries(self.keys)
        return {entry: {**files, **signed.get(entry, {})} for entry, files in self.new.items()}


def release_draft(
    release_id: str,
    files: Mapping[str, bytes],
    effective: times.Window,
    *,
    published: date | None = None,
    title: str = "",
    source: str = "",
    consolidated: bool = False,
    replaces: str = "",
    recorded_at: datetime | None = None,
    origin: str = "",
    documents: Sequence[Path] = (),
    by: str | None = None,
    sign: Path | None = None,
) -> Draft:
    entry = Entry(
        action="release",
        release_id=release_id,
        title=one_line(title),
        source=one_line(source),
        effective=str(effective),
        published=str(published or ""),
        consolidated="true" if consolidated else "",
        replaces=replaces,
    )
    return Draft(entry, files, recorded_at, origin, documents, by, sign)


def withdrawal_draft(
    release_id: str, reason: str, recorded_at: datetime | None = None, by: str | None = None, sign: Path | None = None
) -> Draft:
    entry = Entry(action="withdrawal", release_id=release_id, reason=one_line(reason))
    if not entry.reason:
        raise InputError("A withdrawal needs a reason.")
    return Draft(entry, {"reason.txt": f"{entry.reason}\n".encode()}, recorded_at, by=by, sign=sign)


def record(home: Home, drafts: Iterable[Draft], notify: Notify = silent) -> Outcome:
    """Seal every draft, or raise InputError and change nothing."""
    home.require_ledger()
    with locked(home.root, notify):
        return record_locked(home, verify(home), drafts)


def record_locked(home: Home, sealed: list[Entry], drafts: Iterable[Draft]) -> Outcome:
    """`record`, for a caller that holds the home's lock and has verified `sealed`."""
    outcome = plan(sealed, drafts, home)
    if outcome.new:
        seal(home, sealed, outcome.signed())
    return outcome


def plan(sealed: list[Entry], drafts: Iterable[Draft], home: Home, refusal: str = "Nothing was recorded:") -> Outcome:
    """The entries that these drafts would add to the chain."""
    chain, outcome, problems = Chain(sealed), Outcome(), []
    clerk, clock = provenance.Clerk(home, sealed), times.now()
    for draft in drafts:
        try:
            files = {**draft.files, **clerk.files_for(draft.entry, draft.by, draft.documents)}
            files |= {provenance.DRAFTED_BY: f"{one_line(draft.drafted_by)}\n".encode()} if draft.drafted_by else {}
            entry = replace(draft.entry, files=" ".join(sorted(files)), files_sha256=ledger.files_hash(files))
            if earlier := chain.namesake(entry):
                held = outcome.new.get(earlier) or provenance.sealed_files(home, earlier)
                outcome.warnings += repeats.compare(earlier, held, entry, files, is_signed=bool(draft.sign))
                outcome.repeated.append(earlier)
                continue
            entry = chain.append(entry, draft.recorded_at, clock)
        except ValueError as cause:
            problems.append(f"{draft.origin}{cause}")
            continue
        clerk.keep(files)
        outcome.new[entry], outcome.places[entry] = files, draft.places
        outcome.warnings += _warnings(entry, draft)
        if replaced := chain.by_name.get((False, entry.replaces.lower())):
            held = outcome.new.get(replaced) or provenance.sealed_files(home, replaced)
            outcome.warnings += repeats.dropped_rows(replaced, held, entry, files)
        if draft.sign:
            outcome.keys[entry] = draft.sign
    if problems:
        raise InputError(listing(refusal, problems))
    if outcome.new and (ahead := chain.first_ahead_of(clock)):
        outcome.warnings.append(
            f"Entry {ahead.entry_number} ({ahead.release_id}) is recorded at {ahead.recorded_at}, which is still to "
            "come: the clock was ahead then, or is behind now. New entries follow it by a microsecond until that time."
        )
    outcome.ended = ended_ids(chain.entries)
    return outcome


def _warnings(entry: Entry, draft: Draft) -> Iterable[str]:
    if entry.action == "release" and not (entry.source or draft.documents):
        yield f"{entry.release_id} has no source, so its figures lead to no document. Give --source or --document."
    if entry.action != "withdrawal" and entry.release_id.partition(".")[0].lower() in _WINDOWS_DEVICES:
        yield f"Windows reserves the name {entry.release_id} for a device, and cannot check out a folder so called."
