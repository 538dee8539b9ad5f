"""Make a new home."""

import shutil

from rulebook.base.disk import locked, swap_in
from rulebook.base.errors import InputError
from rulebook.base.home import Home
from rulebook.base.project import PROJECT
from rulebook.ledger import format as ledger
from rulebook.ledger import waivers
from rulebook.ledger.format import Entry
from rulebook.ledger.integrity import verify
from rulebook.ledger.provenance import sealed_files
from rulebook.ledger.sealing import write_sealed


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
