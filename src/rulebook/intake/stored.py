"""A cell is plain text, unless a workbook stored more about it than its text can say."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True, repr=False)
class Stored:
    text: str
    """What a rule or a verdict is read from."""
    whole: str = ""
    """All that the cell holds, where that is more: text with its footnote marks, or the day behind a month."""
    struck: Literal["", "partly", "wholly"] = ""
    is_spread: bool = False
    """Whether the value belongs to a cell on the left, with which this one is merged."""

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return repr(self.text)

    def strip(self) -> str:
        return self.text.strip()


@dataclass(frozen=True, repr=False)
class WorkbookNumber(Stored):
    """Its mark is a point, whatever the workbook shows."""


@dataclass(frozen=True, repr=False)
class WorkbookDate(Stored):
    """In ISO form. It keeps a time of day that its format hides, and a day that a time's format hides."""

    shows: str = "instant"


@dataclass(frozen=True, repr=False)
class Broken(Stored):
    cause: str = "is an error. Enter the value as text"


Cell = str | Stored


def as_stored(cell: Cell) -> Stored:
    return cell if isinstance(cell, Stored) else Stored(cell)


def fault_of(cell: Cell) -> str | None:
    """Why the cell has no value that can be trusted, if it has none."""
    if isinstance(cell, Broken):
        return f"{cell.text[:40]!r} {cell.cause}"
    if isinstance(cell, Stored) and cell.struck:
        return f"{cell.text[:40]!r} is {cell.struck} struck through, so it may be an old value"
    return None
