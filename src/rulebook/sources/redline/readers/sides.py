"""Read a row's cells as they stood before the amendment and after it, and draft the difference."""

import re
import unicodedata
from collections.abc import Iterable

from rulebook.base.declaration import rule_tables
from rulebook.sources.drafting.state import key_of
from rulebook.sources.redline.context import Context
from rulebook.sources.redline.marks import SUPERSCRIPTS
from rulebook.sources.redline.model import Kind, PrintedRow, Row, Values
from rulebook.sources.redline.repair import codes, figures
from rulebook.sources.redline.tables.shapes import misfit, shape_of

_NOTHING = re.compile(r"(?i)[-\u2013\u2014]*|n[/.]a\.?")
_CODE_READERS = {
    "product": codes.read_product,
    "group": codes.read_group,
    "market": codes.read_market,
    "currency": codes.read_currency,
}


def printed_sides(row: PrintedRow, column: str) -> tuple[str, str]:
    """The cell's old text and its new. Two values with no mark between them are old, then new."""
    cell, shape = row.cells[column], shape_of(row.table, column)
    old, new = (_bare(side, shape) for side in (cell.old, cell.new))
    old_pair, new_pair = _two_values(shape, old), _two_values(shape, new)
    if not (old_pair or new_pair):
        return old, new
    # Where one of the two is marked, that mark says which it is.
    if old_pair and not new_pair and new in old_pair:
        old = old_pair[old_pair[0] == new]
    elif new_pair and not old_pair and old in new_pair:
        new = new_pair[new_pair[0] == old]
    else:
        old, new = (old_pair or (old,))[0], (new_pair or (new,))[-1]
    row.remark(Kind.LOST_MARK, "The cell has two values, and a mark is lost.", column, drafted=f"{old} → {new}")
    return old, new


def _bare(text: str, shape: str) -> str:
    """Without footnote signs."""
    if shape == "text":
        return text
    return unicodedata.normalize("NFKC", re.sub(rf"[*{SUPERSCRIPTS}]", "", text)).strip()


def _two_values(shape: str, text: str) -> tuple[str, str] | None:
    if shape == "text" or len(text) > 150 or misfit(shape, text) == 0:
        return None
    if shape == "product":
        ids = re.fullmatch(r"([A-Z0-9]{2,4}) ([A-Z0-9]{2,4})", text)
        return (ids[1], ids[2]) if ids else None
    cuts = [match.start() for match in re.finditer(" ", text)]
    cuts += [len(text) // 2] if shape in ("group", "market") and len(text) == 8 else []
    for cut in cuts:
        halves = text[:cut], text[cut:].strip()
        costs = [misfit(shape, half) for half in halves]
        if all(cost is not None and cost < 1 for cost in costs) and not re.match("0[0-9]+$", halves[1]):
            return halves
    return None


def read_cell(row: PrintedRow, column: str, printed: str, context: Context) -> Values:
    """The values that a cell gives: none if it is empty or unreadable, and the second is remarked."""
    shape, declared = shape_of(row.table, column), rule_tables()[row.table].columns[column]
    if shape == "text":
        return {column: printed} if printed else {}
    if _NOTHING.fullmatch(printed):
        if printed:
            row.remark(Kind.DOUBT, "Read as no value.", column, printed=printed)
        return {}
    values: Values | None
    if len(printed) > 150:
        values = None
    elif shape == "count":
        values = figures.read_count(row, declared, printed, context)
    elif shape == "time":
        values = figures.read_times(row, declared, printed)
    elif shape == "price":
        values = _single(column, figures.read_price(row, declared, printed, context))
    else:
        values = _single(column, _CODE_READERS[shape](row, printed, context))
    if values is None:
        row.remark(Kind.DOUBT, "This cannot be read, so it is left empty.", column, printed=printed)
    return values or {}


def _single(column: str, value: str | None) -> Values | None:
    return {column: value} if value else None


def read_sides(row: PrintedRow, columns: Iterable[str], context: Context) -> tuple[Values, Values]:
    old: Values = {}
    new: Values = {}
    for column in columns:
        before, after = printed_sides(row, column)
        values = read_cell(row, column, before, context)
        _merge(row, old, values)
        _merge(row, new, values if after == before else read_cell(row, column, after, context))
    return old, new


def _merge(row: PrintedRow, side: Values, values: Values) -> None:
    """One period ends where the next starts, so two cells can give one column."""
    for column, value in values.items():
        if column in side and side[column] != value:
            row.remark(
                Kind.DOUBT,
                f"One cell gives {side[column]} and the next {value}.",
                column,
                drafted=side[column],
            )
        side.setdefault(column, value)


def differences(row: PrintedRow, old: list[Values], new: list[Values]) -> list[Row]:
    """An amended row is two rows, and a row on both sides has no mark yet."""
    before, after = ({key_of(row.table, values): values for values in side} for side in (old, new))
    rows = []
    for key in before | after:
        if before.get(key) == after.get(key):
            rows.append(Row(row, after[key], None))
            continue
        rows += [Row(row, before[key], "deleted")] if key in before else []
        rows += [Row(row, after[key], "inserted")] if key in after else []
    return rows


def check_whole_row(row: PrintedRow, old: Values, new: Values, has_old_key: bool, has_new_key: bool) -> None:
    """Remark on marks that say one thing about a row's key and another about its values."""
    if (old and not has_old_key) or (new and not has_new_key):
        row.remark(Kind.DOUBT, "Its key is marked, but not all of its values. The key's mark is taken for the row.")
    elif has_old_key and has_new_key:
        for column, cell in row.cells.items():
            if cell.old and not cell.new:
                row.remark(Kind.DOUBT, "Struck with nothing in its place, so the new row leaves it empty.", column)
