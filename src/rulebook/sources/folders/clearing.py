"""Clear a draft's folder away once it is sealed, and lose nothing that is not."""

import hashlib
import re
import shutil
import tempfile
from contextlib import suppress
from itertools import count
from pathlib import Path

from rulebook.base.disk import flush, replacing
from rulebook.base.home import DETAILS, Home
from rulebook.intake.decoding import decode
from rulebook.ledger import format as ledger
from rulebook.ledger.format import Entry
from rulebook.ledger.provenance import documents_of, read_sealed
from rulebook.sources.folders.details import render_details
from rulebook.sources.folders.draft_places import draft_ids


def remove_draft(home: Home, entry: Entry) -> list[str]:
    """Delete each file of which the ledger has a copy. Any others go to unsealed/, and a notice says so."""
    folder = home.drafts / entry.release_id
    if folder.is_symlink():
        folder.unlink()
        return []
    # It leaves in one step, so that a kill never leaves half a draft.
    gone = folder.rename(tempfile.mkdtemp(prefix=f".approved-{folder.name}-", dir=home.drafts))
    flush(home.drafts)
    _delete_sealed(home, entry, gone)
    if not gone.exists():
        return []
    names = ", ".join(sorted(path.relative_to(gone).as_posix() for path in gone.rglob("*") if not path.is_dir()))
    # The entry is sealed, so a folder that cannot be moved only stays where it is.
    with suppress(OSError):
        (place := home.root / "unsealed/drafts").mkdir(parents=True, exist_ok=True)
        gone = Path(shutil.move(gone, place / _free_name(folder.name, [path.name for path in place.iterdir()])))
    return [f"The ledger has no exact copy of these files of {folder.name}, so they are kept in {gone}: {names}"]


def _delete_sealed(home: Home, entry: Entry, folder: Path) -> None:
    tables = {read_sealed(home, entry, name) for name in entry.table_files}
    documents = {row["sha256"] for row in documents_of(home, entry)}

    def is_held(path: Path, content: bytes) -> bool:
        if path == folder / DETAILS:
            # The entry has its keys, and none of its comments.
            return content.count(b"#") == f"{entry.title}{entry.source}".count("#")
        return ledger.as_sealed(content) in tables or hashlib.sha256(content).hexdigest() in documents

    for path in sorted([folder, *folder.rglob("*")], reverse=True):
        with suppress(OSError):
            if path.is_dir():
                path.rmdir()
            elif path.is_file() and is_held(path, path.read_bytes()):
                path.unlink()


def carry_on(home: Home, entries: list[Entry], draft_id: str) -> str:
    """Turn a draft that differs from the entry of its ID into a correction of that entry, and say so."""
    path = home.drafts / draft_id / DETAILS
    text = decode(path.read_bytes(), str(path)) if path.is_file() else ""
    with replacing(path) as partial:
        others = re.sub(r"(?im)^replaces\s*:.*\n?", "", text).rstrip("\n")
        partial.write_bytes(f"{others}\n".encode() + render_details({"replaces": draft_id}))
    new_id = _free_name(draft_id, [*draft_ids(home), *(entry.release_id for entry in entries)])
    path.parent.rename(home.drafts / new_id)
    return (
        f"{draft_id} was edited meanwhile, and what is sealed lacks those edits. They wait as the draft {new_id}, "
        f"which replaces it. Run `rulebook review {new_id}`."
    )


def _free_name(name: str, taken: list[str]) -> str:
    used = {other.lower() for other in taken}
    numbered = (f"{name[:90]}-{number}" if number > 1 else name for number in count(1))
    return next(free for free in numbered if free.lower() not in used)
