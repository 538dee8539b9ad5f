"""Read one line under a header."""

import re

from rulebook.sources.redline.document import Line
from rulebook.sources.redline.marks import Text
from rulebook.sources.redline.model import Header, Kind, PrintedRow
from rulebook.sources.redline.tables.alignment import align
from rulebook.sources.redline.tables.shapes import misfit, shape_of
from rulebook.sources.redline.tables.terms import BAND

_GARBLED = 4.0
"""The cost of an alignment in which no cell can be trusted."""
# The columns that only the first line of a row fills.
_ANCHORS = {
    "trading_hours": ("continuous_from", "pre_trading_from"),
    "group_markets": ("cash_market_id",),
    "allocation_schemes": ("scheme",),
    "strike_intervals": (BAND,),
}


def anchors(table: str) -> tuple[str, ...]:
    return _ANCHORS.get(table, ("product_id", "group_id"))


def read_row(line: Line, header: Header) -> PrintedRow | None:
    cells = _under_headings(line, header)
    if cells is not None and any(starts_row(header.table, c, cell) for c, cell in cells.items()):
        return PrintedRow(header.table, line, cells)
    if (cells is not None and line.is_gridded) or not (aligned := align(line.text, header)):
        return None
    row = PrintedRow(header.table, line, aligned.cells, is_loose=True)
    if aligned.cost >= _GARBLED:
        row.remark(Kind.DOUBT, "Much of this line is garbled.", *aligned.cells)
    if line.is_gridded:
        why = "Its cells do not line up with the header's, so they were told apart by their shapes."
        row.remark(Kind.DOUBT, why, *aligned.cells)
    elif any(heading and not column for heading, column in zip(header.headings, header.columns, strict=False)):
        why = "Its cells do not match the header's, which has a column that we do not know."
        row.remark(Kind.DOUBT, why, *aligned.cells)
    return row


def starts_row(table: str, column: str, cell: Text) -> bool:
    if column not in anchors(table) or not cell:
        return False
    shape = shape_of(table, column)
    costs = [misfit(shape, side) for side in {cell.old, cell.new, *cell.printed.split()[:1]} if side]
    # A word such as `Name` has the shape of a garbled ID, but is more likely another table's heading.
    return any(cost is not None for cost in costs) and not (
        shape != "scheme" and re.fullmatch(r"[A-Z][a-z]{2,}.*", cell.printed)
    )


def continues(line: Line, header: Header) -> bool:
    """Whether the line holds only the wrapped ends of the cells above it."""
    cells = _under_headings(line, header)
    if cells is None or any(cells.get(column) for column in anchors(header.table)):
        return False
    return all(
        shape_of(header.table, column) in ("text", "groups", "priority") or re.search(r"[()/]", cell.printed)
        for column, cell in cells.items()
        if cell
    )


def _under_headings(line: Line, header: Header) -> dict[str, Text] | None:
    if not header.headings or len(line.cells) < 2:
        return None
    width = max(i for i, heading in enumerate(header.headings, 1) if heading)
    if len(line.cells) < width or any(line.cells[width:]):
        return None
    if any(cell and not heading for cell, heading in zip(line.cells, header.headings, strict=False)):
        return None
    return {column: cell for column, cell in zip(header.columns, line.cells, strict=False) if column}
