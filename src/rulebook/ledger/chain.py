"""The chain's rules: which entry may follow the ones that a ledger has."""

from dataclasses import replace
from datetime import datetime, timedelta

from rulebook.base import times
from rulebook.base.errors import suggestion
from rulebook.ledger import format as ledger
from rulebook.ledger.format import Entry


def ended_ids(entries: list[Entry]) -> set[str]:
    """What these entries replace or withdraw."""
    return {entry.release_id if entry.action == "withdrawal" else entry.replaces for entry in entries} - {""}


def _name(entry: Entry) -> tuple[bool, str]:
    # Some file systems ignore case, so two IDs may not differ in that alone.
    return entry.action == "withdrawal", entry.release_id.lower()


class Chain:
    def __init__(self, sealed: list[Entry]) -> None:
        self.entries: list[Entry] = []
        self.by_name: dict[tuple[bool, str], Entry] = {}
        self.replaced_by: dict[str, str] = {}
        for entry in sealed:
            self._add(entry)

    def namesake(self, entry: Entry) -> Entry | None:
        """The entry that has taken this one's ID. A withdrawal bears the ID of what it withdraws."""
        earlier = self.by_name.get(_name(entry))
        if earlier and earlier.release_id != entry.release_id:
            raise ValueError(f"{entry.release_id} differs from {earlier.release_id} only in letter case.")
        return earlier

    def first_ahead_of(self, clock: datetime) -> Entry | None:
        return next((entry for entry in self.entries if datetime.fromisoformat(entry.recorded_at) > clock), None)

    def append(self, entry: Entry, recorded_at: datetime | None, clock: datetime) -> Entry:
        """With no `recorded_at` it is recorded now, or just after the last entry if that is ahead of the clock."""
        if not ledger.RELEASE_ID.fullmatch(entry.release_id):
            raise ValueError(
                f"{entry.release_id!r} is not a release ID. Use up to 100 letters, digits, dots, hyphens and "
                "underscores, and start with a letter or digit."
            )
        if target := entry.release_id if entry.action == "withdrawal" else entry.replaces:
            self._check_target(target, entry)
        if recorded_at:
            self._check_time(entry.release_id, recorded_at, clock)
        else:
            last = datetime.fromisoformat(self.entries[-1].recorded_at) if self.entries else clock
            recorded_at = last + timedelta.resolution if last > clock else clock
        entry = replace(
            entry,
            format_version=str(ledger.FORMAT_VERSION),
            entry_number=str(len(self.entries) + 1),
            recorded_at=times.to_instant(recorded_at).isoformat(timespec="microseconds"),
            sealed_at=clock.isoformat(timespec="microseconds"),
            previous_hash=ledger.head_of(self.entries),
        ).hashed()
        self._add(entry)
        return entry

    def _add(self, entry: Entry) -> None:
        self.entries.append(entry)
        self.by_name[_name(entry)] = entry
        if entry.replaces:
            self.replaced_by[entry.replaces] = entry.release_id

    def _check_target(self, release_id: str, entry: Entry) -> None:
        known = {e.release_id: e.action for e in self.entries if e.action != "withdrawal"}
        if release_id not in known:
            raise ValueError(f"There is no release {release_id!r}.{suggestion(release_id, known)}")
        if entry.replaces and (others := {known[release_id], entry.action} - {"release"}):
            raise ValueError(f"A {min(others)} is never replaced, and replaces nothing. Withdraw {release_id} instead.")
        if successor := self.replaced_by.get(release_id):
            raise ValueError(f"{release_id} was already replaced by {successor}. Name that one instead.")

    def _check_time(self, release_id: str, recorded_at: datetime, clock: datetime) -> None:
        asked = f"{release_id} cannot be recorded at {times.frankfurt_text(recorded_at)}"
        if recorded_at > clock:
            raise ValueError(f"{asked}: that is in the future. A bare date means the end of that day.")
        if self.entries and recorded_at < (last := datetime.fromisoformat(self.entries[-1].recorded_at)):
            raise ValueError(
                f"{asked}: that is before the last entry, {self.entries[-1].release_id}, "
                f"recorded at {times.frankfurt_text(last)}. To ask what was public on a day, record it with "
                "--published and no --recorded-at, and use `rulebook --by-publication`."
            )
