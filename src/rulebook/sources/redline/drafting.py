"""From a document to the rows of a release, with everything that a reviewer must know about them."""

from bisect import bisect
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date

from rulebook.base.declaration import rule_tables
from rulebook.sources.drafting.state import State
from rulebook.sources.redline import changes, dates
from rulebook.sources.redline.clauses import Clause, amended_clauses
from rulebook.sources.redline.context import Context
from rulebook.sources.redline.document import Document
from rulebook.sources.redline.model import Kind, PrintedRow, Remark, Row
from rulebook.sources.redline.readers.allocation import read_allocation_row
from rulebook.sources.redline.readers.grids import read_grids
from rulebook.sources.redline.readers.hours import read_hours_row
from rulebook.sources.redline.readers.markets import opening, read_market_row
from rulebook.sources.redline.readers.products import read_product_row
from rulebook.sources.redline.repair import names
from rulebook.sources.redline.repair.strikes import find_strike_signs, flag_emptied_groups, share_strike_signs
from rulebook.sources.redline.repair.twins import mend_from_twins
from rulebook.sources.redline.tables.scanning import Scan, scan

Consult = Callable[[set[str], date | None], State]
"""Gives the warehouse's state of these tables before an amendment of this effective date."""

_NOTE_LINES = 6


@dataclass(frozen=True)
class Draft:
    rows: list[Row]
    remarks: list[Remark]
    clauses: list[Clause]
    effective: dates.Dating
    published: dates.Dating
    found: Scan
    state: State
    is_ocr: bool


def no_warehouse(tables: set[str], effective: date | None) -> State:
    return State()


def draft(document: Document, consult: Consult = no_warehouse) -> Draft:
    found = scan(document.lines)
    effective = dates.effective_date(document.lines)
    tables = {table.header.table for table in found.tables}
    state = consult(tables | {"strike_groups"} if "strike_intervals" in tables else tables, effective.day)
    printed = found.rows()
    context = Context(document, printed, state)
    products = [row for row in printed if rule_tables()[row.table].key == ("product_id",)]
    if context.is_ocr:
        _mend([row for row in products if not row.line.text.is_marked], state)
    context.learn(printed)

    rows, sentences = read_grids(
        [t for t in found.tables if t.header.table == "strike_intervals"], found.prose, context
    )
    rows += [drafted for row in products for drafted in read_product_row(row, context)]
    rows += _read_group_tables(found, context)
    rows.sort(key=lambda row: row.source.line.number)
    changes.mark_plain_rows(rows, document)
    rows = changes.without_repeats(rows)
    flag_emptied_groups(rows, found.prose)
    changes.settle(rows, state)

    remarks = [Remark(Kind.UNREAD, line, why, printed=line.text.printed) for line, why in document.problems]
    remarks += found.remarks + [remark for row in printed + sentences for remark in row.remarks]
    are_marks_sure = document.is_typeset and any(line.text.is_marked for line in document.lines)
    return Draft(
        rows=rows,
        remarks=sorted(remarks, key=lambda remark: remark.line.number),
        clauses=amended_clauses(found.prose, are_marks_sure=are_marks_sure),
        effective=effective,
        published=dates.publication_date(document.lines),
        found=found,
        state=state,
        is_ocr=context.is_ocr,
    )


def _mend(products: list[PrintedRow], state: State) -> None:
    find_strike_signs(products)
    named = [row for row in products if "name" in row.cells]
    for row in named:
        names.mend_spacing(row)
    names.cross_check(named)
    mend_from_twins(products, state)
    share_strike_signs(products)


def _read_group_tables(found: Scan, context: Context) -> list[Row]:
    rows = [drafted for row in found.rows("allocation_schemes") for drafted in read_allocation_row(row, context)]
    markets = found.rows("group_markets")
    openings = set(map(opening, markets))
    rows += [drafted for row in markets for drafted in read_market_row(row, context, openings)]
    for table in found.tables:
        if table.header.table == "trading_hours" and table.rows:
            after = bisect(found.prose, table.rows[-1].line.number, key=lambda line: line.number)
            notes = found.prose[after : after + _NOTE_LINES]
            rows += [drafted for row in table.rows for drafted in read_hours_row(row, context, notes)]
    return rows
