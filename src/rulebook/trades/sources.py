"""Read a file of trades in batches, leaving every cell as it came."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq

from rulebook.errors import InputError
from rulebook.intake.cells import WorkbookNumber
from rulebook.intake.grids import Grid, Row
from rulebook.intake.headings import recogniser
from rulebook.intake.layout import Layout, Report, read_layout
from rulebook.intake.limits import MEGABYTE, check_file
from rulebook.output import distinct_names

REQUIRED = ("product_id", "traded_at", "price", "quantity")
OPTIONAL = ("channel", "expiry", "strike")
MAX_TEXT_BYTES = 500 * MEGABYTE
EXACT = "e0"
"""Ends a cell that a workbook stored as a number. It is the same number, and its mark can only be decimal."""

_PARQUET_BATCH_ROWS = 500_000
_TEXT_BATCH_ROWS = 100_000
_recognise = recogniser(REQUIRED + OPTIONAL)


@dataclass(frozen=True)
class Batch:
    original: pa.Table
    """Every column, to pass through."""
    cells: dict[str, pl.Series]
    """The columns that the check reads, by our names."""
    row_numbers: Sequence[int]
    ragged: dict[int, str] = field(default_factory=dict)
    """Why a row does not line up under the header, by its place in the batch."""


@dataclass(frozen=True)
class Source:
    batches: Iterable[Batch]
    """One at least, even if it has no rows."""
    row_count: int | None
    has_decimal_points: bool
    """Whether the format itself settles a price like 1.125."""


def open_trades(path: Path, report: Report) -> Source:
    check_file(path, limit=2**62)
    with path.open("rb") as file:
        is_parquet = file.read(4) == b"PAR1"
    if is_parquet or path.suffix.lower() == ".parquet":
        return _parquet_source(path, report)
    layout = read_layout(path, _recognise, report, MAX_TEXT_BYTES)
    _require_columns(layout, report)
    return Source(_text_batches(layout), None, layout.grid.delimiter == ",")


def frame_source(frame: pl.DataFrame) -> Source:
    layout = _named_columns("the frame", frame.columns, Report())
    return Source([_arrow_batch(frame.to_arrow(), layout, 1)], frame.height, True)


def _require_columns(layout: Layout, report: Report) -> None:
    report.problems += layout.header_problems(REQUIRED, None)
    report.refuse_if_any("The trades cannot be read:")


def _named_columns(label: str, names: list[str], report: Report) -> Layout:
    layout = Layout(Grid(label, []), 1, names, [_recognise(name) for name in names], len(names), [])
    _require_columns(layout, report)
    return layout


def _arrow_batch(table: pa.Table, layout: Layout, first_row: int) -> Batch:
    cells = {name: pl.Series(name, table.column(index)) for index, name in enumerate(layout.columns) if name}
    return Batch(table, cells, range(first_row, first_row + table.num_rows))


def _parquet_source(path: Path, report: Report) -> Source:
    def unreadable(error: Exception) -> InputError:
        return InputError(f"{path}: this is not a readable Parquet file ({error}).")

    try:
        file = pq.ParquetFile(path, pre_buffer=False)
    except (pa.ArrowException, OSError) as error:
        raise unreadable(error) from None
    layout = _named_columns(str(path), file.schema_arrow.names, report)

    def batches() -> Iterator[Batch]:
        first_row = 1
        try:
            for batch in file.iter_batches(_PARQUET_BATCH_ROWS):
                yield _arrow_batch(pa.table(batch), layout, first_row)
                first_row += batch.num_rows
        except (pa.ArrowException, OSError) as error:
            raise unreadable(error) from None
        if first_row == 1:
            yield _arrow_batch(file.schema_arrow.empty_table(), layout, first_row)

    return Source(batches(), file.metadata.num_rows, True)


def _text_batches(layout: Layout) -> Iterator[Batch]:
    rows = iter(layout.body)
    yield _text_batch(layout, list(islice(rows, _TEXT_BATCH_ROWS)))
    while chunk := list(islice(rows, _TEXT_BATCH_ROWS)):
        yield _text_batch(layout, chunk)


def _text_batch(layout: Layout, rows: list[Row]) -> Batch:
    width, ragged = len(layout.headings), {}
    for place, (_, cells) in enumerate(rows):
        if len(cells) != width:
            if cause := layout.raggedness(cells):
                ragged[place] = cause + (f", and ends with {cells[width:]}" if cells[width:] else "")
            cells[:] = (cells + [""] * width)[:width]
    columns = list(zip(*(cells for _, cells in rows), strict=True)) or [()] * width
    names = distinct_names(heading or f"column_{n}" for n, heading in enumerate(layout.headings, 1))
    original = pa.table([pa.array([cell or None for cell in column], pa.string()) for column in columns], names)
    batch = _arrow_batch(original, layout, 0)
    if layout.grid.delimiter is None:
        for name, column in zip(layout.columns, columns, strict=True):
            if name in ("price", "quantity", "strike"):
                marked = [cell + EXACT if isinstance(cell, WorkbookNumber) else str(cell) for cell in column]
                batch.cells[name] = pl.Series(name, marked, pl.String)
    return Batch(original, batch.cells, [number for number, _ in rows], ragged)
