"""Decide a text file's encoding."""

import codecs
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator

from rulebook.base.errors import InputError
from rulebook.intake.limits import MAX_ROW_CHARACTERS
from rulebook.intake.stored import Cell

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# Accented Latin letters and typographic punctuation, as UTF-8 spells them.
_UTF8_SEQUENCE = re.compile(rb"[\xc2-\xc5][\x80-\xbf]|\xe2[\x80-\x89][\x80-\xbf]")
# Read as Windows-1252, a DOS or Mac code page puts a symbol inside a word, and a Cyrillic or Asian one gives a run of
# accented letters.
_MISREAD_LETTER = re.compile(
    r"[A-Za-z][\u201a\u201e\u0192\u02c6\u2020\u2021\u2030]|[A-Za-z][\u0160\u017d\u0178][a-z]|[\xa1-\xff]{4}"
)
_INVISIBLE = re.compile("[\u00ad\u061c\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")

Reread = Callable[[], Iterable[bytes]]
"""Gives a file's bytes in blocks, from the start, each time that it is called."""


def decode(content: bytes, label: str) -> str:
    """The text of a file in UTF-8, UTF-16 or Windows-1252, with every line end as a newline."""
    text = "".join(decode_pieces([content], find_encoding(lambda: [content], label), label))
    return re.sub(r"\r+\n?", lambda end: "\n" * (1 if end[0][-1] == "\n" else len(end[0])), text)


def decode_pieces(blocks: Iterable[bytes], encoding: str, label: str) -> Iterator[str]:
    """The text, in pieces that end where a line does. Line ends stay as they are."""
    decoder, rest, line = codecs.getincrementaldecoder(encoding)(), "", 1
    remaining = iter(blocks)
    block = next(remaining, b"")
    while block:
        following = next(remaining, b"")
        try:
            text = rest + decoder.decode(block, final=not following)
        except UnicodeError as error:
            line += block.count(b"\n", 0, getattr(error, "start", 0))
            raise InputError(
                f"{label}, row {line}: the text is in no one encoding of UTF-8, UTF-16 and Windows-1252. "
                "Save it as UTF-8."
            ) from None
        if encoding == "cp1252" and not text.isascii() and (match := _MISREAD_LETTER.search(text)):
            raise InputError(
                f"{label}, row {line + text.count(chr(10), 0, match.start())}: {match[0]!r} suggests "
                "another code page than Windows-1252. Save the file as UTF-8."
            )
        if not following:
            yield text.removesuffix("\x1a")
            return
        end = text.rfind("\n") + 1 or text.rstrip("\r").rfind("\r") + 1
        piece, rest, block = text[:end], text[end:], following
        line += piece.count("\n")
        if len(rest) > MAX_ROW_CHARACTERS:
            raise InputError(f"{label}, row {line}: the row is over the limit of {MAX_ROW_CHARACTERS:,} characters.")
        if piece:
            yield piece


def tidy(cell: Cell) -> str:
    """One line with single spaces, composed letters and no invisible characters."""
    text = str(cell)
    if not text.isascii():
        text = _INVISIBLE.sub("", unicodedata.normalize("NFC", text))
    return " ".join(text.split())


def refuse_compound_file(reread: Reread, label: str) -> None:
    """An old .xls file and a workbook with a password start alike. Only the second names an encrypted package."""
    if not next(iter(reread()), b"").startswith(b"\xd0\xcf\x11\xe0"):
        return
    if any("EncryptedPackage".encode("utf-16-le") in block for block in reread()):
        raise InputError(f"{label}: the workbook has a password. Open it, and save a copy without one.")
    raise InputError(f"{label}: this is an old .xls file, or another of Office's. Save it as CSV, or as .xlsx.")


def find_encoding(reread: Reread, label: str) -> str:
    """The whole file decides: its one accent may be in the last row."""
    start = next(iter(reread()), b"")[:400]
    refuse_compound_file(reread, label)
    if start.startswith((b"PK\x03\x04", b"%PDF", b"PAR1", b"\x1f\x8b")):
        raise InputError(f"{label}: this is not a text file. Save it as CSV, or as a workbook named .xlsx.")
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    if start.count(0) > len(start) // 4:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for block in reread():
            decoder.decode(block)
        decoder.decode(b"", final=True)
    except UnicodeDecodeError:
        # A file that is partly UTF-8 is reported as broken UTF-8: Windows-1252 would garble that part.
        return "utf-8" if any(not b.isascii() and _UTF8_SEQUENCE.search(b) for b in reread()) else "cp1252"
    return "utf-8"
