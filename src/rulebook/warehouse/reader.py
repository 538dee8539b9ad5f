"""Read a home's warehouse."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date, datetime
from pathlib import Path
from typing import Any, Self

import duckdb

from rulebook.base.errors import InputError
from rulebook.base.home import Home
from rulebook.base.protection import check_sql
from rulebook.base.times import FRANKFURT
from rulebook.ledger import format as ledger

VERSION = 3
"""What `models/marts/audit/warehouse_version.sql` stores. Raise both when a command comes to need a newer build."""

_SESSION = (
    f"use warehouse; set timezone = '{FRANKFURT.key}'; set calendar = 'gregorian'; set enable_progress_bar = false"
)

Record = dict[str, Any]
Argument = str | int | date | None


@dataclass(frozen=True)
class Rows:
    columns: list[str]
    data: list[tuple[Any, ...]]

    @classmethod
    def of(cls, columns: list[str], records: list[Record]) -> "Rows":
        return cls(columns, [tuple(record.get(name) for name in columns) for record in records])

    def records(self) -> list[Record]:
        return [dict(zip(self.columns, row, strict=True)) for row in self.data]


def literal(value: Argument) -> str:
    """A value as SQL. Binding it as a parameter would make DuckDB import pandas, which doubles a command's time."""
    if value is None:
        return "null"
    if isinstance(value, date):
        return f"{'timestamptz' if isinstance(value, datetime) else 'date'} '{value}'"
    return str(value) if isinstance(value, int) else "'" + value.replace("'", "''") + "'"


def list_literal(texts: Iterable[str]) -> str:
    return f"([{', '.join(map(literal, texts))}]::varchar[])"


def filled(sql: str, arguments: tuple[Argument, ...]) -> str:
    return sql.format(*map(literal, arguments)) if arguments else sql


def is_known_sql(known_at: datetime | None) -> str:
    """The test that a row of a history table is known at an instant, or by default that it is as now known."""
    instant = f"least({literal(known_at)}, timestamptz '9999-01-01')"
    return f"known_from <= {instant} and {instant} < coalesce(known_to, 'infinity')"


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


class Warehouse:
    """A read-only connection on Frankfurt's clock. It keeps the file that it opened, whatever is built later."""

    def __init__(self, home: Home, built: Path | None = None) -> None:
        """`built` is a file that this very run has built, perhaps only in part. Otherwise it is the home's own."""
        path = built or home.warehouse
        if not path.is_file():
            home.require_ledger()
            raise InputError(f"{home.root} has no warehouse yet. Run `{home.build_command}`.")
        self.home = home
        # Attached, because duckdb.connect() would reuse the file that another connection still has open.
        self.connection = duckdb.connect(config={"autoinstall_known_extensions": False})
        try:
            self.connection.execute(f"attach {literal(str(path))} as warehouse (read_only); {_SESSION}")
        except duckdb.Error as error:
            repair = f"\nA client wrote to it. `{home.build_command}` repairs that." * home.write_ahead_log.exists()
            raise InputError(f"{error}{repair}") from None
        if not built and (version := self._version()) != VERSION:
            self.close()
            other = "an earlier" if version < VERSION else "a later"
            raise InputError(f"The warehouse was built by {other} version of rulebook. Run `{home.build_command}`.")

    def _version(self) -> int:
        """It is 0 for a warehouse from before versions were stored."""
        try:
            return int(self.connection.execute("from warehouse_version").fetchall()[0][0])
        except duckdb.CatalogException:
            return 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self.connection.close()

    def cursor(self) -> duckdb.DuckDBPyConnection:
        """Another connection to the same file, for another thread."""
        return self.connection.cursor().execute(_SESSION)

    @contextmanager
    def sql_errors(self) -> Iterator[None]:
        try:
            yield
        except duckdb.Error as error:
            raise InputError(str(error)) from None

    def checked(self, sql: str, *arguments: Argument) -> str:
        """The SQL with its arguments in place. Raises InputError if it would write over the home's own files."""
        sql = filled(sql, arguments)
        check_sql(sql, self.home)
        return sql

    def rows(self, sql: str, *arguments: Argument) -> Rows:
        """Run a query. Each `{}` in it takes the next argument, if there are any."""
        with self.sql_errors():
            cursor = self.connection.execute(self.checked(sql, *arguments))
            if cursor is None or cursor.description is None:
                raise InputError("The query is empty.")
            return Rows([column[0] for column in cursor.description], cursor.fetchall())

    def records(self, sql: str, *arguments: Argument) -> list[Record]:
        return self.rows(sql, *arguments).records()

    @property
    def head(self) -> str:
        """The hash of the last ledger entry that this warehouse was built from."""
        sql = "select entry_hash from ledger_entries where not is_draft order by entry_number desc limit 1"
        return next((str(head) for (head,) in self.rows(sql).data), ledger.GENESIS)

    @property
    def drafts(self) -> list[str]:
        """Those whose rows plain dbt may have left in any table, whichever of its nodes ran."""
        return [name for (name,) in self.rows("select release_id from warehouse.staging.built_drafts order by 1").data]

    @property
    def staleness(self) -> str:
        """Why the home needs a build before its answers are trusted, and how to run one. Empty if it needs none."""
        if drafts := self.drafts:
            return (
                f"The warehouse has drafts that are not approved: {', '.join(drafts)}. "
                f"`{self.home.build_command}` leaves them out."
            )
        if self.home.ledger.is_file() and self.head != ledger.read_head(self.home.ledger):
            return f"The warehouse is older than its ledger, so answers may be stale. Run `{self.home.build_command}`."
        return ""

    def refuse_drafts(self, refusal: str) -> None:
        if self.drafts:
            raise InputError(f"{refusal} {self.staleness}")

    @property
    def is_stale(self) -> bool:
        return bool(self.staleness)
