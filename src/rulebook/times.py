"""Days, windows and instants, as people write them. The clock is always Frankfurt's."""

import re
from dataclasses import dataclass
from datetime import UTC, date, datetime, time
from zoneinfo import ZoneInfo

FRANKFURT = ZoneInfo("Europe/Berlin")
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
    r"(?P<m>[a-zä]+)\.? " + _ORDINAL + r",? (?P<y>\d{4})",
)
_INSTANT = (
    r"(?P<day>.+?)(?:,? |t)(?P<h>\d\d?):(?P<m>\d\d)(?::(?P<s>\d\d)(?:[.,](?P<fraction>\d{1,9}))?)?"
    r"(?: ?(?P<half>[ap]m))? ?(?P<zone>z|utc|gmt|[+-]\d\d(?::?\d\d)?)?"
)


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
            return int(match["y"]), _MONTHS.get(match["m"]) or int(match["m"]), int(match["d"])
    if match := re.fullmatch(r"(\d\d?)[-/](\d\d?)[-/](\d{4})", plain):
        month, day = sorted((int(match[1]), int(match[2])))
        if month != day and day <= 12:
            raise ValueError(f"{text!r} is ambiguous: day or month could come first. Write it as YYYY-MM-DD")
        return int(match[3]), month, day
    raise ValueError(f"{text!r} is not a date. Write it as 2024-03-25, 25.03.2024 or 25 March 2024")


def parse_window(text: str) -> Window:
    first, dots, last = text.partition("..")
    start = parse_day(first)
    if not dots:
        return Window(start, start)
    end = parse_day(last) if last.strip() else None
    if end and end < start:
        raise ValueError(f"the window {text!r} ends before it starts")
    return Window(start, end)


def parse_instant(text: str) -> datetime:
    """A bare date is the end of that day, and a time with no offset is Frankfurt's."""
    match = re.fullmatch(_INSTANT, " ".join(text.lower().split()))
    if not match:
        return to_instant(parse_day(text))
    day, hour = parse_day(match["day"]), int(match["h"])
    if match["half"] and 1 <= hour <= 12:
        hour = hour % 12 + (12 if match["half"] == "pm" else 0)
    zone = "z" if match["zone"] in ("utc", "gmt") else match["zone"] or ""
    clock = f"{hour:02}:{match['m']}:{match['s'] or '00'}.{match['fraction'] or 0}{zone.upper()}"
    try:
        moment = datetime.fromisoformat(f"{day}T{clock}")
    except ValueError:
        raise ValueError(f"{text!r} is not a time of day") from None
    return to_instant(moment)


def to_instant(when: date) -> datetime:
    """The UTC instant that a date or datetime stands for."""
    if not isinstance(when, datetime):
        when = datetime.combine(when, time.max)
    if when.tzinfo is None:
        local = when.replace(tzinfo=FRANKFURT)
        if local.replace(fold=0).utcoffset() != local.replace(fold=1).utcoffset():
            raise ValueError(
                f"{when} is ambiguous: Frankfurt's clock skipped or repeated that hour. Add an offset, such as +01:00"
            )
        when = local
    return when.astimezone(UTC)


def frankfurt_text(instant: datetime) -> str:
    """An instant on Frankfurt's clock, with its offset, in a form that parse_instant reads."""
    return instant.astimezone(FRANKFURT).isoformat(sep=" ")
