"""Bring a column of any Arrow type down to the few that we read, or that a CSV can hold.

polars takes most as they are. It fails on wide decimals, run ends, intervals and zones such as +05:30.
"""

import re
from collections.abc import Callable
from datetime import date, timedelta
from typing import Any

import polars as pl
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import types

from rulebook.base.zones import is_zone_name
from rulebook.warehouse.output import text_of, to_json

_WIDEST_DECIMAL = 38
_PER_SECOND = {"s": 1, "ms": 10**3, "us": 10**6, "ns": 10**9}
_FIRST_DAY, _LAST_DAY = ((day - date(1970, 1, 1)).days for day in (date.min, date.max))


def to_read(column: pa.ChunkedArray) -> pl.Series:
    """Text, numbers, days or datetimes, where the type allows. NaN is missing."""
    column = _plain(column)
    kind = column.type
    if _is_binary(kind):
        try:
            column = column.cast(pa.large_binary()).cast(pa.large_string())
        except pa.ArrowInvalid:
            return _each(column, lambda value: value.decode(errors="replace"))
    elif types.is_nested(kind) or types.is_interval(kind):
        return _each(column, _as_text)
    cells = pl.Series(column)
    if cells.dtype == pl.Float32:
        # Its shortest text is the number that was meant.
        cells = cells.cast(pl.String).cast(pl.Float64)
    if isinstance(cells.dtype, pl.Duration):
        # pandas holds a time of day as a duration.
        clocks = cells.dt.total_nanoseconds().cast(pl.Time, strict=False)
        cells = clocks.cast(pl.String).fill_null(cells.dt.to_string("iso"))
    return cells.fill_nan(None) if cells.dtype.is_float() else cells


def to_write(column: pa.ChunkedArray) -> pl.Series:
    """A column that polars can write to a CSV. Lists and structs become JSON, and bytes that are no text become hex."""
    if types.is_dictionary(column.type) and column.type.value_type in (pa.string(), pa.large_string()):
        return pl.Series(column)
    if getattr(column.type, "extension_name", "") == "arrow.uuid":
        return _each(column, str)
    zone, column = getattr(column.type, "tz", None), _plain(column)
    kind = column.type
    if is_off_the_calendar(column):
        return pl.Series(column.cast(pa.timestamp(kind.unit, "UTC") if zone else kind).cast(pa.string()))
    if zone and re.fullmatch(r"[+-]\d\d:\d\d", zone):
        return pl.Series(pc.strftime(column.cast(pa.timestamp(kind.unit, zone)), "%Y-%m-%dT%H:%M:%S%z"))
    if types.is_duration(kind):
        return pl.Series(column).dt.to_string("iso")
    if _is_binary(kind) or types.is_nested(kind) or types.is_interval(kind):
        return _each(column, _as_text)
    return pl.Series(column)


def to_hold(column: pa.ChunkedArray) -> pl.Series:
    """The column in its own type, where polars has that."""
    kind = column.type
    if types.is_timestamp(kind):
        return pl.Series(_plain(column))
    is_foreign = types.is_decimal(kind) or types.is_run_end_encoded(kind) or types.is_interval(kind)
    return to_write(column) if is_foreign or isinstance(kind, pa.BaseExtensionType) else pl.Series(column)


def is_off_the_calendar(column: pa.ChunkedArray) -> bool:
    """Whether a day or time lies beyond the years 1 to 9999, as a database's `infinity` does."""
    if not (types.is_date32(column.type) or types.is_timestamp(column.type)):
        return False
    per_day = 86_400 * _PER_SECOND[column.type.unit] if types.is_timestamp(column.type) else 1
    ends = pc.min_max(column).values()
    return any(end.is_valid and not _FIRST_DAY <= end.value // per_day <= _LAST_DAY for end in ends)


def as_text(column: pa.ChunkedArray) -> pa.Array:
    return to_write(column).cast(pl.String).to_arrow().cast(pa.string())


def _plain(column: pa.ChunkedArray) -> pa.ChunkedArray:
    """Without an encoding or an extension, and in a type that polars has."""
    kind = column.type
    if isinstance(kind, pa.BaseExtensionType):
        return _plain(pa.chunked_array([chunk.storage for chunk in column.chunks], kind.storage_type))
    if types.is_dictionary(kind):
        return _plain(column.cast(kind.value_type))
    if types.is_run_end_encoded(kind):
        return _plain(pc.run_end_decode(column))
    if types.is_decimal(kind):
        if 0 <= kind.scale <= kind.precision <= _WIDEST_DECIMAL:
            return column.cast(pa.decimal128(kind.precision, kind.scale))
        return pa.chunked_array([_each(column, lambda number: format(number, "f")).to_arrow()])
    if types.is_float16(kind):
        return pa.chunked_array([pa.array(column.to_numpy().astype(str).astype(float), from_pandas=True)])
    if types.is_timestamp(kind) and kind.tz and not is_zone_name(kind.tz):
        # The values are instants, whatever the writer called their zone.
        return column.cast(pa.timestamp(kind.unit, "UTC"))
    if types.is_date64(kind):
        return column.cast(pa.date32(), safe=False)
    return column.cast(pa.string()) if types.is_null(kind) else column


def _is_binary(kind: pa.DataType) -> bool:
    return kind in (pa.binary(), pa.large_binary(), pa.binary_view()) or bool(types.is_fixed_size_binary(kind))


def _each(column: pa.ChunkedArray, convert: Callable[[Any], str]) -> pl.Series:
    return pl.Series([None if value is None else convert(value) for value in column.to_pylist()], dtype=pl.String)


def _as_text(value: Any) -> str:
    value = _without_bytes(value)
    return to_json(value) if isinstance(value, list | dict) else text_of(value)


def _without_bytes(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _without_bytes(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_without_bytes(item) for item in value]
    if isinstance(value, bytes):
        text = value.decode(errors="replace")
        return text if text.isprintable() and "\ufffd" not in text else f"0x{value.hex()}"
    return value.total_seconds() if isinstance(value, timedelta) else value
