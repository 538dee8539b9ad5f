"""The Python API, for notebooks and for our own commands.

Each method imports what it needs, so that a command which only runs SQL never waits for polars.
"""

import logging
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rulebook.answers.evidence.subjects import Question
from rulebook.answers.evidence.terms import terms
from rulebook.api.arguments import Names, When, as_day, as_instant, as_names, as_window, with_values
from rulebook.api.keeping import File, Keeper
from rulebook.base.errors import InputError
from rulebook.warehouse.reader import Rows, Warehouse, literal

if TYPE_CHECKING:
    import polars as pl

    from rulebook.answers.products.selection import Selection
    from rulebook.build.summary import Summary

__all__ = ["Rulebook", "When", "question"]


class Rulebook(Warehouse, Keeper):
    """An open home. Close it, or use it in a `with` block. To see another's later build, open the home again."""

    def query(self, sql: str, *arguments: object) -> "pl.DataFrame":
        """Run SQL. If there are arguments, each `{}` takes the next one as a value, which may be a list."""
        import polars as pl

        with self.sql_errors():
            relation = self.connection.sql(self.checked(with_values(sql, arguments)))
            return pl.DataFrame() if relation is None else pl.DataFrame(relation.pl())

    def find(self, text: str) -> "pl.DataFrame":
        """The products and groups that an ID, a name or an ISIN could mean, the closest first."""
        from rulebook.answers.questions import find_sql

        return self.query(find_sql(text))

    def table(self, name: str, on: When | None = None, known_at: When | None = None) -> "pl.DataFrame":
        """A rule table, `products` or `product_rules`, on a day (by default today) as known at a time (or now)."""
        from rulebook.answers.questions import table_sql

        return self.query(table_sql(name, as_day(on), as_instant(known_at)))

    def as_of(self, table: str, on: When | None = None, known_at: When | None = None) -> "pl.DataFrame":
        """The same as `table`."""
        return self.table(table, on, known_at)

    def rule_values(
        self,
        on: When | None = None,
        known_at: When | None = None,
        *,
        products: Names | None = None,
        watchlist: File | None = None,
    ) -> "pl.DataFrame":
        """One row per product and rule on a day, with its release and its standing."""
        selection = self._select(products, watchlist)
        return self.query(
            f"from rule_values_as_of({literal(as_day(on))}, {literal(as_instant(known_at))}, {selection.sql})"
        )

    def changes(
        self,
        from_day: When | None = None,
        to_day: When | None = None,
        known_at: When | None = None,
        known_from: When | None = None,
        *,
        products: Names | None = None,
        watchlist: File | None = None,
        rules: Names | None = None,
    ) -> "pl.DataFrame":
        """The rows of `rulebook changes`. A day that is left out is open."""
        from rulebook.answers.products.rule_names import is_of_rules
        from rulebook.answers.questions import changes_sql

        first, last = (None if day is None else as_day(day) for day in (from_day, to_day))
        selection = self._select(products, watchlist)
        changes = changes_sql(first, last, selection, as_instant(known_at), as_instant(known_from))
        return self.query(f"{changes} where {is_of_rules(self, as_names(rules))}")

    def _select(self, products: Names | None, watchlist: File | None) -> "Selection":
        from rulebook.answers.products.selection import select

        selection = select(self, as_names(products), None if watchlist is None else Path(watchlist))
        for sentence in (*selection.unknown, *selection.left_out):
            warnings.warn(sentence, stacklevel=3)
        return selection

    def terms(self, product: str, on: When | None = None, known_at: When | None = None) -> Rows:
        """A product's terms, market and hours: one row per field, with the release behind it."""
        return terms(self, question(product, on, known_at))

    def diff(
        self,
        from_day: When,
        to_day: When,
        known_at: When | None = None,
        known_from: When | None = None,
        *,
        table: str | None = None,
        key: Names | None = None,
    ) -> "pl.DataFrame":
        """One row per changed field. The first day is seen as known at `known_from`, if that is given."""
        from rulebook.answers.questions import diff_query, narrowed

        diff = diff_query(as_day(from_day), as_day(to_day), as_instant(known_at), as_instant(known_from))
        return self.query(narrowed(self, diff, table, as_names(key) or ()))

    def diff_release(self, release_id: str, *, table: str | None = None, key: Names | None = None) -> "pl.DataFrame":
        """One row per field and day from which one release or pull changed it, when it was recorded."""
        from rulebook.answers.questions import narrowed, release_diff_query, release_named

        diff = release_diff_query(release_named(self, release_id))
        return self.query(narrowed(self, diff, table, as_names(key) or ()))

    def check(
        self,
        trades: "pl.DataFrame",
        known_at: When | None = None,
        *,
        columns: Mapping[str, str] | None = None,
        timezone: str | None = None,
        max_age: int | None = None,
        rules: str | Iterable[str] | None = None,
        date_order: str | None = None,
        product: str | None = None,
    ) -> "pl.DataFrame":
        """The trades, in order, with the columns that `rulebook check` adds. The keywords are that command's flags."""
        from rulebook.answers.trades.checking import check_frame

        return check_frame(
            self,
            trades,
            as_instant(known_at),
            columns=columns,
            timezone=timezone,
            max_age=max_age,
            rules=rules,
            date_order=date_order,
            product=product,
        )

    def audit(
        self,
        out: File,
        on: When | None = None,
        known_at: When | None = None,
        *,
        products: Names | None = None,
        watchlist: File | None = None,
        own: bool = False,
        sign: File | None = None,
    ) -> dict[str, Any]:
        """Write the pack of `rulebook audit`, and give its manifest. `on` is a day, or text with a first and a last."""
        from rulebook.pages.audit.writing import write_pack

        days, ids = as_window(as_day(on) if on is None else on), as_names(products)
        if days.last is None:
            raise InputError("A period needs its last day, as in 2024-01-01..2024-06-30.")
        if ids == [] and watchlist is None:
            raise InputError("The list of products is empty. For a pack of the whole exchange, leave it out.")
        log = logging.getLogger("rulebook")
        written = write_pack(
            self,
            Path(out),
            days.first,
            as_instant(known_at),
            log.info,
            through=days.last,
            products=ids or (),
            watchlist=None if watchlist is None else Path(watchlist),
            with_own=own,
            sign=None if sign is None else Path(sign),
        )
        for remark in written.remarks:
            log.info(remark)
        return written.manifest

    def save(self, rows: "pl.DataFrame | Rows", path: File) -> None:
        """Write what any method gave as .csv, .xlsx or .parquet, as `--out` does."""
        from rulebook.answers.saving.files import check_target, save_rows
        from rulebook.base.disk import replacing

        check_target(path := Path(path), self.home)
        if isinstance(rows, Rows):
            save_rows(rows, path, self.home)
        elif path.suffix.lower() == ".parquet":
            with replacing(path) as partial, partial.open("wb") as file:
                rows.write_parquet(file)
        else:
            save_rows(Rows(rows.columns, rows.rows()), path, self.home)

    def build(self, *, force: bool = False) -> "Summary":
        """Build the home, and answer from the new warehouse from now on."""
        summary, old = super().build(force=force), self.connection
        self.connection = Warehouse(self.home).connection
        old.close()
        return summary


def question(subject: str, on: When | None, known_at: When | None) -> Question:
    return Question(subject, as_day(on), as_instant(known_at))
