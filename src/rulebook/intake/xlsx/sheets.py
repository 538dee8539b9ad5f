"""Read one sheet's cells as a person sees them."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from string import ascii_letters
from xml.etree.ElementTree import Element

from rulebook.intake.stored import Broken, Cell, as_stored
from rulebook.intake.xlsx.formats import read_iso, read_number
from rulebook.intake.xlsx.package import Package, Style
from rulebook.intake.xlsx.text import is_on, read_runs, runs_of, unescaped

_UNCALCULATED = "is a formula with no saved result. Open the workbook in a spreadsheet and save it, or enter the value"
_PLAIN = Style()


class Sheet:
    """`spend` hears how many cells each step adds, and may refuse them."""

    def __init__(self, package: Package, part: str, spend: Callable[[int], None]) -> None:
        self.rows: dict[int, list[Cell]] = {}
        self.hidden_rows: list[int] = []
        self.has_hidden_columns = self.has_conditional_strike = False
        self._package, self._spend, self._number = package, spend, 0
        self._arrays: list[tuple[range, range, str]] = []
        merged = []
        for name, element in package.elements(part):
            if name == "row":
                self._read_row(element)
                element.clear()
            elif name == "mergeCell" and element.get("ref"):
                merged.append(_area(element.attrib["ref"]))
            elif name == "col":
                self.has_hidden_columns |= is_on(element.get("hidden"))
            elif name == "cfRule":
                is_own = element.find("{*}dxf/{*}font/{*}strike") is not None
                self.has_conditional_strike |= is_own or element.get("dxfId") in package.striking_formats
        self._spread(merged)

    def _read_row(self, row: Element) -> None:
        own = row.get("r") or (row[0].get("r", "").lstrip(ascii_letters) if len(row) else "")
        self._number = int(own or self._number + 1)
        # Some writers give each cell a row of its own, with the same number.
        is_new, cells = self._number not in self.rows, self.rows.get(self._number, [])
        column, width = len(cells), 0
        for element in row:
            if element.tag.endswith("}c"):
                place = element.get("r")
                column = _column(place.rstrip("0123456789")) if place else column + 1
                width = max(width, column)
                if len(element) and (cell := self._read_cell(element, column)):
                    cells += [""] * (column - len(cells))
                    cells[column - 1] = cell
        self._spend(width + 1)
        if any(cell.strip() for cell in cells):
            self.rows[self._number] = cells
            if is_new and (is_on(row.get("hidden")) or row.get("ht") == "0"):
                self.hidden_rows.append(self._number)

    def _read_cell(self, element: Element, column: int) -> Cell:
        kind, style = element.get("t") or "n", self._package.styles.get(int(element.get("s") or 0), _PLAIN)
        parts = {child.tag.rpartition("}")[2]: child for child in element}
        value = parts["v"].text or "" if "v" in parts else None
        if "is" in parts:
            return read_runs(runs_of(parts["is"]), style.font)
        if (formula := self._formula(parts.get("f"), column)) is not None:
            is_missing = value is None or (not value and kind != "str")
            if is_missing or (self._package.awaits_calculation and kind != "s" and value in ("", "0", "0.0")):
                return Broken(f"={formula}", cause=_UNCALCULATED)
        if not value:
            return ""
        if kind in ("s", "str", "inlineStr"):
            return read_runs(
                self._package.strings[int(value)] if kind == "s" else [(unescaped(value), None)], style.font
            )
        cell = self._typed(kind, value.strip(), style.number_format)
        return replace(as_stored(cell), struck="wholly") if style.font.is_struck else cell

    def _formula(self, formula: Element | None, column: int) -> str | None:
        """An array formula is written in its first cell only."""
        if formula is None:
            return next((text for rows, cols, text in self._arrays if self._number in rows and column in cols), None)
        if formula.get("t") == "array" and ":" in formula.get("ref", ""):
            self._arrays = [array for array in self._arrays if self._number in array[0]]
            self._arrays.append((*_area(formula.attrib["ref"]), formula.text or ""))
        return formula.text or ""

    def _typed(self, kind: str, value: str, number_format: str) -> Cell:
        if kind == "e":
            return Broken(value)
        if kind == "b":
            return "TRUE" if is_on(value) else "FALSE"
        if kind == "d":
            return read_iso(value, number_format)
        return read_number(value, number_format, self._package.is_1904)

    def _spread(self, merged: list[tuple[range, range]]) -> None:
        """A merged cell's value holds for its whole range, in each row that has anything else to say."""
        numbers = sorted(self.rows)
        widest = max(map(len, self.rows.values()), default=0)
        for rows, columns in merged:
            first = self.rows.get(rows[0], [])
            cell = first[columns[0] - 1] if len(first) >= columns[0] else ""
            is_title = len(rows) == 1 and sum(map(bool, first)) == 1
            width = 1 if is_title else len(range(columns[0], min(columns[-1], widest) + 1))
            spread = [cell, *[cell and replace(as_stored(cell), is_spread=True)] * (width - 1)][:width]
            for number in numbers[bisect_left(numbers, rows[0]) : bisect_right(numbers, rows[-1])] if width else ():
                cells = self.rows[number]
                self._spend(width)
                cells += [""] * (columns[0] - 1 - len(cells))
                cells[columns[0] - 1 : columns[0] - 1 + width] = spread


@cache
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError(f"{letters[:20]!r} is not a column")
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters.upper())))


def _area(reference: str) -> tuple[range, range]:
    corners = re.findall(r"([A-Za-z]+)\$?(\d+)", reference)
    rows, columns = [int(row) for _, row in corners], [_column(letters) for letters, _ in corners]
    return range(min(rows), max(rows) + 1), range(min(columns), max(columns) + 1)
