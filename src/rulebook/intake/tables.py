"""Turn one rule table, as saved, into a canonical CSV."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from functools import lru_cache
from itertools import product

import polars as pl

from rulebook.base.declaration import FACT_TABLES, PARTIAL_MARKS, Column, RuleTable, rule_table
from rulebook.base.spreadsheet import guard
from rulebook.intake import exported, facts, forms, redlines
from rulebook.intake.cells import FOOTNOTE_MARKS, canonical, checked_text
from rulebook.intake.conflicts import Conflicts
from rulebook.intake.grids import Recognise
from rulebook.intake.headings import table_recogniser
from rulebook.intake.layout import Layout, Report
from rulebook.intake.numbers import Marks
from rulebook.intake.stored import Cell, WorkbookNumber, as_stored

Values = dict[str, str | None]


def recogniser_of(table: RuleTable) -> Recognise:
    return table_recogniser((*exported.added_columns(table.name), *table.columns))


def read_rows(
    table: RuleTable, layout: Layout, effective: date, report: Report, *, consolidated: bool = False
) -> list[tuple[int, Values]]:
    """The table's rows in canonical text, each with its number in the file. `effective` is the release's first day."""
    if passed := exported.passed_over(table, layout):
        report.notices.append(
            f"{layout.where(layout.header_row)}: passed over the warehouse's own columns: {', '.join(passed)}"
        )
    layout = replace(layout, columns=[c if c in table.columns or c in passed else None for c in layout.columns])
    report.problems += layout.header_problems(table.key, table.columns)
    if layout.grid.has_conditional_strike and "change" not in layout.columns:
        report.problems.append(
            f"{layout.grid.label}: conditional formatting may strike rows through, and we cannot tell which. "
            "Add a column change"
        )
    records = layout.records(report)
    marks = _marks(table, layout, [cells for _, cells in records])
    rows: list[tuple[int, Values]] = []
    seen, unended = Conflicts(), []
    for number, cells in records:
        ours = {name: cells.pop(name) for name in passed if name in cells}
        problems = dict(exported.misplaced(table, ours)) if ours else {}
        read = redlines.read_strikes(cells)
        if read is not cells and not cells.get("change", "").strip():
            report.notices.append(f"{layout.where(number)}: read as deleted, since it is struck through")
        unended += [number] * exported.has_passed_end(ours)
        for row in (_expand_fact if table.name in FACT_TABLES else _expand)(table, read, marks, problems):
            change, key = str(row["change"]), " ".join(str(row[name]) for name in table.key)
            if consolidated and change in PARTIAL_MARKS:
                problems["change"] = f"a consolidated release has whole rows only, so none can be {change}"
            is_readable = "change" not in problems and "effective_on" not in problems
            day = row.get("effective_on") or str(effective)
            if is_readable and (cause := seen.add(key, day, change, number)):
                problems[table.key[0]] = cause
            problems.update(exported.lost_dates(ours, day) if ours else ())
            rows.append((number, row))
        report.problems += [
            f"{layout.where(number, _heading(layout, column))}: {cause}"
            for column, cause in problems.items()
            if column in layout.columns or column not in table.key
        ]
    if unended:
        report.notices.append(exported.end_notice(layout, unended))
    return rows


def render(
    table: RuleTable, rows: Sequence[Mapping[str, str | None]], given: Iterable[str | None] | None = None
) -> bytes:
    """The canonical CSV: UTF-8, columns in declared order, and one row to a line.

    With `given`, it has only those columns, those that a row fills, the key and `change`.
    """

    def cells(column: Column) -> list[str | None]:
        values = [row.get(column.name) or None for row in rows]
        return [value and guard(value) for value in values] if column.kind == "text" else values

    filled = {name for row in rows for name, value in row.items() if value}
    kept = {*table.key, "change", *filled, *(table.columns if given is None else given)}
    frame = pl.DataFrame([pl.Series(name, cells(c), pl.String) for name, c in table.columns.items() if name in kept])
    return frame.write_csv().encode()


def _heading(layout: Layout, column: str) -> str:
    heading = layout.headings[layout.columns.index(column)] if column in layout.columns else column
    return column if heading == column else f"{column} ({heading})"


def _marks(table: RuleTable, layout: Layout, records: list[dict[str, Cell]]) -> Marks:
    numbers = [column for column in table.columns.values() if column.is_number and column.name in layout.columns]
    typed = Counter((column.kind, cells.get(column.name, "")) for column in numbers for cells in records)
    if table.name in FACT_TABLES:
        typed.update(facts.numbers(records))
    parts = (
        (kind, part.rstrip(FOOTNOTE_MARKS), count)
        for (kind, cell), count in typed.items()
        for part in (() if isinstance(cell, WorkbookNumber) else re.split(r"[\s()*]+", str(cell)))
    )
    return Marks.counted(parts, has_decimal_points=layout.grid.delimiter == ",")


def _expand(table: RuleTable, cells: dict[str, Cell], marks: Marks, problems: dict[str, str]) -> Iterator[Values]:
    """One row for each key that these cells name. Causes go in `problems`, by column."""
    values: Values = {}
    keys: dict[str, tuple[str, ...]] = {}
    for name, cell in cells.items():
        try:
            if name in table.key:
                keys[name] = read_keys(table.name, name, cell, marks)
                continue
            for target, value in read_values(table.name, name, cell, marks):
                if values.setdefault(target, value) != value:
                    raise ValueError(f"{target} is {value} here, but {values[target]} in another cell of the row")
        except ValueError as cause:
            problems[name] = f"{cause}{redlines.ADVICE if as_stored(cell).struck else ''}"
    change = values.setdefault("change", "inserted")
    if table.key == ("product_id",) and "group_id" in table.values and "group_id" not in values:
        is_key_alone = change == "deleted" and not values.keys() & set(table.values)
        if not is_key_alone and change not in PARTIAL_MARKS and "change" not in problems:
            problems.setdefault(
                "group_id", "a product needs its group, unless it is amended, observed, or deleted by its key alone"
            )
    if len(keys) == len(table.key):
        for key in product(*keys.values()):
            yield {**dict(zip(keys, key, strict=True)), **values}


def _expand_fact(table: RuleTable, cells: dict[str, Cell], marks: Marks, problems: dict[str, str]) -> Iterator[Values]:
    """The same where the row names its rule, which says how its value is read."""
    others = {name: cell for name, cell in cells.items() if name != "value"}
    value = cells.get("value", "")
    try:
        others["rule"] = rule = facts.read_rule(table.name, cells.get("rule", ""))
    except ValueError as cause:
        problems["rule"] = str(cause)
        return
    for row in _expand(table, others, marks, problems):
        try:
            values = facts.read_value(rule, value, marks)
            if not values and row["change"] != "deleted" and "change" not in problems:
                raise ValueError(f"{rule} has no value. To end the rule, put `deleted` in the column change")
        except ValueError as cause:
            problems["value"] = f"{cause}{redlines.ADVICE if as_stored(value).struck else ''}"
            continue
        yield from [row | {"rule": target, "value": text} for target, text in values] or [row]


# Cells repeat a great deal, so each is read once.
@lru_cache(maxsize=100_000)
def read_keys(table: str, name: str, cell: Cell, marks: Marks) -> tuple[str, ...]:
    column = rule_table(table).columns[name]
    parts: Sequence[Cell] = forms.split_keys(column, checked_text(cell)) or [cell]
    keys = tuple(filter(None, (canonical(part, column, marks.of(column.kind)) for part in parts)))
    if not keys:
        raise ValueError("the key is empty")
    return keys


@lru_cache(maxsize=100_000)
def read_values(table: str, name: str, cell: Cell, marks: Marks) -> list[tuple[str, str]]:
    columns, values = rule_table(table).columns, []
    parts: Mapping[str, Cell] = forms.split_values(name, checked_text(cell)) or {name: cell}
    for target, part in parts.items():
        if target not in columns:
            raise ValueError(f"{cell!r} has two values, but {table} has no column {target}")
        if value := canonical(part, columns[target], marks.of(columns[target].kind)):
            values.append((target, value))
    return values
