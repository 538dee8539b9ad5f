"""Read a cell that lists groups, of which some may be struck."""

import re
from dataclasses import dataclass

from rulebook.sources.redline.context import Context
from rulebook.sources.redline.marks import Text
from rulebook.sources.redline.model import Kind, PrintedRow
from rulebook.sources.redline.repair.confusions import GROUP, STRUCK, group_readings

_PIECE = r"(?!(?:and|und)\b)[^\s,;/*()\u2013-]+"
_UNLIKE_ITS_LIST = 0.7


@dataclass
class _Item:
    printed: str
    is_suspect: bool = False
    """Whether a line may run through it."""
    neighbour: str = ""
    """The item that it is printed hard against."""
    is_first: bool = True


def read_groups(row: PrintedRow, cell: Text, context: Context) -> tuple[list[str], list[str]]:
    """The groups before the amendment, and after it."""
    if row.line.text.is_marked or context.is_typeset:
        if re.search(rf"{GROUP} ?[-\u2013] ?{GROUP}", cell.new):
            row.remark(Kind.DOUBT, "If this is a range, only its ends are drafted.", "group_id")
        return _read(row, cell.old, are_marks_lost=False)[0], _read(row, cell.new, are_marks_lost=False)[0]
    groups, struck = _read(row, cell.printed, are_marks_lost=True)
    return groups, [group for group in groups if group not in struck]


def _read(row: PrintedRow, printed: str, *, are_marks_lost: bool) -> tuple[list[str], list[str]]:
    items = [item for match in re.finditer(_PIECE, printed) for item in _items(row, match)][:200]
    sound = [best for item in items if not item.is_suspect and (best := _best(item.printed, []))]
    groups, struck = [], []
    for item in items:
        group = _best(item.printed, sound if item.is_suspect or not re.fullmatch(GROUP, item.printed) else [])
        if group is None:
            row.remark(Kind.UNREAD, "This is no group ID, so it has no row.", "group_id", printed=item.printed)
            continue
        groups.append(group)
        if are_marks_lost and item.is_suspect and _looks_struck(item, sound):
            struck.append(group)
            why = "A hyphen, a garbled character or a missing space suggests a line through this group."
            row.remark(Kind.STRUCK, why, "group_id", printed=printed, drafted=f"{group} deleted")
        if group != item.printed:
            row.remark(
                Kind.REPAIR,
                "Read as a group like the others in its list.",
                "group_id",
                printed=item.printed,
                drafted=group,
            )
    return list(dict.fromkeys(groups)), struck


def _items(row: PrintedRow, match: re.Match[str]) -> list[_Item]:
    piece = match[0]
    if found := group_readings(piece):
        # The line runs on through the comma and the space after the group.
        is_crossed = bool(re.match(",?-", match.string[match.end() :]))
        return [_Item(piece, is_crossed or min(found.values()) >= STRUCK)]
    for cut in (4, 3, 5):
        if group_readings(piece[:cut]) and group_readings(piece[cut:]):
            first, second = piece[:cut], piece[cut:]
            return [_Item(first, True, second), _Item(second, True, first, is_first=False)]
    if len(piece) == 5 and piece[3:].isdigit() and group_readings(piece[:4]):
        why = "Read as two groups that differ in the last digit. One is struck, and nothing shows which."
        row.remark(Kind.STRUCK, why, "group_id", printed=piece)
        return [_Item(piece[:4]), _Item(piece[:3] + piece[4])]
    return [_Item(piece)]


def _looks_struck(item: _Item, sound: list[str]) -> bool:
    """Of two groups printed as one word, it is the garbled one, or else the first."""
    if not item.neighbour:
        return True
    own, other = (group_readings(p)[str(_best(p, sound))] for p in (item.printed, item.neighbour))
    return own > other or (own == other and item.is_first)


def _best(printed: str, siblings: list[str]) -> str | None:
    found = group_readings(printed)
    countries, series = {group[:2] for group in siblings}, {group[2] for group in siblings}

    def cost(group: str) -> tuple[float, str]:
        strangeness = (group[:2] not in countries) + (group[2] not in series) if siblings else 0
        return found[group] + _UNLIKE_ITS_LIST * strangeness, group

    return min(found, key=cost, default=None)
