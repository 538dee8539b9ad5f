"""Ledgers that put all their work on one product, where a careless join costs the square of their size."""

from collections.abc import Iterator
from datetime import UTC, date, datetime, timedelta

from rulebook.base.declaration import rule_table
from rulebook.base.home import Home
from rulebook.base.times import Window
from rulebook.intake.tables import render
from rulebook.ledger.recording import Draft, record, release_draft

_FIRST_DAY, _FIRST_INSTANT = date(1970, 1, 2), datetime(2020, 1, 1, tzinfo=UTC)
_PRODUCT = {"product_id": "AAAA", "name": "Aaaa Holding AG", "group_id": "DE01", "cash_market_id": "XETR"}
_PRODUCT |= {"contract_size": "100", "tick_size": "0.01", "currency": "EUR", "min_block_tes": "1"}
_HOURS = {"pre_trading_from": "07:30:00", "continuous_from": "09:00:00", "continuous_until": "17:30:00"}


def seal_in_reverse(home: Home, count: int) -> None:
    """Each release is dated a day before the one that was recorded before it, and the block size has five values.

    An earlier release takes the citation of every later period, so a value for each release would square the answers.
    """
    days = range(count, 0, -1)
    rows = [_PRODUCT | {"change": "inserted", "min_block_tes": str(1 + 5 * (day - 1) // count)} for day in days]
    record(home, _drafts(rows, days))


def seal_amendments(home: Home, count: int) -> None:
    """After one whole row, each release amends one cell of it."""
    row = {"product_id": _PRODUCT["product_id"], "change": "amended"}
    amended = [row | {"min_block_tes": str(day)} for day in range(2, count + 1)]
    record(home, _drafts([_PRODUCT | {"change": "inserted"}, *amended], range(1, count + 1)))


def _drafts(rows: list[dict[str, str]], days: range) -> Iterator[Draft]:
    group = {"group_id": _PRODUCT["group_id"], "change": "inserted"}
    yield _draft(0, 0, group_markets=group | {"cash_market_id": "XETR"}, trading_hours=group | _HOURS)
    for number, (row, day) in enumerate(zip(rows, days, strict=True), 1):
        yield _draft(number, day, stock_futures=row)


def _draft(number: int, days_on: int, **rows: dict[str, str]) -> Draft:
    day, recorded_at = _FIRST_DAY + timedelta(days_on), _FIRST_INSTANT + timedelta(seconds=number)
    files = {f"{table}.csv": render(rule_table(table), [row]) for table, row in rows.items()}
    return release_draft(
        f"r{number:05}", files, Window(day, day), source="made up", recorded_at=recorded_at, by="bench"
    )
