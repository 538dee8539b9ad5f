"""Days, windows and instants, as people write them. The clock is Frankfurt's, unless another is named."""

import re
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, tzinfo

from rulebook.base import zones

FRANKFURT = zones.FRANKFURT
YEARS = range(1900, 3000)

_MONTH_NAMES = (
    "january januar jan",
    "february februar feb",
    "march märz maerz mar mär mrz",
    "april apr",
    "may mai",
    "june juni jun",
    "july juli jul",
    "august aug",
    "september sept sep",
    "october oktober oct okt",
    "november nov",
    "december dezember dec dez",
)
_MONTHS = {name: number for number, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
_ORDINAL = r"(?P<d>\d\d?)(?:st|nd|rd|th)?"
_DAY_FORMS = (
    r"(?P<y>\d{4})[-/.](?P<m>\d\d?)[-/.](?P<d>\d\d?)",
    r"(?P<y>\d{4})(?P<m>\d\d)(?P<d>\d\d)",
    r"(?P<d>\d\d?)\. ?(?P<m>\d\d?)\. ?(?P<y>\d{4})",
    _ORDINAL + r"\.?[ -](?P<m>[a-zä]+)\.?,?[ -](?P<y>\d{4})",
    r"(?P<d>\d\d?)(?P<gap>[ /-]?)(?P<m>[a-zä]+)(?P=gap)(?P<y>\d{4}|\d\d)",
    r"(?P<m>[a-zä]+)\.? " + _ORDINAL + r",? (?P<y>\d{4})",
)
_MONTH_FORMS = (
    r"(?P<y>\d{4})[-/]?(?P<m>\d\d)",
    r"(?P<m>\d\d?)[-/.](?P<y>\d{4})",
    r"(?P<m>[a-zä]+)\.?[ -]?(?P<y>\d{4}|\d\d)",
)
_FRACTION = r"(?:[.,](?P<fraction>\d{1,12}))?"
_ZONE = r" ?(?P<zone>z|(?:utc|gmt)?[+-]\d\d?(?::?\d\d)?)? ?[\[(]?(?P<name>[a-z][a-z0-9_/+-]+)?[\])]?"
_CLOCK = rf"(?P<h>\d\d?):(?P<m>\d\d)(?::(?P<s>\d\d){_FRACTION})?(?: ?(?P<half>[ap]m)\b)?(?: uhr)?{_ZONE}"
_FIX = re.compile(rf"(?P<day>\d{{8}})-{_CLOCK}")
_INSTANT_FORMS = (
    _FIX,
    re.compile(rf"(?P<day>.+?)(?:[,;]? |[t;,]|(?<=[a-z]\d\d):|(?<=[a-z]\d{{4}}):){_CLOCK}"),
    re.compile(
        rf"(?P<day>(?:19|20)\d\d[01]\d[0-3]\d|.{{7,}}?(?=[ t;,]))(?:[,;] ?|[ t])?"
        rf"(?P<h>\d\d)(?P<m>\d\d)(?:(?P<s>\d\d){_FRACTION})?{_ZONE}"
    ),
)
EPOCH = r"([6-9]\d{8}|[1-3]\d{9})(?:((?:\d{3}){1,3})(?:\.0+)?|\.(\d+))?"
"""Seconds since 1970, for the years 1989 to 2096, then their fraction: with a point, or as milli- to nanoseconds."""
CALENDAR_DIGITS = r"(?:19|20)\d\d(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01])\d{2,6}"
"""A number such as 2024040210, which is more likely a day and an hour than an epoch time."""


@dataclass(frozen=True)
class Window:
    """When a release takes effect: one day, or between two, where the last may be unknown."""

    first: date
    last: date | None

    def __str__(self) -> str:
        return str(self.first) if self.first == self.last else f"{self.first}..{self.last or ''}"


def now() -> datetime:
    return datetime.now(UTC)


def today() -> date:
    return now().astimezone(FRANKFURT).date()


def parse_day(text: str) -> date:
    """Raises ValueError with the cause, as every parser here does."""
    plain = re.sub(r"[ t]0?0:00(:00(\.0+)?)?$", "", " ".join(text.lower().split()))
    year, month, day = _day_parts(plain, text)
    if year not in YEARS:
        raise ValueError(f"{text!r} is outside the years {YEARS[0]} to {YEARS[-1]}")
    try:
        return date(year, month, day)
    except ValueError:
        raise ValueError(f"{text!r} is not a day in the calendar") from None


def _day_parts(plain: str, text: str) -> tuple[int, int, int]:
    for form in _DAY_FORMS:
        if (match := re.fullmatch(form, plain)) and (match["m"].isdigit() or match["m"] in _MONTHS):
            year = full_year(int(match["y"])) if len(match["y"]) == 2 else int(match["y"])
            return year, _MONTHS.get(match["m"]) or int(match["m"]), int(match["d"])
    if match := re.fullmatch(r"(\d\d?)[-/](\d\d?)[-/](\d{4})", plain):
        month, day = sorted((int(match[1]), int(match[2])))
        if month != day and day <= 12:
            raise ValueError(f"{text!r} is ambiguous: day or month could come first. Write it as YYYY-MM-DD")
        return int(match[3]), month, day
    raise ValueError(f"{text!r} is not a date. Write it as 2024-03-25, 25.03.2024 or 25 March 2024")


def full_year(year: int) -> int:
    """Two digits mean a year from 1990 to 2089."""
    return year if year >= 100 else 1990 + (year - 90) % 100


def parse_month(text: str) -> date | None:
    """The first day of a month such as 2024-06, 202406, 06/2024 or Jun-24. None if the text is no month."""
    for form in _MONTH_FORMS:
        if (match := re.fullmatch(form, text.lower())) and (match["m"].isdigit() or match["m"] in _MONTHS):
            year, month = int(match["y"]), _MONTHS.get(match["m"]) or int(match["m"])
            if not 1 <= month <= 12 or (year >= 100 and year not in YEARS):
                raise ValueError(f"{text!r} is not a month in the calendar")
            return date(full_year(year), month, 1)
    return None


def parse_window(text: str) -> Window:
    first, dots, last = text.partition("..")
    start = parse_day(first)
    if not dots:
        return Window(start, start)
    end = parse_day(last) if last.strip() else None
    if end and end < start:
        raise ValueError(f"the window {text!r} ends before it starts")
    return Window(start, end)


def parse_instant(text: str, zone: tzinfo = FRANKFURT) -> datetime:
    """A bare date is the end of that day in Frankfurt. A time that names no zone is in `zone`."""
    moment = parse_moment(text)
    return to_instant(moment, zone if isinstance(moment, datetime) else FRANKFURT)


def parse_moment(text: str) -> date:
    """A day, or a datetime that has a zone only if the text gives one. FIX and epoch times are UTC."""
    plain = " ".join(text.lower().split())
    if (epoch := re.fullmatch(EPOCH, plain)) and not re.fullmatch(CALENDAR_DIGITS, plain):
        return datetime.fromtimestamp(int(epoch[1]), UTC) + _fraction(epoch[2] or epoch[3])
    match = next(filter(None, (form.fullmatch(plain) for form in _INSTANT_FORMS)), None) if len(plain) < 100 else None
    if not match or (":" not in plain and _is_day(plain)):
        if not _is_day(plain) and re.search(r"\d:\d\d|\d{9}", plain):
            raise ValueError(f"{text!r} is not a date and time. Write it as 2024-03-25 09:30:00, with its zone if any")
        return parse_day(text)
    day, hour, second = parse_day(match["day"]), int(match["h"]), int(match["s"] or 0)
    if (half := match.groupdict().get("half")) and 1 <= hour <= 12:
        hour = hour % 12 + (12 if half == "pm" else 0)
    try:
        clock = datetime.combine(day, time(hour, int(match["m"]), 59 if second == 60 else second))
    except ValueError:
        raise ValueError(f"{text!r} is not a time of day") from None
    # A leap second is the end of its minute.
    clock += _fraction("999999" if second == 60 else match["fraction"])
    if named := match["zone"] or match["name"]:
        return to_instant(clock, zones.zone_at(named, clock))
    return clock.replace(tzinfo=UTC) if match.re is _FIX else clock


def _fraction(digits: str | None) -> timedelta:
    return timedelta(microseconds=int((digits or "").ljust(6, "0")[:6]))


def _is_day(plain: str) -> bool:
    return any(re.fullmatch(form, plain) for form in _DAY_FORMS)


def to_instant(when: date, zone: tzinfo = FRANKFURT) -> datetime:
    """The UTC instant that a date or datetime stands for."""
    if not isinstance(when, datetime):
        when = datetime.combine(when, time.max)
    if when.tzinfo is None:
        local = when.replace(tzinfo=zone)
        if local.replace(fold=0).utcoffset() != local.replace(fold=1).utcoffset():
            clock = "Frankfurt's clock" if zone is FRANKFURT else f"the clock of {zone}"
            raise ValueError(
                f"{when} is ambiguous: {clock} skipped or repeated that hour. Add an offset, such as +01:00"
            )
        when = local
    return when.astimezone(UTC)


def frankfurt_text(instant: datetime) -> str:
    """An instant on Frankfurt's clock, with its offset, in a form that parse_instant reads."""
    return instant.astimezone(FRANKFURT).isoformat(sep=" ")
