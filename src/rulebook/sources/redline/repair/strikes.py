"""Find the rows of an OCR text that look struck. OCR drops the line, but the line garbles what it crosses."""

import re

from rulebook.intake.headings import squeeze
from rulebook.sources.redline.document import Line
from rulebook.sources.redline.marks import DELETED
from rulebook.sources.redline.model import Kind, PrintedRow, Row
from rulebook.sources.redline.repair.confusions import GROUP, STRUCK, group_readings
from rulebook.sources.redline.repair.figures import is_struck_tick
from rulebook.sources.redline.repair.names import is_hyphenated

ENOUGH_SIGNS = 2
_HYPHENS = "hyphens join the words of its name"


def find_strike_signs(rows: list[PrintedRow]) -> None:
    """The signs that each product's row shows by itself."""
    for row in rows:
        if is_hyphenated(row.printed("name")):
            row.strike_signs.append(_HYPHENS)
        if any(is_struck_tick(column, cell.printed) for column, cell in row.cells.items()):
            row.strike_signs.append("a tick ends in 4, as a struck 1 does")
        if any(re.fullmatch(r"[0-9]+:[0-9]+|0[0-9][.,][0-9]+", cell.printed) for cell in row.cells.values()):
            row.strike_signs.append("a decimal separator is garbled as by a line")
        if min(group_readings(row.printed("group_id")).values(), default=0) >= STRUCK:
            row.strike_signs.append("its group is garbled as by a line")


def share_strike_signs(rows: list[PrintedRow]) -> None:
    """A company that is delisted leaves several tables at once. Remarks on each row that has any sign."""
    struck: dict[str, dict[str, PrintedRow]] = {}
    for row in rows:
        for handle in _handles(row) if row.strike_signs else ():
            struck.setdefault(handle, {}).setdefault(row.table, row)
    for row in rows:
        others = (other for handle in _handles(row) for other in struck.get(handle, {}).values())
        # A name that has hyphens of its own has them in every table, which proves nothing more.
        telling = (other for other in others if {*other.strike_signs, *row.strike_signs} != {_HYPHENS})
        if other := next((other for other in telling if other.table != row.table), None):
            row.strike_signs.append(f"the same company looks struck on {other.line.place}")
    for row in rows:
        if row.strike_signs:
            outcome = "deleted" if len(row.strike_signs) >= ENOUGH_SIGNS else "unmarked"
            why = f"Check the mark and every value: {'; '.join(row.strike_signs)}."
            row.remark(Kind.STRUCK, why, printed=row.line.text.printed, drafted=outcome)


def _handles(row: PrintedRow) -> list[str]:
    """What two garbled prints of one company may still share. The first letter suffers most."""
    letters = squeeze(row.printed("name"))
    return [f"ID {row.printed('product_id').upper()}", *([letters[1:]] if len(letters) > 8 else [])]


def flag_emptied_groups(rows: list[Row], prose: list[Line]) -> None:
    """A group that is struck somewhere, and kept nowhere, may be struck where no mark survives."""
    struck = {
        group: line
        for line in prose
        for run in line.text.runs(DELETED)
        for group in re.findall(GROUP, run)
        if group not in line.text.new
    }
    for row in rows:
        if row.change == "deleted" and not row.source.strike_signs:
            struck.setdefault(row.values.get("group_id", ""), row.source.line)
    kept = {
        row.values.get("group_id")
        for row in rows
        if row.change == "inserted" or (row.change != "deleted" and "product_id" in row.values)
    }
    for row in rows:
        group = row.values.get("group_id", "")
        if row.change == "unmarked" and "product_id" not in row.values and group in struck and group not in kept:
            why = f"{group} is struck or replaced on {struck[group].place}, so it may be struck here too."
            row.source.remark(Kind.STRUCK, why, "group_id", drafted=f"{group} unmarked")
            row.may_be_struck = True
