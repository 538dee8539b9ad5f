"""Write seeds/reference/ from the packages that carry the standards and the markets' calendars."""

from collections.abc import Iterator
from datetime import date, time, timedelta
from functools import cache

import exchange_calendars
import polars as pl
import pycountry
from babel.core import get_global
from iso10383 import MIC

from rulebook.base.project import PROJECT
from rulebook.base.times import FRANKFURT

# Eurex opened in 1998. Past the last year a weekday is neither a trading day nor a holiday: it is not on record.
CALENDAR_YEARS = range(1999, 2041)
# The countries whose products Eurex has ever closed, each with the market whose holidays those were. The Brazilian
# and Canadian shares trade in New York, and the Russian ones in London.
HOME_MARKETS = {
    "AT": "XWBO", "BR": "XNYS", "CA": "XNYS", "CH": "XSWX", "DE": "XETR", "DK": "XCSE", "FI": "XHEL", "GB": "XLON",
    "IE": "XDUB", "IT": "XMIL", "NO": "XOSL", "PL": "XWAR", "RU": "XLON", "SE": "XSTO", "US": "XNYS",
}  # fmt: skip
# Eurex announces these countries' early closes by circular, and leaves them out of its yearly list.
EARLY_BY_CIRCULAR = ("AT", "DE")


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


@cache
def _days_of(market: str) -> dict[date, time | None]:
    """Each weekday on which a market is closed, with None, or closes early, with the time in Frankfurt."""
    first, last = date(CALENDAR_YEARS[0], 1, 1), date(CALENDAR_YEARS[-1], 12, 31)
    calendar = exchange_calendars.get_calendar(market, start=str(first), end=str(last))
    sessions = {session.date() for session in calendar.sessions}
    days = (first + timedelta(n) for n in range((last - first).days + 1))
    closed = dict.fromkeys(day for day in days if day.weekday() < 5 and day not in sessions)
    return closed | {day.date(): calendar.closes[day].astimezone(FRANKFURT).time() for day in calendar.early_closes}


def holidays() -> pl.DataFrame:
    return pl.DataFrame({"holiday": [day for day, close in _days_of("XEUR").items() if close is None]})


def home_markets() -> pl.DataFrame:
    """Eurex's own holidays are left out."""
    closed = set(holidays()["holiday"])
    rows = [
        (country, market, day, close and f"{close:%H:%M}", close is None or country not in EARLY_BY_CIRCULAR)
        for country, market in HOME_MARKETS.items()
        for day, close in sorted(_days_of(market).items())
        if day not in closed
    ]
    columns = ["country", "cash_market_id", "closed_on", "closes_at", "is_for_lists"]
    return pl.DataFrame(rows, schema=columns, orient="row", infer_schema_length=None)


def seeds() -> Iterator[tuple[str, str]]:
    makers = {"iso_10383": cash_markets, "currencies": currencies, "eurex_holidays": holidays}
    for name, make in (makers | {"home_markets": home_markets}).items():
        yield f"seeds/reference/{name}.csv", make().write_csv()


if __name__ == "__main__":
    for path, text in seeds():
        (PROJECT / path).write_text(text)
