"""Annex C: trading hours by group."""

import re
from itertools import pairwise

from rulebook.sources.redline.context import Context
from rulebook.sources.redline.document import Line
from rulebook.sources.redline.model import Kind, PrintedRow, Row, Values
from rulebook.sources.redline.readers.sides import check_whole_row, differences, read_sides
from rulebook.sources.redline.repair.group_lists import read_groups

_LAST_DAY_NOTE = re.compile(
    r"(?i)(?:last trading day|letzten handelstag).{0,40}post.{0,200}(?:ends? at|endet um) (\d\d):([0-5]\d)"
)
_DAY = ("pre_trading_from", "continuous_from", "continuous_until", "post_trading_until")
_OFF_BOOK = ("off_book_from", "off_book_until", "off_book_post_until")


def read_hours_row(row: PrintedRow, context: Context, notes: list[Line]) -> list[Row]:
    """`notes` are the lines of prose that follow the table."""
    old_groups, new_groups = read_groups(row, row.cells["group_id"], context)
    old, new = read_sides(row, (column for column in row.cells if column != "group_id"), context)
    if not (old_groups or new_groups) or not (old or new) or (new_groups and not new):
        row.remark(Kind.UNREAD, "Its groups or its hours cannot be read.", printed=row.line.text.printed)
        return []
    if row.line.text.is_marked:
        check_whole_row(row, old, new, bool(old_groups), bool(new_groups))
    for column, cell in row.cells.items():
        if not cell and not row.is_loose:
            row.remark(Kind.DOUBT, "The cell is empty.", column)
    for side in (old, new):
        _check_order(row, side)
    if stars := re.search(r"\*+", row.printed("last_day_until")):
        _add_note(
            row,
            old,
            new,
            [line for line in notes if re.match(rf"\*{{{len(stars[0])}}}(?!\*)", line.text.printed)],
        )
    return differences(
        row,
        [{"group_id": group, **old} for group in old_groups],
        [{"group_id": group, **new} for group in new_groups],
    )


def _add_note(row: PrintedRow, old: Values, new: Values, notes: list[Line]) -> None:
    """A footnote on the last trading day may say when its post-trading period ends."""
    is_read = False
    for line in notes[:1]:
        for side, text in ((old, line.text.old), (new, line.text.new)):
            if (match := _LAST_DAY_NOTE.search(text)) and int(match[1]) < 24 and side:
                side["last_day_post_until"], is_read = f"{match[1]}:{match[2]}", True
    if not is_read:
        row.remark(
            Kind.DOUBT,
            "It has a footnote, from which nothing was drafted.",
            "last_day_until",
            "last_day_post_until",
        )


def _check_order(row: PrintedRow, side: Values) -> None:
    for phases in (_DAY, _OFF_BOOK):
        for earlier, later in pairwise(column for column in phases if column in side):
            if side[earlier] > side[later]:
                row.remark(Kind.DOUBT, "These times are out of order.", earlier, later)
