"""The two axes of a strike grid: bands of exercise prices, and terms in months."""

import re
from itertools import pairwise

BAND = "strike_band"

_NUMBER_WORDS = (
    "one ein einem einen",
    "two zwei",
    "three drei",
    "four vier",
    "five fünf",
    "six sechs",
    "seven sieben",
    "eight acht",
    "nine neun",
    "ten zehn",
    "eleven elf",
    "twelve zwölf",
)
_NUMBERS = {word: number for number, words in enumerate(_NUMBER_WORDS, 1) for word in words.split()}
_NUMBER = rf"\b([0-9]{{1,3}}|{'|'.join(_NUMBERS)})\b"
_FIRST_MONTH = r"(?:first|erste[nr]?) (?:month|monat)(?![a-z])"
_ABOVE = rf"(?:more than|over|above|mehr als|über|>) ?{_NUMBER}"
_UP_TO = rf"(?:up to|bis|≤|<=|first|ersten)[a-zß ]{{0,40}}?{_NUMBER}"
_FIGURE = r"([0-9][0-9.,]{0,12})"
_PRICE = r"[A-Za-z]{1,2}"
_AT_MOST = r"(?:≤|<=|=<|⩽)"
_BAND = re.compile(rf"(?:{_FIGURE} ?< ?)?{_PRICE}(?: ?(?:{_AT_MOST}|(<|s)) ?{_FIGURE})?|{_PRICE} ?> ?{_FIGURE}")


def term_column(heading: str) -> str | None:
    """`term 3..12` for a heading about terms. A side that the heading does not name is empty."""
    text = heading.lower()
    if not re.search("month|monat", text):
        return None
    above, up_to = (re.search(form, text) for form in (_ABOVE, _UP_TO))
    last = 1 if re.search(_FIRST_MONTH, text) else up_to and _number(up_to[1])
    return f"term {_number(above[1]) if above else ''}..{last or ''}" if above or last else None


def term_columns(text: str) -> list[str]:
    """The terms that a tangled header must have, shortest first, from the months that it names."""
    text = text.lower()
    months = {_number(word) for word in re.findall(_NUMBER, text)}
    months |= {1} if re.search(r"\bin the first\b(?! (three|\d))|im ersten", text) else set()
    return [f"term {above}..{up_to}" for above, up_to in pairwise(["", *map(str, sorted(months)), ""])]


def term_bounds(columns: list[str]) -> dict[str, tuple[str, str]]:
    """Each term's months. One with no lower bound starts where the next shorter one ends."""
    named = {column: column.removeprefix("term ").split("..") for column in columns}
    ends = [int(up_to) for _, up_to in named.values() if up_to]
    return {
        column: (above or str(max((end for end in ends if end < int(up_to or 0)), default=0)), up_to)
        for column, (above, up_to) in named.items()
    }


def band_bounds(text: str) -> tuple[str, str, bool] | None:
    """The printed figures of `2.00 < EP ≤ 4.00`, and whether its upper sign was something other than ≤."""
    match = _BAND.fullmatch(text)
    if not match or not (match[1] or match[3] or match[4]):
        return None
    return match[1] or match[4] or "0", match[3] or "", bool(match[2])


def _number(word: str) -> int:
    return _NUMBERS.get(word) or int(word)
