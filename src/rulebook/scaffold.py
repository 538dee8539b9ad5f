"""Make a new home."""

import shutil

from rulebook import ledger
from rulebook.disk import locked, swap_in
from rulebook.errors import InputError
from rulebook.gate import waivers
from rulebook.home import Home
from rulebook.integrity import verify
from rulebook.ledger import Entry
from rulebook.project import PROJECT
from rulebook.provenance import sealed_files
from rulebook.sealing import write_sealed


def init(home: Home, *, empty: bool = False) -> list[Entry]:
    """Start a home with the shipped releases and waivers, or with none."""
    shipped = Home(PROJECT)
    entries = [] if empty else verify(shipped)
    home.root.mkdir(parents=True, exist_ok=True)
    with locked(home.root):
        if home.seeds.is_dir() and any(home.seeds.iterdir()):
            raise InputError(f"{home.root} is already a home: seeds/ is not empty. Nothing was changed.")
        aside = Home(home.root / ".init")
        shutil.rmtree(aside.root, ignore_errors=True)
        copy_seeds(shipped, entries, aside)
        if empty:
            aside.waivers.write_bytes(waivers.render_waivers([]))
        swap_in(aside.seeds, home.seeds)
        aside.root.rmdir()
    return entries


def copy_seeds(source: Home, entries: list[Entry], to: Home) -> None:
    """Give `to` these entries of `source`, with their folders and the waivers."""
    (to.seeds / ledger.FOLDERS["release"]).mkdir(parents=True)
    for entry in entries:
        write_sealed(to.seeds / entry.folder, sealed_files(source, entry))
    if source.waivers.exists():
        shutil.copyfile(source.waivers, to.waivers)
    to.ledger.write_bytes(ledger.render(entries))
