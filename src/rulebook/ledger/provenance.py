"""What an entry's folder says beside its rows: who recorded it, and from which documents."""

import csv
import getpass
import hashlib
import io
import os
import re
import subprocess
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from pathlib import Path

from rulebook.base.errors import InputError
from rulebook.base.home import Home
from rulebook.base.spreadsheet import guard, unguard
from rulebook.ledger import format as ledger
from rulebook.ledger.format import Entry

RECORDED_BY, DRAFTED_BY, DOCUMENTS = "recorded-by.txt", "drafted-by.txt", "source-documents.csv"
_PEOPLE = (RECORDED_BY, DRAFTED_BY)
DOCUMENT_COLUMNS = ("name", "sha256", "size_bytes", "sealed_file")
MAX_TEXT_LENGTH = 2000
MAX_DOCUMENT_BYTES = 250_000_000


def one_line(text: str) -> str:
    line = " ".join(text.split())
    if len(line) > MAX_TEXT_LENGTH:
        raise InputError(f"{line[:40]!r}... is longer than the limit of {MAX_TEXT_LENGTH:,} characters.")
    if re.search(r"[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]", line):
        raise InputError(f"{line!r} holds a control character, or is not UTF-8.")
    return line


def write_rows(columns: Sequence[str], rows: Sequence[Mapping[str, object]]) -> bytes:
    text = io.StringIO()
    cells = ([guard(str(row.get(name) or "")) for name in columns] for row in rows)
    csv.writer(text, lineterminator="\n").writerows([columns, *cells])
    return text.getvalue().encode()


def read_rows(content: bytes) -> list[dict[str, str]]:
    """The rows of a CSV that we wrote."""
    rows = csv.DictReader(io.StringIO(content.decode()), restval="")
    return [{name: unguard(text) for name, text in row.items() if name} for row in rows]


def read_sealed(home: Home, entry: Entry, name: str) -> bytes:
    """One of the entry's files as it was hashed. It is empty if the entry seals none of that name."""
    if name not in entry.files.split():
        return b""
    return ledger.unconverted(name, (home.seeds / entry.folder / name).read_bytes())


def sealed_files(home: Home, entry: Entry) -> dict[str, bytes]:
    """Every file of the entry's folder that is ours, its signature included."""
    files = {name: read_sealed(home, entry, name) for name in entry.files.split()}
    if (signature := home.seeds / entry.folder / ledger.SIGNATURE).is_file():
        files[ledger.SIGNATURE] = ledger.as_sealed(signature.read_bytes())
    return files


def recorded_by(home: Home, entry: Entry) -> str | None:
    return read_sealed(home, entry, RECORDED_BY).decode(errors="replace").strip() or None


def people_of(files: Mapping[str, bytes]) -> dict[str, str | None]:
    """An entry that names who drafted it was approved by whoever recorded it."""
    recorder, drafter = (files.get(name, b"").decode(errors="replace").strip() or None for name in _PEOPLE)
    return {"recorded_by": recorder, "drafted_by": drafter, "approved_by": drafter and recorder}


def sealed_people(home: Home, entry: Entry) -> dict[str, str | None]:
    return people_of({name: read_sealed(home, entry, name) for name in _PEOPLE})


def git_setting(home: Home, name: str) -> str:
    with suppress(OSError):
        answer = subprocess.run(["git", "config", name], cwd=home.root, capture_output=True).stdout
        return answer.decode(errors="replace").strip()
    return ""


def default_user(home: Home) -> str:
    if user := git_setting(home, "user.name") or git_setting(home, "user.email"):
        return user
    try:
        return getpass.getuser()
    except (OSError, KeyError):
        # A container often runs under a number that has no name.
        return f"uid {os.getuid()}"


def documents_of(home: Home, entry: Entry) -> list[dict[str, str]]:
    return read_rows(read_sealed(home, entry, DOCUMENTS))


class Clerk:
    """Makes these files for new entries. A document that the home already holds is named, and not stored again."""

    def __init__(self, home: Home, sealed: list[Entry]) -> None:
        self.home, self.sealed = home, sealed

    def files_for(self, entry: Entry, by: str | None, documents: Sequence[Path]) -> dict[str, bytes]:
        if not (who := one_line(self._user if by is None else by)):
            raise ValueError("--by needs a name.")
        files = {RECORDED_BY: f"{who}\n".encode()}
        rows: dict[str, dict[str, object]] = {}
        for path in documents:
            content = read_document(path)
            digest = hashlib.sha256(content).hexdigest()
            if digest in rows:
                continue
            if not (place := self._places.get(digest)):
                plain = re.sub(r"[^A-Za-z0-9._]+", "-", path.name)[-60:].strip("-.")
                name = f"{ledger.DOCUMENT_PREFIX}{len(rows) + 1}-{plain}"
                files[name], place = content, f"seeds/{entry.folder}/{name}"
            shown = "".join(letter if letter.isprintable() else "?" for letter in path.name)
            rows[digest] = dict(zip(DOCUMENT_COLUMNS, (shown, digest, len(content), place), strict=True))
        return files | ({DOCUMENTS: write_rows(DOCUMENT_COLUMNS, list(rows.values()))} if rows else {})

    def keep(self, files: Mapping[str, bytes]) -> None:
        """Note that these files are going to be sealed."""
        for row in read_rows(files.get(DOCUMENTS, b"")):
            self._places[row["sha256"]] = row["sealed_file"]

    @cached_property
    def _places(self) -> dict[str, str]:
        return {row["sha256"]: row["sealed_file"] for entry in self.sealed for row in documents_of(self.home, entry)}

    @cached_property
    def _user(self) -> str:
        return default_user(self.home)


def read_document(path: Path) -> bytes:
    if not path.is_file():
        raise ValueError(f"{path}: {'a document must be a file' if path.exists() else 'there is no such document'}.")
    if not 0 < path.stat().st_size <= MAX_DOCUMENT_BYTES:
        raise ValueError(f"{path}: a document may not be empty, or over {MAX_DOCUMENT_BYTES // 10**6} MB.")
    return path.read_bytes()
