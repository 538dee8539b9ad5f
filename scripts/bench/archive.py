"""Seeded, made-up archives of releases. They never ship as seeds."""

import csv
import random
import string
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import date, datetime, time, timedelta
from itertools import islice, product
from pathlib import Path

START = date(2005, 1, 3)
YEARS = 20
LATE_SHARE, REPLACED_SHARE = 0.05, 0.01
_MARKETS = {"DE": "XETR", "FR": "XPAR", "NL": "XAMS", "IT": "XMIL", "ES": "XMAD", "FI": "XHEL"}
_GROUP_DIGITS = {"stock_futures": "0", "stock_options": "1", "dividend_futures": "2"}
_HOURS = {"pre_trading_from": "07:30", "continuous_from": "09:00", "continuous_until": "17:30"}
_HOURS |= {"post_trading_until": "20:00", "off_book_from": "09:00", "off_book_until": "19:00"}

Row = dict[str, str]


@dataclass
class Release:
    id: str
    effective: date
    recorded_at: datetime
    tables: dict[str, list[Row]] = field(default_factory=lambda: defaultdict(list))
    consolidated: bool = False
    replaces: str = ""


def product_ids(count: int) -> list[str]:
    return ["".join(letters) for letters in islice(product(string.ascii_uppercase, repeat=4), count)]


class _Exchange:
    """The true state of every product, which releases report."""

    def __init__(self, products: int, tables: list[str], seed: int) -> None:
        self.random = random.Random(seed)
        self.ids = product_ids(products)
        self.table = {name: self.random.choice(tables) for name in self.ids}
        self.state = {name: self._listing(name) for name in self.ids}
        self.released = 0

    def _listing(self, name: str) -> Row:
        country, table = self.random.choice(list(_MARKETS)), self.table[name]
        row = {"product_id": name, "name": f"{name.title()} Holding AG", "cash_market_id": _MARKETS[country]}
        row |= {"group_id": f"{country}{_GROUP_DIGITS[table]}1", "contract_size": "100", "tick_size": "0.01"}
        row |= {"currency": "EUR", "min_block_tes": "50", "min_block_enlight": "25"}
        return row | ({"max_term_months": "60"} if table == "stock_options" else {})

    def release(self, effective: date) -> Release:
        """Recorded two weeks ahead, and at a second of its own."""
        self.released += 1
        recorded_at = datetime.combine(effective - timedelta(14), time(9)) + timedelta(seconds=self.released)
        return Release(f"r{self.released:05}", effective, recorded_at)

    def whole(self, effective: date) -> Release:
        release = self.release(effective)
        for name, row in self.state.items():
            release.tables[self.table[name]].append(row)
        return release

    def opening(self) -> Release:
        release = self.whole(START)
        for (country, market), digit in product(_MARKETS.items(), _GROUP_DIGITS.values()):
            release.tables["group_markets"].append({"group_id": f"{country}{digit}1", "cash_market_id": market})
            release.tables["trading_hours"].append({"group_id": f"{country}{digit}1", **_HOURS})
        return release

    def change(self, name: str) -> Row:
        column = self.random.choice(["contract_size", "min_block_tes", "min_block_enlight"])
        value = (int(self.state[name][column]) + self.random.randrange(1, 900)) % 1000 + 1
        self.state[name] = self.state[name] | {column: str(value)}
        return self.state[name]

    def amendment(self, effective: date, rows: int, *, plain: bool) -> Release:
        release = self.release(effective)
        for name in self.random.sample(self.ids, min(rows, len(self.ids))):
            if rows < 1:
                break
            printed = release.tables[self.table[name]]
            if not plain and rows > 1 and self.random.random() < 0.25:
                printed.append(self.state[name] | {"change": "deleted"})
                rows -= 1
            printed.append(self.change(name))
            rows -= 1
        return release


def archive(products: int, rows: int, releases: int, *, plain: bool = False, seed: int = 1) -> list[Release]:
    """An opening list and amendments that have `rows` rows between them, in ledger order.

    The replacements and a consolidated version each year come on top of that. A `plain` archive is the part that
    the peers can express: one table, with new rows only, some of them late.
    """
    tables = ["stock_futures"] if plain else ["stock_futures"] * 4 + ["stock_options"] * 5 + ["dividend_futures"]
    exchange = _Exchange(products, tables, seed)
    made, count = [exchange.opening()], releases - 1
    for number in range(1, releases):
        effective = START + timedelta(number * YEARS * 365 // releases)
        size = (rows - products) * number // count - (rows - products) * (number - 1) // count
        release, luck = exchange.amendment(effective, size, plain=plain), exchange.random.random()
        made.append(release)
        if luck < LATE_SHARE:
            release.recorded_at += timedelta(exchange.random.randrange(30, 300))
        elif luck < LATE_SHARE + REPLACED_SHARE and not plain:
            later = release.recorded_at + timedelta(exchange.random.randrange(1, 60))
            made.append(replace(release, id=f"{release.id}-update", recorded_at=later, replaces=release.id))
            release.effective -= timedelta(1)
        if not plain and (number + 1) % max(releases // YEARS, 1) == 0:
            made.append(replace(exchange.whole(effective + timedelta(1)), consolidated=True))
    return sorted(made, key=lambda release: release.recorded_at)


def daily_versions(products: int, days: int, seed: int = 1) -> list[Release]:
    """A consolidated version each day, with 1% of products changed, and one from the middle recorded last."""
    exchange = _Exchange(products, ["stock_options"], seed)
    made = [exchange.opening()]
    for day in range(1, days):
        for name in exchange.random.sample(exchange.ids, products // 100):
            exchange.change(name)
        made.append(replace(exchange.whole(START + timedelta(day)), consolidated=True))
    made[days // 2].recorded_at = made[-1].recorded_at + timedelta(1)
    return sorted(made, key=lambda release: release.recorded_at)


def row_count(releases: list[Release]) -> int:
    return sum(len(rows) for release in releases for rows in release.tables.values())


def write(releases: list[Release], folder: Path) -> Path:
    """Write a folder for each release. Returns the file for `record --batch`."""

    def listed() -> Iterator[Row]:
        for release in releases:
            (folder / release.id).mkdir(parents=True)
            for table, rows in release.tables.items():
                write_csv(folder / release.id / f"{table}.csv", rows)
            yield {
                "folder": release.id,
                "id": release.id,
                "effective": str(release.effective),
                "consolidated": "true" if release.consolidated else "",
                "replaces": release.replaces,
                "recorded_at": f"{release.recorded_at}Z",
            }

    write_csv(folder / "batch.csv", list(listed()))
    return folder / "batch.csv"


def write_csv(path: Path, rows: list[Row]) -> None:
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(name for row in rows for name in row)))
        writer.writeheader()
        writer.writerows(rows)
