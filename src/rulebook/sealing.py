"""Add entries and their folders to a home: all of them, or none.

Replacing the ledger is the one step that commits. Until then the next ledger waits in seeds/.pending, and names
the folders that a crash may have left behind.
"""

import os
import shutil
from collections.abc import Mapping

from rulebook import ledger
from rulebook.disk import flush, swap_in
from rulebook.home import Home
from rulebook.integrity import pending_folders
from rulebook.ledger import Entry

# Past this many files, one sync of the disk is quicker than one for each.
_FILES_WORTH_A_FULL_SYNC = 200


def seal(home: Home, sealed: list[Entry], new: Mapping[Entry, Mapping[str, bytes]]) -> None:
    """The caller holds the home's lock, and has verified `sealed`."""
    roll_back(home, sealed)
    next_ledger = home.pending / "ledger.csv"
    try:
        home.pending.mkdir()
        (home.pending / "partial").write_bytes(ledger.render([*sealed, *new]))
        swap_in(home.pending / "partial", next_ledger)
        flush(home.seeds)
        _write_folders(home, new)
        swap_in(next_ledger, home.ledger)
    finally:
        roll_back(home, sealed)


def roll_back(home: Home, sealed: list[Entry]) -> None:
    """Remove what an unfinished `seal` left. After a finished one there is only an empty folder."""
    if not home.pending.exists():
        return
    unsealed = pending_folders(home) - {entry.folder for entry in sealed}
    for parent in ledger.FOLDERS.values():
        for folder in list((home.seeds / parent).glob("*")):
            if f"{parent}/{folder.name}" in unsealed:
                shutil.rmtree(folder)
    shutil.rmtree(home.pending)


def _write_folders(home: Home, new: Mapping[Entry, Mapping[str, bytes]]) -> None:
    written = set()
    for entry, files in new.items():
        # Moved in whole, so that a build never meets half a file.
        aside, folder = home.pending / "folder", home.seeds / entry.folder
        aside.mkdir()
        for name, content in files.items():
            (aside / name).write_bytes(content)
        folder.parent.mkdir(exist_ok=True)
        aside.rename(folder)
        written |= {folder.parent, folder, *(folder / name for name in files)}
    if len(written) > _FILES_WORTH_A_FULL_SYNC:
        os.sync()
    else:
        for path in written:
            flush(path)
