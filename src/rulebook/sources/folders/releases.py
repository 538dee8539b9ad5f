"""Read a folder of tables as the files of one release."""

from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path

from rulebook.base.declaration import RuleTable, rule_tables
from rulebook.base.errors import InputError, suggestion
from rulebook.base.home import DETAILS
from rulebook.intake import tables
from rulebook.intake.grids import Grid, read_text_grid
from rulebook.intake.headings import squeeze
from rulebook.intake.layout import Report, find_layout
from rulebook.intake.workbooks import SUFFIXES, read_sheets
from rulebook.ledger.recording import RowPlace

REVIEW_REPORT = "review.md"
"""What `import` writes beside a draft's tables. It is no part of the release."""

_TEXT_SUFFIXES = (".csv", ".tsv", ".txt")
_LITTER = ("thumbs.db", "desktop.ini", "import.json", DETAILS, REVIEW_REPORT)


def read_release(
    folder: Path,
    effective: date,
    report: Report,
    *,
    consolidated: bool = False,
    documents: Sequence[Path] = (),
    places: list[RowPlace] | None = None,
) -> dict[str, bytes]:
    """Canonical CSVs by file name, which are fit to seal only if `report` has no problems.

    The folder may hold `documents` too. `places` gains the place of each row.
    """
    if not folder.exists():
        report.problems.append(f"{folder}: there is no such folder")
        return {}
    files: dict[str, bytes] = {}
    known_problems, row_count = len(report.problems), 0
    for path in sorted(folder.iterdir()) if folder.is_dir() else [folder]:
        if is_passed_over(path.name):
            continue
        is_table = path.is_file() and _table_named(path.stem) and path.suffix.lower() in (*_TEXT_SUFFIXES, *SUFFIXES)
        if not is_table and any(other.resolve().is_relative_to(path.resolve()) for other in documents):
            continue
        try:
            for table, grid in _grids(path, report):
                if table.is_pulled:
                    report.problems.append(
                        f"{grid.label}: {table.name} holds Eurex's reference data, which no release may change. "
                        "Load it with `rulebook pull`."
                    )
                    continue
                if f"{table.name}.csv" in files:
                    report.problems.append(f"{grid.label}: the table {table.name} is given twice")
                layout = find_layout(grid, tables.recogniser_of(table), report)
                rows = tables.read_rows(table, layout, effective, report, consolidated=consolidated)
                files[f"{table.name}.csv"] = tables.render(table, [row for _, row in rows], layout.columns)
                row_count += len(rows)
                if places is not None:
                    column = "group_id" if "group_id" in table.key else table.key[0]
                    places += [RowPlace(table.name, str(row[column]), layout.where(at)) for at, row in rows]
        except InputError as error:
            report.problems.append(str(error))
    # A consolidated version can say that a table is now empty. An amendment with no rows says nothing.
    if len(report.problems) == known_problems and not (files if consolidated else row_count):
        report.problems.append(f"{folder}: there is no row of any rule table here")
    return files


def is_passed_over(name: str) -> bool:
    return name.lower() in _LITTER or name.startswith((".", "~$"))


def _table_named(name: str) -> RuleTable | None:
    wanted = squeeze(name)
    return rule_tables().get(name) or next((t for t in rule_tables().values() if squeeze(t.name) == wanted), None)


def _unknown(label: str, what: str, name: str) -> str:
    names = [table.name for table in rule_tables().values() if not table.is_pulled]
    hint = suggestion(name, names) or f" The tables are {', '.join(names)}."
    return f"{label}: unknown {what}: it must be named after a rule table.{hint}"


def _grids(path: Path, report: Report) -> Iterator[tuple[RuleTable, Grid]]:
    table, suffix = _table_named(path.stem), path.suffix.lower()
    if path.is_dir():
        raise InputError(f"{path}: no file in this folder is named as a document. List them in {DETAILS}, or move it.")
    if suffix in SUFFIXES:
        sheets = read_sheets(path)
        if not sheets:
            raise InputError(f"{path}: the workbook is empty.")
        for name, grid in sheets.items():
            if found := _table_named(name) or (table if len(sheets) == 1 else None):
                yield found, grid
            else:
                report.problems.append(_unknown(grid.label, "sheet", name))
    elif table is None:
        raise InputError(_unknown(str(path), "file", path.stem))
    elif suffix in _TEXT_SUFFIXES:
        yield table, read_text_grid(path, tables.recogniser_of(table))
    else:
        raise InputError(f"{path}: unknown file type. Save it as {table.name}.csv or {table.name}.xlsx.")
