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

    def rows(self) -> Rows:
        totals = [("all", verdict, self.verdicts[verdict]) for verdict in ("pass", "fail", "unknown")]
        reasons = [(*reason, count) for reason, count in self.reasons.most_common() if count]
        return Rows(["rule", "outcome", "trades"], totals + reasons)


def check_frame(warehouse: Warehouse, trades: pl.DataFrame, known_at: datetime | None) -> pl.DataFrame:
    (table,) = _judged(warehouse, frame_source(trades), known_at, Tally())
    return pl.DataFrame(table)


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
    with open_sink(out) as write:
        source = open_trades(path, report)
        for table in _judged(warehouse, source, known_at, tally):
            write(table)
            advance(table.num_rows, source.row_count)
    return tally


def _judged(
    warehouse: Warehouse, source: Source, known_at: datetime | None, tally: Tally
) -> Iterator[pa.Table]:
    columns, connection = TradeColumns(has_decimal_points=source.has_decimal_points), warehouse.connection
    warehouse.rows("create or replace temp table check_periods as from product_periods({})", known_at)
    for batch in source.batches:
        trades, causes = columns.typed(batch)
        trades = trades.with_row_index("trade_number")
        if causes:
            trades = trades.filter(~pl.col("trade_number").is_in(list(causes)))
        with sql_errors():
            connection.register("check_batch", trades.to_arrow())
            judged = connection.sql(
                f"from judge_trades('check_batch', 'check_periods', {literal(known_at)})"
            ).pl()
            connection.unregister("check_batch")
        for rule in RULES:
            for outcome, count in judged[f"{rule}_outcome"].value_counts().iter_rows():
                if outcome not in ("pass", "not_applicable"):
                    tally.reasons[rule, outcome] += count
        judged = judged.select("trade_number", *ADDED)
        if causes:
            judged = pl.concat([judged, _unreadable(batch, causes, tally)], how="diagonal_relaxed")
        tally.verdicts.update(dict(judged["verdict"].value_counts().iter_rows()))
        yield _beside(batch.original, judged.sort("trade_number").select(ADDED))


def _unreadable(batch: Batch, causes: dict[int, str], tally: Tally) -> pl.DataFrame:
    places = sorted(causes)
    reasons = [f"row {batch.row_numbers[place]} cannot be read: {causes[place]}" for place in places]
    tally.reasons["row", "cannot be read"] += len(reasons)
    tally.unreadable += reasons[: _UNREADABLE_KEPT - len(tally.unreadable)]
    unknown = (pl.lit("unknown").alias(name) for name in ADDED if name.endswith("verdict"))
    return pl.DataFrame({"trade_number": places, "reasons": reasons}).with_columns(unknown)


def _beside(original: pa.Table, added: pl.DataFrame) -> pa.Table:
    """An input column named like one of ours stays, under a name with a suffix."""
    names = distinct_names([*ADDED, *original.column_names])[len(ADDED) :]
    return pa.table([*original.columns, *added.to_arrow().columns], [*names, *ADDED])
