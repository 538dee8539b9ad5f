"""Where a draft may go, and the command that records it."""

import os
import shlex
from collections.abc import Mapping
from pathlib import Path

from rulebook.base.errors import InputError
from rulebook.base.home import Home


def check_free(folder: Path, home: Home) -> None:
    """A draft has a folder of its own, so that it replaces no file and is recorded with no stray one."""
    if folder.resolve().is_relative_to(home.seeds.resolve()):
        raise InputError(f"{folder}: only `record` writes under {home.seeds}. Choose another folder.")
    if (folder.exists() or folder.is_symlink()) and not folder.is_dir():
        raise InputError(f"{folder}: this is not a folder.")
    if folder.is_dir() and any(folder.iterdir()):
        raise InputError(f"{folder}: the folder is not empty, and nothing in it was touched. Choose a new one.")


def record_command(home: Home, folder: Path, options: Mapping[str, object]) -> str:
    """The dry run, quoted for a shell. Options with no value are left out."""
    words = ["rulebook"] if home == Home.at() else ["rulebook", "--home", str(home.root)]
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
