"""Keep what the report needs of each batch of verdicts, in memory that does not grow with the trades."""

from datetime import datetime

import polars as pl

from rulebook.answers.trades.columns import Typed
from rulebook.answers.trades.naming import Naming
from rulebook.answers.trades.report.gaps import Gaps
from rulebook.answers.trades.tally import RULES
from rulebook.warehouse.output import text_of
from rulebook.warehouse.reader import Warehouse

VERDICTS = ("pass", "fail", "unknown")
FAILURES_KEPT = 1_000
STRANGERS_KEPT = 1_000
"""IDs that are not on record are counted one by one up to this many. A wrong column could give millions."""
OTHER_IDS = "other IDs not on record"
_LONGEST_ID, _LONGEST_OWN_ID = 40, 100


class Digest:
    def __init__(self, warehouse: Warehouse, known_at: datetime | None, naming: Naming) -> None:
        self.naming = naming
        self.names = dict(warehouse.rows("select id, name from subjects where kind = 'product'").data)
        self.strangers: list[str] = []
        self.gaps = Gaps(warehouse, known_at)
        self.days = self.products = self.failures = pl.DataFrame()

    def add(self, typed: Typed, judged: pl.DataFrame) -> None:
        """`judged` has the added columns and each rule's outcome, with a row for each of the batch's."""
        rows = typed.trades.hstack(judged).with_columns(day=pl.col("traded_at").dt.date())
        rows = rows.with_columns(product_id=pl.coalesce("isin_product_id", "product_id"))
        rows = rows.with_columns(product=self._counted_as(rows["product_id"]))
        self.days, self.products = _counted(self.days, rows, "day"), _counted(self.products, rows, "product")
        rows = rows.with_columns(row=pl.Series(typed.batch.row_numbers, dtype=pl.Int64))
        self.gaps.add(rows.filter(verdict="unknown"), typed.label)
        if (is_failed := rows["verdict"] == "fail").any():
            rows = rows.with_columns(**self._own_ids(typed))
            self._keep(rows.filter(is_failed), typed.label)

    def _own_ids(self, typed: Typed) -> dict[str, pl.Expr]:
        """The firm's own ID of each trade, with its heading."""
        table = typed.batch.original
        heading = self.naming.id_heading(table.column_names)
        ids = pl.Series(table[heading]) if heading else pl.Series([None], dtype=pl.String)
        if ids.dtype.is_nested() or ids.dtype == pl.Binary:
            ids = pl.Series([None if value is None else text_of(value) for value in ids.to_list()], dtype=pl.String)
        texts = ids.cast(pl.String).str.head(_LONGEST_OWN_ID)
        return {
            "own_id": pl.lit(texts) if heading else pl.lit(None, pl.String),
            "id_heading": pl.lit(heading, pl.String),
        }

    def _counted_as(self, ids: pl.Series) -> pl.Expr:
        distinct = ids.unique(maintain_order=True).drop_nulls()
        new = distinct.filter(~distinct.is_in([*self.names, *self.strangers]))
        self.strangers += new.head(STRANGERS_KEPT - len(self.strangers)).to_list()
        product = pl.col("product_id")
        is_kept = product.is_null() | product.is_in([*self.names, *self.strangers])
        return pl.when(is_kept).then(product.str.head(_LONGEST_ID)).otherwise(pl.lit(OTHER_IDS))

    def _keep(self, failed: pl.DataFrame, label: str) -> None:
        """Each product and way of failing takes its turn, so that one common fault cannot hide a rare one."""
        failed = failed.select(
            *("row", "product", "traded_at", "has_time", "price", "quantity", "channel", "instrument"),
            *("own_id", "id_heading", "expiry_month", "expiry_day", "strike"),
            pl.col("product_id").str.head(_LONGEST_ID),
            pl.col("broken_rules").cast(pl.String),
            file=pl.lit(label),
            kind=pl.sum_horizontal((pl.col(f"{r}_verdict") == "fail") * 2**bit for bit, r in enumerate(RULES)),
        )
        both = pl.concat([self.failures, failed], how="diagonal_relaxed")
        turn = pl.int_range(pl.len()).over("product", "kind")
        self.failures = both.filter(turn.rank("ordinal") <= FAILURES_KEPT)


def _counted(so_far: pl.DataFrame, rows: pl.DataFrame, key: str) -> pl.DataFrame:
    counts = {verdict: pl.col("verdict") == verdict for verdict in VERDICTS}
    counts |= {f"{rule}_{v}": pl.col(f"{rule}_verdict") == v for rule in RULES for v in VERDICTS}
    new = rows.select(key, **counts).group_by(key).agg(pl.all().sum().cast(pl.Int64), trades=pl.len().cast(pl.Int64))
    return pl.concat([so_far, new], how="diagonal").group_by(key).sum()
