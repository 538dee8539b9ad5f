"""Seal again, after this home's entries, those that only another copy of it has."""

import tempfile
from collections.abc import Iterator
from dataclasses import replace
from itertools import count
from pathlib import Path

from rulebook.base.declaration import rule_table
from rulebook.base.disk import Notify, locked, silent
from rulebook.base.errors import InputError
from rulebook.base.home import Home
from rulebook.ledger import format as ledger
from rulebook.ledger import provenance, repeats
from rulebook.ledger.format import Entry
from rulebook.ledger.integrity import verify, verify_unlocked
from rulebook.ledger.recording import Draft, Outcome, record_locked
from rulebook.ledger.waivers import read_waivers
from rulebook.sources.pull import files
from rulebook.sources.pull.replay import Archive
from rulebook.sources.pull.snapshots import Content

FIRST_LINE, FIRST_SIGNATURE = "first-sealed.txt", "first-sealed.sig"
"""The entry's line in the ledger that first sealed it, which has its old times, and any signature of that line."""


def reseal(home: Home, other: Home, sign: Path | None = None, notify: Notify = silent) -> Outcome:
    """They take the present time, so no answer as known earlier changes. The other copy is only read."""
    home.require_ledger()
    theirs = verify_unlocked(other)
    with locked(home.root, notify), tempfile.TemporaryDirectory(prefix="rulebook-") as scratch:
        ours = verify(home)
        # A line holds the hash of all before it, so the lines that both have come first.
        shared = len(set(ours) & set(theirs))
        mover = _Mover(home, ours, other, theirs[:shared], Path(scratch))
        drafts = [replace(draft, sign=sign) for entry in theirs[shared:] for draft in mover.moved(entry)]
        outcome = record_locked(home, ours, drafts)
    outcome.warnings[:0] = mover.warnings
    if any(waiver not in read_waivers(home) for waiver in read_waivers(other)):
        outcome.warnings.append(f"{other.waivers} has waivers that ours lacks. They are no entries, so copy them.")
    return outcome


class _Mover:
    def __init__(self, home: Home, ours: list[Entry], other: Home, shared: list[Entry], scratch: Path) -> None:
        self.home, self.other, self.scratch, self.warnings = home, other, scratch, list[str]()
        self.named = {entry.release_id.lower(): entry for entry in ours if entry.action != "withdrawal"}
        self.by_first_line = {_first_line(home, entry): entry for entry in ours}
        self.withdrawn = {entry.release_id for entry in ours if entry.action == "withdrawal"}
        self.successors = {entry.replaces: entry.release_id for entry in ours if entry.replaces}
        self.ids: dict[str, str] = {}
        """Our ID for each of theirs."""
        self.archives = Archive(home, ours), Archive(other, shared)
        self.pulled: dict[str, list[tuple[str, Content]]] = {}
        """For each table, the last pull on each side, with its content."""

    def moved(self, entry: Entry) -> Iterator[Draft]:
        held, line = provenance.sealed_files(self.other, entry), _first_line(self.other, entry)
        contents = self._their_pull(entry) if entry.action == "pull" else {}
        if done := self.by_first_line.get(line) or self._twin(entry, held):
            self.ids[entry.release_id] = done.release_id
            return
        release_id = self._new_id(entry)
        if entry.action == "withdrawal" and release_id in self.withdrawn:
            return
        made = (provenance.RECORDED_BY, provenance.DOCUMENTS, ledger.SIGNATURE)
        kept = {
            name: text
            for name, text in held.items()
            if name not in made and not name.startswith(ledger.DOCUMENT_PREFIX)
        }
        if contents:
            kept = {name: text for name, text in kept.items() if name not in entry.table_files}
            kept |= self._our_pull(entry, release_id, contents)
        if FIRST_LINE not in kept:
            kept |= {FIRST_LINE: line} | ({FIRST_SIGNATURE: held[ledger.SIGNATURE]} if ledger.SIGNATURE in held else {})
        moved = replace(entry, release_id=release_id, replaces=self._replaced(entry, release_id))
        who = provenance.recorded_by(self.other, entry) or "not on record"
        yield Draft(moved, kept, documents=list(self._documents(entry)), by=who)

    def _twin(self, entry: Entry, held: dict[str, bytes]) -> Entry | None:
        """A release that both sides recorded, under one ID and with the same rows and documents."""
        ours = self.named.get(entry.release_id.lower())
        if entry.action != "release" or not ours or ours.release_id != entry.release_id or not ours.entry_hash:
            return None
        try:
            undone = repeats.compare(ours, provenance.sealed_files(self.home, ours), entry, held, is_signed=False)
        except ValueError:
            return None
        return None if undone else ours

    def _new_id(self, entry: Entry) -> str:
        if entry.action == "withdrawal":
            return self._latest(entry.release_id, f"the withdrawal of {entry.release_id}")
        names = (entry.release_id if number == 1 else f"{entry.release_id[:95]}-{number}" for number in count(1))
        name = self.ids[entry.release_id] = next(name for name in names if name.lower() not in self.named)
        self.named[name.lower()] = replace(entry, entry_hash="")
        if name != entry.release_id:
            self.warnings.append(f"Both copies have a {entry.action} {entry.release_id}, so the other's is now {name}.")
        return name

    def _replaced(self, entry: Entry, release_id: str) -> str:
        if not entry.replaces:
            return ""
        target = self._latest(entry.replaces, release_id)
        self.successors[target] = release_id
        return target

    def _latest(self, their_id: str, what: str) -> str:
        """Where both sides corrected one release, the other's correction applies to ours."""
        first = latest = self.ids.get(their_id, their_id)
        while latest in self.successors:
            latest = self.successors[latest]
        if latest != first:
            self.warnings.append(f"{first} was replaced here by {latest}, so {what} now applies to that. Check both.")
        return latest

    def _documents(self, entry: Entry) -> Iterator[Path]:
        """Each under its own name, which the new entry is to have too."""
        for row in provenance.documents_of(self.other, entry):
            path = Path(tempfile.mkdtemp(dir=self.scratch), Path(row["name"]).name or "document")
            if not (sealed := (self.other.root / row["sealed_file"]).resolve()).is_relative_to(
                self.other.seeds.resolve()
            ):
                raise InputError(f"{entry.release_id}: its document {row['name']} is outside {self.other.seeds}.")
            path.write_bytes(sealed.read_bytes())
            yield path

    def _sides(self, table: str) -> list[tuple[str, Content]]:
        if table not in self.pulled:
            lasts = (archive.last(rule_table(table)) for archive in self.archives)
            self.pulled[table] = [(last.entry.release_id, last.content) if last else ("", {}) for last in lasts]
        return self.pulled[table]

    def _their_pull(self, entry: Entry) -> dict[str, Content]:
        """Each table in full. A pull is stored as a difference from the one before, which is another on our side."""
        folder, contents = self.other.seeds / entry.folder, {}
        for listed in files.read_manifest(folder):
            _, contents[listed.rule_table] = self._sides(listed.rule_table)[1]
            if f"{listed.rule_table}.csv" in entry.table_files:
                path = folder / f"{listed.rule_table}.csv"
                files.apply_difference(rule_table(listed.rule_table), path, contents[listed.rule_table])
        return contents

    def _our_pull(self, entry: Entry, release_id: str, contents: dict[str, Content]) -> dict[str, bytes]:
        made, manifest = {}, []
        for listed in files.read_manifest(self.other.seeds / entry.folder):
            sides, content = self._sides(listed.rule_table), contents[listed.rule_table]
            base_id, base = sides[0]
            if difference := files.render_difference(rule_table(listed.rule_table), base, content):
                made[f"{listed.rule_table}.csv"] = difference
            manifest.append(listed._replace(base_id=base_id))
            sides[0] = release_id, dict(content)
        return made | {files.MANIFEST: files.render_manifest(manifest)}


def _first_line(home: Home, entry: Entry) -> bytes:
    return provenance.read_sealed(home, entry, FIRST_LINE) or f"{entry.line}\n".encode()
