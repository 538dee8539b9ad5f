"""The products that --product and a watchlist name."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from rulebook.answers.evidence.subjects import resolve
from rulebook.base.errors import InputError, listing
from rulebook.intake.limits import MAX_UNKNOWN_IDS_SHOWN
from rulebook.warehouse.output import NOT_ON_RECORD
from rulebook.warehouse.reader import Warehouse, list_literal

_ID = re.compile(r"[A-Za-z0-9]{2,4}")


@dataclass(frozen=True)
class Selection:
    ids: list[str] | None = None
    """None means every product."""
    unknown: tuple[str, ...] = ()
    """A sentence for each of the first few that are not on record, and one that counts the rest."""

    @property
    def sql(self) -> str:
        """The list, for a macro's `of_products`."""
        return "null" if self.ids is None else list_literal(self.ids)


EVERY_PRODUCT = Selection()


def select(warehouse: Warehouse, products: Iterable[str] | None, watchlist: Path | None = None) -> Selection:
    """An ISIN means each product that has it, or whose underlying does. A watchlist follows a change of ID."""
    if products is None and watchlist is None:
        return EVERY_PRODUCT
    by_code, later = _codes(warehouse)
    asked = dict.fromkeys(products or (), "") | (_watched(watchlist, by_code) if watchlist else {})
    ids, unknown, more = set[str](), list[str](), 0
    for text, where in asked.items():
        if (code := text.strip().upper()) not in by_code and len(unknown) == MAX_UNKNOWN_IDS_SHOWN:
            more += 1
            continue
        meant = list(by_code.get(code) or _named(warehouse, where, text, unknown))
        for product in meant:
            meant += [new for new in later.get(product, ()) if where and new not in meant]
        ids.update(meant)
    if more:
        unknown.append(f"{more:,} more {'is' if more == 1 else 'are'} no ID or ISIN on record.")
        if not ids:
            raise InputError(listing("None of these products is on record:", unknown))
    return Selection(sorted(ids), tuple(unknown))


def _codes(warehouse: Warehouse) -> tuple[dict[str, set[str]], dict[str, set[str]]]:
    """The products that each ID and ISIN means, and the IDs that each product took later."""
    by_code, later = defaultdict(set), defaultdict(set)
    for product, isins, formerly in warehouse.rows(
        "select id, isins, formerly from subjects where kind = 'product'"
    ).data:
        later[formerly].add(product)
        for code in (product, *(isins or "").split()):
            by_code[code].add(product)
    return dict(by_code), dict(later)


def _watched(path: Path, by_code: dict[str, set[str]]) -> dict[str, str]:
    """Each text that names a product, with its first place. A line may list products, or go on to describe one."""
    from rulebook.intake.watchlists import read_watchlist

    def meant(text: str) -> set[str]:
        return by_code.get(text.upper(), set())

    def words(cell: str) -> list[str]:
        return cell.split() if all(map(meant, cell.split())) else [cell]

    lines = [(number, [word for cell in cells for word in words(cell)]) for number, cells in read_watchlist(path)]
    is_list = any(meant(cell) and not meant(cell) & meant(cells[0]) for _, cells in lines for cell in cells[1:])
    # In a list of one line, a mistyped ID may be all that follows the first.
    is_list = is_list or (len(lines) == 1 and all(_ID.fullmatch(cell) for cell in lines[0][1]))
    watched: dict[str, str] = {}
    for number, cells in lines:
        for text in cells if is_list else cells[:1]:
            watched.setdefault(text, f"{path.name}, line {number}: ")
    return watched


def _named(warehouse: Warehouse, where: str, text: str, unknown: list[str]) -> list[str]:
    found = resolve(warehouse, text)
    if "product" in found.kinds or found.candidates:
        return [match["id"] for match in found.candidates] or [found.id]
    cause = "is a group, and not a product." if found.kinds else f"is {NOT_ON_RECORD}.{found.hint}"
    unknown.append(f"{where}{text[:60]} {cause}")
    return []
