"""Write rows as a workbook, one row in memory at a time. A value that Excel would alter is written as text."""

import math
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import date, datetime, time
from decimal import Decimal
from pathlib import Path
from typing import Any

from rulebook.base.errors import InputError
from rulebook.base.times import FRANKFURT
from rulebook.warehouse.output import text_of

MAX_ROWS = 1_048_575
"""Under the header."""
_MAX_COLUMNS, _MAX_CHARACTERS, _MAX_DIGITS = 16_384, 32_767, 15
# Excel takes 1900 for a leap year, and other programs do not.
_FIRST_DAY, _LAST_DAY = date(1900, 3, 1), date(9999, 12, 30)
_ROWS_MEASURED, _WIDEST = 200, 60
_FORMATS = {"text": "@", "whole": "0", "date": "yyyy-mm-dd", "time": "hh:mm:ss", "datetime": "yyyy-mm-dd hh:mm:ss"}


@contextmanager
def open_workbook(path: Path, name: Path) -> Iterator["Sheet"]:
    """`name` is what errors call the file."""
    import xlsxwriter  # type: ignore[import-untyped]

    with tempfile.TemporaryDirectory(prefix="rulebook-") as scratch:
        book = xlsxwriter.Workbook(str(path), {"constant_memory": True, "tmpdir": scratch, "use_zip64": True})
        sheet = Sheet(book, name)
        try:
            yield sheet
            sheet.finish()
            book.close()
        except xlsxwriter.exceptions.FileCreateError as error:
            raise InputError(f"Cannot write {name}: {error.args[0].strerror}.") from None
        finally:
            with suppress(OSError):
                sheet.cells.row_data_fh.close()


def check_row_count(count: int, name: Path) -> None:
    if count > MAX_ROWS:
        raise _too_much(name, f"a sheet holds {MAX_ROWS:,} rows, and there are more")


def _too_much(name: Path, cause: str) -> InputError:
    return InputError(f"{name}: {cause}. Nothing was written. Use .csv or .parquet.")


class Sheet:
    def __init__(self, book: Any, name: Path) -> None:
        self.cells, self.name, self.row_count = book.add_worksheet("rulebook"), name, 0
        self.formats = {kind: book.add_format({"num_format": code}) for kind, code in _FORMATS.items()}
        self.formats["heading"] = book.add_format({"num_format": "@", "bold": True, "bottom": 1})
        self.widths: list[int] = []

    def append(self, columns: Sequence[str], rows: Sequence[Iterable[Any]]) -> None:
        check_row_count(self.row_count + len(rows), self.name)
        if len(columns) > _MAX_COLUMNS:
            raise _too_much(self.name, f"a sheet holds {_MAX_COLUMNS:,} columns, and there are more")
        if not self.widths:
            self.widths = [len(heading) + 2 for heading in columns]
            for column, heading in enumerate(columns):
                self._write_text(column, heading, "heading")
        for row in rows:
            self.row_count += 1
            for column, value in enumerate(row):
                if value is not None:
                    self._write(column, _on_our_clock(value))

    def finish(self) -> None:
        self.cells.freeze_panes(1, 0)
        if self.widths:
            self.cells.autofilter(0, 0, self.row_count, len(self.widths) - 1)
        for column, width in enumerate(self.widths):
            self.cells.set_column(column, column, min(width, _WIDEST) + 2)

    def _write(self, column: int, value: Any) -> None:
        row = self.row_count
        if row <= _ROWS_MEASURED:
            self.widths[column] = max(self.widths[column], len(text_of(value)))
        if isinstance(value, bool):
            self.cells.write_boolean(row, column, value)
        elif isinstance(value, int | float | Decimal) and _is_exact(value):
            self.cells.write_number(row, column, float(value), self.formats["whole"] if type(value) is int else None)
        elif kind := _calendar_kind(value):
            self.widths[column] = max(self.widths[column], len(_FORMATS[kind]))
            self.cells.write_datetime(row, column, value, self.formats[kind])
        else:
            self._write_text(column, text_of(value), "text")

    def _write_text(self, column: int, text: str, kind: str) -> None:
        row = self.row_count
        if len(text) > _MAX_CHARACTERS // 2 and len(text.encode("utf-16-le")) // 2 > _MAX_CHARACTERS:
            cause = f"row {row + 1:,}, column {column + 1} has more than the {_MAX_CHARACTERS:,} characters of a cell"
            raise _too_much(self.name, cause)
        if text.startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter would take this for its own markup, and leave it unescaped.
            self.cells.write_rich_string(row, column, text[0], text[1], text[2:], self.formats[kind])
        else:
            self.cells.write_string(row, column, text, self.formats[kind])


def _on_our_clock(value: Any) -> Any:
    """A cell has no zone. An instant in the hour that Frankfurt repeats keeps its own, and so becomes text."""
    if not (isinstance(value, datetime) and value.tzinfo):
        return value
    if not _FIRST_DAY <= value.date() < _LAST_DAY:
        return value.isoformat(" ")
    local = value.astimezone(FRANKFURT)
    return local.replace(tzinfo=None) if local.replace(fold=1 - local.fold).utcoffset() == local.utcoffset() else local


def _is_exact(number: int | float | Decimal) -> bool:
    if isinstance(number, float):
        return math.isfinite(number)
    digits = "".join(map(str, Decimal(number).as_tuple().digits))
    return Decimal(number).is_finite() and abs(number) < 10**_MAX_DIGITS and len(digits.strip("0")) <= _MAX_DIGITS


def _calendar_kind(value: Any) -> str | None:
    if isinstance(value, datetime):
        return "datetime" if not value.tzinfo and _FIRST_DAY <= value.date() <= _LAST_DAY else None
    if isinstance(value, date):
        return "date" if value >= _FIRST_DAY else None
    return "time" if isinstance(value, time) and not value.tzinfo else None
