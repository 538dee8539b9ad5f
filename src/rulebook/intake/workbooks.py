"""Turn each sheet of an .xlsx workbook into numbered rows of cells."""

import re
import warnings
import zipfile
from datetime import datetime, time, timedelta
from decimal import Decimal
from pathlib import Path
from typing import Any

import openpyxl

from rulebook.errors import InputError
from rulebook.intake import limits
from rulebook.intake.cells import Broken, WorkbookDate, WorkbookNumber
from rulebook.intake.grids import Grid, Row


def read_sheets(path: Path) -> dict[str, Grid]:
    """The sheets that hold anything, by name. Hidden sheets and rows are read like any other."""
    limits.check_file(path)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            has_formulas = _inspect(path)
            sheets = _read(path, values=True)
            if has_formulas:
                _mark_uncalculated(sheets, _read(path, values=False))
    except (InputError, OSError):
        raise
    except Exception as error:  # openpyxl raises whatever its XML and zip readers do
        raise InputError(f"{path}: this is not a readable .xlsx workbook ({error}).") from None
    return {
        name: Grid(f"{path}, sheet {name!r}", rows)
        for name, rows in sheets.items()
        if any(cell.strip() for _, cells in rows for cell in cells)
    }


def _inspect(path: Path) -> bool:
    """Refuse a workbook that unpacks to too much, and say whether it has formulas."""
    with zipfile.ZipFile(path) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.MAX_UNPACKED_BYTES:
            raise InputError(
                f"{path}: the workbook is too large when unpacked. "
                f"The limit is {limits.MAX_UNPACKED_BYTES // limits.MEGABYTE} MB."
            )
        sheets = (name for name in archive.namelist() if "worksheets/" in name)
        return any(re.search(rb"<(\w+:)?f[ >]", archive.read(name)) for name in sheets)


def _read(path: Path, *, values: bool) -> dict[str, list[Row]]:
    sheets: dict[str, list[Row]] = {}
    budget = limits.MAX_WORKBOOK_CELLS
    with path.open("rb") as file:
        for sheet in openpyxl.load_workbook(file, read_only=True, data_only=values).worksheets:
            # Some writers state a wrong size, which would cut rows off.
            sheet.reset_dimensions()
            rows = sheets[sheet.title] = []
            for number, cells in enumerate(sheet.iter_rows(), 1):
                budget -= len(cells) + 1
                if budget < 0:
                    raise InputError(f"{path}: over the limit of {limits.MAX_WORKBOOK_CELLS:,} cells.")
                if cells:
                    rows.append((number, [_text(cell) for cell in cells]))
    return sheets


def _mark_uncalculated(sheets: dict[str, list[Row]], formulas: dict[str, list[Row]]) -> None:
    for name, rows in sheets.items():
        for (_, cells), (_, written) in zip(rows, formulas[name], strict=True):
            for index, formula in enumerate(written):
                if isinstance(formula, Broken) and cells[index] is _NO_VALUE:
                    cells[index] = formula


class _NoValue(str):
    """A cell with nothing stored, as against a formula whose result is empty text."""


_NO_VALUE = _NoValue()


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return "" if cell.data_type in ("s", "str") else _NO_VALUE
    if cell.data_type in ("e", "f"):
        return Broken(value)
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        # A spreadsheet keeps 15 digits. Any beyond them are binary noise.
        return WorkbookNumber(format(Decimal(f"{value:.15g}"), "f"))
    if isinstance(value, datetime):
        has_clock = value.time() != time.min or "h" in cell.number_format.lower()
        return WorkbookDate(value if has_clock else value.date())
    if isinstance(value, time | timedelta):
        return WorkbookDate(value)
    return str(value)
