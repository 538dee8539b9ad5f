"""Put typed trades through the warehouse's `judge_trades`."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime, tzinfo

import polars as pl

from rulebook.answers.trades.columns import Typed
from rulebook.answers.trades.pipeline import read_ahead
from rulebook.answers.trades.tally import RULES, Tally
from rulebook.answers.warehouse import Warehouse, literal, sql_errors

_TEXTS = ("verdict", *(f"{rule}_verdict" for rule in RULES), "reasons", "remarks", "releases", "standing")
# These hold few distinct texts, so as categories they are cheap to sort and to write.
ADDED_TYPES = pl.Schema({**dict.fromkeys(_TEXTS, pl.Categorical()), "evidence_on": pl.Date()})
ADDED = tuple(ADDED_TYPES)
# Each query has a fixed cost, so small files and parts share one.
_FEWEST_ROWS = 50_000
_FEW_PRODUCTS = 200


class Judge:
    def __init__(
        self, warehouse: Warehouse, known_at: datetime | None, zone: tzinfo, max_age: int | None, *, names_files: bool
    ) -> None:
        self.warehouse, self.known_at, self.zone, self.names_files = warehouse, known_at, zone, names_files
        self.max_age, self.tally = max_age, Tally()
        self._has_every_period = False

    def verdicts(self, batches: Iterable[Typed], also: Sequence[str] = ()) -> Iterator[tuple[Typed, pl.DataFrame]]:
        """Each batch, with the columns that we add to it, and then any others of `judge_trades` that are asked for."""
        for group in read_ahead(_grouped(batches)):
            trades = pl.concat(typed.trades for typed in group).with_row_index("trade_number")
            reasons = self._unreadable(group)
            judged = self._judge(trades.filter(~pl.col("trade_number").is_in(list(reasons))) if reasons else trades)
            judged = judged.select("trade_number", *ADDED, *also).cast(ADDED_TYPES)
            if reasons:
                judged = pl.concat([judged, _unknown(reasons)], how="diagonal")
            added, start = judged.sort("trade_number").drop("trade_number"), 0
            for typed in group:
                self.tally.remarks["time_zone", f"{self.zone} assumed"] += typed.zone_assumed_count
                yield typed, added.slice(start, typed.trades.height)
                start += typed.trades.height

    def _judge(self, trades: pl.DataFrame) -> pl.DataFrame:
        self._load_periods(trades["product_id"])
        connection = self.warehouse.connection
        with sql_errors():
            connection.register("check_batch", trades.to_arrow())
            # DuckDB overrates the small tables that trades are joined to, and would hash the trades instead.
            connection.execute("set disabled_optimizers = 'join_order,build_side_probe_side'")
            try:
                asked = f"{literal(self.known_at)}, {literal(self.max_age)}"
                judged: pl.DataFrame = connection.sql(
                    f"from judge_trades('check_batch', 'check_periods', {asked})"
                ).pl()
            finally:
                connection.execute("reset disabled_optimizers")
                connection.unregister("check_batch")
        self.tally.count(judged)
        return judged

    def _load_periods(self, product_ids: pl.Series) -> None:
        """All products' periods take seconds on a long history, which a few trades should not wait for."""
        if self._has_every_period:
            return
        products = product_ids.unique()
        self._has_every_period = len(products) > _FEW_PRODUCTS or len(product_ids) >= _FEWEST_ROWS
        only = "null" if self._has_every_period else f"[{', '.join(map(literal, products))}]::varchar[]"
        self.warehouse.rows(
            f"create or replace temp table check_periods as from product_periods({literal(self.known_at)}, {only})"
        )

    def _unreadable(self, group: list[Typed]) -> dict[int, str]:
        """The reason for each row that cannot be read, by its place in the group."""
        reasons: dict[int, str] = {}
        start = 0
        for typed in group:
            numbers = typed.batch.row_numbers
            found = {start + p: f"row {numbers[p]} cannot be read: {typed.causes[p]}" for p in sorted(typed.causes)}
            self.tally.count_unreadable(typed.label, list(found.values()))
            reasons |= {
                place: f"{text} (in {typed.label})" if self.names_files else text for place, text in found.items()
            }
            start += typed.trades.height
        return reasons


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
