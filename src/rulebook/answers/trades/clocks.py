"""Put a column of times on Frankfurt's clock.

Nearly every time is distinct, so they cannot each go through `times.parse_moment`. ISO and epoch times are converted
whole. Of any other form the parser reads each distinct hour, and the minutes and seconds are added to that.
"""

from collections.abc import Callable, Sequence
from datetime import UTC, datetime, time, tzinfo
from functools import lru_cache
from typing import NamedTuple

import polars as pl
import pyarrow as pa

from rulebook.answers.trades.cells import Cells, only
from rulebook.base import times

_CLOCK = pl.Datetime("us")
_INSTANT = pl.Datetime("us", "UTC")
_ISO_MINUTE = len("2024-03-25 09:30")
_PAST_THE_HOUR = r"^([^:]*):([0-5][0-9])(?::([0-5][0-9])(?:[.,]([0-9]{1,12}))?)?([^0-9:.,].*)?$"
_MIDNIGHT = r"[ T]0?0:00(:00(\.0+)?)?(Z|\+00:?00)?$"
_READ = pl.Struct({"clock": _CLOCK, "has_zone": pl.Boolean, "has_time": pl.Boolean})


class Clocks(NamedTuple):
    traded_at: pl.Series
    has_time: pl.Series
    is_zone_assumed: pl.Series


def read_clocks(cells: Cells, zone: tzinfo, has_only_days: Callable[[], bool] = lambda: False) -> Clocks:
    """`zone` is that of the times that name none. `has_only_days` reads the whole file, so it is asked last."""
    is_typed, read = _is_typed(cells), _as_written(cells)
    if (days := _midnights(cells, read)) is not None and read["has_time"].any() and has_only_days():
        read = _typed(days)
    clock, has_zone, has_time = read["clock"], read["has_zone"], read["has_time"]
    is_in_range = clock.is_between(datetime(times.YEARS[0], 1, 1), datetime(times.YEARS[-1] + 1, 1, 1), "left")
    if not is_in_range.all() or (is_typed and clock.null_count() > cells.values.null_count()):
        is_outside = ~is_in_range.fill_null(not is_typed) & cells.values.is_not_null()
        cells.causes.update(dict.fromkeys(is_outside.arg_true(), "the time is outside the years 1900 to 2999"))
        clock = only(clock, is_in_range)
    is_assumed = (has_time & ~has_zone).fill_null(False)
    if has_zone.any():
        clock = on_our_clock(clock.cast(_INSTANT)).zip_with(has_zone.fill_null(False), clock)
    if zone != times.FRANKFURT and is_assumed.any():
        moved = on_our_clock(_in_zone(clock, zone))
        cause = f"is ambiguous: the clock of {zone} skipped or repeated that hour. Add an offset"
        cells.refuse(is_assumed & clock.is_not_null() & moved.is_null(), cause)
        clock = moved.zip_with(is_assumed, clock)
    return Clocks(clock, has_time, is_assumed)


def is_all_midnight(cells: Cells) -> bool:
    """Whether the column is one of dates, which pandas and others write as midnights."""
    return _midnights(cells, _as_written(cells)) is not None


def _midnights(cells: Cells, read: pl.DataFrame) -> pl.Series | None:
    """The days, if every time is midnight as it is written, or an instant is on its column's clock or Frankfurt's."""
    clocks = [read["clock"]]
    if isinstance(cells.values.dtype, pl.Datetime) and cells.values.dtype.time_zone:
        clocks += [cells.values, cells.values.dt.convert_time_zone(times.FRANKFURT.key)]
    for clock in clocks:
        # Nearly every column is settled by its first few.
        if all(((part.dt.time() == time.min) | ~read["has_time"][: len(part)]).all() for part in (clock[:9], clock)):
            return clock.dt.date()
    return None


def joined(parts: Sequence[Cells]) -> Cells:
    """A day, a time and perhaps a zone, from a column each. With no time, it is a bare date."""
    day, clock, *zone = (part.parsed(str, pl.String) for part in parts)
    day = day.str.replace(_MIDNIGHT, "").str.replace(r"^(\d{8})\.0+$", "$1")
    # A spreadsheet's time may come with a day of its own, and a number such as 093000 loses its first digit.
    clock = clock.str.replace(r"^\d{4}-\d\d-\d\d[ T]", "").str.replace(r"^(\d{5})$", "0$1")
    text = pl.concat_str([day, clock, *(only(z, clock.is_not_null()) for z in zone)], separator=" ", ignore_nulls=True)
    causes = {place: cause for part in parts for place, cause in part.causes.items()}
    return Cells(parts[0].name, only(pl.select(text).to_series(), day.is_not_null()), causes=causes)


def on_our_clock(moments: pl.Series) -> pl.Series:
    if isinstance(moments.dtype, pl.Datetime) and moments.dtype.time_zone:
        moments = moments.dt.convert_time_zone(times.FRANKFURT.key).dt.replace_time_zone(None)
    return moments.cast(_CLOCK, strict=False)


def _in_zone(clock: pl.Series, zone: tzinfo) -> pl.Series:
    if (offset := zone.utcoffset(None)) is not None:
        return (clock - offset).cast(_INSTANT)
    return clock.dt.replace_time_zone(str(zone), ambiguous="null", non_existent="null")


def _is_typed(cells: Cells) -> bool:
    return isinstance(cells.values.dtype, pl.Datetime) or cells.values.dtype == pl.Date


def _as_written(cells: Cells) -> pl.DataFrame:
    return _typed(cells.values) if _is_typed(cells) else _from_text(cells)


def _typed(moments: pl.Series) -> pl.DataFrame:
    """The clock is UTC's where the value has a zone."""
    has_zone = isinstance(moments.dtype, pl.Datetime) and moments.dtype.time_zone is not None
    clock = moments.cast(_INSTANT if has_zone else _CLOCK, strict=False).to_physical().cast(_CLOCK)
    return clock.to_frame("clock").with_columns(has_zone=has_zone, has_time=moments.dtype != pl.Date)


def _from_text(cells: Cells) -> pl.DataFrame:
    texts = cells.text()
    if (texts.str.len_bytes() >= _ISO_MINUTE).all():
        column = texts.to_arrow()
        for kind in (pa.timestamp("ns"), pa.timestamp("ns", "UTC")):
            try:
                # A failure is slow, so the first few are tried alone.
                column[:10].cast(kind)
                return _typed(pl.Series(column.cast(kind)))
            except pa.ArrowInvalid:
                continue
    read = _by_hour(texts) if texts.str.contains(":", literal=True).any() else _epochs(texts)
    rest = only(texts, read["clock"].is_null())
    others = cells.parsed(_read, _READ, rest).struct.unnest()
    return pl.DataFrame([read[name].zip_with(rest.is_null(), others[name]) for name in others.columns])


def _by_hour(texts: pl.Series) -> pl.DataFrame:
    parts = texts.str.extract_groups(_PAST_THE_HOUR).struct.rename_fields(["hour", "m", "s", "fraction", "zone"])
    frame = parts.struct.unnest().select(
        hour=pl.col("hour") + ":00" + pl.col("zone").fill_null(""),
        past=pl.col("m").cast(pl.Int64) * 60_000_000
        + pl.col("s").cast(pl.Int64).fill_null(0) * 1_000_000
        + _microseconds(pl.col("fraction")),
    )
    hours = Cells("hour", frame["hour"]).parsed(_read, _READ).struct.unnest()
    return hours.with_columns(pl.col("clock") + frame["past"].cast(pl.Duration("us")))


def _epochs(texts: pl.Series) -> pl.DataFrame:
    texts = only(texts, ~texts.str.contains(f"^{times.CALENDAR_DIGITS}$") & ~texts.str.contains("[^0-9.]"))
    parts = texts.str.extract_groups(f"^{times.EPOCH}$").struct.unnest()
    since = pl.nth(0).cast(pl.Int64) * 1_000_000 + _microseconds(pl.coalesce(pl.nth(1), pl.nth(2)))
    return _typed(parts.select(since).to_series().cast(_INSTANT))


def _microseconds(fraction: pl.Expr) -> pl.Expr:
    return fraction.str.pad_end(6, "0").str.head(6).cast(pl.Int64).fill_null(0)


@lru_cache(maxsize=100_000)
def _read(text: str) -> dict[str, object]:
    moment = times.parse_moment(text)
    if not isinstance(moment, datetime):
        return {"clock": datetime.combine(moment, time.max), "has_zone": False, "has_time": False}
    return {"clock": moment.replace(tzinfo=None), "has_zone": moment.tzinfo is UTC, "has_time": True}
