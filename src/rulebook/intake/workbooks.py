"""Turn each sheet of an .xlsx workbook into numbered rows of cells.

We read the XML ourselves. openpyxl streams a sheet without its merged ranges, gives a formula or its result but not
both, and drops escapes. The faster readers keep no fonts or number formats.
"""

import gc
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from rulebook.base.errors import InputError, some_of, suggestion
from rulebook.intake import limits
from rulebook.intake.grids import Grid
from rulebook.intake.xlsx.package import Package, SheetPart
from rulebook.intake.xlsx.sheets import Sheet

SUFFIXES = (".xlsx", ".xlsm")
COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
"""How an old .xls file starts, and a workbook with a password too."""


def read_sheets(path: Path, only: str | None = None, label: str = "") -> dict[str, Grid]:
    """The sheets that hold anything, or `only` that one, by name. What is hidden is read too, with a notice."""
    limits.check_file(path)
    label = label or str(path)
    if not zipfile.is_zipfile(path) and (content := path.read_bytes()).startswith(COMPOUND_FILE):
        if "EncryptedPackage".encode("utf-16-le") in content:
            raise InputError(f"{label}: the workbook has a password. Open it, and save a copy without one.")
        raise InputError(f"{label}: this is an old .xls file, or another of Office's. Save it as CSV, or as .xlsx.")
    try:
        with zipfile.ZipFile(path) as archive, _without_collections():
            return dict(_grids(archive, label, only))
    except (InputError, PermissionError, MemoryError):
        raise
    except Exception as error:  # The zip and XML readers have no one exception for a damaged file.
        raise InputError(f"{label}: this is not a readable .xlsx workbook ({error}).") from None


@contextmanager
def _without_collections() -> Iterator[None]:
    """A sheet is millions of objects that all stay, and looking for garbage among them takes as long as reading."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _grids(archive: zipfile.ZipFile, label: str, only: str | None) -> Iterator[tuple[str, Grid]]:
    if sum(member.file_size for member in archive.infolist()) > limits.MAX_UNPACKED_BYTES:
        raise InputError(
            f"{label}: the workbook is too large when unpacked. "
            f"The limit is {limits.MAX_UNPACKED_BYTES // limits.MEGABYTE} MB."
        )
    package, spent = Package(archive), 0
    parts = package.sheets if only is None else [_named(package, only, label)]

    def spend(cells: int) -> None:
        nonlocal spent
        if (spent := spent + cells) > limits.MAX_WORKBOOK_CELLS:
            raise InputError(
                f"{label}: over the limit of {limits.MAX_WORKBOOK_CELLS:,} cells, empty ones included. "
                "Copy the table to a new workbook, or save it as CSV."
            )

    # Counting tags is a hundred times as fast as parsing them.
    spend(sum(_count_cells(archive.read(package.member(part.part))) for part in parts))
    spent = 0
    for part in parts:
        sheet = Sheet(package, part.part, spend)
        if sheet.rows:
            where = f"{label}, sheet {part.name!r}"
            notices = tuple(f"{where}: {notice}" for notice in _hidden(part, sheet))
            notices += tuple(f"{label}: the sheet {name!r} has no part in the file" for name in package.lost_sheets)
            yield part.name, Grid(where, sorted(sheet.rows.items()), None, notices, sheet.has_conditional_strike)


def _named(package: Package, name: str, label: str) -> SheetPart:
    for part in package.sheets:
        if part.name.strip().casefold() == name.strip().casefold():
            return part
    names = [part.name for part in package.sheets]
    raise InputError(
        f"{label}: there is no sheet {name!r}. Its sheets are {', '.join(names)}.{suggestion(name, names)}"
    )


def _count_cells(xml: bytes) -> int:
    prefix = match[1] if (match := re.search(rb"(<(?:\w+:)?)sheetData", xml)) else b"<"
    return sum(xml.count(prefix + tag) for tag in (b"c ", b"c>", b"c/", b"row"))


def _hidden(part: SheetPart, sheet: Sheet) -> Iterator[str]:
    if part.is_hidden:
        yield "the sheet is hidden, and was read all the same"
    if sheet.hidden_rows:
        yield f"hidden or filtered rows were read like any other: row {some_of(sheet.hidden_rows)}"
    if sheet.has_hidden_columns:
        yield "hidden columns were read like any other"
