"""What every kind of file gives: its headings, and its rows in batches with every cell as it came."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

import polars as pl
import pyarrow as pa

from rulebook.intake.layout import Layout
from rulebook.intake.stored import Cell
from rulebook.warehouse.output import distinct_names


@dataclass(frozen=True)
class Batch:
    original: pa.Table
    """Every column, to pass through."""
    row_numbers: range | pl.Series
    ragged: dict[int, str] = field(default_factory=dict)
    """Why a row does not line up under the header, by its place in the batch."""
    stored: Sequence[Sequence[Cell]] = ()
    """A workbook's columns, with the type of each cell."""


@dataclass(frozen=True)
class Source:
    label: str
    headings: list[str]
    schema: pa.Schema
    read: Callable[[], Iterator[Batch]]
    """Starts from the first row each time that it is called."""
    row_count: int | None
    has_decimal_points: bool
    """Whether the format itself settles a price like 1.125."""


def text_schema(layout: Layout, written: Sequence[Cell]) -> pa.Schema:
    """Our own columns' headings are tidied, and the others stay as written."""
    names = (
        (heading if column else str(cell)) if heading else f"column_{number}"
        for number, (heading, column, cell) in enumerate(zip(layout.headings, layout.columns, written, strict=False), 1)
    )
    return pa.schema((name, pa.string()) for name in distinct_names(names))


def aligned(layout: Layout, rows: Sequence[Sequence[Cell]]) -> tuple[list[Sequence[Cell]], dict[int, str]]:
    """The rows as columns, and why any row does not line up."""
    width, ragged, even = len(layout.headings), {}, list(rows)
    for place, cells in enumerate(rows):
        if len(cells) != width:
            if cause := layout.raggedness(cells):
                ragged[place] = cause + (f", and ends with {cells[width:]}" if cells[width:] else "")
            even[place] = [*cells, *[""] * width][:width]
    return list(zip(*even, strict=True)) or [()] * width, ragged
