"""Decide a text file's encoding."""

import codecs
import re
import unicodedata

from rulebook.errors import InputError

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
_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u2060\ufeff]")


def decode(content: bytes, label: str) -> str:
    """The text of a file in UTF-8, UTF-16 or Windows-1252, with every line end as a newline."""
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF", b"PAR1", b"\x1f\x8b")):
        raise InputError(f"{label}: this is not a text file. Save it as CSV, or as a workbook named .xlsx.")
    encoding = _encoding(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"{label}, row {line}: the text is in no one encoding of UTF-8, UTF-16 and Windows-1252. Save it as UTF-8."
        ) from None
    text = re.sub(r"\r+\n|\r", "\n", text) if "\r" in text else text
    if encoding == "cp1252" and (match := _MISREAD_LETTER.search(text)):
        raise InputError(
            f"{label}, row {text.count(chr(10), 0, match.start()) + 1}: {match[0]!r} suggests "
            "another code page than Windows-1252. Save the file as UTF-8."
        )
    return text.removesuffix("\x1a")


def tidy(text: str) -> str:
    """One line with single spaces, composed letters and no invisible characters."""
    if not text.isascii():
        text = _INVISIBLE.sub("", unicodedata.normalize("NFC", text))
    return " ".join(text.split())


def _encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:400]
    if start.count(0) > len(start) // 4:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        content.decode()
    except UnicodeDecodeError:
        # A file that is partly UTF-8 is reported as broken UTF-8: Windows-1252 would garble that part.
        return "utf-8" if _UTF8_SEQUENCE.search(content) else "cp1252"
    return "utf-8"
