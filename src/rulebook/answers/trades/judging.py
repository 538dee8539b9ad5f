"""Put typed trades through the warehouse's `judge_trades`."""

from collections.abc import Generator, Iterable, Iterator, Sequence
from contextlib import closing
from datetime import datetime
from functools import partial
from itertools import accumulate
from typing import NamedTuple

import polars as pl
import pyarrow as pa

from rulebook.answers.trades.columns import Typed
from rulebook.answers.trades.periods import Periods
from rulebook.answers.trades.pipeline import read_ahead
from rulebook.answers.trades.tally import COUNTED, RULES, Tally
from rulebook.warehouse.reader import Record, Warehouse, list_literal, literal

_TEXTS = ("verdict", *(f"{rule}_verdict" for rule in RULES), "reasons", "remarks", "releases", "standing")
# These hold few distinct texts, so as categories they are cheap to sort and to write.
ADDED_TYPES = pl.Schema(
    {**dict.fromkeys(_TEXTS, pl.Categorical()), "evidence_on": pl.Date(), "broken_rules": pl.Categorical()}
)
ADDED = tuple(ADDED_TYPES)
# Each query has a fixed cost, so batches and small files share one, up to this many rows or bytes.
_FEWEST_ROWS, _MOST_BYTES = 750_000, 100_000_000
_FETCHED_ROWS = 125_000
# DuckDB skips the branches of a `case` that no row of a vector takes, and finds a period quickest where it has just
# been. So trades that are alike go side by side.
_ALIKE = (
    (pl.col("channel") == "book").cast(pl.UInt32) * 2**31
    + pl.col("expiry_month").is_null().cast(pl.UInt32) * 2**30
    + (pl.col("product_id").hash() % 2**16).cast(pl.UInt32) * 2**14
    + (pl.col("traded_at").dt.date().to_physical() % 2**14).cast(pl.UInt32)
)


class _Group(NamedTuple):
    batches: list[Typed]
    is_last: bool


class Judge:
    def __init__(
        self,
        warehouse: Warehouse,
        known_at: datetime | None,
        max_age: int | None,
        rules: Sequence[str],
        *,
        names_files: bool,
    ) -> None:
        self.warehouse, self.known_at, self.names_files = warehouse, known_at, names_files
        self.max_age, self.rules, self.tally = max_age, rules, Tally()

    def verdicts(
        self, batches: Iterable[Typed], also: Sequence[str] = ()
    ) -> Generator[tuple[Typed, pl.DataFrame], None, None]:
        """Each batch, with the columns that we add to it, and then any others of `judge_trades` that are asked for."""
        with (
            closing(Periods(self.warehouse, self.known_at)) as periods,
            closing(read_ahead(_grouped(batches))) as groups,
            closing(read_ahead(map(partial(self._judge, periods, also), groups))) as results,
        ):
            for judged in results:
                while judged:
                    yield judged.pop(0)

    def by_each_rule(self, trades: pl.DataFrame, rules: Iterable[str]) -> dict[tuple[str, int], Record]:
        """The verdicts on a few trades by one rule at a time, by that rule and the trade's place."""
        found: dict[tuple[str, int], Record] = {}
        with closing(Periods(self.warehouse, self.known_at)) as periods, self.warehouse.cursor() as cursor:
            periods.cover([trades], is_last=True)
            cursor.register("check_batch", trades.with_row_index("trade_number").to_arrow())
            for rule in rules:
                asked = ", ".join(map(literal, (periods.name, self.known_at, self.max_age)))
                names = "trade_number, reasons, standing, evidence_on, broken_hours, expired_by"
                judged = cursor.sql(f"select {names} from judge_trades('check_batch', {asked}, ['{rule}'])").pl()
                found |= {(rule, row["trade_number"]): row for row in judged.to_dicts()}
        return found

    def _judge(self, periods: Periods, also: Sequence[str], group: _Group) -> list[tuple[Typed, pl.DataFrame]]:
        parts = [pl.DataFrame(schema={"trade_number": pl.UInt32, **ADDED_TYPES})]
        with self.warehouse.sql_errors(), self.warehouse.cursor() as cursor:
            periods.cover([typed.trades for typed in group.batches], is_last=group.is_last)
            cursor.register("check_batch", _readable(group.batches))
            names = ", ".join(dict.fromkeys(("trade_number", *ADDED, *COUNTED, *also)))
            asked = ", ".join((*map(literal, (periods.name, self.known_at, self.max_age)), list_literal(self.rules)))
            found = cursor.sql(f"select {names} from judge_trades('check_batch', {asked})")
            for fetched in found.to_arrow_reader(_FETCHED_ROWS):
                self.tally.count(judged := pl.DataFrame(fetched))
                parts.append(judged.select("trade_number", *ADDED, *also).cast(ADDED_TYPES))
        if reasons := self._unreadable(group.batches):
            parts.append(_unknown(reasons))
        added = _in_order(pl.concat(parts, how="diagonal"))
        added = added.with_columns(pl.lit(None, pl.String).alias(name) for name in also if name not in added)
        for typed in group.batches:
            self.tally.remarks["time_zone", str(typed.file_zone)] += typed.zoneless_count
        return [(typed, added.slice(start, typed.trades.height)) for start, typed in _starts(group.batches)]

    def _unreadable(self, batches: list[Typed]) -> dict[int, str]:
        """The reason for each row that cannot be read, by its place in the group."""
        reasons: dict[int, str] = {}
        for start, typed in _starts(batches):
            numbers = typed.batch.row_numbers
            found = {start + p: f"row {numbers[p]} cannot be read: {typed.causes[p]}" for p in sorted(typed.causes)}
            self.tally.count_unreadable(typed.label, list(found.values()))
            reasons |= {
                place: f"{text} (in {typed.label})" if self.names_files else text for place, text in found.items()
            }
        return reasons


def _in_order(judged: pl.DataFrame) -> pl.DataFrame:
    """Every number is there once, so no sort is needed."""
    places = pl.int_range(judged.height, dtype=pl.UInt32, eager=True)
    return judged.drop("trade_number")[places.clone().scatter(judged["trade_number"], places)]


def _starts(batches: list[Typed]) -> Iterator[tuple[int, Typed]]:
    return zip(accumulate((typed.trades.height for typed in batches), initial=0), batches, strict=False)


def _grouped(batches: Iterable[Typed]) -> Iterator[_Group]:
    group, rows, size = [], 0, 0
    for typed in batches:
        group.append(typed)
        rows, size = rows + typed.trades.height, size + typed.batch.original.nbytes
        if rows >= _FEWEST_ROWS or size >= _MOST_BYTES:
            yield _Group(group, is_last=False)
            group, rows, size = [], 0, 0
    if group:
        yield _Group(group, is_last=True)


def _readable(batches: list[Typed]) -> pa.Table:
    """The rows that can be read, numbered by their place in the group."""
    trades = pl.concat(typed.trades for typed in batches).with_row_index("trade_number")
    if unreadable := [start + place for start, typed in _starts(batches) for place in typed.causes]:
        trades = trades.filter(~pl.col("trade_number").is_in(unreadable))
    return trades.sort(_ALIKE).to_arrow()


def _unknown(reasons: dict[int, str]) -> pl.DataFrame:
    columns = {name: "unknown" for name in ADDED if name.endswith("verdict")} | {"reasons": list(reasons.values())}
    frame = pl.DataFrame({"trade_number": pl.Series(list(reasons), dtype=pl.UInt32), **columns})
    return frame.cast({pl.String: pl.Categorical})
