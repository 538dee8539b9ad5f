"""Read prices, sizes and times."""

import re
from decimal import Decimal

from rulebook.base.declaration import Column, rule_tables
from rulebook.intake import forms
from rulebook.intake.cells import canonical
from rulebook.intake.numbers import plain
from rulebook.sources.redline.context import Context
from rulebook.sources.redline.model import Kind, PrintedRow, Values
from rulebook.sources.redline.repair.confusions import DIGITS
from rulebook.sources.redline.tables.shapes import TIME, WEEKLY
from rulebook.sources.redline.tables.terms import BAND

_SPECKS = ".,:;_|)]}"
_THOUSANDS = r"[1-9][0-9]{0,2}(?:[.,][0-9]{3})+"


def is_struck_tick(column: str, printed: str) -> bool:
    """Ticks divide a unit by powers of ten, two and five.

    One that ends in a lone 4 is a 1 with a line through it.
    """
    return column.startswith("tick") and bool(re.fullmatch(r"[069]{1,2}[.,:]?0*4", printed))


def read_price(row: PrintedRow, column: Column, printed: str, context: Context, cell: str = "") -> str | None:
    """`cell` is the printed column, where that is not the rule table's."""
    text = printed.translate(DIGITS) if re.search("[0-9]", printed) else printed
    if context.is_ocr:
        # A thin last 1 is read as a dot, and the end of an underline as a comma.
        text = re.sub(r"(?<=^0[.,]0)(0*)[.:]$", r"\g<1>1", text).rstrip(_SPECKS)
    if context.is_ocr and is_struck_tick(column.name, text):
        text = re.sub(r"^[069]{1,2}(?=[.,:])", "0", text)[:-1] + "1"
    text = re.sub(r"(?<=[0-9])(?:[:;]|[.,] | [.,])(?=[0-9])", ".", text)
    if text != printed:
        row.remark(Kind.REPAIR, "The digits are garbled.", column.name, printed=printed, drafted=text)
    if re.fullmatch("[0-9]{2,9}", text):
        text = _with_separator(row, column.name, text, context, cell or column.name)
    try:
        value = canonical(text, column, context.decimal_mark)
    except ValueError:
        return None
    if value == "0" and context.is_ocr and cell != BAND:
        return None
    if value and context.is_ocr and not cell:
        _check_rare(row, column.name, value, context)
    return None if value and value.startswith("-") else value


def _with_separator(row: PrintedRow, column: str, digits: str, context: Context, cell: str) -> str:
    usual = context.usual[row.table, cell]
    if digits.startswith("0"):
        text, why = f"0.{digits[1:]}", "No number starts with a zero and no separator."
    else:
        shifted = [plain(Decimal(digits).scaleb(-places)) for places in (1, 2)]
        likely = next((value for value in shifted if usual[value]), shifted[0])
        if context.is_ocr and row.table != "strike_intervals" and usual[likely] >= max(usual[digits], 1):
            text, why = likely, "The column's other rows have this value with a separator."
        elif context.is_ocr or (row.table != "strike_intervals" and usual[likely]) or column.startswith("tick"):
            text, why = digits, f"Kept as printed, but it could be {shifted[0]}."
        else:
            return digits
    row.remark(Kind.DECIMAL, why, column, printed=digits, drafted=text)
    return text


def read_count(row: PrintedRow, column: Column, printed: str, context: Context) -> Values | None:
    """A size or a term, with what its brackets add."""
    if weekly := re.fullmatch(rf"(\d+){WEEKLY}", printed):
        printed = f"{weekly[1]} (incl. W)"
    parts = forms.split_values(column.name, printed) or {column.name: printed}
    columns = rule_tables()[row.table].columns
    if not parts.keys() <= columns.keys():
        return None
    values = {}
    for name, part in parts.items():
        value = part if columns[name].kind == "flag" else _count(row, columns[name], part, context)
        if value is None:
            return None
        values[name] = value
    return values


def _count(row: PrintedRow, column: Column, printed: str, context: Context) -> str | None:
    text = printed.translate(DIGITS) if re.search("[0-9]", printed) else printed
    text = text.rstrip(_SPECKS) if context.is_ocr else text
    if context.is_ocr and text.startswith("0"):
        return None  # Its first digit is lost.
    if text != printed:
        row.remark(Kind.REPAIR, "The digits are garbled.", column.name, printed=printed, drafted=text)
    if re.fullmatch(_THOUSANDS, text) and (column.kind == "count" or text.endswith("000")):
        if context.decimal_mark in (None, text[-4]):
            row.remark(Kind.DOUBT, "Read as thousands.", column.name, drafted=re.sub("[.,]", "", text))
        text = re.sub("[.,]", "", text)
    try:
        value = canonical(text, column, context.decimal_mark)
    except ValueError:
        return None
    if value and (
        text.startswith("0") or (context.is_ocr and not re.fullmatch(r"[0-9]{1,2}|[0-9]{1,3}[05]0{0,2}", value))
    ):
        row.remark(Kind.DOUBT, "Kept as printed, but it is an unusual figure.", column.name, drafted=value)
    elif value and context.is_ocr:
        _check_rare(row, column.name, value, context)
    return None if value and value.startswith("-") else value


def _check_rare(row: PrintedRow, column: str, value: str, context: Context) -> None:
    """A value that no other row has, one look-alike digit away from one that several have."""
    usual = context.usual[row.table, column]
    if usual[value] > 1:
        return
    for index, digit in enumerate(value):
        for other in {"4": "1", "7": "1", "6": "05", "8": "03", "9": "05", "3": "5"}.get(digit, ""):
            if usual[likely := value[:index] + other + value[index + 1 :]] >= 3:
                row.remark(Kind.DOUBT, f"Kept as printed, but it could be a misread {likely}.", column, drafted=value)


def read_times(row: PrintedRow, column: Column, printed: str) -> Values | None:
    """A time, a period, or a time with its exception for March."""
    text = re.sub(TIME, lambda time: time[0].translate(DIGITS).replace(".", ":"), printed)
    text = re.sub(r"(?<![0-9:])([0-9]{2})([0-9]{2})(?![0-9:])", r"\1:\2", text)
    if text != printed:
        row.remark(Kind.REPAIR, "A time is written 08:30.", column.name, printed=printed, drafted=text)
    text = re.sub(r" ?\b(?:CET|MEZ|Uhr)\b", "", text)
    parts = forms.split_values(column.name, text) or {column.name: text}
    try:
        return {name: str(canonical(part, rule_tables()[row.table].columns[name])) for name, part in parts.items()}
    except ValueError:
        return None
