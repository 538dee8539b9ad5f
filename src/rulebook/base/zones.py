"""Time zones, by name, abbreviation or offset."""

import re
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from rulebook.base.errors import suggestion

FRANKFURT = ZoneInfo("Europe/Berlin")

# Each abbreviation's offset in hours, and a place that uses it. CST and IST each stand for several, and are left out.
_ABBREVIATIONS = {
    name: (timedelta(hours=hours), place)
    for place, offsets in {
        "Europe/Berlin": {"cet": 1, "cest": 2, "mez": 1, "mesz": 2, "mest": 2},
        "Europe/London": {"bst": 1},
        "Europe/Lisbon": {"wet": 0, "west": 1},
        "Europe/Helsinki": {"eet": 2, "eest": 3},
        "America/New_York": {"est": -5, "edt": -4},
        "America/Chicago": {"cdt": -5},
        "Asia/Tokyo": {"jst": 9},
        "Asia/Hong_Kong": {"hkt": 8},
        "Asia/Singapore": {"sgt": 8},
    }.items()
    for name, hours in offsets.items()
}
_CITIES = {place.partition("/")[2].replace("_", " ").lower(): place for _, place in _ABBREVIATIONS.values()} | {
    "frankfurt": FRANKFURT.key
}
# In a heading, these show that the clock is not Frankfurt's, and do not settle which it is.
_UNSETTLED = re.compile(r"\b(cst|ist|[mp][sd]t|ae[sd]t|kst|msk|eastern|pacific)\b|(?<=[(\[])[ecmp]t(?=[)\]])")


def parse_zone(text: str) -> tzinfo:
    """A zone for a whole file. An abbreviation stands for its place, in summer and winter. Raises ValueError."""
    name = text.strip().lower()
    if name in ("z", "utc", "gmt"):
        return UTC
    # Brokers write this all year for Frankfurt's clock.
    if name == "met":
        return FRANKFURT
    if offset := re.fullmatch(r"(?:utc|gmt)?([+-])([01]?\d|2[0-3])(?::?([0-5]\d))?", name):
        return timezone(int(f"{offset[1]}1") * timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0)))
    if name in _ABBREVIATIONS:
        return ZoneInfo(_ABBREVIATIONS[name][1])
    if name not in _names():
        hint = suggestion(name, _names().values()) if "/" in name else ""
        raise ValueError(f"{text!r} is not a time zone that we know, such as UTC, Europe/London or +01:00.{hint}")
    return ZoneInfo(_names()[name])


def zone_at(name: str, clock: datetime) -> tzinfo:
    """The zone that a time names. People write CET in July for either offset, so that is refused."""
    if name not in _ABBREVIATIONS:
        return parse_zone(name)
    offset, place = _ABBREVIATIONS[name]
    if offset not in {clock.replace(tzinfo=ZoneInfo(place), fold=fold).utcoffset() for fold in (0, 1)}:
        raise ValueError(f"{name.upper()} is ambiguous on {clock.date()}, when {place} was not on it. Write an offset")
    return timezone(offset)


def zones_in_heading(heading: str) -> set[tzinfo]:
    """Those that a heading such as `Time (UTC)`, `time_utc` or `London time` names. Raises ValueError if unclear."""
    text = heading.lower().replace("\u2212", "-")
    whole = re.findall(r"[a-z]+(?:/[a-z_-]+)+|(?<=[(\[])[a-z_]+(?=[)\]])", text)
    names = [name for name in whole if name in _names() or name == "z"]
    names += re.findall(r"(?:utc|gmt|[(\[]) ?([+-]\d[\d:]*)", text)
    if not names:
        words = re.sub(r"(?<=[a-z])(?=[A-Z])|[^A-Za-z()\[\]]+|(?i:(?=utc\b)|(?<=\butc))", " ", heading).lower()
        if unsettled := _UNSETTLED.search(words):
            raise ValueError(f"{unsettled[0].upper()} does not settle the time zone")
        known = "|".join(("utc", "gmt", "met", *_ABBREVIATIONS, *_CITIES))
        names = [_CITIES.get(word, word) for word in re.findall(rf"\b(?:{known})\b", words)]
    return set(map(parse_zone, names))


def is_zone_name(name: str) -> bool:
    return name == "UTC" or _names().get(name.lower()) == name


@cache
def _names() -> dict[str, str]:
    """Brokers also write a place alone, as `Japan`. The database's abbreviations are left out, as some mislead."""
    places = (name for name in available_timezones() if "/" in name or name.istitle())
    return {name.lower(): name for name in places if name != "Factory"}
