"""Turn one table's rows into printed values, each with its product, field and days."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date
from functools import partial
from typing import NamedTuple, TypeVar

from rulebook.base.errors import InputError
from rulebook.drafts import fields
from rulebook.drafts.circulars import finding, wording
from rulebook.drafts.circulars.columns import KEYS, OF_THE_ROW, Column, Headings, is_identifying
from rulebook.drafts.circulars.trade_types import is_other_than_the_book, read_trade_type, rules_for
from rulebook.drafts.givens import Days
from rulebook.intake.decoding import tidy
from rulebook.intake.headings import squeeze
from rulebook.intake.layout import Layout, Report
from rulebook.intake.stored import Cell

_T = TypeVar("_T")


class Printed(NamedTuple):
    subject: str
    name: str
    age: str
    cell: Cell
    days: Days
    where: str


class Table:
    def __init__(self, sheet: str, layout: Layout, headings: Headings, day: date | None, report: Report) -> None:
        self.columns = headings.columns(layout, report)
        self.day, self.report, self._type_above = day, report, ""
        self.cells: list[tuple[str, Cell]] = []
        """Each field and cell that `printed` has come to, as it was written."""
        self.key = next(key.name for key in KEYS if key in self.columns)
        self._check_header(layout)
        body = list(finding.without_prose(layout, self.columns.index(Column(self.key)), report))
        self.layout = replace(layout, columns=[column and str(at) for at, column in enumerate(self.columns)], body=body)
        self._check_prose(sheet, set(headings.named))
        if self._has("valid_to"):
            reading = (
                "the first day on which a value does not hold, since known_from shows that this is our own export"
                if self._has("known_from")
                else "the last day on which a value holds"
            )
            report.notices.append(f"{layout.where(layout.header_row, self._heading('valid_to'))}: read as {reading}")

    def _has(self, name: str) -> bool:
        return Column(name) in self.columns

    def _heading(self, name: str) -> str:
        return self.layout.headings[self.columns.index(Column(name))]

    def _check_header(self, layout: Layout) -> None:
        where = layout.where(layout.header_row)
        for column, count in Counter(filter(None, self.columns)).items():
            if count > 1 and column.name not in ("skip", "trade_type"):
                name = f"{column.age} {column.name}".strip()
                raise InputError(f"{where}: {name} is there twice. Mark one heading `old` and the other `new`.")
            if column.name == "product_id" and column.age:
                raise InputError(f"{where}: a change of ID is drafted with --rename OLD NEW.")
        if not (self.day or self._has("valid_from")):
            raise InputError(f"{where}: no column has first days. Give --effective, or --column valid_from=HEADING.")
        for at in (at for at, heading in enumerate(layout.headings) if heading == "change"):
            if struck := [number for number, cells in layout.body if "deleted" in map(tidy, cells[at : at + 1])]:
                raise InputError(f"{layout.where(struck[0])}: this is a release's file. Put it in a draft's folder.")

    def _check_prose(self, sheet: str, named: set[str]) -> None:
        """A title, a footnote or a sheet's name may be all that says whose tick it is."""
        plain = [
            heading
            for heading, column in zip(self.layout.headings, self.columns, strict=True)
            if column and column.name == "tick_size" and column.age != "old"
            if not column.trade_type and squeeze(heading) not in named
        ]
        typed = {column.age for column in self.columns if column and column.name == "tick_size" and column.trade_type}
        if not plain or self._has("trade_type") or typed - {"old"}:
            return
        layout = self.layout
        in_table = {layout.header_row, *(at for at, cells in layout.body if len(set(map(tidy, cells)) - {""}) > 1)}
        prose = {at: " ".join(map(tidy, cells)).strip() for at, cells in layout.grid.rows if at not in in_table}
        prose[layout.header_row] = ", ".join(layout.headings) if typed else sheet
        for number, text in prose.items():
            if is_other_than_the_book(text):
                raise InputError(
                    f"{layout.where(number)}: {text[:60]!r} leaves it open whose tick this is. Say so with "
                    f'--column "tick_size={plain[0]}" for the order book\'s, or with off_book_tick or strategy_tick.'
                )

    def printed(self) -> Iterator[Printed]:
        has_superseded = False
        for number, by_place in self.layout.records(self.report):
            cells = [(column, int(at), cell) for at, cell in by_place.items() if (column := self.columns[int(at)])]
            own = {column.name: cell for column, _, cell in cells if not column.age}
            own["trade_type"] = " ".join(tidy(cell) for column, _, cell in cells if column.name == "trade_type")
            if tidy(own.get("known_to", "")):
                has_superseded = True
                continue
            try:
                subjects = self._read(number, self.key, own, partial(wording.read_subjects, self.key))
                days = self._days(number, own)
                trade_type = self._read(number, "trade_type", own, self._trade_type)
                rule = self._read(number, "rule", own, _rule) if self._has("rule") else ""
            except InputError as problem:
                self.report.problems.append(str(problem))
                continue
            for column, at, cell in cells:
                where = self.layout.where(number, self.layout.headings[at])
                named = Column(rule, column.age or "new") if column.name == "value" else column
                for name, age, part in self._values(named, cell, trade_type, where):
                    yield from (Printed(subject, name, age, part, days, where) for subject in subjects)
        if has_superseded:
            self.report.notices.append(f"{self.layout.grid.label}: passed over each row that has a known_to")

    def _read(self, number: int, name: str, cells: dict[str, Cell], read: Callable[[Cell], _T]) -> _T:
        try:
            return read(cells.get(name, ""))
        except ValueError as cause:
            raise InputError(f"{self.layout.where(number, self._heading(name))}: {cause}") from None

    def _days(self, number: int, cells: dict[str, Cell]) -> Days:
        first = self._read(number, "valid_from", cells, wording.read_day) or self.day
        end = self._read(number, "valid_to", cells, partial(wording.read_end, is_last_day=not self._has("known_from")))
        if not first:
            raise InputError(f"{self.layout.where(number)}: the row has no first day. Give it one, or give --effective")
        if end and end <= first:
            raise InputError(f"{self.layout.where(number)}: the row ends before its first day, {first}")
        return Days(first, end, self.layout.where(number) if self._has("valid_to") else "")

    def _trade_type(self, cell: Cell) -> frozenset[str]:
        if not (words := tidy(cell).strip("- ")):
            # A cell that spans several rows is pasted into the first of them alone.
            if is_other_than_the_book(self._type_above):
                raise ValueError(f"the trade type is empty, and may be {self._type_above[:60]!r} as above. Fill it in")
            return frozenset()
        self._type_above = words
        if not (trade_type := read_trade_type(words)):
            raise ValueError(f"we do not know the trade type {words[:60]!r}. Write outright, calendar spread or TES")
        return trade_type

    def _values(
        self, column: Column, cell: Cell, trade_type: frozenset[str], where: str
    ) -> list[tuple[str, str, Cell]]:
        """Each value in a cell, with its field and its age."""
        if column.name in (*OF_THE_ROW, self.key):
            return []
        self.cells.append((column.name, cell))
        is_context = column._replace(age="new") in self.columns
        if is_identifying(column.name):
            is_context |= not self._has("valid_to") and any(other and other.age == "new" for other in self.columns)
        values = wording.by_age(column.name, cell, column.age or ("old" if is_context else ""))
        trade_type |= column.trade_type
        names = rules_for(column.name, trade_type) if trade_type and not is_identifying(column.name) else [column.name]
        if not names and any(age != "old" for age, _ in values):
            self.report.notices.append(f"{where}: passed over, as we keep no such rule for {self._type_above[:60]!r}")
        return [(name, age, part) for name in names for age, part in values]


def _rule(cell: Cell) -> str:
    return fields.field_named(tidy(cell))
