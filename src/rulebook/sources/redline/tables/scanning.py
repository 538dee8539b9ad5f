"""Walk a document's lines, and sort them into tables, prose and lines that could not be read."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field

from rulebook.sources.redline.document import Line
from rulebook.sources.redline.furniture import is_omission
from rulebook.sources.redline.model import Kind, PrintedRow, PrintedTable, Remark
from rulebook.sources.redline.outline import PARAGRAPH, annex_letter, is_title
from rulebook.sources.redline.tables import strays, wrapping
from rulebook.sources.redline.tables.alignment import align
from rulebook.sources.redline.tables.finding import find_header
from rulebook.sources.redline.tables.rows import continues, read_row
from rulebook.sources.redline.tables.shapes import shape_of

_MAX_INTRODUCTION = 10


@dataclass
class Scan:
    tables: list[PrintedTable] = field(default_factory=list)
    prose: list[Line] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)
    passed_over: list[Line] = field(default_factory=list)
    """Furniture, and signs of omission."""
    wrapped: list[Line] = field(default_factory=list)
    """Lines that were joined to a row."""

    def rows(self, *tables: str) -> list[PrintedRow]:
        return [row for t in self.tables if not tables or t.header.table in tables for row in t.rows]


def scan(lines: list[Line]) -> Scan:
    walk = _Walk([line for line in lines if not line.is_furniture])
    walk.found.passed_over += [line for line in lines if line.is_furniture]
    while walk.position < len(walk.lines):
        walk.step()
    walk.end_table()
    _realign(walk.found)
    for body in walk.bodies:
        left = wrapping.join_wrapped(body)
        walk.found.wrapped += {item for item in body if isinstance(item, Line)} - set(left)
        for line in left:
            why = "It stands in a table, but is no row. It may be what is left of a struck row."
            walk.found.remarks.append(Remark(Kind.UNREAD, line, why, printed=line.text.printed))
    return walk.found


class _Walk:
    def __init__(self, lines: list[Line]) -> None:
        self.lines, self.position, self.found = lines, 0, Scan()
        self.annex = ""
        self.paragraph: list[Line] = []
        self.table: PrintedTable | None = None
        self.body: wrapping.Body = []
        self.bodies: list[wrapping.Body] = []
        self.is_open = False
        """Whether nothing but rows has come since the header."""
        self.interruption: Line | None = None
        self.last_unread: Line | None = None

    def step(self) -> None:
        line = self.lines[self.position]
        if is_omission(line):
            self.found.passed_over.append(line)
            self.body.append(None)
        elif is_title(line) and not (self.table and read_row(line, self.table.header)):
            self.annex = annex_letter(line) or self.annex
            self.end_table()
            self.paragraph = []
            self.found.prose.append(line)
        elif found := find_header(self.lines, self.position, self.annex, self.table):
            self.begin(*found)
            self.position += len(found[0].lines) - 1
        elif self.table and (row := read_row(line, self.table.header)):
            self.add(self.table, row)
        else:
            self.other(line)
        self.position += 1

    def begin(self, table: PrintedTable, remarks: list[Remark]) -> None:
        if not self.table or self.table.header.table != table.header.table or not self.is_open:
            self.end_table()
        table.introduction = list(self.paragraph)
        self.found.tables.append(table)
        self.found.remarks += remarks
        self.table, self.is_open, self.interruption = table, True, None

    def end_table(self) -> None:
        self.bodies.append(self.body)
        self.table, self.is_open, self.body = None, False, []

    def add(self, table: PrintedTable, row: PrintedRow) -> None:
        if self.interruption:
            why = f"Read under the header on {table.lines[0].place}, although text comes between them."
            row.remark(Kind.DOUBT, why)
            if table.rows and strays.is_scrap(self.interruption):
                why = f"The text on {self.interruption.place} may be the end of this row."
                table.rows[-1].remark(Kind.DOUBT, why, *table.rows[-1].cells, printed=self.interruption.text.printed)
        table.rows.append(row)
        self.body.append(row)
        self.is_open, self.interruption = True, None

    def other(self, line: Line) -> None:
        table, last = self.table, self.body[-1] if self.body else None
        if table and strays.has_cells(line) and isinstance(last, PrintedRow) and continues(line, table.header):
            wrapping.join_cells(last, line, table.header)
            self.found.wrapped.append(line)
        elif self.heads_another_table(line):
            self.end_table()
            self.unread(line)
        elif strays.has_cells(line) or strays.looks_like_data(line) or (self.annex and strays.is_wreck(line)):
            self.unread(line)
        elif table and self.is_open and not table.header.headings and strays.is_scrap(line):
            # What is left of a row is no part of its neighbours, and neither are the scraps that follow it.
            is_ruin = "product_id" in table.header.columns and strays.has_values(line)
            if is_ruin or self.last_unread is self.lines[self.position - 1]:
                self.unread(line)
            else:
                self.body.append(line)
        else:
            self.prose(line)

    def heads_another_table(self, line: Line) -> bool:
        """Its rows must not be taken for this table's."""
        if not (self.table and self.is_open):
            return strays.is_wordy_row(line) or strays.is_broken_header(line)
        is_subheading = self.lines[self.position - 1] is self.table.lines[-1]
        return strays.is_wordy_row(line) and not is_subheading and self.table.header.table != "allocation_schemes"

    def prose(self, line: Line) -> None:
        self.is_open = False
        self.body.append(None)
        if not strays.is_footnote(line):
            self.interruption = line
        if PARAGRAPH.match(line.text.printed):
            self.end_table()
            self.paragraph = [line]
        elif not self.table and 0 < len(self.paragraph) < _MAX_INTRODUCTION:
            self.paragraph.append(line)
        self.found.prose.append(line)

    def unread(self, line: Line) -> None:
        name = self.table.header.table if self.table else ""
        why = "It does not fit the table's columns." if name else "It is in no table that we recognise."
        printed = " | ".join(cell.printed for cell in line.cells)
        self.found.remarks.append(Remark(Kind.UNREAD, line, why, name, printed=printed))
        self.body.append(None)
        self.last_unread = line


def _realign(found: Scan) -> None:
    """Where a row has a figure too few or too many, let the table's other rows say which column it is."""
    usual: defaultdict[str, defaultdict[str, Counter[str]]] = defaultdict(lambda: defaultdict(Counter))
    doubtful = []
    for table in found.tables:
        for row in table.rows:
            if row.is_loose and (first := align(row.line.text, table.header)) and first.doubtful(row.table):
                doubtful.append((row, table.header))
                continue
            for column, cell in row.cells.items():
                usual[row.table][column][cell.printed.replace(",", ".")] += 1
    for row, header in doubtful:
        if second := align(row.line.text, header, usual[row.table]):
            row.cells = second.cells
        figures = [c for c in row.cells if shape_of(row.table, c) in ("count", "price", "time") or not row.cells[c]]
        reading = " | ".join(cell.printed for cell in row.cells.values())
        why = "The line has a value too few or too many, so figures may be under the wrong columns."
        row.remark(Kind.DOUBT, why, *figures, printed=row.line.text.printed, drafted=reading)
