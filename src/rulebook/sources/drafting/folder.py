"""Where a draft may go, and the command that records it."""

import os
import shlex
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from rulebook.base.errors import InputError
from rulebook.base.home import DETAILS, Home
from rulebook.ledger.format import RELEASE_ID
from rulebook.ledger.provenance import default_user
from rulebook.sources.folders.details import render_details


def is_draft(folder: Path, home: Home) -> bool:
    return folder.resolve().parent == home.drafts.resolve()


def details_file(home: Home, folder: Path, options: Mapping[str, Any]) -> dict[str, bytes]:
    """What makes a folder of seeds/drafts a draft: its release.yml, and a copy of its document."""
    if not is_draft(folder, home):
        return {}
    document = options.get("document")
    files = {f"documents/{document.name}": document.read_bytes()} if document else {}
    return files | {DETAILS: render_details({**options, "documents": list(files), "by": default_user(home)})}


def check_free(folder: Path, home: Home) -> None:
    """A draft has a folder of its own, so that it replaces no file and is recorded with no stray one."""
    if folder.resolve().is_relative_to(home.seeds.resolve()) and not is_draft(folder, home):
        raise InputError(
            f"{folder}: only `record` writes under {home.seeds}, but for seeds/drafts/<id>. Choose another folder."
        )
    if is_draft(folder, home) and not RELEASE_ID.fullmatch(folder.resolve().name):
        raise InputError(f"{folder}: a draft's name is its ID. Use letters, digits, dots, hyphens and underscores.")
    if (folder.exists() or folder.is_symlink()) and not folder.is_dir():
        raise InputError(f"{folder}: this is not a folder.")
    if folder.is_dir() and any(folder.iterdir()):
        raise InputError(f"{folder}: the folder is not empty, and nothing in it was touched. Choose a new one.")


def record_command(home: Home, folder: Path, options: Mapping[str, object]) -> str:
    """The dry run or the review, quoted for a shell. Options with no value are left out."""
    words = ["rulebook"] if home == Home.at() else ["rulebook", "--home", str(home.root)]
    if is_draft(folder, home):
        return " ".join(map(_quoted, [*words, "review", folder.resolve().name]))
    words += ["record", f".{os.sep}{folder}" if str(folder).startswith("-") else str(folder)]
    for option, value in options.items():
        if value:
            words += [f"--{option}={value}"] if str(value).startswith("-") else [f"--{option}", str(value)]
    return " ".join(map(_quoted, [*words, "--dry-run"]))


def _quoted(word: str) -> str:
    """On one line, whatever a file's name holds."""
    if word.isprintable():
        return shlex.quote(word)
    return "$'" + "".join(f"\\x{byte:02x}" for byte in os.fsencode(word)) + "'"
