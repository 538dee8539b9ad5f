"""Turn one table's rows into printed values, each with its product, field and days."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from typing import NamedTuple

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


class Printed(NamedTuple):
    subject: str
    name: str
    age: str
    cell: Cell
    days: Days
    where: str


class Table:
    def __init__(self, layout: Layout, headings: Headings, day: date | None, report: Report) -> None:
        self.columns = headings.columns(layout, report)
        self.day, self.report, self.cells = day, report, list[tuple[str, Cell]]()
        self.key = next(key.name for key in KEYS if key in self.columns)
        self._check_header(layout)
        body = list(finding.without_prose(layout, self.columns.index(Column(self.key)), report))
        self.layout = replace(layout, columns=[column and str(at) for at, column in enumerate(self.columns)], body=body)
        self._check_prose(set(headings.named))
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

    def _check_prose(self, named: set[str]) -> None:
        """A title, a footnote or a sheet's name may be all that says whose tick it is."""
        plain = [
            heading
            for heading, column in zip(self.layout.headings, self.columns, strict=True)
            if column and column.name == "tick_size" and column.age != "old"
            if not column.trade_type and squeeze(heading) not in named
        ]
        if not plain or self._has("trade_type") or any(column and column.trade_type for column in self.columns):
            return
        layout = self.layout
        in_table = {layout.header_row, *(at for at, cells in layout.body if len(set(map(tidy, cells)) - {""}) > 1)}
        prose = {at: " ".join(map(tidy, cells)).strip() for at, cells in layout.grid.rows if at not in in_table}
        prose[layout.header_row] = layout.grid.label.partition(", sheet ")[2].strip("'")
        for number, text in prose.items():
            if is_other_than_the_book(text):
                raise InputError(
                    f"{layout.where(number)}: {text[:60]!r} leaves it open whose tick this is. Say so with "
                    f'--column "tick_size={plain[0]}" for the order book\'s, or with off_book_tick or strategy_tick.'
                )

    def printed(self) -> Iterator[Printed]:
        superseded = 0
        for number, by_place in self.layout.records(self.report):
            cells = [(column, int(at), cell) for at, cell in by_place.items() if (column := self.columns[int(at)])]
            own = {column.name: cell for column, _, cell in cells if not column.age}
            if tidy(own.get("known_to", "")):
                superseded += 1
                continue
            step = self.key
            try:
                subjects = wording.read_subjects(self.key, own.get(self.key, ""))
                step = "valid_from"
                if not (first := wording.read_day(own.get(step, "")) or self.day):
                    raise ValueError("the row has no first day. Give it one, or give --effective")
                step = "valid_to"
                end = wording.read_end(own.get(step, ""), is_last_day=not self._has("known_from"))
                if end and end <= first:
                    raise ValueError(f"the row ends before its first day, {first}")
                if self._has(step := "rule"):
                    rule = fields.field_named(tidy(own.get("rule", "")))
                    cells = [(Column(rule, c.age or "new") if c.name == "value" else c, at, x) for c, at, x in cells]
            except ValueError as cause:
                self.report.problems.append(f"{self.layout.where(number, self._heading(step))}: {cause}")
                continue
            days = Days(first, end, self.layout.where(number) if self._has("valid_to") else "")
            for name, age, cell, where in self._values(number, cells):
                yield from (Printed(subject, name, age, cell, days, where) for subject in subjects)
        if superseded:
            self.report.notices.append(f"{self.layout.grid.label}: passed over {superseded:,} rows with a known_to")

    def _values(self, number: int, cells: list[tuple[Column, int, Cell]]) -> Iterator[tuple[str, str, Cell, str]]:
        """Each value in a row, with its field, age and place."""
        words = " ".join(filter(None, (tidy(cell) for column, _, cell in cells if column.name == "trade_type")))
        if (trade_type := read_trade_type(words) if words.strip("- ") else frozenset()) is None:
            where = self.layout.where(number)
            self.report.notices.append(f"{where}: passed over the row, as we do not know the trade type {words[:60]!r}")
            return
        has_ages = any(column and column.age == "new" for column in self.columns)
        for column, at, cell in cells:
            if column.name in (*OF_THE_ROW, self.key):
                continue
            where, kind = self.layout.where(number, self.layout.headings[at]), column.trade_type | trade_type
            is_context = column._replace(age="new") in self.columns or (has_ages and is_identifying(column.name))
            is_context &= not (self._has("valid_to") and is_identifying(column.name))
            values = wording.by_age(column.name, cell, column.age or ("old" if is_context else ""))
            names = rules_for(column.name, kind) if kind and not is_identifying(column.name) else [column.name]
            if not names and any(age != "old" for age, _ in values):
                self.report.notices.append(f"{where}: passed over, as we keep no such rule for {words[:60]!r}")
            self.cells.append((column.name, cell))
            yield from ((name, age, part, where) for name in names for age, part in values)
