"""Put batches of trades through the warehouse's `judge_trades`."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

import polars as pl
import pyarrow as pa

from rulebook.errors import InputError
from rulebook.intake.layout import Report
from rulebook.output import distinct_names
from rulebook.trades.columns import TradeColumns
from rulebook.trades.pipeline import read_ahead
from rulebook.trades.sinks import open_sink
from rulebook.trades.sources import Batch, Source, frame_source, open_trades
from rulebook.warehouse import Rows, Warehouse, literal, sql_errors

RULES = ("listing", "tick", "block_size", "hours", "max_term")
ADDED = ("verdict", *(f"{rule}_verdict" for rule in RULES), "reasons", "remarks", "releases")
_UNREADABLE_KEPT = 100


@dataclass
class Tally:
    verdicts: Counter[str] = field(default_factory=Counter)
    reasons: Counter[tuple[str, str]] = field(default_factory=Counter)
    """Trades by rule and outcome, passes left out."""
    unreadable: list[str] = field(default_factory=list)
    """The first few rows that could not be read, each with its number and cause."""

    @property
    def unreadable_count(self) -> int:
        return self.reasons["row", "cannot be read"]

    def count(self, judged: pl.DataFrame) -> None:
        kinds = judged.group_by("verdict", *(f"{rule}_outcome" for rule in RULES)).len()
        for verdict, *outcomes, trades in kinds.iter_rows():
            self.verdicts[verdict] += trades
            for rule, outcome in zip(RULES, outcomes, strict=True):
                if outcome not in ("pass", "not_applicable"):
                    self.reasons[rule, outcome] += trades

    def rows(self) -> Rows:
        totals = [("all", verdict, self.verdicts[verdict]) for verdict in ("pass", "fail", "unknown")]
        reasons = [(*reason, count) for reason, count in sorted(self.reasons.items()) if count]
        return Rows(["rule", "outcome", "trades"], totals + reasons)


def check_frame(warehouse: Warehouse, trades: pl.DataFrame, known_at: datetime | None) -> pl.DataFrame:
    (table,) = _judged(warehouse, frame_source(trades), known_at, Tally())
    frame = pl.DataFrame(table)
    return frame.cast(dict.fromkeys(ADDED, pl.String))


def check_file(
    warehouse: Warehouse,
    path: Path,
    out: Path,
    known_at: datetime | None,
    report: Report,
    advance: Callable[[int, int | None], None],
) -> Tally:
    """Write `path` with its verdicts to `out`. `advance` hears of each batch's rows, and the total if known."""
    if out.exists() and path.exists() and out.samefile(path):
        raise InputError(f"{out}: the output would overwrite the trades. Give it another name.")
    tally = Tally()
    with open_sink(out, ADDED) as write:
        source = open_trades(path, report)
        for table in read_ahead(_judged(warehouse, source, known_at, tally)):
            write(table)
            advance(table.num_rows, source.row_count)
    return tally


def _judged(warehouse: Warehouse, source: Source, known_at: datetime | None, tally: Tally) -> Iterator[pa.Table]:
    columns = TradeColumns(has_decimal_points=source.has_decimal_points)
    warehouse.rows("create or replace temp table check_periods as from product_periods({})", known_at)
    for batch, trades, causes in read_ahead((batch, *columns.typed(batch)) for batch in source.batches):
        judged = _judge(warehouse, trades.with_row_index("trade_number"), list(causes), known_at)
        tally.count(judged)
        judged = judged.select("trade_number", *ADDED)
        if causes:
            judged = pl.concat([judged, _unreadable(batch, causes, tally)], how="diagonal")
        yield _beside(batch.original, judged.sort("trade_number").select(ADDED))


def _judge(
    warehouse: Warehouse, trades: pl.DataFrame, unreadable: list[int], known_at: datetime | None
) -> pl.DataFrame:
    readable = trades.filter(~pl.col("trade_number").is_in(unreadable)) if unreadable else trades
    connection = warehouse.connection
    with sql_errors():
        connection.register("check_batch", readable.to_arrow())
        judged: pl.DataFrame = connection.sql(
            f"from judge_trades('check_batch', 'check_periods', {literal(known_at)})"
        ).pl()
        connection.unregister("check_batch")
    # These hold few distinct texts, so as categories they are cheap to sort and to write.
    return judged.cast(dict.fromkeys(ADDED, pl.Categorical))


def _unreadable(batch: Batch, causes: dict[int, str], tally: Tally) -> pl.DataFrame:
    places = sorted(causes)
    reasons = [f"row {batch.row_numbers[place]} cannot be read: {causes[place]}" for place in places]
    tally.reasons["row", "cannot be read"] += len(reasons)
    tally.unreadable += reasons[: _UNREADABLE_KEPT - len(tally.unreadable)]
    tally.verdicts["unknown"] += len(reasons)
    columns = {name: "unknown" for name in ADDED if name.endswith("verdict")} | {"reasons": reasons}
    return pl.DataFrame({"trade_number": pl.Series(places, dtype=pl.UInt32), **columns}).cast(
        {pl.String: pl.Categorical}
    )


def _beside(original: pa.Table, added: pl.DataFrame) -> pa.Table:
    """An input column named like one of ours stays, under a name with a suffix."""
    names = distinct_names([*ADDED, *original.column_names])[len(ADDED) :]
    return pa.table([*original.columns, *added.to_arrow().columns], [*names, *ADDED])
