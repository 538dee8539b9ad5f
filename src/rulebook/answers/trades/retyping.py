"""The rows of a workbook of verdicts, in which the text that we read as a number or a time has become one."""

from datetime import datetime, tzinfo
from typing import Any

import polars as pl
import pyarrow as pa

from rulebook.answers.trades import amounts
from rulebook.answers.trades.arrow_types import is_off_the_calendar, to_read, to_write
from rulebook.answers.trades.columns import Typed
from rulebook.base.times import FRANKFURT


def sheet_rows(table: pa.Table, typed: Typed | None) -> list[tuple[Any, ...]]:
    """`typed` is the batch that the table was made from. A row that could not be read stays as it was written."""
    if typed is None:
        return []
    columns = {name: _values(table[name]) for name in table.column_names}
    for name, heading in typed.headings.items():
        if heading in columns and to_write(table[heading]).dtype == pl.String and (values := _read(name, typed)):
            pairs = enumerate(zip(values, columns[heading], strict=True))
            columns[heading] = [old if new is None or place in typed.causes else new for place, (new, old) in pairs]
    return list(zip(*columns.values(), strict=True))


def _values(column: pa.ChunkedArray) -> list[Any]:
    is_read = pa.types.is_timestamp(column.type) or pa.types.is_floating(column.type)
    return (to_read(column) if is_read and not is_off_the_calendar(column) else to_write(column)).to_list()


def _read(name: str, typed: Typed) -> list[Any] | None:
    trades = typed.trades
    if name == "traded_at":
        pairs = zip(trades["traded_at"], trades["has_time"], strict=True)
        return [
            moment and (_in_zone(moment, typed.file_zone.zone) if has_time else moment.date())
            for moment, has_time in pairs
        ]
    if name == "expiry":
        return trades["expiry_day"].to_list()
    return trades[name].to_list() if name in amounts.COLUMNS else None


def _in_zone(clock: datetime, zone: tzinfo) -> datetime | None:
    """From Frankfurt's clock to the file's own. In an hour that either shows twice, the text says more."""
    instant = clock.replace(tzinfo=FRANKFURT)
    local = instant.astimezone(zone)
    is_plain = all(
        moment.replace(fold=1 - moment.fold).utcoffset() == moment.utcoffset() for moment in (instant, local)
    )
    return local.replace(tzinfo=None) if is_plain else None
