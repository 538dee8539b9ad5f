"""Read a trade's expiry, which may name a month, a week or a day."""

import re
from collections.abc import Container
from contextlib import suppress
from datetime import date, datetime, timedelta

import polars as pl

from rulebook.answers.trades.cells import Cells, only, whole
from rulebook.answers.trades.clocks import on_our_clock
from rulebook.base import times

_READ = pl.Struct({"day": pl.Date, "is_month": pl.Boolean, "other_reading": pl.Date})
_FRIDAY = 4


def read_expiries(cells: Cells, traded_at: pl.Series, holidays: Container[date]) -> dict[str, pl.Series]:
    """A day in the month of expiry, and the day itself where the cell gives more than a month."""
    if isinstance(cells.values.dtype, pl.Datetime) or cells.values.dtype == pl.Date:
        days = cells.values if cells.values.dtype == pl.Date else on_our_clock(cells.values).dt.date()
        return {"expiry_month": days, "expiry_day": days}
    days, is_month, other = cells.parsed(lambda text: _read(whole(text), holidays), _READ).struct.unnest()
    if other.is_not_null().any():
        # Such a trade would fail as expired, on nothing but our guess at the order of its digits.
        traded_on = traded_at.dt.date()
        is_past = days.dt.month_end().zip_with(is_month.fill_null(False), days) < traded_on
        is_likelier = (other >= traded_on) & (other - traded_on < traded_on - days)
        cells.refuse(is_past & is_likelier, "is ambiguous: it reads as two dates. Write it as 2024-06-21")
    return {"expiry_month": days, "expiry_day": only(days, ~is_month)}


def _read(text: str, holidays: Container[date]) -> dict[str, object]:
    other = None
    if re.fullmatch(r"\d{6}", text):
        (day, is_month), other = _six_digits(text)
    elif week := re.fullmatch(r"(\d{6})[wW]([1-5])", text):
        day, is_month = _end_of_week(week[1], int(week[2]), holidays), False
    # FIX engines write a day of 00 for a whole month.
    elif month := times.parse_month(re.sub(r"^(\d{6}|\d{4}-\d\d)-?00$", r"\1", text)):
        day, is_month = month, True
    else:
        day, is_month = _day(text), False
    return {"day": day, "is_month": is_month, "other_reading": other}


def _six_digits(text: str) -> tuple[tuple[date, bool], date | None]:
    """YYYYMM, or else YYMMDD, with whether it is a month. Then any other day that it could be, such as DDMMYY."""
    first, middle, last = int(text[:2]), int(text[2:4]), int(text[4:])
    as_day, day_first = _date(times.full_year(first), middle, last), _date(times.full_year(last), middle, first)
    if times.full_year(middle) == int(text[:4]) and (month := _date(int(text[:4]), last, 1)):
        return (month, True), as_day
    if not as_day:
        raise ValueError(f"{text!r} is neither a month, as in 202406, nor a day, as in 240621")
    return (as_day, False), day_first


def _date(year: int, month: int, day: int) -> date | None:
    with suppress(ValueError):
        return date(year, month, day)
    return None


def _end_of_week(month: str, week: int, holidays: Container[date]) -> date:
    """The contract of a month's third week ends on its third Friday, or on the last trading day before that."""
    first = times.parse_day(f"{month}01")
    day = first + timedelta((_FRIDAY - first.weekday()) % 7, weeks=week - 1)
    if day.month != first.month:
        raise ValueError(f"{first:%Y-%m} has no fifth Friday. Write the day of the expiry")
    while day in holidays:
        day -= timedelta(1)
    return day


def _day(text: str) -> date:
    moment = times.parse_moment(text)
    if not isinstance(moment, datetime):
        return moment
    return moment.astimezone(times.FRANKFURT).date() if moment.tzinfo else moment.date()
