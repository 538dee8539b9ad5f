"""Read a file that was joined from several exports, each under its own header."""

import re
from collections.abc import Iterable, Iterator, Sequence

from rulebook.answers.trades.naming import Naming
from rulebook.base.errors import InputError
from rulebook.intake.decoding import tidy
from rulebook.intake.grids import Row
from rulebook.intake.layout import Layout
from rulebook.intake.stored import Cell

WORDS = r"[^0-9\s.,+-]{2}"
"""What a heading has, and a price has not."""


class Sections:
    """Gives every row its cells in the order of the first header."""

    def __init__(self, layout: Layout, naming: Naming) -> None:
        self.layout, self._recognise, self._required = layout, naming.recognise, set(naming.required)
        self.width = layout.written_width
        """That of the header in force."""
        self.places: list[int | None] | None = None
        """Where each of the first header's columns is under the header in force. None while that is the first."""
        self._price = layout.columns.index("price") if "price" in layout.columns else 0

    @property
    def price_place(self) -> int:
        return self._price if self.places is None else self.places[self._price] or 0

    def is_header(self, cells: Sequence[Cell]) -> bool:
        if len(cells) > self.price_place and not re.search(WORDS, str(cells[self.price_place])):
            return False
        return self._required <= {self._recognise(tidy(cell)) for cell in cells}

    def records(self, rows: Iterable[Row]) -> Iterator[Row]:
        """Without blank rows and headers."""
        for number, cells in rows:
            if self.is_header(cells):
                self._enter(number, [tidy(cell) for cell in cells])
            elif self.layout.is_record(cells):
                yield number, cells if self.places is None else self._moved(cells, self.places)

    def _enter(self, number: int, headings: list[str]) -> None:
        layout, self.width = self.layout, len(headings)
        places: list[int | None] = [None] * len(layout.headings)
        for at, heading in enumerate(headings):
            free = [index for index, place in enumerate(places) if place is None]
            same = [index for index in free if layout.headings[index].casefold() == heading.casefold()]
            ours = [index for index in free if heading and layout.columns[index] == (self._recognise(heading) or "")]
            if same or len(ours) == 1:
                places[(same or ours)[0]] = at
            elif heading:
                raise InputError(
                    f"{layout.where(number)}: this is a second header, and the first has no column {heading[:60]!r}. "
                    "Split the file there, and give both parts."
                )
        self.places = None if places == list(range(len(places))) else places

    def _moved(self, cells: Sequence[Cell], places: list[int | None]) -> Sequence[Cell]:
        """A row that does not line up under its header stays ragged under the first."""
        width = 1 + max(place for place in places if place is not None)
        if len(cells) < width and self.layout.grid.delimiter is not None:
            return [*[""] * len(places), *cells]
        return [*("" if at is None or at >= len(cells) else cells[at] for at in places), *cells[width:]]
