"""Turn a file's bytes into text."""

import codecs
import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import dropwhile, islice

from rulebook.base.errors import InputError
from rulebook.intake.limits import MAX_ROW_CHARACTERS
from rulebook.intake.stored import Cell

# One accent fits many code pages. With a second among these, chardet misreads ordinary Windows-1252 files.
_ENCODINGS = ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
_INVISIBLE = re.compile("[\u00ad\u061c\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")


def find_encoding(blocks: Iterable[bytes], label: str) -> str:
    """A log's one accent may be in its last row, so the sample starts where plain ASCII ends."""
    import chardet

    # UTF-16 spells ASCII with zeros.
    telling = dropwhile(lambda block: block.isascii() and 0 not in block[:2], blocks)
    # The first of them may end inside that accent.
    sample = b"".join(islice(telling, 2))
    if encoding := chardet.detect(sample, max_bytes=len(sample) + 1, include_encodings=_ENCODINGS)["encoding"]:
        return encoding
    raise InputError(f"{label}: this is not a text file. Save it as CSV, or as a workbook named .xlsx.")


def decode(content: bytes, label: str) -> str:
    """The text of a whole file, with every line end as a newline."""
    try:
        text = content.decode(find_encoding([content], label)).removesuffix("\x1a")
    except UnicodeDecodeError as error:
        raise _refusal(error, label) from None
    return re.sub(r"\r+\n?", lambda end: "\n" * (1 if end[0][-1] == "\n" else len(end[0])), text)


def decode_pieces(blocks: Iterable[bytes], encoding: str, label: str) -> Iterator[str]:
    """The text, in pieces that end where a line does. Line ends stay as they are."""
    rest, line = "", 1
    try:
        for text in codecs.iterdecode(blocks, encoding):
            text = rest + text
            end = text.rfind("\n") + 1 or text.rstrip("\r").rfind("\r") + 1
            piece, rest = text[:end], text[end:]
            line += piece.count("\n")
            if len(rest) > MAX_ROW_CHARACTERS:
                raise InputError(
                    f"{label}, row {line}: the row is over the limit of {MAX_ROW_CHARACTERS:,} characters."
                )
            if piece:
                yield piece
    except UnicodeDecodeError as error:
        raise _refusal(error, label, line) from None
    yield rest.removesuffix("\x1a")


def _refusal(error: UnicodeDecodeError, label: str, line: int = 1) -> InputError:
    line += error.object.count(b"\n", 0, error.start)
    return InputError(
        f"{label}, row {line}: the text is in no one encoding of UTF-8, UTF-16 and Windows-1252. Save it as UTF-8."
    )


def tidy(cell: Cell) -> str:
    """One line with single spaces, composed letters and no invisible characters."""
    text = str(cell)
    if not text.isascii():
        text = _INVISIBLE.sub("", unicodedata.normalize("NFC", text))
    return " ".join(text.split())
