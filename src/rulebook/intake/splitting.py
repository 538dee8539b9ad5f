"""Split delimited text into rows, as RFC 4180 has it, with any line ends and with spaces allowed round quotes.

The csv module would drop a cell's leading spaces, or else miss a quote that follows one.
"""

import re
from collections.abc import Iterator

from rulebook.base.errors import InputError
from rulebook.intake.limits import MAX_ROW_CHARACTERS

LINE_END = re.compile(r"\r{0,3}\n|\r")
_BAD_QUOTE = 'a quote is not closed where its cell ends. Inside a quoted cell, write a quote as ""'


class Splitter:
    """Takes a file in pieces that end at line ends. A row that a piece leaves open waits in `rest`."""

    def __init__(self, delimiter: str, label: str) -> None:
        self.delimiter, self.label = delimiter, label
        self.line, self._text, self._position = 1, "", 0
        opening = r'[ \xa0\ufeff]*+"((?:[^"]++|"")*+)'
        self._cell = re.compile(rf'{opening}"[ \xa0]*+|(?![ \xa0\ufeff]*+")([^{delimiter}\r\n]*+)')
        self._open = re.compile(rf"{opening}\Z")

    @property
    def rest(self) -> str:
        return self._text[self._position :]

    def take_rest(self) -> str:
        rest, self._text, self._position = self.rest, "", 0
        return rest

    def rows(self, piece: str, *, is_last: bool = True) -> Iterator[tuple[int, list[str]]]:
        """Each row with the number of its first line."""
        text = self._text = self.take_rest() + piece
        while (start := self._position) < len(text):
            end = LINE_END.search(text, start)
            line, number = text[start : end.start() if end else len(text)], self.line
            if '"' not in line:
                cells, self._position = line.split(self.delimiter), end.end() if end else len(text)
            elif quoted := self._quoted_row(text, start, is_last):
                cells, self._position = quoted
                if self._position > (end.end() if end else len(text)):
                    self._check_wrapped(cells)
            else:
                return
            self.line += 1
            yield number, cells

    def _quoted_row(self, text: str, start: int, is_last: bool) -> tuple[list[str], int] | None:
        cells, position = [], start
        while match := self._cell.match(text, position):
            cells.append(match[2] if match[1] is None else match[1].replace('""', '"'))
            position = match.end()
            if position == len(text):
                return cells, position
            if end := LINE_END.match(text, position):
                return cells, end.end()
            if text[position] != self.delimiter:
                raise self._refusal()
            position += 1
        if is_last or len(text) - start > MAX_ROW_CHARACTERS or not self._open.match(text, position):
            raise self._refusal()
        return None

    def _check_wrapped(self, cells: list[str]) -> None:
        """Two stray quotes in one column join their rows into one that has the right number of cells."""
        wrapped = [cell for cell in cells if LINE_END.search(cell)]
        # Wrapped prose has a space after each comma, and joined rows do not.
        if any(len(re.findall(f"[{self.delimiter}](?! )", cell)) >= len(cells) - 1 > 0 for cell in wrapped):
            raise self._refusal()
        self.line += sum(len(LINE_END.findall(cell)) for cell in wrapped)

    def _refusal(self) -> InputError:
        return InputError(f"{self.label}, row {self.line}: {_BAD_QUOTE}.")
