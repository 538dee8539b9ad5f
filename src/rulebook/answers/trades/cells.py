"""One column of a batch, and the causes of its unreadable cells.

Text is parsed once for each distinct value, by the same parsers as a release's cells.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import polars as pl

from rulebook.answers.trades.arrow_types import to_read
from rulebook.answers.trades.batches import Batch
from rulebook.intake.cells import checked_text
from rulebook.intake.stored import WorkbookNumber, fault_of

# How pandas, R and databases write a missing value. In capitals, some could be a product's ID.
_NEVER_AN_ID = ("nan", "NaN", "<NA>", "None", "NaT", "null", "N/A", "n/a", "#N/A", "\\N")
_MISSING = (*_NEVER_AN_ID, "NA", "NULL", "NAN", "-nan", "-NaN")


@dataclass
class Cells:
    name: str
    values: pl.Series
    is_stored_number: pl.Series | None = None
    """Where a workbook stored a number, whose mark can only be decimal."""
    causes: dict[int, str] = field(default_factory=dict)
    """By place in the batch."""

    @classmethod
    def of(cls, name: str, batch: Batch, index: int) -> "Cells":
        if index >= len(batch.stored):
            return cls(name, to_read(batch.original.column(index)))
        column = batch.stored[index]
        causes = {place: fault for place, cell in enumerate(column) if (fault := fault_of(cell))}
        texts = [None if place in causes else str(cell) or None for place, cell in enumerate(column)]
        is_number = pl.Series([isinstance(cell, WorkbookNumber) for cell in column], dtype=pl.Boolean)
        return cls(name, pl.Series(texts, dtype=pl.String), is_number, causes)

    def text(self) -> pl.Series:
        """A whole number stays one, though it came as a float."""
        if not self.values.dtype.is_float():
            return self.values.cast(pl.String)
        whole = self.values.cast(pl.Int64, strict=False)
        return whole.cast(pl.String).zip_with((whole == self.values).fill_null(False), self.values.cast(pl.String))

    def parsed(self, parse: Callable[[str], Any], dtype: Any, texts: pl.Series | None = None) -> pl.Series:
        """`texts`, or else the whole column, with null for what is missing or cannot be read."""
        texts = self.text() if texts is None else texts
        if texts.null_count() == len(texts):
            return pl.repeat(None, len(texts), dtype=dtype, eager=True)
        missing = _NEVER_AN_ID if self.name == "product_id" else _MISSING
        values, causes = {}, {}
        for cell in texts.unique().drop_nulls():
            try:
                text = checked_text(cell)
                values[cell] = parse(text) if text and text not in missing else None
            except ValueError as cause:
                causes[cell] = str(cause)
        if causes:
            places = texts.is_in(list(causes)).arg_true()
            self.causes.update(zip(places, map(causes.__getitem__, texts.gather(places)), strict=True))
        elif all(cell == value for cell, value in values.items()):
            return texts
        old, new = pl.Series(list(values), dtype=pl.String), pl.Series(list(values.values()), dtype=dtype)
        return texts.replace_strict(old, new, default=None, return_dtype=dtype)

    def refuse(self, where: pl.Series, cause: str) -> None:
        """`cause` follows the cell's value."""
        places = where.arg_true()
        for place, value in zip(places, self.values.gather(places).cast(pl.String), strict=True):
            self.causes.setdefault(place, f"{value or 'the value'} {cause}")


def whole(text: str) -> str:
    """pandas writes 20240621.0 in a column that has gaps."""
    return re.sub(r"^(\d+)\.0+$", r"\1", text)


def only(values: pl.Series, where: pl.Series) -> pl.Series:
    """The values where this is true, and null elsewhere."""
    return pl.select(pl.when(where).then(values)).to_series()
