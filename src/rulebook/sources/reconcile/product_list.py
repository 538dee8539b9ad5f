"""Read Eurex's productlist.csv."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from rulebook.base.declaration import rule_tables
from rulebook.base.errors import InputError
from rulebook.intake.cells import canonical, checked_text
from rulebook.intake.decoding import tidy
from rulebook.intake.headings import recogniser
from rulebook.intake.layout import Layout, Report, read_layout
from rulebook.intake.limits import MEGABYTE
from rulebook.intake.numbers import Marks
from rulebook.intake.stored import Cell
from rulebook.sources.pull.product_file import is_product_file
from rulebook.sources.reconcile.product_types import table_of

MAX_LIST_BYTES = 20 * MEGABYTE

# The list's columns that we hold, and our names for them.
_OURS = {
    "PRODUCT_ID": "product_id",
    "PRODUCT_NAME": "name",
    "GROUP_ID": "group_id",
    "CASH_MARKET_ID": "cash_market_id",
    "CONTRACT_SIZE": "contract_size",
    "MIN_PRICE_CHANGE": "tick_size",
    "CURRENCY": "currency",
    "CONTRACT_MONTHS": "max_term_months",
}
_REQUIRED = ("PRODUCT_ID", "PRODUCT_TYPE", "PRODUCT_GROUP", "GROUP_ID")
# Rows may run past the header, so a stray delimiter shows only in what it pushes into these columns.
_CODES = {"currency": "[A-Z]{3}", "group_id": "[A-Z]{2}[A-Z0-9]{2}", "cash_market_id": "[A-Z0-9]{4}"}


@dataclass(frozen=True)
class Listed:
    table: str
    row: int
    values: dict[str, str]
    """The ID and the filled fields, in canonical text. An empty field says nothing."""


@dataclass
class ProductList:
    products: dict[str, Listed] = field(default_factory=dict)
    skipped: Counter[str] = field(default_factory=Counter)
    """How many rows there are of each type that we do not hold."""
    other_types: dict[str, tuple[int, str]] = field(default_factory=dict)
    """The row and type of each skipped product."""
    notices: list[str] = field(default_factory=list)


def refuse_product_file(path: Path) -> None:
    if is_product_file(path):
        raise InputError(
            f"{path} is Eurex's product file, which has no groups to reconcile. Record it as it is, with "
            "`rulebook pull --from FILE --on DAY`."
        )


def read_product_list(path: Path) -> ProductList:
    refuse_product_file(path)
    report = Report()
    layout = read_layout(path, recogniser({*_OURS, *_REQUIRED}, {}), report, MAX_LIST_BYTES)
    report.problems += layout.header_problems(_REQUIRED, None)
    report.refuse_if_any(f"{path} is not a product list as Eurex publishes it:")
    found = ProductList(notices=report.notices)
    found.notices += [
        f"The list has no column {c}, so that field is not compared." for c in _OURS if c not in layout.columns
    ]
    records = [(number, cells) for number, cells in layout.body if not layout.repeats_header(cells)]
    ticks = [index for index, column in enumerate(layout.columns) if column == "MIN_PRICE_CHANGE"]
    typed = [("price", cell.strip(), 1) for _, cells in records for i in ticks for cell in cells[i : i + 1]]
    mark = Marks.counted(typed, has_decimal_points=False).price
    for number, cells in records:
        try:
            _add(found, layout, number, cells, mark)
        except ValueError as cause:
            report.problems.append(str(cause))
    report.refuse_if_any("Nothing was compared:")
    if not found.products:
        raise InputError(f"{path}: the list has no product of a type that we hold. Is the download complete?")
    return found


def _add(found: ProductList, layout: Layout, number: int, cells: Sequence[Cell], mark: str | None) -> None:
    """Raises ValueError with the place and the cause."""
    width = max(index for index, column in enumerate(layout.columns, 1) if column)
    record = {column: cell for column, cell in zip(layout.columns, cells, strict=False) if column}
    code, family, group, product = (
        tidy(record.get(c, "")) for c in ("PRODUCT_TYPE", "PRODUCT_GROUP", "GROUP_ID", "PRODUCT_ID")
    )
    if not code:
        raise ValueError(f"{layout.where(number, 'PRODUCT_TYPE')}: this may not be empty")
    table = table_of(code, family, group)
    # A row that is cut inside its type would pass for one of another type.
    if len(cells) < width and layout.grid.delimiter and (table or "PRODUCT_GROUP" not in record):
        raise ValueError(f"{layout.where(number)}: the row is cut short: it has {len(cells)} fields of {width}")
    if table is None:
        kind = f"{code} ({family})" if code.upper().endswith("STK") else code
        found.skipped[kind] += 1
        found.other_types[product.upper()] = number, kind
        return
    values: dict[str, str] = {}
    for heading, column in _OURS.items():
        try:
            values |= _value(table, column, record.get(heading, ""), mark)
        except ValueError as cause:
            raise ValueError(f"{layout.where(number, heading)}: {cause}") from None
    if "product_id" not in values:
        raise ValueError(f"{layout.where(number, 'PRODUCT_ID')}: this may not be empty")
    first = found.products.setdefault(values["product_id"], Listed(table, number, values))
    if (first.table, first.values) != (table, values):
        raise ValueError(f"{layout.where(number)}: {product} is on row {first.row} too, with other values")


def _value(table: str, column: str, cell: Cell, mark: str | None) -> dict[str, str]:
    columns = rule_tables()[table].columns
    if column == "max_term_months" and "max_term_years" in columns:
        months = int(_value("stock_options", column, cell, mark).get(column, 0))
        return {"max_term_years": str(months // 12)} if months and not months % 12 else {}
    if column not in columns:
        return {}
    # GBp is pence. Put in capitals it would be pounds.
    value = canonical("GBX" if column == "currency" and checked_text(cell) == "GBp" else cell, columns[column], mark)
    if value and not re.fullmatch(_CODES.get(column, ".*"), value):
        raise ValueError(f"{value!r} does not belong in this column. Has a field slipped?")
    if value and columns[column].is_number and value.startswith("-"):
        raise ValueError(f"{value} is negative")
    return {column: value} if value else {}
