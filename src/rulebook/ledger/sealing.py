"""Add entries and their folders to a home: all of them, or none.

Replacing the ledger is the one step that commits. The new folders wait in seeds/.pending until then, and move in
afterwards. So a crash never leaves a folder with no entry, and the next run moves in any that is still waiting.
"""

import shutil
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from rulebook.base.disk import flush_all, swap_in
from rulebook.base.home import Home
from rulebook.ledger import format as ledger
from rulebook.ledger.format import Entry


def seal(home: Home, sealed: list[Entry], new: Mapping[Entry, Mapping[str, bytes]]) -> None:
    """The caller holds the home's lock, and has verified `sealed`."""
    shutil.rmtree(home.pending, ignore_errors=True)
    next_ledger = home.pending / "next.csv"
    try:
        written = {home.seeds, home.pending}
        for entry, files in new.items():
            folder = home.pending / entry.folder
            written |= {folder.parent, folder, *write_sealed(folder, files)}
        next_ledger.write_bytes(ledger.render([*sealed, *new]))
        flush_all(written)
        swap_in(next_ledger, home.ledger)
    finally:
        # The ledger itself says whether the step was taken, wherever an interrupt came.
        if ledger.read_head(home.ledger) == ledger.head_of(list(new)):
            move_in(home, new)
        shutil.rmtree(home.pending, ignore_errors=True)


def move_in(home: Home, entries: Iterable[Entry]) -> None:
    """Put in its place each folder of these entries that is still waiting."""
    if not home.pending.is_dir():
        return
    parents = set()
    for entry in entries:
        waiting, folder = home.pending / entry.folder, home.seeds / entry.folder
        if waiting.is_dir() and not folder.exists():
            folder.parent.mkdir(exist_ok=True)
            # Readers share the lock, so another may have been quicker.
            with suppress(FileNotFoundError):
                waiting.rename(folder)
            parents |= {home.seeds, folder.parent}
    flush_all(parents)


def write_sealed(folder: Path, files: Mapping[str, bytes]) -> list[Path]:
    """Write an entry's folder, and tell git to leave the line ends of its documents alone."""
    if any(name.startswith(ledger.DOCUMENT_PREFIX) for name in files):
        files = {**files, ".gitattributes": f"{ledger.DOCUMENT_PREFIX}* -text\n".encode()}
    folder.mkdir(parents=True)
    for name, content in files.items():
        (folder / name).write_bytes(content)
    return [folder / name for name in files]
