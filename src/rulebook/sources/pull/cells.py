"""Give one of Eurex's values the canonical text that a sealed file holds."""

import re
from decimal import Decimal, InvalidOperation
from functools import lru_cache

from rulebook.base.declaration import Column, declared
from rulebook.base.spreadsheet import guard
from rulebook.intake.cells import canonical
from rulebook.intake.decoding import tidy
from rulebook.intake.numbers import plain

MAX_TEXT_CHARACTERS = 2000
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_INTEGER_LIMIT = 2**31
_DECIMAL_DIGITS = 18


def excerpt(value: object, longest: int = 40) -> str:
    """A value from outside, fit to quote in a message."""
    text = _one_line(value)
    return text if len(text) <= longest else f"{text[:longest]}..."


def stored_text(value: object, column: Column) -> str | None:
    """Empty for a null, and None for a value that the column cannot store."""
    if value is None:
        return ""
    if isinstance(value, dict | list):
        return None
    # A float holds 15 digits. Any beyond them are binary noise.
    return _stored_text(f"{value:.15g}" if isinstance(value, float) else str(value), column)


def _one_line(value: object) -> str:
    return tidy(_UNPRINTABLE.sub(" ", str(value)))


@lru_cache(maxsize=50_000)
def _stored_text(given: str, column: Column) -> str | None:
    text = _one_line(given)
    if not text:
        return ""
    if len(text) > MAX_TEXT_CHARACTERS:
        return None
    if column.kind == "text":
        return guard(text)
    if column.kind in ("product", "code"):
        return _identifier(text, column)
    try:
        return _number(Decimal(text), column) if column.is_number else canonical(text, column)
    except (ValueError, InvalidOperation):
        return None


def _identifier(text: str, column: Column) -> str | None:
    # GBp is pence. Put in capitals it would be pounds.
    if column.name == "currency" and text == "GBp":
        return "GBX"
    # A slash parts the columns of a key, and only text carries the guard against formulas.
    return None if "/" in text or guard(text) != text else text.upper()


def _number(number: Decimal, column: Column) -> str | None:
    if number.is_nan():
        return None
    if column.name == "end_price" and number >= declared()["open_end_price"]:
        return ""
    limit = 10 ** (_DECIMAL_DIGITS - column.decimals) if column.decimals else _INTEGER_LIMIT
    if not -limit < number < limit:
        return None
    return plain(rounded) if (rounded := round(number, column.decimals)) == number else None
