"""Write seeds/reference/ from the packages that carry the standards and Eurex's calendar."""

from collections.abc import Iterator
from datetime import date, timedelta

import exchange_calendars
import polars as pl
import pycountry
from babel.core import get_global
from iso10383 import MIC

from rulebook.base.project import PROJECT

# Eurex opened in 1998. Past the last year a weekday is neither a trading day nor a holiday: it is not on record.
CALENDAR_YEARS = range(1999, 2041)


def cash_markets() -> pl.DataFrame:
    """Expired codes stay in: a rule of ten years ago may name a market that has since closed."""
    rows = sorted((entry.value.mic, entry.value.status.name) for entry in MIC)
    return pl.DataFrame(rows, schema=["cash_market_id", "status"], orient="row")


def currencies() -> pl.DataFrame:
    """Withdrawn codes stay in too. They are those that the Unicode CLDR gives a country for a time that has ended."""
    by_country = get_global("territory_currencies").values()
    origins = {code: "withdrawn" for held in by_country for code, _, until, _ in held if until}
    origins |= {currency.alpha_3: "ISO 4217" for currency in pycountry.currencies} | {"GBX": "pence sterling"}
    rows = sorted(origins.items())
    return pl.DataFrame(rows, schema=["currency", "origin"], orient="row")


def holidays() -> pl.DataFrame:
    first, last = date(CALENDAR_YEARS[0], 1, 1), date(CALENDAR_YEARS[-1], 12, 31)
    calendar = exchange_calendars.get_calendar("XEUR", start=str(first), end=str(last))
    sessions = {session.date() for session in calendar.sessions}
    days = (first + timedelta(n) for n in range((last - first).days + 1))
    return pl.DataFrame({"holiday": [day for day in days if day.weekday() < 5 and day not in sessions]})


def seeds() -> Iterator[tuple[str, str]]:
    for name, make in (("iso_10383", cash_markets), ("currencies", currencies), ("eurex_holidays", holidays)):
        yield f"seeds/reference/{name}.csv", make().write_csv()


if __name__ == "__main__":
    for path, text in seeds():
        (PROJECT / path).write_text(text)
