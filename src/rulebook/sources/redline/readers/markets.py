"""The tables that give each group its cash market."""

import re
from collections.abc import Collection

from rulebook.sources.redline.context import Context
from rulebook.sources.redline.model import Kind, PrintedRow, Row, Values
from rulebook.sources.redline.readers.sides import differences, read_cell
from rulebook.sources.redline.repair.group_lists import read_groups

_MAX_MARKETS = 10


def read_market_row(row: PrintedRow, context: Context, openings: Collection[tuple[str, ...]]) -> list[Row]:
    """`openings` are the first words of every market's name in the document."""
    groups = read_groups(row, row.cells["group_id"], context)
    cell, name = row.cells["cash_market_id"], row.cells.get("market_name")
    markets = [_markets(row, side, context) for side in (cell.old, cell.new)]
    if not any(groups) or not any(markets) or (cell.new and not markets[1]):
        row.remark(Kind.UNREAD, "Its groups or its cash market cannot be read.", printed=row.line.text.printed)
        return []
    if len(markets[1]) > 1 and not cell.is_marked:
        why = "Drafted as a group with several markets. If one is struck, set its row to deleted."
        row.remark(Kind.DOUBT, why, "cash_market_id")
    names = [_english(row, side, context) for side in (name.old, name.new)] if name else ["", ""]
    if name and not name.is_marked:
        names = _old_and_new(row, names[0], openings)
    old, new = (_each(row, *side) for side in zip(groups, markets, names, strict=True))
    return differences(row, old, new)


def opening(row: PrintedRow) -> tuple[str, ...]:
    return tuple(row.printed("market_name").split()[:3])


def _markets(row: PrintedRow, printed: str, context: Context) -> list[str]:
    codes = re.findall(r"[A-Z]{4}(?=[A-Z]{4})|[^\s,;/*]+", printed)[:_MAX_MARKETS]
    return [market for code in codes for market in read_cell(row, "cash_market_id", code, context).values()]


def _english(row: PrintedRow, name: str, context: Context) -> str:
    """A bilingual cell has the German name, a slash and the English one."""
    halves = re.split(r" ?/ |/$", name)
    if len(halves) == 2 and re.search("(?i)handel|b.rse", halves[0]):
        name = halves[1] or halves[0]
        if not halves[1]:
            row.remark(Kind.DOUBT, "The English half of the name is missing.", "market_name", drafted=name)
    if context.is_ocr:
        mended = re.sub(r"\bl(?=[b-df-hj-np-tv-z])", "I", re.sub(r"(?<=[Bb])[éo6](?=rse\b)", "ö", name))
        if mended != name:
            row.remark(Kind.REPAIR, "A letter is misread.", "market_name", printed=name, drafted=mended)
        return mended
    return name


def _old_and_new(row: PrintedRow, name: str, openings: Collection[tuple[str, ...]]) -> list[str]:
    """Two first words are an old and a new one if each alone opens the name of another market."""
    words = name.split()
    if len(words) < 4 or not all((word, *words[2:4]) in openings for word in words[:2]):
        return [name, name]
    old, new = (" ".join([word, *words[2:]]) for word in words[:2])
    row.remark(
        Kind.LOST_MARK,
        "Each first word opens another market's name.",
        "market_name",
        drafted=f"{old} → {new}",
    )
    return [old, new]


def _each(row: PrintedRow, groups: list[str], markets: list[str], name: str) -> list[Values]:
    names = [name]
    if len(markets) > 1 and name:
        # Several names in one cell open alike.
        start = re.escape(" ".join(name.split()[:2]))
        names = [part.strip(" ,;/") for part in re.split(rf"(?<= )(?={start})", name)]
    if len(names) != len(markets):
        names = [""] * len(markets)
        if name and markets:
            row.remark(
                Kind.DOUBT,
                "It is not clear which name is which market's, so they are left empty.",
                "market_name",
            )
    return [
        {"group_id": group, "cash_market_id": market, **({"market_name": name} if name else {})}
        for group in groups
        for market, name in zip(markets, names, strict=True)
    ]
