"""The Python API, for notebooks and for our own commands.

Each method imports what it needs, so that a command which only runs SQL never waits for polars.
"""

from collections.abc import Mapping
from datetime import date, datetime
from typing import TYPE_CHECKING

from rulebook import times
from rulebook.errors import InputError
from rulebook.evidence.subjects import Question
from rulebook.evidence.terms import terms
from rulebook.warehouse import Argument, Rows, Warehouse, sql_errors

if TYPE_CHECKING:
    import polars as pl

When = str | date | datetime
"""A day or an instant. Text is read as the command line reads it."""


class Rulebook(Warehouse):
    """An open home. Close it, or use it in a `with` block. To see a later build, open the home again."""

    def query(self, sql: str, *arguments: Argument) -> "pl.DataFrame":
        """Run SQL. If there are arguments, each `{}` takes the next one as a value."""
        import polars as pl

        with sql_errors():
            relation = self.connection.sql(self.checked(sql, *arguments))
            return pl.DataFrame() if relation is None else pl.DataFrame(relation.pl())

    def as_of(self, table: str, on: When | None = None, known_at: When | None = None) -> "pl.DataFrame":
        """A rule table, or `products`, on a day (by default today) as known at a time (by default now)."""
        from rulebook.declaration import rule_table

        key = ("product_id",) if table == "products" else rule_table(table).key
        sql = f"select * from {table}_as_of({{}}, {{}}) order by {', '.join(key)}"
        return self.query(sql, _day(on), _instant(known_at))

    def terms(self, product: str, on: When | None = None, known_at: When | None = None) -> Rows:
        """A product's terms, market and hours: one row per field, with the release behind it."""
        return terms(self, question(product, on, known_at))

    def diff(
        self, from_day: When, to_day: When, known_at: When | None = None, known_from: When | None = None
    ) -> "pl.DataFrame":
        """One row per changed field. The first day is seen as known at `known_from`, if that is given."""
        return self.query(
            "select * from state_changes({}, {}, {}, {})",
            _day(from_day),
            _instant(known_from or known_at),
            _day(to_day),
            _instant(known_at),
        )

    def check(
        self,
        trades: "pl.DataFrame",
        known_at: When | None = None,
        *,
        columns: Mapping[str, str] | None = None,
        timezone: str | None = None,
        max_age: int | None = None,
    ) -> "pl.DataFrame":
        """The trades, in order, with the columns that `rulebook check` adds. The keywords are that command's flags."""
        from rulebook.trades.checking import check_frame

        return check_frame(self, trades, _instant(known_at), columns=columns, timezone=timezone, max_age=max_age)


def question(subject: str, on: When | None, known_at: When | None) -> Question:
    return Question(subject, _day(on), _instant(known_at))


def _day(when: When | None) -> date:
    if when is None:
        return times.today()
    if isinstance(when, datetime):
        return when.astimezone(times.FRANKFURT).date() if when.tzinfo else when.date()
    try:
        return times.parse_day(when) if isinstance(when, str) else when
    except ValueError as cause:
        raise InputError(str(cause)) from None


def _instant(when: When | None) -> datetime | None:
    if when is None:
        return None
    try:
        return times.parse_instant(when) if isinstance(when, str) else times.to_instant(when)
    except ValueError as cause:
        raise InputError(str(cause)) from None
