"""The ledger's format: entries, their hashes and their lines."""

import csv
import hashlib
import io
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields, replace
from datetime import datetime
from pathlib import Path
from typing import Any

from rulebook.base.errors import CheckError, InputError
from rulebook.base.spreadsheet import guard, unguard

FORMAT_VERSION = 2
GENESIS = "0" * 64
FOLDERS = {"release": "releases", "pull": "releases", "withdrawal": "withdrawals", "waiver": "waivers"}
RELEASE_ID = re.compile(r"[A-Za-z0-9]([A-Za-z0-9._-]{0,98}[A-Za-z0-9_-])?")
DOCUMENT_PREFIX = "document-"
"""Starts the name of a sealed original, which is hashed byte for byte."""
SIGNATURE = "entry.sig"
"""A signature of the entry's line. It lies in the entry's folder, outside the hash that it signs."""

_FILE_NAMES = re.compile(r"(\w[\w.-]*( \w[\w.-]*)*)?", re.ASCII)


@dataclass(frozen=True, kw_only=True)
class Entry:
    """One line of the ledger. Every field is text, exactly as it was hashed."""

    format_version: str = str(FORMAT_VERSION)
    entry_number: str = ""
    action: str
    release_id: str
    title: str = ""
    source: str = ""
    effective: str = ""
    published: str = ""
    consolidated: str = ""
    replaces: str = ""
    reason: str = ""
    recorded_at: str = ""
    sealed_at: str = ""
    files: str = ""
    files_sha256: str = ""
    previous_hash: str = ""
    entry_hash: str = ""

    @property
    def folder(self) -> str:
        """The sealed folder, relative to seeds/.

        A withdrawal has one too, so that cutting any line off the ledger leaves a folder with no entry.
        """
        return f"{FOLDERS[self.action]}/{self.release_id}"

    @property
    def line(self) -> str:
        return _line(guard(getattr(self, name)) for name in COLUMNS)

    @property
    def table_files(self) -> list[str]:
        """The sealed files that hold rows. Every other has a hyphen in its name, or is no CSV."""
        return [name for name in self.files.split() if re.fullmatch(r"\w+\.csv", name)]

    def typed(self) -> dict[str, Any]:
        """The fields as values, and whether the entry was backfilled."""
        recorded_at, sealed_at = map(datetime.fromisoformat, (self.recorded_at, self.sealed_at))
        return {name: text or None for name, text in vars(self).items()} | {
            "entry_number": int(self.entry_number),
            "consolidated": bool(self.consolidated),
            "recorded_at": recorded_at,
            "sealed_at": sealed_at,
            "is_backfilled": recorded_at < sealed_at,
        }

    def hashed(self) -> "Entry":
        """This entry with the SHA-256 of its own line, up to and including the last comma."""
        body = replace(self, entry_hash="").line
        return replace(self, entry_hash=hashlib.sha256(body.encode()).hexdigest())


COLUMNS = tuple(field.name for field in fields(Entry))
HEADER = ",".join(COLUMNS)


def _line(cells: Iterable[str]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="").writerow(cells)
    return text.getvalue()


def render(entries: Iterable[Entry]) -> bytes:
    return "".join(f"{line}\n" for line in (HEADER, *(entry.line for entry in entries))).encode()


def head_of(entries: list[Entry]) -> str:
    return entries[-1].entry_hash if entries else GENESIS


def as_sealed(content: bytes) -> bytes:
    """Undo git's autocrlf. It converts every line end, so a file with both kinds was edited."""
    return content.replace(b"\r\n", b"\n") if content.count(b"\r\n") == content.count(b"\n") else content


def unconverted(name: str, content: bytes) -> bytes:
    """A sealed file's bytes as they were hashed. A document's line ends are its own."""
    return content if name.startswith(DOCUMENT_PREFIX) else as_sealed(content)


def files_hash(files: Mapping[str, bytes], known: Mapping[str, str] | None = None) -> str:
    """The SHA-256 of what `sha256sum` prints for these files, in name order. Of others, the hash is `known`."""
    digests = {name: hashlib.sha256(content).hexdigest() for name, content in files.items()} | dict(known or {})
    lines = (f"{digests[name]}  {name}\n" for name in sorted(digests))
    return hashlib.sha256("".join(lines).encode()).hexdigest()


def read_lines(path: Path) -> list[str]:
    return lines_of(path.read_bytes(), path)


def lines_of(content: bytes, path: Path) -> list[str]:
    """The lines after the header, once the header and format version are known to be ours."""
    text = as_sealed(content).decode(errors="replace")
    header, *lines = text.removesuffix("\n").split("\n")
    for line in lines:
        version = line.partition(",")[0]
        if version.isdecimal() and len(version) < 5 and int(version) > FORMAT_VERSION:
            raise InputError(
                f"{path} has format version {version}, which is newer than this rulebook reads "
                f"({FORMAT_VERSION}). Upgrade rulebook."
            )
    if header != HEADER:
        raise CheckError(f"{path}, line 1: the header was edited. Restore the ledger from a copy.")
    return lines


def read_head(path: Path) -> str:
    """The hash that ends the last line, unverified. Every query asks, so no line is parsed."""
    _, has_entries, last = path.read_bytes().rstrip().rpartition(b"\n")
    return last[-len(GENESIS) :].decode(errors="replace") if has_entries else GENESIS


def parse(line: str) -> Entry | None:
    """The entry on a line, or None if it has not the shape of one."""
    try:
        cells = next(csv.reader([line]))
        entry = Entry(**dict(zip(COLUMNS, map(unguard, cells), strict=True)))
        has_zones = all(datetime.fromisoformat(text).tzinfo for text in (entry.recorded_at, entry.sealed_at))
    except (csv.Error, ValueError):
        return None
    # These become paths, and a ledger may come from anyone.
    has_plain_names = RELEASE_ID.fullmatch(entry.release_id) and _FILE_NAMES.fullmatch(entry.files)
    is_entry = entry.action in FOLDERS and entry.entry_number.isdecimal()
    return entry if is_entry and has_zones and has_plain_names else None
