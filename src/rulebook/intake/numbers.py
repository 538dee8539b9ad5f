"""Read numbers whose decimal mark may be a point or a comma."""

import re
from collections import Counter
from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

_SPACED = re.compile(r"[+-]?[1-9]\d{0,2}([ '\u2019]\d{3})+([.,]\d+)?", re.ASCII)
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}", re.ASCII)
_FORMS = {
    mark: re.compile(
        # A number with an exponent has no thousands, so the mark in 1,500E+03 is decimal.
        rf"[+-]?([1-9]\d{{0,2}}([{other}]\d{{3}})+([{mark}]\d+)?|(\d+([{mark}]\d+)?|[{mark}]\d+)([eE][+-]?\d{{1,2}})?)",
        re.ASCII,
    )
    for mark, other in ((".", ","), (",", "."))
}


class Marks(NamedTuple):
    """The decimal mark to assume where a number could be read either way. None refuses such a number."""

    price: str | None
    size: str | None

    @classmethod
    def counted(cls, numbers: Iterable[tuple[str, str, int]], *, has_decimal_points: bool) -> "Marks":
        """The marks of a file that has these numbers, each with its kind, its text and how often it is there.

        Reading `1.125` as 1125 takes more than a stray `5,05`: no cell may show a decimal point, and the prices that
        show a decimal comma must outnumber those in doubt.
        """
        proofs, doubts = Counter[str](), Counter[tuple[str, str]]()
        for kind, text, count in numbers:
            proofs.update(dict.fromkeys(decimal_marks([text]), count))
            if either := _EITHER.fullmatch(text.replace("\u2212", "-")):
                doubts["price" if kind == "price" else "size", either[1]] += count
        if proofs["."] == proofs[","]:
            return cls("." if has_decimal_points and not proofs else None, None)
        mark, other = (".", ",") if proofs["."] > proofs[","] else (",", ".")
        is_settled = not proofs[other] and not (has_decimal_points and mark == ",")
        is_scaled_safely = is_settled and (has_decimal_points or proofs[mark] > doubts["price", other])
        return cls(
            mark if is_scaled_safely or not doubts["price", other] else None,
            mark if is_settled or not doubts["size", other] else None,
        )

    def of(self, kind: str) -> str | None:
        return self.price if kind == "price" else self.size


def needs_mark(text: str) -> bool:
    """Whether the number reads two ways, as `1.125` does."""
    return bool(_EITHER.fullmatch(text.replace("\u2212", "-")))


def decimal_marks(texts: Iterable[str]) -> set[str]:
    """The marks that these numbers prove to be decimal: `0,01` does so for the comma, `1.000` for neither."""
    marks = set()
    for text in texts:
        fitting = [mark for mark, form in _FORMS.items() if form.fullmatch(text)]
        if len(fitting) == 1:
            marks.add(fitting[0])
    return marks


def parse_number(text: str, mark: str | None, *, is_size: bool = False) -> Decimal:
    """`mark` is the file's decimal mark, where it has shown one. Raises ValueError with the cause."""
    digits = text.replace("\u2212", "-")
    if _SPACED.fullmatch(digits):
        return Decimal(re.sub("[ '\u2019]", "", digits).replace(",", "."))
    if either := _EITHER.fullmatch(digits):
        # Nobody writes a size of one as 1.000, so even in a file of decimal points it may be a thousand.
        if mark is None or (is_size and either[1] == mark and digits.endswith("000")):
            whole, fraction = digits.replace(either[1], ""), plain(Decimal(digits.replace(",", ".")))
            unmistakable = f"{fraction}0" if digits.replace(",", ".") == fraction else fraction
            raise ValueError(
                f"{text!r} is ambiguous: it could be {whole} or {fraction}, and nothing in the file decides. "
                f"Write {whole} or {unmistakable}"
            )
    else:
        mark = next((mark for mark, form in _FORMS.items() if form.fullmatch(digits)), None)
    if mark is None:
        raise ValueError(f"{text!r} is not a number")
    return Decimal(digits.replace("," if mark == "." else ".", "").replace(",", "."))


def plain(number: Decimal) -> str:
    """Digits with no exponent and no trailing zeros."""
    text = format(number, "f")
    return (text.rstrip("0").rstrip(".") if "." in text else text) if number else "0"
