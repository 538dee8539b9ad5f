"""Read a cell as a circular words it: `Euro-OAT Futures (FOAT)`, `250 -> 500` or `0.005 (EUR 5)`."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from datetime import date, timedelta

from rulebook.base.times import YEARS
from rulebook.drafts.fields import SPECS, kind_of
from rulebook.drafts.gathering import kind_named
from rulebook.intake import facts, tables
from rulebook.intake.cells import FOOTNOTE_MARKS, checked_text
from rulebook.intake.decoding import tidy
from rulebook.intake.numbers import Marks
from rulebook.intake.stored import Cell, Stored, WorkbookNumber

_NOTHING = ("", "-", "\u2013", "\u2014")
_UNCHANGED = (*_NOTHING, "n/a", "unchanged", "no change", "unverändert")
_OPEN = re.compile(rf"open|offen|unbefristet|until further notice|infinity|.*\b(9999|{YEARS[-1]})(1231)?\b.*", re.I)
_ARROW = re.compile(r"(.+?) ?(?:->|=>|\u2192) ?(.+)")
_THOUSANDS = re.compile(r"(?<![\d.,])([1-9]\d{0,2})[.,](\d{3})(?![\d.,]|[eE][+-]?\d)")
_MONEY = r"(?:(?:[A-Z]{3}|[€$£]) ?\d[\d.,']*|\d[\d.,']* ?(?:[A-Z]{3}|[€$£]))"
_WORTH = re.compile(rf"(?<=\S) ?(?:\((?:= ?)?{_MONEY}\)|= ?{_MONEY})(?=[{FOOTNOTE_MARKS}]*$)")
_UNITS = {
    "price": re.compile(r"(?<=\d) (?:(?:index )?points?|(?:index)?punkte?)$", re.I),
    "count": re.compile(r"(?<=\d) (?:contracts?|lots?|kontrakte?)$", re.I),
}
_IDS = r"[A-Z0-9]{2,4}(?: ?[,/;] ?[A-Z0-9]{1,4})*"
_NAME_AND_ID = re.compile(rf".* \(({_IDS})\)|({_IDS}) \(.*\)")
_NO_MARKS = Marks(None, None)


def read_subjects(column: str, cell: Cell) -> tuple[str, ...]:
    """The IDs, or the kind of product, in a row's key. Raises ValueError with the cause, as `read_day` does."""
    if column == "group_id":
        return tables.read_keys("trading_hours", column, cell, _NO_MARKS)
    text = checked_text(cell).rstrip(FOOTNOTE_MARKS)
    if kind := kind_named(text):
        return (kind,)
    if match := _NAME_AND_ID.fullmatch(text):
        cell = text = match[1] or match[2]
    ids = re.split(r" ?[,/;] ?", text)
    # In ASM1/2/4/5, the later figures are weeks and no IDs.
    parts = ids if len(ids) > 1 and re.fullmatch(_IDS, text) and all(len(each) > 1 for each in ids) else [cell]
    return tuple(subject for part in parts for subject in tables.read_keys(SPECS, column, part, _NO_MARKS))


def read_day(cell: Cell) -> date | None:
    if tidy(cell).lower() in _UNCHANGED:
        return None
    ((_, day),) = tables.read_values(SPECS, "effective_on", cell, _NO_MARKS)
    return date.fromisoformat(day)


def read_end(cell: Cell, *, is_last_day: bool) -> date | None:
    """The first day on which a row does not hold."""
    day = None if _OPEN.fullmatch(tidy(cell)) else read_day(cell)
    return day and day + timedelta(is_last_day)


def by_age(name: str, cell: Cell, age: str) -> list[tuple[str, Cell]]:
    """The values in a cell, each with its age. An own rule's text stays as it is."""
    if facts.is_own(name):
        return [] if tidy(cell) in _NOTHING else [(age, cell)]
    arrow = _ARROW.fullmatch(tidy(cell))
    parts = [("old", _like(cell, arrow[1])), ("new", _like(cell, arrow[2]))] if arrow else [(age, cell)]
    return [(its_age, _bare(name, part)) for its_age, part in parts if tidy(part).lower() not in _UNCHANGED]


def decimal_marks(cells: Iterable[tuple[str, Cell]], *, has_decimal_points: bool) -> Marks:
    """Those of a table with these fields and cells."""
    numbers = (
        (kind_of(name), number, count)
        for (name, cell), count in Counter(cells).items()
        if kind_of(name) in ("price", "size", "count") and not isinstance(cell, WorkbookNumber)
        for number in re.findall(r"[\d.,]+(?:[eE][+-]?\d+)?", str(cell))
    )
    return Marks.counted(numbers, has_decimal_points=has_decimal_points)


def _bare(name: str, cell: Cell) -> Cell:
    """A number without its unit, or a tick without its worth in money."""
    if (kind := kind_of(name)) not in _UNITS or isinstance(cell, WorkbookNumber):
        return cell
    text = _UNITS[kind].sub("", _WORTH.sub("", tidy(cell)) if kind == "price" else tidy(cell))
    # No circular writes a number of lots with decimals.
    return _like(cell, _THOUSANDS.sub(r"\1\2", text) if kind == "count" else text)


def _like(cell: Cell, text: str) -> Cell:
    """Other text, which is still struck through if the cell was."""
    return replace(cell, text=text) if isinstance(cell, Stored) else text
