"""Seal tables as one pull. Nothing here touches the network."""

from collections.abc import Container, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field, replace
from datetime import datetime
from itertools import count
from pathlib import Path
from typing import TypedDict

from rulebook.base import times
from rulebook.base.declaration import rule_table
from rulebook.base.disk import Notify, locked, silent
from rulebook.base.errors import InputError, listing
from rulebook.base.home import Home
from rulebook.ledger import recording
from rulebook.ledger.format import Entry
from rulebook.ledger.integrity import verify, verify_unlocked
from rulebook.sources.pull import files
from rulebook.sources.pull.changes import Change, PulledTable, compare, emptied_fields
from rulebook.sources.pull.documented import documented_products
from rulebook.sources.pull.replay import Archive
from rulebook.sources.pull.shrinking import LOOK_BACK, ShrinkError, lost_of_documented, lost_since
from rulebook.sources.pull.snapshots import Snapshot

TITLE = "T7 reference data"


class Options(TypedDict, total=False):
    """What every way of pulling takes. `seal_snapshots` gives the defaults."""

    dry_run: bool
    accept_shrink: bool
    recorded_at: datetime | None
    by: str | None
    sign: Path | None
    notify: Notify


@dataclass(frozen=True)
class Pulled:
    status: str
    """`sealed`, `repeated` where the ledger had this answer already, or `dry_run`."""
    entry: Entry
    """The new entry, the one that it repeats, or the one that would be sealed."""
    tables: list[PulledTable]
    notices: list[str] = field(default_factory=list)

    @property
    def changes(self) -> list[Change]:
        return [change for table in self.tables for change in table.changes]


def seal_snapshots(
    home: Home,
    snapshots: Mapping[str, Snapshot],
    *,
    source: str,
    notices: list[str],
    documents: Sequence[Path] = (),
    dry_run: bool = False,
    accept_shrink: bool = False,
    recorded_at: datetime | None = None,
    by: str | None = None,
    sign: Path | None = None,
    notify: Notify = silent,
) -> Pulled:
    """Raises ShrinkError, and records nothing, if a table has shrunk and that is not accepted."""
    if not snapshots:
        raise InputError("A pull needs a table.")
    home.require_ledger()
    # The difference is only right while its base is the last pull, so both happen under one hold of the lock.
    with nullcontext() if dry_run else locked(home.root, notify):
        sealed = verify_unlocked(home) if dry_run else verify(home)
        archive = Archive(home, sealed)
        tables, listed, differences, repeats, losses = [], [], {}, [], []
        for name, snapshot in snapshots.items():
            table, day, content = rule_table(name), snapshot.held_on, snapshot.content
            neighbours = archive.neighbours(table, day, LOOK_BACK)
            base, previous = neighbours.base, neighbours.previous
            tables.append(compare(table, snapshot, previous))
            listed.append(files.Listed(name, day, base.entry.release_id if base else "", len(content)))
            differences[name] = files.render_difference(table, base.content if base else {}, content)
            if previous and (previous.held_on, previous.content) == (day, content):
                repeats.append(previous.entry)
            elif previous:
                notices = [*notices, *emptied_fields(table, snapshot, previous)]
                losses += lost_since(table, snapshot, neighbours.recent)
            elif name == "t7_products":
                losses += lost_of_documented(table, snapshot, documented_products(home, sealed, day))
        if len(repeats) == len(snapshots):
            if sign:
                notices = [*notices, "Nothing was signed, since there is no new entry."]
            return Pulled("repeated", max(repeats, key=lambda entry: int(entry.entry_number)), tables, notices)
        if losses and not accept_shrink:
            raise ShrinkError(
                listing("Nothing was recorded, because so much is gone that the answer may not be whole:", losses)
                + "\nIf Eurex has really dropped them, add --accept-shrink."
            )
        taken = {entry.release_id.lower() for entry in sealed}
        draft = pull_draft(listed, differences, taken, source, recorded_at)
        drafts = [replace(draft, documents=documents, by=by, sign=sign)]
        outcome = recording.plan(sealed, drafts, home) if dry_run else recording.record_locked(home, sealed, drafts)
        return Pulled("dry_run" if dry_run else "sealed", next(iter(outcome.new)), tables, notices)


def pull_draft(
    listed: list[files.Listed],
    differences: Mapping[str, bytes | None],
    taken: Container[str],
    source: str,
    recorded_at: datetime | None,
) -> recording.Draft:
    """The entry and files of a pull, under the first ID of its day that is not `taken`."""
    day = min(table.held_on for table in listed)
    names = (f"pull-{day}" + (f"-{number}" if number > 1 else "") for number in count(1))
    draft = recording.release_draft(
        next(name for name in names if name not in taken),
        {files.MANIFEST: files.render_manifest(listed)}
        | {f"{table}.csv": content for table, content in differences.items() if content},
        times.Window(day, day),
        title=TITLE,
        source=source,
        consolidated=True,
        recorded_at=recorded_at,
    )
    return replace(draft, entry=replace(draft.entry, action="pull"))
