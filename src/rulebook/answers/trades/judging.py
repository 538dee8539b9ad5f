"""Put typed trades through the warehouse's `judge_trades`."""

from collections.abc import Generator, Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from datetime import datetime, tzinfo
from itertools import accumulate
from uuid import uuid4

import polars as pl
from more_itertools import peekable

from rulebook.answers.trades.columns import Typed
from rulebook.answers.trades.pipeline import in_threads
from rulebook.answers.trades.tally import RULES, Tally
from rulebook.answers.warehouse import Warehouse, literal, sql_errors

_TEXTS = ("verdict", *(f"{rule}_verdict" for rule in RULES), "reasons", "remarks", "releases", "standing")
# These hold few distinct texts, so as categories they are cheap to sort and to write.
ADDED_TYPES = pl.Schema({**dict.fromkeys(_TEXTS, pl.Categorical()), "evidence_on": pl.Date()})
ADDED = tuple(ADDED_TYPES)
# Each query has a fixed cost, so small files and parts share one.
_FEWEST_ROWS = 50_000
_FEW_PRODUCTS = 200
# One query is planned while the other runs.
_AT_ONCE = 2
# DuckDB skips the branches of a `case` that no row of a vector takes, so trades that are alike go side by side.
_ALIKE = (
    (pl.col("channel") == "book").cast(pl.UInt32) * 2**17
    + pl.col("expiry_month").is_null().cast(pl.UInt32) * 2**16
    + (pl.col("product_id").hash() % 2**16).cast(pl.UInt32)
)


class Judge:
    def __init__(
        self, warehouse: Warehouse, known_at: datetime | None, zone: tzinfo, max_age: int | None, *, names_files: bool
    ) -> None:
        self.warehouse, self.known_at, self.zone, self.names_files = warehouse, known_at, zone, names_files
        self.max_age, self.tally = max_age, Tally()
        self._periods = f"memory.check_periods_{uuid4().hex}"

    def verdicts(
        self, batches: Iterable[Typed], also: Sequence[str] = ()
    ) -> Generator[tuple[Typed, pl.DataFrame], None, None]:
        """Each batch, with the columns that we add to it, and then any others of `judge_trades` that are asked for."""
        groups = peekable(_grouped(batches))
        if not groups:
            return
        with (
            self._prepared(_few_products(groups.peek())),
            closing(in_threads(self._judge, groups, _AT_ONCE)) as results,
        ):
            for group, judged in results:
                self.tally.count(judged)
                judged = judged.select("trade_number", *ADDED, *also).cast(ADDED_TYPES)
                if reasons := self._unreadable(group):
                    judged = pl.concat([judged, _unknown(reasons)], how="diagonal")
                added = judged.sort("trade_number").drop("trade_number")
                for start, typed in _starts(group):
                    self.tally.remarks["time_zone", f"{self.zone} assumed"] += typed.zone_assumed_count
                    yield typed, added.slice(start, typed.trades.height)

    @contextmanager
    def _prepared(self, products: list[str] | None) -> Iterator[None]:
        only = "null" if products is None else f"[{', '.join(map(literal, products))}]::varchar[]"
        with sql_errors(), self.warehouse.cursor() as cursor:
            cursor.execute(f"create table {self._periods} as from product_periods({literal(self.known_at)}, {only})")
            # DuckDB overrates the small tables that trades are joined to, and would hash the trades instead.
            cursor.execute("set disabled_optimizers = 'join_order,build_side_probe_side'")
            try:
                yield
            finally:
                cursor.execute(f"reset disabled_optimizers; drop table {self._periods}")

    def _judge(self, group: list[Typed]) -> tuple[list[Typed], pl.DataFrame]:
        """Verdicts on the rows that can be read, in no order."""
        trades = pl.concat(typed.trades for typed in group).with_row_index("trade_number")
        if unreadable := [start + place for start, typed in _starts(group) for place in typed.causes]:
            trades = trades.filter(~pl.col("trade_number").is_in(unreadable))
        with self.warehouse.cursor() as cursor:
            cursor.register("check_batch", trades.sort(_ALIKE).to_arrow())
            asked = ", ".join(map(literal, (self._periods, self.known_at, self.max_age)))
            return group, cursor.sql(f"from judge_trades('check_batch', {asked})").pl()

    def _unreadable(self, group: list[Typed]) -> dict[int, str]:
        """The reason for each row that cannot be read, by its place in the group."""
        reasons: dict[int, str] = {}
        for start, typed in _starts(group):
            numbers = typed.batch.row_numbers
            found = {start + p: f"row {numbers[p]} cannot be read: {typed.causes[p]}" for p in sorted(typed.causes)}
            self.tally.count_unreadable(typed.label, list(found.values()))
            reasons |= {
                place: f"{text} (in {typed.label})" if self.names_files else text for place, text in found.items()
            }
        return reasons


def _few_products(first: list[Typed]) -> list[str] | None:
    """All products' periods take seconds on a long history, which a few trades should not wait for."""
    product_ids = pl.concat(typed.trades["product_id"] for typed in first)
    products = product_ids.unique().drop_nulls()
    # A group that is not full is the last.
    return products.to_list() if len(products) <= _FEW_PRODUCTS and len(product_ids) < _FEWEST_ROWS else None


def _starts(group: list[Typed]) -> Iterator[tuple[int, Typed]]:
    return zip(accumulate((typed.trades.height for typed in group), initial=0), group, strict=False)


def _grouped(batches: Iterable[Typed]) -> Iterator[list[Typed]]:
    group, rows = [], 0
    for typed in batches:
        group.append(typed)
        if (rows := rows + typed.trades.height) >= _FEWEST_ROWS:
            yield group
            group, rows = [], 0
    if group:
        yield group


def _unknown(reasons: dict[int, str]) -> pl.DataFrame:
    columns = {name: "unknown" for name in ADDED if name.endswith("verdict")} | {"reasons": list(reasons.values())}
    frame = pl.DataFrame({"trade_number": pl.Series(list(reasons), dtype=pl.UInt32), **columns})
    return frame.cast({pl.String: pl.Categorical})
