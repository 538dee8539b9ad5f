"""Read a stored number by its number format."""

import re
from datetime import datetime, time, timedelta
from decimal import Decimal
from functools import cache, lru_cache

from rulebook.intake.stored import Broken, Stored, WorkbookDate, WorkbookNumber

# The formats that a workbook may use by number alone. From 27 on they differ by East Asian or Thai locale, not in kind.
BUILT_IN = {
    **dict.fromkeys((14, 15, 16, *range(27, 32), 36, *range(50, 59), 71, 72, 73, 81), "d-m-yy"),
    **dict.fromkeys((17, 74), "mmm-yy"),
    **dict.fromkeys((*range(18, 22), *range(32, 36), 45, 47, 75, 76, 78, 80), "h:mm"),
    **dict.fromkeys((22, 77), "d-m-yy h:mm"),
    **dict.fromkeys((46, 79), "[h]:mm"),
}
# Quoted and escaped text, padding, fill, colours, conditions and locales say nothing about the value.
_LITERAL = re.compile(r'"[^"]*"?|[\\_*].|\[(?!(?:h+|m+|s+)\])[^\]]*\]|general|e[+-]', re.DOTALL)
_DAY_SECONDS = 86_400


@cache
def shown_as(code: str) -> str:
    """`number`, `month`, `day`, `time`, `duration` or `instant`."""
    section = _LITERAL.sub("", code.lower()).split(";")[0]
    if "[" in section:
        return "duration"
    letters = "".join(run[0] for run in re.findall(r"y+|e+|m+|d+|h+|s+", re.sub("am/pm|a/p", "", section)))
    # An m is minutes only after hours or before seconds.
    dated = set(re.sub(r"hm?s?|m?s", "", letters))
    if "h" in letters or "s" in letters:
        return "instant" if dated else "time"
    if "d" in dated:
        return "day"
    return "month" if "m" in dated else "day" if "y" in dated else "number"


@lru_cache(maxsize=50_000)
def read_number(written: str, code: str, is_1904: bool) -> Stored:
    shows = shown_as(code)
    if shows == "number":
        return WorkbookNumber(_digits(written, code))
    try:
        # A serial number is good to about a microsecond, and a spreadsheet keeps milliseconds.
        elapsed = timedelta(milliseconds=round(float(written) * _DAY_SECONDS * 1000))
        if elapsed.days == 0 and shows in ("time", "duration", "instant"):
            return WorkbookDate(str((datetime.min + elapsed).time()), shows="time")
        if shows == "duration":
            return WorkbookDate(str(elapsed), shows=shows)
        # The 1900 system counts a 29 February 1900, which never was.
        start = datetime(1904, 1, 1) if is_1904 else datetime(1899, 12, 31 if elapsed.days < 60 else 30)
        return read_moment(start + elapsed, code)
    except (OverflowError, ValueError):
        return Broken(written, cause="is formatted as a date, but is none")


def read_iso(written: str, code: str) -> Stored:
    """Strict OOXML writes a serial number's noise out in full, so it is rounded as that number would be."""
    has_day = bool(re.match(r"\d{4}-", written))
    try:
        moment = datetime.fromisoformat(written if has_day else f"1900-01-01T{written.lstrip('T')}")
        moment += timedelta(microseconds=round(moment.microsecond, -3) - moment.microsecond)
    except (OverflowError, ValueError):
        return Broken(written, cause="is stored as a date, but is none")
    return read_moment(moment, code) if has_day else WorkbookDate(str(moment.timetz()), shows="time")


def read_moment(moment: datetime, code: str) -> Stored:
    shows = shown_as(code)
    has_clock = shows in ("instant", "time") or moment.time() != time.min
    text = str(moment if has_clock else moment.date())
    if shows == "month":
        return WorkbookDate(text[:7], "" if moment.day == 1 and not has_clock else text, shows=shows)
    return WorkbookDate(text, shows=shows)


def _digits(written: str, code: str) -> str:
    if not re.fullmatch(r"-?\d+", written):
        # A spreadsheet shows 15 digits. Beyond them a fraction is binary noise, but a long whole number is an ID.
        value = float(written)
        written = format(Decimal(repr(value) if abs(value) >= 1e15 else f"{value:.15g}").normalize(), "f")
    return written.zfill(len(code)) if written.isdigit() and not code.strip("0") else written
