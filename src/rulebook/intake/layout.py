"""Find a grid's header, and line its rows up under it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice
from pathlib import Path

from rulebook.base.errors import InputError, first_lines, listing, suggestion
from rulebook.intake.decoding import tidy
from rulebook.intake.grids import MAX_TITLE_ROWS, Grid, Recognise, Row, read_text_grid
from rulebook.intake.limits import MAX_COLUMNS, MAX_FILE_BYTES, MAX_PROBLEMS_SHOWN
from rulebook.intake.stored import Cell, Stored
from rulebook.intake.workbooks import SUFFIXES, read_sheets


@dataclass
class Report:
    """All that reading found to say, so that a user hears it at once."""

    problems: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)

    def say(self, notice: str) -> None:
        """Once, however often there is cause."""
        self.notices += [notice] * (notice not in self.notices)

    def refuse_if_any(self, heading: str) -> None:
        if self.problems:
            raise self.refusal(heading)

    def refusal(self, heading: str) -> InputError:
        return InputError(listing(heading, first_lines(self.problems, MAX_PROBLEMS_SHOWN)))


@dataclass(frozen=True)
class Layout:
    grid: Grid
    header_row: int
    headings: list[str]
    """As written, without trailing empty ones."""
    columns: list[str | None]
    """The column under each heading, or None where the heading is not one of ours."""
    written_width: int
    body: Iterable[Row]

    def where(self, row: int, column: str = "") -> str:
        return f"{self.grid.label}, row {row}" + (f", column {column}" if column else "")

    def raggedness(self, cells: Sequence[Cell]) -> str | None:
        """Why these cells do not line up under the header, if they do not."""
        width = len(self.headings)
        is_text = self.grid.delimiter is not None
        if any(map(_own_text, cells[width:])) or (is_text and len(cells) < width):
            return f"the row is ragged: it has {len(cells)} cells, and the header has {width}"
        return None

    def header_problems(self, required: Iterable[str], known: Iterable[str] | None) -> Iterator[str]:
        """With `known` as None, other columns are welcome."""
        for index, (heading, column) in enumerate(zip(self.headings, self.columns, strict=True)):
            where = self.where(self.header_row, heading)
            if column is None and heading and known is not None:
                hint = suggestion(heading, known) or f" The columns are {', '.join(known)}."
                yield f"{where}: unknown column.{hint}"
            elif column and column in self.columns[:index]:
                yield f"{where}: the column {column} is given twice"
        for column in required:
            if column not in self.columns:
                yield f"{self.where(self.header_row)}: the column {column} is missing"

    def records(self, report: Report) -> list[tuple[int, dict[str, Cell]]]:
        """Each row that lines up, by column. Every other row goes in the report."""
        rows = list(self.body)
        # Empty cells past the header are padding only if every row has them. Otherwise a cell has slipped.
        is_padded = self.grid.delimiter is None or len({len(cells) for _, cells in rows}) == 1
        records = []
        for number, cells in rows:
            if cause := self.raggedness(cells):
                report.problems.append(f"{self.where(number)}: {cause}")
            elif len(cells) > self.written_width and not is_padded:
                report.problems.append(f"{self.where(number)}: the row is ragged: it has more cells than the header")
            elif self.repeats_header(cells):
                report.notices.append(f"{self.where(number)}: skipped a repeat of the header")
            elif len(cells) > 1 and set(map(_own_text, cells)) - {""} == set(self.headings) - {""}:
                report.problems.append(f"{self.where(number)}: this is a second header, in another order")
            else:
                report.problems += [
                    f"{self.where(number, str(index))}: {tidy(cell)[:40]!r} is under no heading"
                    for index, (heading, cell) in enumerate(zip(self.headings, cells, strict=False), 1)
                    if not heading and _own_text(cell)
                ]
                records.append((number, {c: cell for c, cell in zip(self.columns, cells, strict=False) if c}))
        return records

    def is_record(self, cells: Sequence[Cell]) -> bool:
        """Whether the row is neither blank nor a repeat of the header."""
        first = _own_text(cells[0]) if cells else ""
        return (bool(first) and first != self.headings[0]) or (any(map(tidy, cells)) and not self.repeats_header(cells))

    def repeats_header(self, cells: Sequence[Cell]) -> bool:
        pairs = zip(cells, self.headings, strict=False)
        return len(cells) >= len(self.headings) and all(_own_text(cell) == heading for cell, heading in pairs)


def read_layout(path: Path, recognise: Recognise, report: Report, limit: int = MAX_FILE_BYTES) -> Layout:
    """The one table in a text file or workbook."""
    if path.suffix.lower() not in SUFFIXES:
        return find_layout(read_text_grid(path, recognise, limit), recognise, report)
    sheets = read_sheets(path)
    if len(sheets) != 1:
        raise InputError(f"{path}: expected one sheet with content, found {', '.join(sheets) or 'none'}.")
    return find_layout(next(iter(sheets.values())), recognise, report)


def find_layout(grid: Grid, recognise: Recognise, report: Report, enough: Iterable[str] = ()) -> Layout:
    """The header is the first row, near the top, with the columns that are `enough`, or else with the most."""
    rows = (row for row in grid.rows if any(map(tidy, row[1])))
    top = list(islice(rows, MAX_TITLE_ROWS))
    if not top:
        raise InputError(f"{grid.label}: the file is empty. It needs a header at least.")
    known, needed = [{recognise(tidy(cell)) for cell in cells} - {None} for _, cells in top], set(enough)
    scores = [MAX_COLUMNS if needed and needed <= columns else len(columns) for columns in known]
    # With no known heading, the widest row is the likeliest, and an error can list it.
    scores = scores if any(scores) else [sum(map(bool, map(_own_text, cells))) for _, cells in top]
    position = scores.index(max(scores))
    report.notices += grid.notices
    number, cells = top[position]
    headings = [_own_text(cell) for cell in cells]
    while headings and not headings[-1]:
        headings.pop()
    if len(headings) > MAX_COLUMNS:
        raise InputError(f"{grid.label}, row {number}: over the limit of {MAX_COLUMNS:,} columns.")
    layout = Layout(
        grid, number, headings, [recognise(h) for h in headings], len(cells), chain(top[position + 1 :], rows)
    )
    for number, cells in top[:position]:
        filled = [text for text in map(_own_text, cells) if text]
        is_upper_header = grid.delimiter is None and any(map(recognise, filled))
        if not is_upper_header and _is_data(filled, cells, layout):
            report.problems.append(f"{layout.where(number)}: this looks like data, but is above the header")
        else:
            report.notices.append(f"{layout.where(number)}: skipped as a title: {' '.join(filled)[:60]!r}")
    return layout


def _own_text(cell: Cell) -> str:
    return "" if isinstance(cell, Stored) and cell.is_spread else tidy(cell)


def _is_data(filled: list[str], cells: Sequence[Cell], layout: Layout) -> bool:
    """A title is one cell, or prose that its commas have split. A row of data has one-word cells."""
    words = sum(" " not in text for text in filled)
    return len(cells) >= len(layout.headings) and words >= max(2, len(layout.headings) // 3)
