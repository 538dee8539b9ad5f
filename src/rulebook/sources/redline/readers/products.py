"""Annexes A, B, D and G, and the premium thresholds."""

from rulebook.base.declaration import rule_tables
from rulebook.intake.forms import split_keys
from rulebook.sources.redline.context import Context
from rulebook.sources.redline.model import Kind, PrintedRow, Row, Values
from rulebook.sources.redline.readers.sides import check_whole_row, differences, printed_sides, read_sides
from rulebook.sources.redline.repair.codes import read_product
from rulebook.sources.redline.repair.names import has_two_names
from rulebook.sources.redline.repair.strikes import ENOUGH_SIGNS


def read_product_row(row: PrintedRow, context: Context) -> list[Row]:
    printed_ids = printed_sides(row, "product_id")
    old_id, new_id = (read_product(row, printed, context) if printed else "" for printed in printed_ids)
    if old_id is None or new_id is None or not (old_id or new_id):
        row.remark(Kind.UNREAD, "Its product ID cannot be read.", printed=row.line.text.printed)
        return []
    old, new = read_sides(row, (column for column in row.cells if column != "product_id"), context)
    check_whole_row(row, old, new, bool(old_id), bool(new_id))
    if len(row.strike_signs) >= ENOUGH_SIGNS:
        new_id = ""
    if new_id and "group_id" not in new:
        row.remark(Kind.UNREAD, "It has no group that can be read.", printed=row.line.text.printed)
        return []
    if old_id and "group_id" not in old:
        # A struck row may be recorded by its key alone, but not with values and no group.
        row.remark(Kind.DOUBT, "The old row has no group that can be read, so only its ID is drafted.")
        old = {}
    if not row.line.text.is_marked and has_two_names(row.printed("name")):
        row.remark(Kind.DOUBT, "This may be an old name and a new one, with their marks lost.", "name")
    if row.printed("name").count('"') % 2:
        row.remark(Kind.DOUBT, "A quote is not closed, so part of the name may be missing.", "name")
    for column, cell in row.cells.items():
        if not cell and not row.is_loose and new_id:
            row.remark(Kind.DOUBT, "The cell is empty.", column)
    return differences(row, _each(row, old_id, old, context), _each(row, new_id, new, context))


def _each(row: PrintedRow, printed_id: str, values: Values, context: Context) -> list[Values]:
    if not printed_id:
        return []
    # A term with no `incl. W` means no weekly expiries only in a document that uses the sign.
    if "max_term_months" in values and context.has_weekly_notation:
        values = {"has_weekly_expiries": "false", **values}
    products = split_keys(rule_tables()[row.table].columns["product_id"], printed_id) or [printed_id]
    return [{"product_id": product, **values} for product in products]
