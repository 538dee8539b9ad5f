"""Read a table of changes, as it is pasted from a circular or a mail, or attached as a workbook."""

import re
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from rulebook.base.declaration import rule_table, rule_tables
from rulebook.base.errors import InputError, suggestion
from rulebook.drafts.placing import FIELDS, SPECS, Placer
from rulebook.intake import exported, limits, tables
from rulebook.intake.cells import FOOTNOTE_MARKS
from rulebook.intake.decoding import decode, tidy
from rulebook.intake.grids import Grid, Recognise, find_delimiter, without_declared_separator
from rulebook.intake.headings import EUREX_HEADINGS, recogniser, squeeze
from rulebook.intake.layout import Layout, Report, find_layout
from rulebook.intake.numbers import Marks
from rulebook.intake.splitting import Splitter
from rulebook.intake.stored import Cell, WorkbookNumber, as_stored
from rulebook.intake.workbooks import SUFFIXES, read_sheets

_NAMES = ("product_id", "effective_on", *FIELDS)
_KINDS = {name: column.kind for table in rule_tables().values() for name, column in table.columns.items()}
_MORE_HEADINGS = {
    "product_id": (*EUREX_HEADINGS["product_id"], "Eurex Product ID"),
    "effective_on": ("Effective date", "Effective from", "Effective as of", "Valid from", "Gültig ab"),
}
_recognise = recogniser(_NAMES, EUREX_HEADINGS | _MORE_HEADINGS)
_is_end = recogniser(
    ["valid_to"],
    {"valid_to": ("Valid until", "Valid through", "Effective until", "Effective to", "End date", "Gültig bis")},
)
_THOUSANDS = re.compile(r"(?<![\d.,])([1-9]\d{0,2})[.,](\d{3})(?![\d.,]|[eE][+-]?\d)")
_AGES = {
    "old": re.compile(r"\b(old|previous(ly)?|current(ly)?|before|former|alt(e[rs]?)?|bisher\w*|aktuell\w*)\b", re.I),
    "new": re.compile(r"\b(new|after|neu(e[rs]?)?)\b", re.I),
}
_ARROW = re.compile(r"(.+?) ?(?:->|=>|\u2192) ?(.+)")
# A circular prints these to say which product it means.
_IDENTIFYING = ("name", "group_id", "cash_market_id", "currency")
_UNCHANGED = ("-", "\u2013", "\u2014", "n/a", "unchanged", "no change", "unverändert")


class _Column(NamedTuple):
    name: str
    age: str
    """`old`, `new`, or empty where the heading does not say."""


def read_circular(path: Path, flags: Sequence[str], placer: Placer, report: Report) -> None:
    """`flags` are those of --column."""
    named = _named(flags)

    def recognise(heading: str) -> str | None:
        column = _column(heading, named)
        return column and f"{column.age} {column.name}"

    layouts = [_layout(grid, recognise, report) for grid in _grids(path, recognise)]
    usable = [layout for layout in layouts if {" product_id", " group_id"} & set(layout.columns)]
    headings = [heading for layout in layouts for heading in layout.headings]
    if missing := named.keys() - set(map(squeeze, headings)):
        raise InputError(
            f"--column: no heading of {path} is that of {named[min(missing)]}. They are: {', '.join(headings)}"
        )
    if not usable:
        raise InputError(
            f"{layouts[0].grid.label if layouts else path}: no column has the products' IDs. Name it with --column "
            "product_id=HEADING, and see that tabs, commas, semicolons, bars or two spaces lie between the columns."
        )
    report.notices += [f"{layout.grid.label}: skipped, as it has no IDs" for layout in layouts if layout not in usable]
    unknown: set[str] = set()
    for layout in usable:
        _read_table(layout, placer, report, unknown)
    if len(unknown) > limits.MAX_UNKNOWN_IDS_SHOWN:
        report.problems.append(f"{path}: {len(unknown):,} IDs are not on record. Only the first few are listed")


def _named(flags: Sequence[str]) -> dict[str, str]:
    named = {}
    for flag in flags:
        name, _, heading = flag.partition("=")
        if not (ours := _recognise(name)) or not squeeze(heading):
            raise InputError(
                f"--column {flag}: write it as NAME=HEADING, with one of our names.{suggestion(name, _NAMES)}"
            )
        named[squeeze(heading)] = ours
    return named


def _column(heading: str, named: dict[str, str]) -> _Column | None:
    if name := named.get(squeeze(heading)):
        return _Column(name, "" if name == "product_id" or name in _IDENTIFYING else "new")
    if name := _recognise(heading):
        # Beside a column that the user has named, one with our own heading holds the old values.
        return _Column(name, "old" if name in named.values() else "")
    ages = [age for age, words in _AGES.items() if words.search(heading)]
    name = _recognise(_AGES[ages[0]].sub("", heading)) if len(ages) == 1 else None
    return _Column(name, "old" if name in named.values() else ages[0]) if name else None


def _grids(path: Path, recognise: Recognise) -> Iterator[Grid]:
    if path.suffix.lower() in SUFFIXES:
        yield from read_sheets(path).values()
        return
    if str(path) != "-":
        limits.check_file(path)
    label = "stdin" if str(path) == "-" else str(path)
    text = decode(sys.stdin.buffer.read(limits.MAX_FILE_BYTES) if label == "stdin" else path.read_bytes(), label)
    # A mail quotes its lines, Markdown rules them, and a PDF lines its columns up with spaces.
    text = re.sub(r"(?m)^(> ?)+|^[ |+:=-]*[=-]{3}[ |+:=-]*$|^```.*", "", without_declared_separator(text))
    spaced = re.sub(r"[ \xa0]{2,}", "\t", re.sub(r"(?m)^[ \xa0]+", "", text))
    found = [list(Splitter(find_delimiter(each, recognise), label).rows(each)) for each in (text, spaced)]
    scores = [
        max((len({recognise(tidy(cell)) for cell in cells} - {None}) for _, cells in rows), default=0) for rows in found
    ]
    yield Grid(
        label, found[scores[1] > scores[0]], find_delimiter(spaced if scores[1] > scores[0] else text, recognise)
    )


def _layout(grid: Grid, recognise: Recognise, report: Report) -> Layout:
    """A heading may span two columns, with only `old` and `new` on the row below."""
    layout = find_layout(grid, recognise, report)
    rows = list(layout.body)
    below = [tidy(cell) for cell in rows[0][1]] if rows else []
    is_age = [any(words.fullmatch(text) for words in _AGES.values()) for text in below]
    if not any(is_age):
        return replace(layout, body=rows)
    headings, last = [], ""
    for at in range(max(len(below), len(layout.headings))):
        last = own if (own := (layout.headings[at : at + 1] or [""])[0]) else last
        headings.append(f"{last} {below[at]}" if is_age[at : at + 1] == [True] else own)
    columns = [recognise(heading) for heading in headings]
    return replace(layout, headings=headings, columns=columns, written_width=len(headings), body=rows[1:])


def _read_table(layout: Layout, placer: Placer, report: Report, unknown: set[str]) -> None:
    """`unknown` gathers the IDs that the placer will refuse. It is given only the first few."""
    where = layout.where(layout.header_row)
    key = " product_id" if " product_id" in layout.columns else " group_id"
    for column, count in Counter(filter(None, layout.columns)).items():
        if count > 1:
            raise InputError(f"{where}: {column.strip()} is there twice. Mark one heading `old` and the other `new`.")
    if "old product_id" in layout.columns or "new product_id" in layout.columns:
        raise InputError(f"{where}: a change of ID is drafted with --rename OLD NEW.")
    _refuse_ends(layout)
    if passed := [
        heading for heading, column in zip(layout.headings, layout.columns, strict=True) if heading and not column
    ]:
        report.notices.append(f"{where}: passed over {', '.join(passed)}. --column NAME=HEADING reads such a column")
    records = replace(layout, body=list(_without_prose(layout, report))).records(report)
    marks = _marks(records, has_decimal_points=layout.grid.delimiter == ",")
    has_ages = any(column.startswith("new") for column in filter(None, layout.columns))
    for number, cells in records:
        try:
            subjects = tables.read_keys(
                "trading_hours" if "group" in key else SPECS, key.strip(), cells.pop(key, ""), marks
            )
        except ValueError as cause:
            report.problems.append(f"{layout.where(number, key.strip())}: {cause}")
            continue
        if not placer.allows_new and not all(_is_unchanged(cell) for cell in cells.values()):
            unknown.update(subject for subject in subjects if subject not in placer.kinds)
        if len(unknown) > limits.MAX_UNKNOWN_IDS_SHOWN:
            continue
        for column, cell in cells.items():
            age, _, name = column.partition(" ")
            place = layout.where(number, layout.headings[layout.columns.index(column)])
            if arrow := _ARROW.fullmatch(tidy(cell)):
                given = [("old", arrow[1]), ("new", arrow[2])]
            else:
                is_context = not age and (f"new {name}" in cells or (has_ages and name in _IDENTIFYING))
                given = [("old" if is_context else age, cell)]
            for subject in subjects:
                for its_age, part in given:
                    if not _is_unchanged(part):
                        _take(placer, subject, _Column(name, its_age), part, place, marks)


def _is_unchanged(cell: Cell) -> bool:
    return tidy(cell).lower() in ("", *_UNCHANGED)


def _refuse_ends(layout: Layout) -> None:
    """Other columns are passed over. Without this one, the draft would say more than the table does."""
    for at, (heading, column) in enumerate(zip(layout.headings, layout.columns, strict=True)):
        for number, cells in layout.body if not column and _is_end(heading) else ():
            if at < len(cells) and not _is_unchanged(cells[at]) and not layout.repeats_header(cells):
                raise InputError(f"{layout.where(number, heading)}: {exported.NO_END}.")


def _take(placer: Placer, subject: str, column: _Column, cell: Cell, where: str, marks: Marks) -> None:
    is_known = subject in placer.kinds
    if _KINDS[column.name] == "count" and isinstance(cell, str) and not isinstance(cell, WorkbookNumber):
        # No circular writes a number of lots with decimals.
        cell = _THOUSANDS.sub(r"\1\2", cell)
    if column.name == "effective_on":
        _check_day(placer, cell, where)
    elif column.age == "new" or (not is_known and (not column.age or column.name in _IDENTIFYING)):
        placer.add(subject, column.name, cell, where, marks)
    elif column.name == "name":
        return
    elif not column.age:
        if column.name not in _IDENTIFYING or _differences(placer, subject, column.name, cell, marks):
            placer.add(subject, column.name, cell, where, marks)
    elif is_known and (differences := _differences(placer, subject, column.name, cell, marks)):
        placer.report.notices.append(f"{where}: this is not what we hold for {subject}: {', '.join(differences)}")


def _check_day(placer: Placer, cell: Cell, where: str) -> None:
    try:
        ((_, day),) = tables.read_values(SPECS, "effective_on", cell, Marks(None, None))
        if day != str(placer.day):
            raise ValueError(f"{day} is not the draft's day, {placer.day}. Give such rows a draft of their own")
    except ValueError as cause:
        placer.report.problems.append(f"{where}: {cause}")


def _differences(placer: Placer, subject: str, name: str, cell: Cell, marks: Marks) -> list[str]:
    table = next(table.name for table in rule_tables().values() if not table.is_pulled and name in table.values)
    try:
        values = tables.read_values(
            "stock_options" if name in rule_table("stock_options").values else table, name, cell, marks
        )
    except ValueError as cause:
        return [str(cause)]
    held = {target: placer.value(subject, target) for target, _ in values}
    return [
        f"{target} is {held[target] or 'not on record'}, and not {value}"
        for target, value in values
        if held[target] != value
    ]


def _without_prose(layout: Layout, report: Report) -> Iterator[tuple[int, Sequence[Cell]]]:
    """A footnote or a greeting is one cell, or is cut at its commas. No ID has a space, or ends in a stop."""
    at = layout.columns.index(" product_id" if " product_id" in layout.columns else " group_id")
    for number, cells in layout.body:
        filled = [tidy(cell) for cell in cells if tidy(cell) and not as_stored(cell).is_spread]
        key = tidy(cells[at]) if at < len(cells) else ""
        is_id = re.fullmatch(r"[A-Z0-9/, ]+", key.rstrip(FOOTNOTE_MARKS)) or re.fullmatch(r"\w{1,6}", key)
        if not is_id and (len(filled) == 1 or len(cells) < len(layout.headings)):
            report.notices.append(f"{layout.where(number)}: skipped as a note: {' '.join(filled)[:60]!r}")
        else:
            yield number, cells


def _marks(records: list[tuple[int, dict[str, Cell]]], *, has_decimal_points: bool) -> Marks:
    counts = {"price": Counter[str](), "size": Counter[str]()}
    for _, cells in records:
        for column, cell in cells.items():
            kind = _KINDS[column.split()[-1]]
            if kind in ("price", "size", "count") and not isinstance(cell, WorkbookNumber):
                counts["price" if kind == "price" else "size"].update(
                    re.findall(r"[\d.,]+(?:[eE][+-]?\d+)?", str(cell))
                )
    return Marks.counted(counts["price"], counts["size"], has_decimal_points=has_decimal_points)
