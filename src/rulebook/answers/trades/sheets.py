"""Find the one sheet of a workbook that has trades."""

from collections.abc import Iterator
from pathlib import Path

import polars as pl
import pyarrow as pa

from rulebook.answers.trades.batches import Batch, Source, aligned, text_schema
from rulebook.answers.trades.naming import Naming
from rulebook.answers.trades.sections import Sections
from rulebook.base.errors import InputError
from rulebook.intake.grids import Grid
from rulebook.intake.layout import Report, find_layout
from rulebook.intake.stored import Cell
from rulebook.intake.workbooks import read_sheets


def sheet_source(path: Path, label: str, naming: Naming, sheet: str | None, report: Report) -> Source:
    grids = read_sheets(path, sheet, label)
    if not grids:
        raise InputError(f"{label}: the {'sheet' if sheet else 'workbook'} is empty.")
    found = {name: _columns_found(grid, naming) for name, grid in grids.items()}
    best = [name for name, count in found.items() if count == max(found.values())]
    if len(best) > 1:
        has_all = found[best[0]] == len(naming.required)
        cause = "several sheets have trades" if has_all else "no sheet has the columns of trades"
        raise InputError(f"{label}: {cause}. Choose one with --sheet: {', '.join(map(repr, best))}.")
    grid = grids[best[0]]
    if len(grids) > 1:
        report.notices.append(f"{grid.label}: this sheet was read, and no other")
    layout = find_layout(grid, naming.recognise, report, naming.required)
    schema = text_schema(layout, dict(grid.rows)[layout.header_row])
    rows = list(Sections(layout, naming).records(layout.body))
    columns, ragged = aligned(layout, [cells for _, cells in rows])
    table = pa.table([[_whole(cell) or None for cell in column] for column in columns], schema=schema)

    def read() -> Iterator[Batch]:
        yield Batch(table, pl.Series([number for number, _ in rows]), ragged, columns)

    return Source(grid.label, layout.headings, schema, read, len(rows), False)


def _columns_found(grid: Grid, naming: Naming) -> int:
    return len(set(naming.required) & set(find_layout(grid, naming.recognise, Report()).columns))


def _whole(cell: Cell) -> str:
    return cell if isinstance(cell, str) else cell.whole or cell.text
