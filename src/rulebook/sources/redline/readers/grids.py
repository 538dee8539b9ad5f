"""Strike grids, and the groups that the paragraph above one, or its footnote, gives it to."""

import re

from rulebook.base.declaration import rule_tables
from rulebook.sources.redline.context import Context
from rulebook.sources.redline.document import Line
from rulebook.sources.redline.marks import SUPERSCRIPTS, Text
from rulebook.sources.redline.model import Kind, PrintedRow, PrintedTable, Row, Values
from rulebook.sources.redline.outline import PARAGRAPH
from rulebook.sources.redline.readers.sides import differences, printed_sides
from rulebook.sources.redline.repair.confusions import GROUP
from rulebook.sources.redline.repair.figures import read_price
from rulebook.sources.redline.tables.terms import BAND, band_bounds, term_bounds

_UNNUMBERED = "unnumbered"


def read_grids(tables: list[PrintedTable], prose: list[Line], context: Context) -> tuple[list[Row], list[PrintedRow]]:
    """The rows, and the lines of prose that some of them came from."""
    rows: list[Row] = []
    grids: dict[str, list[PrintedTable]] = {}
    for table in tables:
        grids.setdefault(_grid_id(table), []).append(table)
    group_rows: list[Row] = []
    for grid, parts in grids.items():
        cells = [drafted for part in parts for row in part.rows for drafted in _read_row(row, grid, context)]
        if grid == _UNNUMBERED and cells:
            why = "No numbered paragraph introduces this grid. Name it in grid_id, and list its groups."
            cells[0].source.remark(Kind.DOUBT, why, "grid_id", drafted=grid)
        group_rows += _groups(parts[0], grid, prose, {row.change for row in cells})
        rows += cells
    moved = {row.values["group_id"] for row in group_rows if row.change == "inserted"}
    for row in group_rows:
        if row.change is None and row.values["group_id"] in moved:
            row.change = "deleted"
            row.source.remark(
                Kind.DOUBT, "A group that a new paragraph names is drafted as leaving this grid.", "group_id"
            )
    return rows + group_rows, list(dict.fromkeys(row.source for row in group_rows))


def _grid_id(table: PrintedTable) -> str:
    number = table.introduction and PARAGRAPH.match(table.introduction[0].text.new or table.introduction[0].text.old)
    return f"paragraph_{number[1]}" if number else _UNNUMBERED


def _read_row(row: PrintedRow, grid: str, context: Context) -> list[Row]:
    terms = term_bounds([column for column in row.cells if column != BAND])
    intervals = {column: printed_sides(row, column) for column in terms}
    columns = rule_tables()[row.table].columns
    sides: list[list[Values]] = [[], []]
    for index, band in enumerate((row.cells[BAND].old, row.cells[BAND].new)):
        if not band:
            continue
        bounds = band_bounds(band)
        figures = bounds[:2] if bounds else ("?", "")
        above, up_to = (
            figure and read_price(row, columns[name], figure, context, BAND)
            for name, figure in zip(("strike_above", "strike_up_to"), figures, strict=True)
        )
        if not above or up_to is None:
            row.remark(Kind.UNREAD, "Its band of exercise prices cannot be read.", printed=row.line.text.printed)
            return []
        if bounds and bounds[2]:
            row.remark(Kind.DOUBT, "The band is read as including its upper end.", "strike_up_to", printed=band)
        for column, (term_above, term_up_to) in terms.items():
            printed = intervals[column][index]
            size = printed and read_price(row, columns["interval_size"], printed, context, column)
            if printed and not size:
                row.remark(Kind.DOUBT, "This cannot be read, so it is left empty.", "interval_size", printed=printed)
            values = {
                "grid_id": grid,
                "strike_above": above,
                "term_above_months": term_above,
                "strike_up_to": up_to,
                "term_up_to_months": term_up_to,
                "interval_size": size or "",
            }
            sides[index] += [{name: value for name, value in values.items() if value}] if printed else []
    if not any(sides):
        row.remark(Kind.UNREAD, "It has no intervals.", printed=row.line.text.printed)
    return differences(row, *sides)


def _groups(table: PrintedTable, grid: str, prose: list[Line], changes: set[str | None]) -> list[Row]:
    text = Text.join(line.text for line in table.introduction)
    line = table.introduction[0] if table.introduction else table.lines[0]
    why = "These groups are read from a sentence. Check that it gives them this grid."
    if not text.find(GROUP):
        signs = {sign.printed for top in table.lines for sign in top.text.find(f"[{SUPERSCRIPTS}]+")}
        notes = [
            x
            for x in prose
            if x.number > line.number and signs & {s.printed for s in x.text.find(f"^[{SUPERSCRIPTS}]+")}
        ]
        if not notes:
            return []
        line, why = notes[0], "These groups are from a footnote to one column, and are given the whole grid."
        following = [x for x in prose if 0 < x.number - line.number < 3 and x.page == line.page]
        text = Text.join([line.text, *(x.text for x in following if line.page and not line.text.printed.endswith("."))])
    source = PrintedRow("strike_groups", line, {})
    if re.search(r"(?i)\b(except|other than|not|ausgenommen|außer|nicht)\b", text.new):
        return []
    old, new = (re.findall(rf"\b{GROUP}\b", side) for side in (text.old, text.new))
    source.remark(Kind.DOUBT, why, "group_id", printed=" ".join(dict.fromkeys(old + new)), drafted=grid)
    # The groups of a grid that is wholly new, or wholly struck, go with it.
    old, new = [] if changes == {"inserted"} else old, [] if changes == {"deleted"} else new
    return differences(source, *([{"group_id": group, "grid_id": grid} for group in side] for side in (old, new)))
