"""Turn a text file into numbered rows of cells."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from rulebook.intake.decoding import decode
from rulebook.intake.limits import MAX_FILE_BYTES, check_file
from rulebook.intake.splitting import Splitter
from rulebook.intake.stored import Cell

DELIMITERS = ",;\t|"
MAX_TITLE_ROWS = 50

Row = tuple[int, Sequence[Cell]]
Recognise = Callable[[str], str | None]
"""The column that a heading stands for, if any."""


@dataclass(frozen=True)
class Grid:
    label: str
    """The file, and the sheet if it has several, as errors name it."""
    rows: Iterable[Row]
    delimiter: str | None = None
    """None for a sheet of a workbook."""
    notices: tuple[str, ...] = ()
    has_conditional_strike: bool = False
    """Whether a rule of the sheet, which we do not work out, may strike cells through."""


def read_text_grid(path: Path, recognise: Recognise, limit: int = MAX_FILE_BYTES) -> Grid:
    check_file(path, limit)
    text = without_declared_separator(decode(path.read_bytes(), str(path)))
    delimiter = find_delimiter(text, recognise)
    return Grid(str(path), Splitter(delimiter, str(path)).rows(text), delimiter)


def without_declared_separator(text: str) -> str:
    """Excel's first line `sep=;` becomes an empty one."""
    declared = re.match(r'"?sep=.(")?(?=[\r\n])', text, re.IGNORECASE)
    return text[declared.end() :] if declared else text


def find_delimiter(text: str, recognise: Recognise) -> str:
    """The one that finds the most known headings on one row, or failing that the most cells."""
    top = text[:100_000]

    def score(delimiter: str) -> tuple[int, int]:
        if delimiter not in top:
            return 0, 0
        reader = csv.reader(io.StringIO(top, newline=None), delimiter=delimiter, skipinitialspace=True)
        rows = list(islice(reader, MAX_TITLE_ROWS))
        known = max(len({recognise(cell) for cell in cells} - {None}) for cells in rows)
        return known, 0 if known else sum(map(len, rows))

    return max(DELIMITERS, key=score)
