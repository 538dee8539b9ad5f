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
from rulebook.warehouse.reader import Record, Warehouse, list_literal

_ID = re.compile(r"[A-Za-z0-9]{2,4}")


@dataclass(frozen=True)
class Selection:
    ids: list[str] | None = None
    """None means every product."""
    unknown: tuple[str, ...] = ()
    """A sentence for each of the first few that are not on record, and one that counts the rest."""
    left_out: tuple[str, ...] = ()
    """A sentence for each other ID of a watched product that has since gone to another product."""

    @property
    def sql(self) -> str:
        """The list, for a macro's `of_products`."""
        return "null" if self.ids is None else list_literal(self.ids)


EVERY_PRODUCT = Selection()


def select(warehouse: Warehouse, products: Iterable[str] | None, watchlist: Path | None = None) -> Selection:
    """An ISIN means each product that has it, or whose underlying or share does. A watchlist follows changes of ID."""
    if products is None and watchlist is None:
        return EVERY_PRODUCT
    by_code = _codes(warehouse)
    asked = dict.fromkeys(products or (), "") | (_watched(watchlist, by_code) if watchlist else {})
    ids, watched, unknown, more = set[str](), set[str](), list[str](), 0
    for text, where in asked.items():
        if (code := text.strip().upper()) not in by_code and len(unknown) == MAX_UNKNOWN_IDS_SHOWN:
            more += 1
            continue
        meant = by_code.get(code) or _named(warehouse, where, text, unknown)
        ids.update(meant)
        watched.update(meant if where else ())
    if more:
        unknown.append(f"{more:,} more {'is' if more == 1 else 'are'} no ID or ISIN on record.")
        if not ids:
            raise InputError(listing("None of these products is on record:", unknown))
    others = _other_ids(warehouse, watched) if watched else []
    ids.update(link["other_id"] for link in others if not link["is_reused"])
    left_out = {
        f"{link['other_id']} was also an ID of {link['id']}. It has gone to another product, so it is left out."
        for link in others
        if link["other_id"] not in ids
    }
    return Selection(sorted(ids), tuple(unknown), tuple(sorted(left_out)))


def _other_ids(warehouse: Warehouse, products: set[str]) -> list[Record]:
    """An ID that only `formerly` names has no rules to watch."""
    links = warehouse.records("from renames() where other_id in (select id from subjects where kind = 'product')")
    return [link for link in links if link["id"] in products]


def _codes(warehouse: Warehouse) -> dict[str, set[str]]:
    """The products that each ID and ISIN means."""
    by_code = defaultdict(set)
    for product, isins in warehouse.rows("select id, isins from subjects where kind = 'product'").data:
        for code in (product, *(isins or "").split()):
            by_code[code].add(product)
    return dict(by_code)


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
