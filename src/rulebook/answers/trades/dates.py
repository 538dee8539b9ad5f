"""Read days such as 02/04/2024, in which the day or the month may come first."""

from collections.abc import Callable, Iterable
from dataclasses import replace

import polars as pl

from rulebook.answers.trades.cells import Cells, only
from rulebook.base.times import full_year

ORDERS = ("dmy", "mdy")
COLUMNS = ("traded_at", "expiry")
_EITHER = r"^\s*(\d\d?)[-/](\d\d?)[-/](\d{4})(\D.*)?$"
# These are read in an order only on the user's word: points are otherwise German, and 24/04/02 may start with its year.
_ANY = r"^\s*(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)(\D.*)?$"
_ADVICE = "Give --date-order dmy or --date-order mdy"


def shown_order(columns: Iterable[Cells]) -> str | None:
    """The order that some day proves, as 23/04/2024 does, if none proves the other."""
    shown = set()
    for cells in columns:
        if (parts := _parts(cells, _EITHER)) is not None:
            first, second = parts["first"], parts["second"]
            proofs = {"dmy": (first > 12) & (second <= 12), "mdy": (second > 12) & (first <= 12)}
            shown |= {order for order, proof in proofs.items() if proof.any()}
    return shown.pop() if len(shown) == 1 else None


def year_first(cells: Cells, given: str | None, shown: Callable[[], str | None]) -> Cells:
    """The column with such days in ISO's order. `shown` reads the whole file, so it is asked only about a doubt."""
    if (parts := _parts(cells, _ANY)) is None:
        return cells
    first, second, order = parts["first"], parts["second"], given
    if not order:
        is_either = cells.values.str.contains(_EITHER)
        is_in_doubt = (first <= 12) & (second <= 12) & (first != second)
        order = shown() if (is_either & is_in_doubt).any() else None
        is_refused = (parts["year"] < 100) | (is_either & is_in_doubt & (order is None))
        cells.refuse(is_refused, f"is ambiguous: day or month could come first. {_ADVICE}")
        cells = replace(cells, values=only(cells.values, ~is_refused.fill_null(False)))
        if not order or (either := _parts(cells, _EITHER)) is None:
            return cells
        parts = either
    day, month = (parts["first"], parts["second"]) if order == "dmy" else (parts["second"], parts["first"])
    cells.refuse(month > 12, f"is no day in the order {order}")
    year = parts["year"].replace({short: full_year(short) for short in range(100)})
    iso = pl.select(pl.format("{}-{}-{}{}", year, *(_two(n) for n in (month, day)), parts["rest"].fill_null("")))[:, 0]
    return replace(cells, values=only(iso.fill_null(cells.values), (month <= 12).fill_null(True)))


def _parts(cells: Cells, form: str) -> pl.DataFrame | None:
    if cells.values.dtype != pl.String or not cells.values.str.contains(form).any():
        return None
    parts = cells.values.str.extract_groups(form).struct.rename_fields(["first", "second", "year", "rest"])
    return parts.struct.unnest().with_columns(pl.exclude("rest").cast(pl.Int32, strict=False))


def _two(numbers: pl.Series) -> pl.Series:
    return numbers.cast(pl.String).str.zfill(2)
