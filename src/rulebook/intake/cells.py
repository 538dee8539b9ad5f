"""Read one cell as its column's kind, and give it canonical text."""

import re
from collections.abc import Callable
from datetime import time

from rulebook.base import times
from rulebook.base.declaration import Column
from rulebook.base.errors import suggestion
from rulebook.base.spreadsheet import unguard
from rulebook.intake.decoding import tidy
from rulebook.intake.limits import MAX_CELL_CHARACTERS
from rulebook.intake.numbers import parse_number, plain
from rulebook.intake.stored import Cell, WorkbookDate, WorkbookNumber, fault_of

FOOTNOTE_MARKS = "* ⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾†‡"
_MAX_WHOLE_DIGITS = 9
_FLAGS = {
    **dict.fromkeys(("true", "yes", "y", "1", "x", "wahr", "ja"), "true"),
    **dict.fromkeys(("false", "no", "n", "0", "falsch", "nein"), "false"),
}


def checked_text(cell: Cell) -> str:
    """The cell, tidied. Raises ValueError if no column could take it."""
    if len(str(cell)) > MAX_CELL_CHARACTERS:
        raise ValueError(f"the cell is too long. The limit is {MAX_CELL_CHARACTERS:,} characters")
    if fault := fault_of(cell):
        raise ValueError(fault)
    text = tidy(cell)
    if re.search(r"[\x00-\x1f\x7f-\x9f\ufffd]", text):
        raise ValueError(f"{text[:40]!r} holds a control character or a damaged letter")
    return text


def canonical(cell: Cell, column: Column, mark: str | None = ".") -> str | None:
    """None for an empty cell. `mark` is the file's decimal mark. Raises ValueError with the cause."""
    text = checked_text(cell)
    if not text:
        return None
    if isinstance(cell, WorkbookNumber | WorkbookDate) and column.kind in ("product", "code"):
        raise ValueError(
            f"{text!r} is stored as a number or date, so an ID such as 007 or 1E2 may have been changed. "
            "Format the cell as text and type it again"
        )
    if column.kind == "text":
        return unguard(text)
    text = text.rstrip(FOOTNOTE_MARKS) or text
    if isinstance(cell, WorkbookDate) and cell.shows == column.kind:
        text = text.partition(" ")[0] if column.kind == "day" else text.rpartition(" ")[2]
    if column.is_number:
        if isinstance(cell, WorkbookNumber):
            return _stored_number(text, text, column)
        return _stored_number(plain(parse_number(text, mark, is_size=column.kind != "price")), text, column)
    if column.kind == "word":
        return _word(text, column.choices)
    return _READERS[column.kind](text)


def _stored_number(digits: str, text: str, column: Column) -> str:
    whole, _, fraction = digits.lstrip("-").partition(".")
    if len(fraction) > column.decimals:
        stored = f"the {column.decimals} that we store" if column.decimals else "a whole number"
        raise ValueError(f"{text!r} has more decimals than {stored}")
    if len(whole) > _MAX_WHOLE_DIGITS:
        raise ValueError(f"{text!r} is too large: the limit is {_MAX_WHOLE_DIGITS} digits before the mark")
    return digits


def _word(text: str, choices: tuple[str, ...]) -> str:
    word = re.sub(r"[ -]+", "_", text.lower())
    if choices and word not in choices:
        raise ValueError(f"{text!r} is not one of {', '.join(choices)}.{suggestion(word, choices)}")
    if not re.fullmatch(r"[a-z0-9_]{1,100}", word):
        raise ValueError(f"{text!r} is not a name of letters, digits and underscores")
    return word


def _identifier(what: str, longest: int) -> Callable[[str], str]:
    def read(text: str) -> str:
        if not re.fullmatch(rf"[A-Za-z0-9]{{2,{longest}}}", text):
            raise ValueError(f"{text!r} is not {what} of 2 to {longest} letters or digits")
        return text.upper()

    return read


def _flag(text: str) -> str:
    if text.lower() not in _FLAGS:
        raise ValueError(f"{text!r} is neither true nor false")
    return _FLAGS[text.lower()]


def _time(text: str) -> str:
    match = re.fullmatch(r"([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?(?: ?([ap]m))?", text.lower(), re.ASCII)
    if not match or (match[4] and not 1 <= int(match[1]) <= 12):
        raise ValueError(f"{text!r} is not a time of day. Write it as 08:56")
    hour = int(match[1]) % 12 + 12 * (match[4] == "pm") if match[4] else int(match[1])
    clock = time(hour, int(match[2]), int(match[3] or 0))
    return clock.isoformat("seconds" if clock.second else "minutes")


_READERS: dict[str, Callable[[str], str]] = {
    "product": _identifier("a product ID", 4),
    "code": _identifier("one code", 8),
    "flag": _flag,
    "time": _time,
    "day": lambda text: str(times.parse_day(text)),
}
