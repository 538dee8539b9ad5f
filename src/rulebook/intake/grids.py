"""Turn a text file into numbered rows of cells."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from rulebook.errors import InputError
from rulebook.intake.decoding import decode
from rulebook.intake.limits import MAX_CELL_CHARACTERS, MAX_FILE_BYTES, check_file

DELIMITERS = ",;\t|"
MAX_TITLE_ROWS = 50

Row = tuple[int, list[str]]
Recognise = Callable[[str], str | None]
"""The column that a heading stands for, if any."""


@dataclass(frozen=True)
class Grid:
    label: str
    """The file, and the sheet if it has several, as errors name it."""
    rows: Iterable[Row]
    delimiter: str | None = None
    """None for a sheet of a workbook."""


def read_text_grid(path: Path, recognise: Recognise, limit: int = MAX_FILE_BYTES) -> Grid:
    """The delimiter is the one that finds the most known headings on one row."""
    check_file(path, limit)
    label, text = str(path), decode(path.read_bytes(), str(path))
    if declared := re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE):
        text = text[declared.end() - 1 :]
    top = text[:100_000]

    def known_headings(delimiter: str) -> int:
        if delimiter not in top:
            return 0
        reader = csv.reader(io.StringIO(top), delimiter=delimiter, skipinitialspace=True)
        return max(len({recognise(cell) for cell in cells} - {None}) for cells in islice(reader, MAX_TITLE_ROWS))

    delimiter = max(DELIMITERS, key=known_headings)
    return Grid(label, _rows(text, delimiter, label), delimiter)


def _rows(text: str, delimiter: str, label: str) -> Iterator[Row]:
    # The csv module takes no space between a closing quote and the delimiter.
    if re.search('"[ \u00a0]', text):
        text = re.sub(f'"[ \u00a0]++(?=[{delimiter}\n]|$)', '"', text)
    lines = (match[0] for match in re.finditer(r"[^\n]*\n|[^\n]+", text))
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    number = 1
    try:
        for cells in reader:
            if reader.line_num > number and any(_holds_a_row(cell, delimiter, len(cells)) for cell in cells):
                raise csv.Error("a quote swallows the next row")
            yield number, cells
            number = reader.line_num + 1
    except csv.Error as error:
        if "field limit" in str(error):
            cause = f"a cell is too long. The limit is {MAX_CELL_CHARACTERS:,} characters"
        else:
            cause = 'a quote is not closed where its cell ends. Inside a quoted cell, write a quote as ""'
        raise InputError(f"{label}, row {number}: {cause}.") from None


def _holds_a_row(cell: str, delimiter: str, width: int) -> bool:
    """Two stray quotes in one column join their rows into one that has the right number of cells."""
    if "\n" not in cell or width < 2:
        return False
    # Wrapped prose has a space after each comma, and joined rows do not.
    return len(re.findall(f"[{delimiter}](?! )", cell)) >= width - 1
