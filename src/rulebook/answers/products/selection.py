"""The products that --product and a watchlist name."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from rulebook.answers.evidence.subjects import resolve
from rulebook.base.errors import InputError
from rulebook.warehouse.output import NOT_ON_RECORD
from rulebook.warehouse.reader import Warehouse, list_literal

_HEADINGS = {"product", "products", "product_id", "product id", "id", "isin", "symbol"}


@dataclass(frozen=True)
class Selection:
    ids: list[str] | None = None
    """None means every product."""
    unknown: tuple[str, ...] = ()
    """A sentence for each that is not on record."""

    @property
    def sql(self) -> str:
        """The list, for a macro's `of_products`."""
        return "null" if self.ids is None else list_literal(self.ids)


EVERY_PRODUCT = Selection()


def select(warehouse: Warehouse, products: Iterable[str] | None, watchlist: Path | None = None) -> Selection:
    """An ISIN means each product that has it, or whose underlying does. A watchlist follows a change of ID."""
    if products is None and watchlist is None:
        return EVERY_PRODUCT
    asked = [("", text) for text in products or ()] + list(_lines(watchlist) if watchlist else ())
    by_id, by_isin, later = set[str](), defaultdict(list), defaultdict(list)
    typed = list_literal(text.strip().upper() for _, text in asked)
    for product, isins, formerly in warehouse.rows(
        "select id, string_split(isins, ' '), formerly from subjects where kind = 'product' "
        f"and (formerly is not null or list_has_any(string_split(concat_ws(' ', id, isins), ' '), {typed}))"
    ).data:
        by_id.add(product)
        later[formerly].append(product)
        for isin in filter(None, isins or ()):
            by_isin[isin].append(product)
    ids, unknown = list[str](), list[str]()
    for where, text in asked:
        code = text.strip().upper()
        meant = [code] if code in by_id else list(by_isin.get(code) or _named(warehouse, where, text, unknown))
        for product in meant:
            meant += [new for new in later[product] if where and new not in meant]
        ids += meant
    return Selection(sorted(set(ids)), tuple(dict.fromkeys(unknown)))


def _named(warehouse: Warehouse, where: str, text: str, unknown: list[str]) -> list[str]:
    found = resolve(warehouse, text)
    if "product" in found.kinds or found.candidates:
        return [match["id"] for match in found.candidates] or [found.id]
    cause = "is a group, and not a product." if found.kinds else f"is {NOT_ON_RECORD}.{found.hint}"
    unknown.append(f"{where}{text[:60]} {cause}")
    return []


def _lines(path: Path) -> Iterator[tuple[str, str]]:
    """The first cell of each line, so that a spreadsheet's export will do. A `#` starts a comment."""
    from rulebook.intake.decoding import decode, tidy
    from rulebook.intake.limits import MEGABYTE, check_file

    check_file(path, MEGABYTE)
    cells = [
        (number, tidy(re.split(r"[#,;\t]", line.strip())[0]).strip("\"' "))
        for number, line in enumerate(decode(path.read_bytes(), str(path)).splitlines(), 1)
    ]
    cells = [(number, text) for number, text in cells if text and not text.startswith("sep=")]
    if cells and cells[0][1].lower() in _HEADINGS:
        del cells[0]
    if not cells:
        raise InputError(f"{path}: the watchlist names no product. Write one ID or ISIN on each line.")
    return ((f"{path.name}, line {number}: ", text) for number, text in cells)
