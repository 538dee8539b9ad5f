"""What the steps of an import hand to each other."""

from dataclasses import dataclass, field
from enum import Enum

from rulebook.sources.redline.document import Line
from rulebook.sources.redline.marks import Text

Values = dict[str, str]


class Kind(Enum):
    """The sections of the review report that list remarks, in their order."""

    UNREAD = "Lines that were not drafted"
    STRUCK = "Rows that look struck"
    DECIMAL = "Values that may have lost a decimal separator"
    DOUBT = "Readings to check"
    LOST_MARK = "Cells read as old value, then new"
    REPAIR = "Repairs"


@dataclass(frozen=True)
class Remark:
    kind: Kind
    line: Line
    why: str
    table: str = ""
    columns: tuple[str, ...] = ()
    printed: str = ""
    drafted: str = ""


@dataclass(frozen=True)
class Header:
    table: str
    columns: tuple[str | None, ...]
    """In printed order. None stands for a heading that is not one of ours."""
    headings: tuple[Text, ...] = ()
    """Empty where the header had no cells, so that its words had to be untangled."""


@dataclass(eq=False)
class PrintedRow:
    table: str
    line: Line
    cells: dict[str, Text]
    is_loose: bool = False
    """Whether its cells were told apart by their shapes, for want of dividers."""
    remarks: list[Remark] = field(default_factory=list)
    strike_signs: list[str] = field(default_factory=list)

    def printed(self, column: str) -> str:
        return self.cells.get(column, Text()).printed

    def remark(self, kind: Kind, why: str, *columns: str, printed: str = "", drafted: str = "") -> None:
        printed = printed or (self.printed(columns[0]) if len(columns) == 1 else "") or self.line.text.printed
        remark = Remark(kind, self.line, why, self.table, columns, printed, drafted)
        if remark not in self.remarks:
            self.remarks.append(remark)


@dataclass(eq=False)
class PrintedTable:
    header: Header
    lines: list[Line]
    """The header's."""
    introduction: list[Line]
    """The numbered paragraph that the table stands in, if any."""
    rows: list[PrintedRow] = field(default_factory=list)


@dataclass
class Row:
    """A drafted row."""

    source: PrintedRow
    values: Values
    """The key and the filled values, in canonical text."""
    change: str | None
    """None for a row that shows no mark, until we know whether marks survived."""
    may_be_struck: bool = False
    settled: str = ""
    """How the warehouse settled its mark, if it did."""

    @property
    def table(self) -> str:
        return self.source.table
