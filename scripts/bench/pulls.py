"""Years of daily pulls from the made-up exchange, sealed as `rulebook pull` would seal them."""

import random
from collections.abc import Iterator
from datetime import date, datetime, timedelta
from itertools import count, islice

from bench.exchange import FIRST_DAY, REAL_PRODUCTS, Exchange, Product, expiries, holidays
from rulebook.base import times
from rulebook.base.declaration import rule_table
from rulebook.base.home import Home
from rulebook.ledger.recording import Draft, record, withdrawal_draft
from rulebook.sources.pull import files
from rulebook.sources.pull.fields import QUERIES
from rulebook.sources.pull.sealing import pull_draft
from rulebook.sources.pull.shaping import shape
from rulebook.sources.pull.snapshots import Content

FIVE_YEARS = 1250
SOURCE = "a made-up exchange"
# One pull in so many is recorded a week late, and as many are withdrawn the day after.
_DAYS_TO_A_MISHAP = 250
_LATE_BY = 5


def weekdays(days: int) -> list[date]:
    return list(islice((day for n in count() if (day := FIRST_DAY + timedelta(n)).weekday() < 5), days))


def seal_years(home: Home, days: int = FIVE_YEARS, products: int = REAL_PRODUCTS, seed: int = 1) -> list[date]:
    """Seal a pull for each weekday from FIRST_DAY, and return the days. The home has no pull or later entry yet."""
    calendar = weekdays(days)
    record(home, _drafts(calendar, Exchange(products, seed), random.Random(seed)))
    return calendar


def _drafts(calendar: list[date], exchange: Exchange, chance: random.Random) -> Iterator[Draft]:
    candidates = range(1, len(calendar) - _LATE_BY)
    mishaps = chance.sample(candidates, min(len(candidates), 2 * max(len(calendar) // _DAYS_TO_A_MISHAP, 1)))
    late, withdrawn = set(mishaps[::2]), set(mishaps[1::2])
    tables, base_id = _Tables(exchange), ""
    for at, today in enumerate(calendar):
        evening = datetime(today.year, today.month, today.day, 20, tzinfo=times.FRANKFURT)
        if at - 1 in withdrawn:
            yield withdrawal_draft(f"pull-{calendar[at - 1]}", "A made-up fault", evening - timedelta(hours=12))
        due = ([] if at in late else [today]) + ([calendar[at - _LATE_BY]] if at - _LATE_BY in late else [])
        for minutes, day in enumerate(due):
            differences = tables.move_to(day)
            listed = [files.Listed(name, day, base_id, size) for name, size in tables.sizes.items()]
            draft = pull_draft(listed, differences, (), SOURCE, evening + timedelta(minutes=minutes))
            base_id = draft.entry.release_id
            yield draft


class _Tables:
    """The last pull's content, product by product, so that a day costs only as much as it changes."""

    def __init__(self, exchange: Exchange) -> None:
        self._exchange = exchange
        self._causes: dict[str, dict[str, object]] = {query: {} for query in QUERIES}
        self._content: dict[str, dict[str, Content]] = {}
        self.sizes: dict[str, int] = {}

    def move_to(self, day: date) -> dict[str, bytes | None]:
        products, differences = self._exchange.products(day), {}
        for query, before in self._causes.items():
            causes = self._causes[query] = _causes(query, products, day)
            if causes == before:
                continue
            touched = [name for name in causes.keys() | before.keys() if causes.get(name) != before.get(name)]
            rows = [row for name in touched if name in products for row in products[name].rows(query, day)]
            for table, snapshot in shape(query, day, rows, []).items():
                differences[table] = self._replace(table, touched, snapshot.content)
        return differences

    def _replace(self, table: str, touched: list[str], new: Content) -> bytes | None:
        held = self._content.setdefault(table, {})
        old = {key: cells for name in touched for key, cells in held.pop(name, {}).items()}
        for key, cells in new.items():
            held.setdefault(key[0], {})[key] = cells
        self.sizes[table] = self.sizes.get(table, 0) + len(new) - len(old)
        return files.render_difference(rule_table(table), old, new)


def _causes(query: str, products: dict[str, Product], day: date) -> dict[str, object]:
    """All that decides each product's rows."""
    if query == "Holidays":
        return dict.fromkeys(products, holidays(day))
    if query == "Expirations":
        return {name: expiries(product.cycle, day) for name, product in products.items()}
    return dict(products)
