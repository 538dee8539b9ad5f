"""Take trades that are already in memory."""

from typing import Any

import polars as pl
import pyarrow as pa

from rulebook.answers.trades.arrow_types import to_hold
from rulebook.answers.trades.batches import Batch, Source
from rulebook.answers.trades.naming import Naming
from rulebook.base.errors import InputError
from rulebook.warehouse.output import distinct_names

_LABEL = "the frame"


def as_polars(trades: Any) -> pl.DataFrame:
    """From polars, pandas or Arrow."""
    if isinstance(trades, pl.DataFrame | pl.LazyFrame):
        return trades.lazy().collect()
    if isinstance(trades, pa.Table | pa.RecordBatch):
        names, columns = trades.schema.names, pa.table(trades).columns
    elif hasattr(trades, "iloc") and hasattr(trades, "columns"):
        names, columns = list(map(str, trades.columns)), [_from_pandas(column) for _, column in trades.items()]
    else:
        raise InputError(f"Trades must be a frame of polars, pandas or Arrow, not {type(trades).__name__}.")
    return pl.DataFrame(dict(zip(distinct_names(names), map(to_hold, columns), strict=True)))


def frame_source(frame: pl.DataFrame, naming: Naming) -> Source:
    """Only the columns that the check reads, since Arrow has no type for some of polars' own."""
    places = sorted({index for found in naming.locate(_LABEL, frame.columns).values() for index in found})
    table = pl.DataFrame([_in_arrow_type(frame.to_series(index)) for index in places]).to_arrow()
    batches = [Batch(table, range(1, frame.height + 1))]
    return Source(_LABEL, table.column_names, table.schema, lambda: iter(batches), frame.height, True)


def _in_arrow_type(column: pl.Series) -> pl.Series:
    if column.dtype == pl.Object:
        return pl.Series(column.name, [None if value is None else str(value) for value in column], pl.String)
    is_own = column.dtype in (pl.Int128, pl.UInt128, pl.Categorical, pl.Enum)
    return column.cast(pl.String) if is_own else column


def _from_pandas(column: Any) -> pa.ChunkedArray:
    """A column of objects may mix types, which Arrow would refuse or quietly make alike."""
    kinds = (
        {(type(value), getattr(value, "tzinfo", None)) for value in column.dropna()} if column.dtype == object else ()
    )
    try:
        converted = pa.array(column, from_pandas=True) if len(kinds) < 2 else None
    except (pa.ArrowException, OverflowError):
        converted = None
    if converted is None:
        converted = pa.array([None if gap else str(value) for value, gap in zip(column, column.isna(), strict=True)])
    return converted if isinstance(converted, pa.ChunkedArray) else pa.chunked_array([converted])
