"""Read Eurex's product file, as CSV or workbook, into the rows that ProductInfos would give."""

from collections.abc import Iterator
from pathlib import Path

from rulebook.base.declaration import rule_table
from rulebook.base.errors import InputError
from rulebook.intake.cells import checked_text
from rulebook.intake.decoding import tidy
from rulebook.intake.grids import read_text_grid
from rulebook.intake.headings import recogniser
from rulebook.intake.layout import Layout, Report, find_layout
from rulebook.intake.numbers import Marks, parse_number
from rulebook.intake.stored import Broken, Cell, WorkbookDate, WorkbookNumber
from rulebook.sources.pull.fields import OPTIONAL, QUERIES
from rulebook.sources.pull.snapshots import Row

QUERY = "ProductInfos"
_FIELDS = QUERIES[QUERY].fields
_recognise = recogniser(_FIELDS, {"ProductTypeCode": ("Product Type Symbol",)})
# The headings that tell it from any other table.
_TELLING = {"Product", "ProductISIN"}


def read_product_file(path: Path, notices: list[str]) -> list[Row]:
    """Raises InputError with every row that cannot be read."""
    report = Report(notices=notices)
    layout = _layout(path, report)
    # A column left out would be sealed as Eurex's word that every product has no such value.
    report.problems += layout.header_problems((its for its, ours in _FIELDS.items() if ours not in OPTIONAL), None)
    if report.problems and _is_product_list(layout):
        raise InputError(f"{path} looks like Eurex's product list, not its product file. Use `rulebook reconcile`.")
    report.refuse_if_any(f"Nothing was recorded. {path} is not Eurex's product file as published:")
    rows = list(_rows(layout, report))
    report.refuse_if_any("Nothing was recorded:")
    return rows


def is_product_file(path: Path) -> bool:
    try:
        layout = _layout(path, Report())
    except InputError:
        return False
    return _TELLING.issubset(layout.columns) and not _is_product_list(layout)


def _is_product_list(layout: Layout) -> bool:
    return any(heading.upper() == "GROUP_ID" for heading in layout.headings)


def _layout(path: Path, report: Report) -> Layout:
    if path.suffix.lower() != ".xlsx":
        return find_layout(read_text_grid(path, _recognise), _recognise, report)
    from rulebook.intake.workbooks import read_sheets

    sheets = list(read_sheets(path).values())
    if not sheets:
        raise InputError(f"{path}: the workbook is empty.")
    # Beside the products there may be a cover sheet or notes.
    found = [s for s in sheets if _TELLING.issubset(find_layout(s, _recognise, Report()).columns)]
    if len(found) > 1:
        raise InputError(f"{path}: {len(found)} sheets hold products. Keep the one to pull.")
    chosen = (found or sheets)[0]
    report.notices += [f"{sheet.label}: skipped, as it holds no products" for sheet in sheets if sheet is not chosen]
    return find_layout(chosen, _recognise, report)


def _rows(layout: Layout, report: Report) -> Iterator[Row]:
    columns = rule_table(QUERIES[QUERY].table).columns
    kinds = {field: columns[name].kind for field, name in _FIELDS.items() if columns[name].is_number}
    records = layout.records(report)
    numbers = ((kinds[field], cell) for _, cells in records for field, cell in cells.items() if field in kinds)
    typed = ((kind, tidy(cell), 1) for kind, cell in numbers if not isinstance(cell, WorkbookNumber))
    marks = Marks.counted(typed, has_decimal_points=layout.grid.delimiter == ",")
    for number, cells in records:
        if not any(tidy(cell) for field, cell in cells.items() if field != "Product" and field not in kinds):
            report.notices.append(f"{layout.where(number)}: skipped as a total or a note: it has no name, ISIN or type")
            continue
        row: dict[str, object] = {}
        for field, cell in cells.items():
            try:
                row[field] = _value(field, cell, kinds.get(field), marks)
            except ValueError as cause:
                report.problems.append(f"{layout.where(number, layout.headings[layout.columns.index(field)])}: {cause}")
        yield row


def _value(field: str, cell: Cell, number_kind: str | None, marks: Marks) -> object:
    if isinstance(cell, Broken):
        checked_text(cell)
    if isinstance(cell, WorkbookDate) or (field == "Product" and isinstance(cell, WorkbookNumber)):
        raise ValueError(f"{cell!r} was turned into a number or date. Use the file as Eurex publishes it")
    if not number_kind or isinstance(cell, WorkbookNumber) or not tidy(cell):
        return cell
    return float(parse_number(checked_text(cell), marks.of(number_kind), is_size=number_kind != "price"))
