"""Type a batch's columns for the SQL, and say which cells cannot be read.

A column that already has the right type is converted whole. Text is parsed once for each distinct value, by the
same parsers as a release's cells.
"""

import re
from collections.abc import Callable
from datetime import date, datetime
from decimal import Decimal
from typing import Any

import polars as pl

from rulebook import times
from rulebook.declaration import Column, rule_table
from rulebook.errors import InputError
from rulebook.intake.cells import canonical, checked_text
from rulebook.intake.numbers import Marks, decimal_marks, parse_number
from rulebook.trades.sources import EXACT, REQUIRED, Batch

_PLACES = 9
_NUMBER = pl.Decimal(18, _PLACES)
_CLOCK = pl.Datetime("us")
_ISO = r"^[12]\d{3}-\d\d-\d\d[ T]\d\d:\d\d:[0-5]\d(\.\d{1,9})?"
_MONTH = r"(\d{4})-?(\d\d)"
_CHANNEL = Column("channel", "word", choices=("book", *rule_table("entry_intervals").columns["channel"].choices))


class TradeColumns:
    """Types one file's batches in turn, and remembers the decimal marks that it has seen."""

    def __init__(self, *, has_decimal_points: bool) -> None:
        self.has_decimal_points = has_decimal_points
        self.marks: set[str] = set()
        self.problems: dict[int, list[str]] = {}

    def typed(self, batch: Batch) -> tuple[pl.DataFrame, dict[int, str]]:
        """What judge_trades reads, and the causes of unreadable rows by their place in the batch."""
        self.problems, cells = {}, batch.cells
        for name in ("price", "quantity", "strike"):
            if name in cells and cells[name].dtype == pl.String:
                typed_in = (text for text in cells[name].drop_nulls().unique() if not text.endswith(EXACT))
                self.marks |= decimal_marks(map(str.strip, typed_in))
        absent = pl.repeat(None, len(batch.row_numbers), dtype=pl.String, eager=True)
        traded_at, has_time = self._traded_at(cells["traded_at"])
        frame = pl.DataFrame(
            {
                "product_id": self._parsed(cells["product_id"], str.upper, pl.String),
                "traded_at": traded_at,
                "has_time": has_time,
                "price": self._number(cells["price"]),
                "quantity": self._number(cells["quantity"]),
                "channel": self._parsed(cells.get("channel", absent), _channel, pl.String).fill_null("book"),
                **self._expiry(cells.get("expiry", absent)),
                "strike": self._number(cells.get("strike", absent)),
            }
        )
        for name in REQUIRED:
            for place in frame[name].is_null().arg_true():
                if not any(cause.startswith(f"column {name}") for cause in self.problems.get(place, ())):
                    self._note(place, name, "the cell is empty")
        quantity = frame["quantity"].cast(pl.Float64)
        for place in ((quantity == 0) | (quantity != quantity.floor())).arg_true():
            self._note(place, "quantity", f"{quantity[place]:g} is not a number of contracts")
        causes = {place: ", and ".join(dict.fromkeys(found)) for place, found in self.problems.items()}
        return frame, causes | batch.ragged

    def _note(self, place: int, column: str, cause: str) -> None:
        self.problems.setdefault(place, []).append(f"column {column}: {cause}")

    def _parsed(self, cells: pl.Series, parse: Callable[[str], Any], dtype: Any) -> pl.Series:
        if cells.null_count() == len(cells):
            return pl.repeat(None, len(cells), dtype=dtype, eager=True)
        if cells.dtype.is_nested() or cells.dtype in (pl.Binary, pl.Duration):
            raise InputError(f"The column {cells.name} cannot be read: its type is {cells.dtype}.")
        cells = cells.cast(pl.String)
        values, causes = {}, {}
        for cell in cells.unique().drop_nulls():
            try:
                text = checked_text(cell)
                values[cell] = parse(text) if text else None
            except ValueError as cause:
                causes[cell] = str(cause)
        if causes:
            for place in cells.is_in(list(causes)).arg_true():
                self._note(place, cells.name, causes[cells[place]])
        elif all(cell == value for cell, value in values.items()):
            return cells
        old, new = pl.Series(list(values), dtype=pl.String), pl.Series(list(values.values()), dtype=dtype)
        return cells.replace_strict(old, new, default=None, return_dtype=dtype)

    def _number(self, cells: pl.Series) -> pl.Series:
        if not cells.dtype.is_numeric():
            return self._parsed(cells, lambda text: self._read_number(text, cells.name), _NUMBER)
        if cells.dtype == pl.Float32:
            cells = cells.cast(pl.String).cast(pl.Float64)
        numbers = cells.set((cells.cast(pl.Float64).abs() >= 10**_PLACES).fill_null(False), None).cast(
            _NUMBER, strict=False
        )
        is_kept = numbers.is_not_null() | cells.is_null()
        if cells.dtype.is_float():
            # A double holds 15 digits. A difference beyond them is binary noise, not a price.
            is_kept &= ((cells - cells.round(_PLACES)).abs() <= cells.abs() * 1e-15).fill_null(True)
        elif isinstance(cells.dtype, pl.Decimal) and cells.dtype.scale > _PLACES:
            is_kept &= (numbers.cast(cells.dtype, strict=False) == cells).fill_null(True)
        for place in is_kept.not_().arg_true():
            self._note(place, cells.name, _too_many_digits(cells[place]))
        return numbers

    def _read_number(self, text: str, column: str) -> Decimal:
        kind = "size" if column == "quantity" else "price"
        mark = Marks.given(self.marks, has_decimal_points=self.has_decimal_points).of(kind)
        number = parse_number(text, mark, is_size=kind == "size")
        if abs(number) >= 10**_PLACES or number != round(number, _PLACES):
            raise ValueError(_too_many_digits(number))
        return round(number, _PLACES)

    def _traded_at(self, cells: pl.Series) -> tuple[pl.Series, pl.Series]:
        """Frankfurt's clock, and whether the cell has a time of day."""
        if isinstance(cells.dtype, pl.Datetime) or cells.dtype == pl.Date:
            return _on_our_clock(cells), pl.repeat(cells.dtype != pl.Date, len(cells), eager=True)
        if cells.dtype != pl.String:
            cells = self._parsed(cells, str, pl.String).alias(cells.name)
        # Nearly every time is distinct, so the two usual forms are converted whole.
        iso = cells.str.replace(" ", "T", literal=True)
        local = iso.set(~cells.str.contains(_ISO + "$").fill_null(False), None)
        zoned = iso.set(~cells.str.contains(_ISO + r"(Z|[+-]\d\d(:?\d\d)?)$").fill_null(False), None)
        clock = local.str.to_datetime("%Y-%m-%dT%H:%M:%S%.f", time_unit="us", strict=False).fill_null(
            _on_our_clock(zoned.str.to_datetime("%Y-%m-%dT%H:%M:%S%.f%#z", time_unit="us", strict=False))
        )
        others = self._parsed(cells.set(clock.is_not_null(), None), _read_clock, _CLOCK)
        return clock.fill_null(others), cells.str.contains(":", literal=True)

    def _expiry(self, cells: pl.Series) -> dict[str, pl.Series]:
        """A day in the month of expiry, and the day itself where the cell gives more than a month."""
        if isinstance(cells.dtype, pl.Datetime) or cells.dtype == pl.Date:
            days = _on_our_clock(cells).dt.date()
            return {"expiry_month": days, "expiry_day": days}
        days = self._parsed(cells, _read_expiry, pl.Date)
        is_month = self._parsed(cells, lambda text: bool(re.fullmatch(_MONTH, text)), pl.Boolean)
        return {"expiry_month": days, "expiry_day": days.set(is_month.fill_null(False), None)}


def _read_expiry(text: str) -> date:
    month = re.fullmatch(_MONTH, text)
    return times.parse_day(f"{month[1]}-{month[2]}-01" if month else text)


def _channel(text: str) -> str | None:
    return canonical(text, _CHANNEL)


def _too_many_digits(number: object) -> str:
    return f"{number} is not a number with at most {_PLACES} digits each side of the mark"


def _on_our_clock(moments: pl.Series) -> pl.Series:
    if isinstance(moments.dtype, pl.Datetime) and moments.dtype.time_zone:
        moments = moments.dt.convert_time_zone(times.FRANKFURT.key).dt.replace_time_zone(None)
    return moments.cast(_CLOCK)


def _read_clock(text: str) -> datetime:
    return times.parse_instant(text).astimezone(times.FRANKFURT).replace(tzinfo=None)
