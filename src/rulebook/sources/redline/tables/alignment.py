"""Put the words of a line with no cell dividers under a header's columns, by their shapes."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from rulebook.sources.redline.marks import Text
from rulebook.sources.redline.model import Header
from rulebook.sources.redline.tables.shapes import GROUP_LIST, PAIR, misfit, shape_of
from rulebook.sources.redline.tables.terms import BAND

Usual = Mapping[str, Counter[str]]
"""How often the table's other rows have each value, by column."""

_MAX_COST = 5.5
_MAX_WORDS = 80
_MISSING = 2.0
_REQUIRED = ("product", "group", GROUP_LIST, "scheme", BAND)
_LONGEST = {"text": 25, GROUP_LIST: 60, "product": 2, "group": 2, "market": 2, "currency": 2, "price": 2}


@dataclass(frozen=True)
class Alignment:
    cost: float
    cells: dict[str, Text]

    def doubtful(self, table: str) -> bool:
        """Whether a cell is empty or holds two values, so that its neighbours may have slipped."""
        return any(
            not cell or (shape_of(table, column) != "text" and _cost(shape_of(table, column), cell) == PAIR)
            for column, cell in self.cells.items()
        )


def align(text: Text, header: Header, usual: Usual | None = None) -> Alignment | None:
    """The cheapest way to give every word a column, or None if the line is no row of this table."""
    words = text.find(r"[^\s|]+")
    columns = [column for column in header.columns if column]
    if not len(columns) - 2 <= len(words) <= _MAX_WORDS:
        return None
    states: dict[int, tuple[float, tuple[Text, ...]]] = {0: (0.0, ())}
    for column in columns:
        shape, reached = shape_of(header.table, column), dict[int, tuple[float, tuple[Text, ...]]]()
        for start, (so_far, cells) in sorted(states.items(), reverse=True):
            for end, cost, cell in _choices(words, start, shape):
                total = so_far + cost + (_rarity(cell, usual[column]) if usual and shape != "text" else 0)
                if total <= _MAX_COST and total < reached.get(end, (_MAX_COST + 1,))[0]:
                    reached[end] = total, (*cells, cell)
        states = reached
    finished = [state for end, state in states.items() if all(map(_is_speck, words[end:]))]
    if not finished:
        return None
    cost, cells = min(finished, key=lambda state: state[0])
    found = dict(zip(columns, cells, strict=True))
    empty = [column for column, cell in found.items() if not cell and column != "name"]
    return None if len(empty) * 4 > len(columns) else Alignment(cost, found)


def _choices(words: list[Text], start: int, shape: str) -> Iterator[tuple[int, float, Text]]:
    if shape not in _REQUIRED:
        yield start, _MISSING, Text()
    while shape != "text" and start < len(words) and _is_speck(words[start]):
        start += 1
    cell = Text()
    for end in range(start + 1, min(start + _LONGEST.get(shape, 8), len(words)) + 1):
        cell = Text.join((cell, words[end - 1]))
        if (cost := _cost(shape, cell)) is not None:
            # A list takes every group that it can, so that none is left to the text beside it.
            yield end, cost - (end - start) / 1024 * (shape == GROUP_LIST), cell
        elif shape == GROUP_LIST:
            return


def _cost(shape: str, cell: Text) -> float | None:
    if not cell.is_marked:
        return misfit(shape, cell.printed)
    costs = [misfit(shape, side) for side in (cell.old, cell.new) if side]
    # A struck value beside a plain one is two values that agree with their marks.
    return None if None in costs else max(cost or 0 for cost in costs)


def _rarity(cell: Text, usual: Counter[str]) -> float:
    """Too small to outweigh a shape. It only settles which of two like columns a figure is under."""
    figures = cell.printed.replace(",", ".").split()
    return sum(1 / (16 + 16 * usual[figure]) for figure in figures)


def _is_speck(word: Text) -> bool:
    return not re.search(r"[\w€<>≤]", word.printed.replace("_", ""))
