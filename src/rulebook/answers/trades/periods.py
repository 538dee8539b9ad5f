"""Keep a table of `product_periods` that covers the trades in hand.

All products' periods take seconds and hundreds of megabytes on a long history, and most files need a small part.
"""

from datetime import date, datetime, timedelta
from uuid import uuid4

import polars as pl

from rulebook.base import times
from rulebook.warehouse.reader import Warehouse, list_literal, literal

_FEW_PRODUCTS = 200
_ISIN_LENGTH = 12
# The next trades of a file are mostly of nearby days.
_MARGIN = timedelta(days=60)
# DuckDB overrates the small tables that trades are joined to, and would hash the trades instead.
_UNWANTED_OPTIMIZERS = "join_order,build_side_probe_side"


class Periods:
    def __init__(self, warehouse: Warehouse, known_at: datetime | None) -> None:
        self.name = f"memory.check_periods_{uuid4().hex}"
        self._cursor, self._known_at = warehouse.cursor(), literal(known_at)
        self._first, self._last = date.max, date.min

    def cover(self, trades: list[pl.DataFrame], *, is_last: bool) -> None:
        moments = pl.concat(frame["traded_at"] for frame in trades)
        first, last = (
            end.date() if isinstance(end, datetime) else times.today() for end in (moments.min(), moments.max())
        )
        if self._first <= first and last <= self._last:
            return
        self._first, self._last = first - _MARGIN, last + _MARGIN
        products = self._few_products(trades) if is_last else "null"
        periods = f"product_periods({self._known_at}, {products}, {literal(self._first)}, {literal(self._last)})"
        self._cursor.execute(f"{self._undo}; create table {self.name} as from {periods}")
        self._cursor.execute(f"set disabled_optimizers = '{_UNWANTED_OPTIMIZERS}'")

    def close(self) -> None:
        self._cursor.execute(self._undo).close()

    @property
    def _undo(self) -> str:
        return f"reset disabled_optimizers; drop table if exists {self.name}"

    def _few_products(self, trades: list[pl.DataFrame]) -> str:
        products = pl.concat(frame["product_id"] for frame in trades).unique().drop_nulls().to_list()
        if len(products) > _FEW_PRODUCTS:
            return "null"
        if isins := [product for product in products if len(product) == _ISIN_LENGTH]:
            holders = f"select unnest(product_ids) from isin_products({self._known_at})"
            found = self._cursor.execute(
                f"{holders} where list_contains({list_literal(isins)}, product_isin)"
            ).fetchall()
            products += [product for (product,) in found]
        return list_literal(products)
