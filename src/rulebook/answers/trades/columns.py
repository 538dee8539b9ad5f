"""Type a batch's columns for the SQL, and say which rows cannot be read."""

from collections.abc import Container, Iterator
from dataclasses import dataclass
from datetime import date, tzinfo
from functools import cache

import polars as pl

from rulebook.answers.trades import amounts, clocks, dates
from rulebook.answers.trades.batches import Batch, Source
from rulebook.answers.trades.cells import Cells, whole
from rulebook.answers.trades.expiries import read_expiries
from rulebook.answers.trades.file_zone import FileZone, file_zone
from rulebook.answers.trades.naming import OPTIONAL, REQUIRED, Naming
from rulebook.base.declaration import Column, declared
from rulebook.base.t7_words import our_word
from rulebook.intake.cells import canonical
from rulebook.intake.numbers import Marks

_CHANNEL = Column("channel", "word", choices=("book", *declared()["channels"]))
_INSTRUMENT = Column("instrument", "word", choices=("simple", "flexible", "strategy"))
_INSTRUMENTS = dict.fromkeys(("fut", "opt", "fop", "oof"), "simple") | {"mleg": "strategy"}


@dataclass(frozen=True)
class Typed:
    label: str
    batch: Batch
    trades: pl.DataFrame
    """What `judge_trades` reads, with a row for each of the batch's."""
    causes: dict[int, str]
    """Why a row cannot be read, by its place in the batch."""
    zoneless_count: int
    """How many of the readable times name no zone."""
    headings: dict[str, str]
    """The name in the batch of each of our columns that is one column there."""
    file_zone: FileZone
    """That of the times that name none."""


class TradeColumns:
    """Raises InputError if the source lacks a column that it needs."""

    def __init__(
        self,
        source: Source,
        naming: Naming,
        zone: tzinfo | None,
        notices: list[str],
        date_order: str | None = None,
        holidays: Container[date] = (),
    ) -> None:
        self.source, self.notices, self.date_order, self.holidays = source, notices, date_order, holidays
        self.product = naming.product
        self.places = naming.locate(source.label, source.headings)
        # A third column holds each row's own zone, and may be called "UTC offset".
        headings = [source.headings[at] for at in self.places["traded_at"][:2]]
        self.file_zone = file_zone(source.label, headings, zone, notices)
        if "instrument" in self.places and "instrument" not in naming.given and self._has_foreign_instruments():
            del self.places["instrument"]
        # Each of these reads the whole file, and is asked only when a batch leaves it open.
        self.marks, self.shown_order = cache(self._marks), cache(self._shown_order)
        self.has_only_days = cache(self._has_only_days)

    def __iter__(self) -> Iterator[Typed]:
        return (self._typed(batch) for batch in self.source.read() if batch.original.num_rows)

    def _typed(self, batch: Batch) -> Typed:
        cells = {name: self._cells(name, batch) for name in REQUIRED + OPTIONAL}
        cells |= {name: dates.year_first(cells[name], self.date_order, self.shown_order) for name in dates.COLUMNS}
        read = clocks.read_clocks(cells["traded_at"], self.file_zone.zone, self.has_only_days)
        trades = pl.DataFrame(
            {
                "product_id": cells["product_id"].parsed(_product, pl.String),
                "traded_at": read.traded_at,
                "has_time": read.has_time,
                **{name: amounts.read_amounts(cells[name], self.marks) for name in amounts.COLUMNS},
                "channel": cells["channel"].parsed(_channel, pl.String).fill_null("book"),
                **read_expiries(cells["expiry"], read.traded_at, self.holidays),
                "instrument": cells["instrument"].parsed(_instrument, pl.String).fill_null("simple"),
            }
        )
        if not cells["quantity"].values.dtype.is_integer():
            quantity = trades["quantity"].to_physical().cast(pl.Int64)
            cells["quantity"].refuse(quantity % 10**amounts.NUMBER.scale != 0, "is not a number of contracts")
        for name in REQUIRED:
            for place in trades[name].is_null().arg_true():
                cells[name].causes.setdefault(place, "the cell is empty")
        found: dict[int, list[str]] = {}
        for name, column in cells.items():
            for place, cause in column.causes.items():
                found.setdefault(place, []).append(f"column {name}: {cause}")
        causes = {place: ", and ".join(texts) for place, texts in found.items()} | batch.ragged
        zoneless = read.is_zone_assumed.scatter(list(causes), False).sum()
        headings = {name: batch.original.column_names[at[0]] for name, at in self.places.items() if len(at) == 1}
        return Typed(self.source.label, batch, trades, causes, int(zoneless), headings, self.file_zone)

    def _cells(self, name: str, batch: Batch) -> Cells:
        parts = [Cells.of(name, batch, index) for index in self.places.get(name, ())]
        if not parts:
            given = self.product if name == "product_id" else None
            return Cells(name, pl.repeat(given, batch.original.num_rows, dtype=pl.String, eager=True))
        return parts[0] if len(parts) == 1 else clocks.joined(parts)

    def _marks(self) -> Marks:
        columns = (self._cells(name, batch) for batch in self.source.read() for name in amounts.COLUMNS)
        return amounts.file_marks(columns, has_decimal_points=self.source.has_decimal_points)

    def _shown_order(self) -> str | None:
        order = dates.shown_order(self._cells(name, batch) for batch in self.source.read() for name in dates.COLUMNS)
        if order:
            first = "day" if order == "dmy" else "month"
            self.notices.append(
                f"{self.source.label}: some dates show that the {first} comes first, so all are read so"
            )
        return order

    def _has_only_days(self) -> bool:
        columns = (self._cells("traded_at", batch) for batch in self.source.read())
        if is_so := all(
            clocks.is_all_midnight(dates.year_first(c, self.date_order, self.shown_order)) for c in columns
        ):
            self.notices.append(
                f"{self.source.label}: every time is midnight, so they are read as dates, and the hours are unknown"
            )
        return is_so

    def _has_foreign_instruments(self) -> bool:
        """Many firms' files have a column of this name for the contract itself: a name, an ISIN, or HNK JUN24 C80."""
        has_text = False
        for batch in self.source.read():
            cells = self._cells("instrument", batch)
            if cells.parsed(lambda text: _is_instrument(text) or None, pl.Boolean).any():
                return False
            has_text = has_text or cells.parsed(bool, pl.Boolean).any() or bool(cells.causes)
        if has_text:
            self.notices.append(
                f"{self.source.label}: the column instrument never says simple, flexible or strategy, "
                "so it passes through, and the trades count as simple"
            )
        return has_text


def _channel(text: str) -> str | None:
    return our_word("trade_type", text) or our_word("tes_type", text) or canonical(text, _CHANNEL)


def _instrument(text: str) -> str | None:
    return _INSTRUMENTS.get(text.lower()) or our_word("instrument_type", text) or canonical(text, _INSTRUMENT)


def _is_instrument(text: str) -> bool:
    try:
        return bool(_instrument(text))
    except ValueError:
        return False


def _product(text: str) -> str:
    return whole(text).upper()
