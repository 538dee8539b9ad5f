"""A file's bytes, whether it is compressed or comes down a pipe."""

import bz2
import gzip
import lzma
import sys
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import IO, Any

import pyarrow as pa

from rulebook.base.errors import InputError
from rulebook.intake.limits import MEGABYTE

STDIN = "-"
ZIP = b"PK\x03\x04"


def rereadable(path: Path, scratch: ExitStack) -> Path:
    """The file itself, or a copy of what a pipe holds: its encoding and decimal mark depend on all of it."""
    if str(path) == STDIN:
        return spooled(_blocks_of(sys.stdin.buffer, MEGABYTE), scratch)
    if path.is_fifo():
        with path.open("rb") as pipe:
            return spooled(_blocks_of(pipe, MEGABYTE), scratch)
    if not path.is_file():
        raise InputError(f"{path}: {'this is not a file' if path.exists() else 'there is no such file'}.")
    return path


def spooled(blocks: Iterable[bytes], scratch: ExitStack) -> Path:
    copy = scratch.enter_context(NamedTemporaryFile(prefix="rulebook-"))  # noqa: SIM115
    for block in blocks:
        copy.write(block)
    copy.flush()
    return Path(copy.name)


def blocks(path: Path, label: str, size: int = MEGABYTE) -> Iterator[bytes]:
    """The content, unpacked. The first bytes tell how, whatever the name."""
    unpack = _unpacker(path)
    try:
        with unpack(path) if unpack else path.open("rb") as file:
            yield from _blocks_of(file, size)
    except (OSError, EOFError, RuntimeError, ValueError, zlib.error, lzma.LZMAError, zipfile.BadZipFile) as error:
        if not unpack:
            raise
        raise InputError(f"{label}: the file cannot be unpacked ({error}). Is it complete?") from None


def is_compressed(path: Path) -> bool:
    return _unpacker(path) is not None


def _blocks_of(file: IO[bytes], size: int) -> Iterator[bytes]:
    return iter(lambda: file.read(size), b"")


def _unpacker(path: Path) -> Callable[[Path], Any] | None:
    with path.open("rb") as file:
        start = file.read(10)
    if start.startswith(ZIP):
        return None if _is_workbook(path) else _only_member
    if start.startswith(b"BZh") and start[4:] in (b"1AY&SY", b"\x17rE8P\x90"):
        return bz2.open
    for magic, codec in ((b"\x28\xb5\x2f\xfd", "zstd"), (b"\x04\x22\x4d\x18", "lz4")):
        if start.startswith(magic):
            return lambda path: pa.CompressedInputStream(path.open("rb"), codec)
    return gzip.open if start.startswith(b"\x1f\x8b") else lzma.open if start.startswith(b"\xfd7zXZ\x00") else None


def _is_workbook(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as archive:
            return "[Content_Types].xml" in archive.namelist()
    except zipfile.BadZipFile:
        return path.suffix.lower() != ".zip"


def _only_member(path: Path) -> IO[bytes]:
    with zipfile.ZipFile(path) as archive:
        names = [m.filename for m in archive.infolist() if not m.is_dir() and not Path(m.filename).name.startswith(".")]
        if len(names) != 1:
            raise ValueError(f"it holds {len(names)} files, and we read an archive of one")
        return archive.open(names[0])
