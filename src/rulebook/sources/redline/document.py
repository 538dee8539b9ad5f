"""A document, whatever its format: numbered lines of marked text."""

from dataclasses import dataclass, field
from functools import cached_property

from rulebook.sources.redline.marks import Text


@dataclass(eq=False)
class Line:
    number: int
    """Counted through the whole document."""
    cells: list[Text]
    """One cell, unless tabs, bars or a PDF's layout divide the line."""
    is_gridded: bool = False
    """Whether the cells are surely a table's. OCR scatters bars, so bars alone do not prove it."""
    page: int | None = None
    number_on_page: int = 0
    is_furniture: bool = False

    @cached_property
    def text(self) -> Text:
        return Text.join(self.cells)

    @property
    def place(self) -> str:
        if self.page is None:
            return f"line {self.number}"
        return f"page {self.page}" + (f", line {self.number_on_page}" if self.number_on_page else "")


@dataclass
class Document:
    lines: list[Line]
    """Without the blank ones."""
    is_typeset: bool = False
    """A PDF's own text layer: no character was misread, and no drawn mark was lost."""
    can_underline: bool = True
    """False for Markdown whose only mark is `~~`. A converter that writes it drops underlines."""
    problems: list[tuple[Line, str]] = field(default_factory=list)
    """What could not be read, for the report."""
