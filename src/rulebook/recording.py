"""What may enter the ledger: releases, replacements and withdrawals."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date, datetime

from rulebook import ledger, times
from rulebook.disk import Notify, locked, silent
from rulebook.errors import InputError, listing, suggestion
from rulebook.home import Home
from rulebook.integrity import verify
from rulebook.ledger import Entry
from rulebook.sealing import seal

MAX_TEXT_LENGTH = 2000
_RELEASE_ID = re.compile(r"[A-Za-z0-9]([A-Za-z0-9._-]{0,98}[A-Za-z0-9_-])?")
_CONTENT = ("files_sha256", "effective", "published", "title", "source", "consolidated", "replaces")


@dataclass(frozen=True)
class Draft:
    """An entry that has no place in the chain yet, with its files."""

    entry: Entry
    files: Mapping[str, bytes]
    recorded_at: datetime | None = None
    origin: str = ""
    """Where the draft was asked for, to start an error with."""


@dataclass
class Outcome:
    new: dict[Entry, Mapping[str, bytes]] = field(default_factory=dict)
    repeated: list[Entry] = field(default_factory=list)
    """Entries that the ledger already had, exactly as drafted."""
    ended: set[str] = field(default_factory=set)
    """The releases that have been replaced or withdrawn."""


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
) -> Draft:
    entry = Entry(
        action="release",
        release_id=release_id,
        title=_one_line(title),
        source=_one_line(source),
        effective=str(effective),
        published=str(published or ""),
        consolidated="true" if consolidated else "",
        replaces=replaces,
    )
    return Draft(entry, files, recorded_at, origin)


def withdrawal_draft(release_id: str, reason: str, recorded_at: datetime | None = None) -> Draft:
    entry = Entry(action="withdrawal", release_id=release_id, reason=_one_line(reason))
    if not entry.reason:
        raise InputError("A withdrawal needs a reason.")
    return Draft(entry, {"reason.txt": f"{entry.reason}\n".encode()}, recorded_at)


def record(home: Home, drafts: Iterable[Draft], notify: Notify = silent) -> Outcome:
    """Seal every draft, or raise InputError and change nothing."""
    home.require_ledger()
    with locked(home.root, notify):
        sealed = verify(home)
        outcome = plan(sealed, drafts)
        if outcome.new:
            seal(home, sealed, outcome.new)
    return outcome


def plan(sealed: list[Entry], drafts: Iterable[Draft]) -> Outcome:
    """The entries that these drafts would add to the chain."""
    chain, outcome, problems = _Chain(sealed), Outcome(), []
    clock = times.now()
    for draft in drafts:
        entry = replace(draft.entry, files=" ".join(sorted(draft.files)), files_sha256=ledger.files_hash(draft.files))
        try:
            if earlier := chain.already_has(entry):
                outcome.repeated.append(earlier)
            else:
                outcome.new[chain.append(entry, draft.recorded_at or clock, clock)] = draft.files
        except ValueError as cause:
            problems.append(f"{draft.origin}{cause}")
    if problems:
        raise InputError(listing("Nothing was recorded:", problems))
    outcome.ended = {e.release_id if e.action == "withdrawal" else e.replaces for e in chain.entries}
    return outcome


def _one_line(text: str) -> str:
    line = " ".join(text.split())
    if len(line) > MAX_TEXT_LENGTH:
        raise InputError(f"{line[:40]!r}... is longer than the limit of {MAX_TEXT_LENGTH:,} characters.")
    if re.search(r"[\x00-\x1f\x7f\ud800-\udfff]", line):
        raise InputError(f"{line!r} holds a control character, or is not UTF-8.")
    return line


class _Chain:
    def __init__(self, sealed: list[Entry]) -> None:
        self.entries: list[Entry] = []
        self.by_folder: dict[str, Entry] = {}
        self.replaced_by: dict[str, str] = {}
        for entry in sealed:
            self._add(entry)

    def already_has(self, entry: Entry) -> Entry | None:
        earlier = self.by_folder.get(entry.folder.lower())
        if earlier is None:
            return None
        if earlier.release_id != entry.release_id:
            raise ValueError(f"{entry.release_id} differs from {earlier.release_id} only in letter case.")
        differing = [name for name in _CONTENT if getattr(earlier, name) != getattr(entry, name)]
        if differing and entry.action == "release":
            raise ValueError(
                f"The ID {entry.release_id} is already recorded, as entry {earlier.entry_number}, with other "
                f"content ({', '.join(differing).replace('_sha256', '')}). "
                f"Use a new ID, with --replaces {entry.release_id} if this corrects it."
            )
        return earlier

    def append(self, entry: Entry, recorded_at: datetime, clock: datetime) -> Entry:
        if not _RELEASE_ID.fullmatch(entry.release_id):
            raise ValueError(
                f"{entry.release_id!r} is not a release ID. Use up to 100 letters, digits, dots, hyphens and "
                "underscores, and start with a letter or digit."
            )
        if target := entry.release_id if entry.action == "withdrawal" else entry.replaces:
            self._check_target(target)
        self._check_time(entry.release_id, recorded_at, clock)
        entry = replace(
            entry,
            entry_number=str(len(self.entries) + 1),
            recorded_at=times.to_instant(recorded_at).isoformat(timespec="microseconds"),
            sealed_at=clock.isoformat(timespec="microseconds"),
            previous_hash=ledger.head_of(self.entries),
        ).hashed()
        self._add(entry)
        return entry

    def _add(self, entry: Entry) -> None:
        self.entries.append(entry)
        # Some file systems ignore case, so two IDs may not differ in that alone.
        self.by_folder[entry.folder.lower()] = entry
        if entry.replaces:
            self.replaced_by[entry.replaces] = entry.release_id

    def _check_target(self, release_id: str) -> None:
        known = {entry.release_id for entry in self.entries}
        if release_id not in known:
            raise ValueError(f"There is no release {release_id!r}.{suggestion(release_id, known)}")
        if successor := self.replaced_by.get(release_id):
            raise ValueError(f"{release_id} was already replaced by {successor}. Name that one instead.")

    def _check_time(self, release_id: str, recorded_at: datetime, clock: datetime) -> None:
        asked = f"{release_id} cannot be recorded at {times.frankfurt_text(recorded_at)}"
        if recorded_at > clock:
            raise ValueError(f"{asked}: that is in the future. A bare date means the end of that day.")
        if self.entries and recorded_at < (last := datetime.fromisoformat(self.entries[-1].recorded_at)):
            raise ValueError(
                f"{asked}: that is before the last entry, {self.entries[-1].release_id}, "
                f"recorded at {times.frankfurt_text(last)}."
            )
