"""Read prices, strikes and quantities as exact decimals."""

import re
from collections.abc import Callable, Iterable
from decimal import Decimal

import polars as pl

from rulebook.answers.trades.cells import Cells, only
from rulebook.intake.decoding import tidy
from rulebook.intake.numbers import Marks, needs_mark, parse_number

_KINDS = {"price": "price", "quantity": "size", "strike": "price"}
COLUMNS = tuple(_KINDS)
_PLACES = 9
NUMBER = pl.Decimal(18, _PLACES)
_TOO_MANY_DIGITS = f"is not a number with at most {_PLACES} digits each side of the mark"
# A double holds 15 digits. A difference beyond them is binary noise, not a price.
_NOISE = 1e-15
_PLAIN = rf"^-?[0-9]{{1,{_PLACES}}}(\.[0-9]{{1,{_PLACES}}})?$"
_IN_DOUBT = r"^-?[1-9][0-9]{0,2}\.[0-9]{3}$"


def read_amounts(cells: Cells, marks: Callable[[], Marks]) -> pl.Series:
    """`marks` reads the whole file, so it is called only for a number that reads two ways."""
    if cells.values.dtype.is_numeric():
        return _typed(cells)
    kind, texts = _KINDS[cells.name], cells.text()

    def read(text: str) -> Decimal:
        text = _sign_first(text)
        return _held(parse_number(text, marks().of(kind) if needs_mark(text) else None, is_size=kind == "size"))

    if cells.is_stored_number is not None:
        stored = cells.parsed(lambda text: _held(parse_number(text, ".")), NUMBER, only(texts, cells.is_stored_number))
        return stored.fill_null(cells.parsed(read, NUMBER, only(texts, ~cells.is_stored_number)))
    distinct = texts.unique().drop_nulls()
    is_plain, is_in_doubt = distinct.str.contains(_PLAIN), distinct.str.contains(_IN_DOUBT)
    if is_in_doubt.any() and (kind == "size" or marks().price != "."):
        is_plain &= ~is_in_doubt
    if is_plain.all():
        return texts.cast(NUMBER)
    is_other = texts.is_in(distinct.filter(~is_plain).implode())
    return only(texts, ~is_other).cast(NUMBER).fill_null(cells.parsed(read, NUMBER, only(texts, is_other)))


def file_marks(columns: Iterable[Cells], *, has_decimal_points: bool) -> Marks:
    numbers = []
    for cells in columns:
        if cells.values.dtype == pl.String:
            texts = cells.values if cells.is_stored_number is None else cells.values.filter(~cells.is_stored_number)
            counts = texts.drop_nulls().alias("text").value_counts().filter(pl.col("text").str.contains("[.,]"))
            # Only a number's shape bears on its mark, and shapes are few.
            shapes = counts.group_by(pl.col("text").str.replace_all("[2-9]", "1")).sum()
            numbers += [(_KINDS[cells.name], _sign_first(tidy(shape)), count) for shape, count in shapes.iter_rows()]
    return Marks.counted(numbers, has_decimal_points=has_decimal_points)


def _sign_first(text: str) -> str:
    """Ledgers write a negative number as (10) or 10-."""
    signed = re.fullmatch(r"\( ?([\d.,][^()]*?) ?\)|([\d.,].*?) ?([-+\u2212])", text)
    return f"{signed[3] or '-'}{signed[1] or signed[2]}" if signed else text


def _held(number: Decimal) -> Decimal:
    if abs(number) < 10**_PLACES:
        rounded = round(number, _PLACES)
        if abs(rounded) < 10**_PLACES and abs(number - rounded) <= abs(number) * Decimal(_NOISE):
            return rounded
    raise ValueError(f"{number} {_TOO_MANY_DIGITS}")


def _typed(cells: Cells) -> pl.Series:
    values = cells.values
    is_small = (values.cast(pl.Float64).abs() < 10**_PLACES) if not _fits(values.dtype) else None
    numbers = (values if is_small is None or is_small.all() else only(values, is_small)).cast(NUMBER, strict=False)
    is_kept = numbers.is_not_null() | values.is_null()
    if values.dtype.is_float():
        is_kept &= ((values - values.round(_PLACES)).abs() <= values.abs() * _NOISE).fill_null(True)
    elif isinstance(values.dtype, pl.Decimal) and values.dtype.scale > _PLACES:
        is_kept &= (numbers.cast(values.dtype, strict=False) == values).fill_null(True)
    cells.refuse(~is_kept, _TOO_MANY_DIGITS)
    return numbers


def _fits(dtype: pl.DataType) -> bool:
    return isinstance(dtype, pl.Decimal) and dtype.precision - dtype.scale <= _PLACES
