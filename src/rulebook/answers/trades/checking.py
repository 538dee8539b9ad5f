"""Check the trades in files, or in a frame."""

import logging
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from datetime import date, datetime, tzinfo
from itertools import chain
from pathlib import Path
from typing import Any

import polars as pl
import pyarrow as pa

from rulebook.answers.saving.files import SUFFIXES, check_target
from rulebook.answers.saving.workbook import check_row_count
from rulebook.answers.trades import schemas
from rulebook.answers.trades.columns import TradeColumns
from rulebook.answers.trades.dates import ORDERS
from rulebook.answers.trades.frames import as_polars, frame_source
from rulebook.answers.trades.judging import ADDED, ADDED_TYPES, Judge
from rulebook.answers.trades.naming import Naming
from rulebook.answers.trades.report.digest import Digest
from rulebook.answers.trades.report.gaps import OUTCOMES
from rulebook.answers.trades.sinks import open_sink
from rulebook.answers.trades.sources import files_of, open_trades
from rulebook.answers.trades.tally import RULES, Tally, parse_rules
from rulebook.base.disk import replacing
from rulebook.base.errors import InputError, suggestion
from rulebook.base.zones import parse_zone
from rulebook.intake.layout import Report
from rulebook.warehouse.reader import Warehouse

__all__ = ["ADDED", "RULES", "Options", "check_files", "check_frame"]

MAX_AGE_DAYS = 999_999


@dataclass(frozen=True)
class Options:
    known_at: datetime | None = None
    naming: Naming = field(default_factory=Naming)
    zone: tzinfo | None = None
    """That of the times that name none, if the user gave it."""
    sheet: str | None = None
    max_age: int | None = None
    """A rule that was carried for more days than this gives no verdict."""
    rules: tuple[str, ...] = RULES
    date_order: str | None = None


def check_frame(
    warehouse: Warehouse,
    trades: Any,
    known_at: datetime | None,
    *,
    columns: Mapping[str, str] | None = None,
    timezone: str | tzinfo | None = None,
    max_age: int | None = None,
    rules: str | Iterable[str] | None = None,
    date_order: str | None = None,
    product: str | None = None,
) -> pl.DataFrame:
    """`trades` is a frame of polars, pandas or Arrow. `columns` gives the frame's heading for any of our names."""
    if max_age is not None and not (isinstance(max_age, int) and 0 <= max_age <= MAX_AGE_DAYS):
        raise InputError(f"max_age is a whole number of days, from 0 to {MAX_AGE_DAYS:,}, not {max_age!r}.")
    if date_order not in (None, *ORDERS):
        raise InputError(f"date_order is {' or '.join(ORDERS)}, not {date_order!r}.")
    try:
        zone = None if timezone is None else parse_zone(str(timezone))
        judged = RULES if rules is None else parse_rules(rules if isinstance(rules, str) else ",".join(rules))
    except ValueError as cause:
        raise InputError(str(cause)) from None
    frame, naming = as_polars(trades), Naming(columns, product)
    _require_product(warehouse, naming.product)
    notices: list[str] = []
    typed = TradeColumns(frame_source(frame, naming), naming, zone, notices, date_order, _holidays(warehouse))
    verdicts = Judge(warehouse, known_at, max_age, judged, names_files=False).verdicts(typed)
    added = pl.concat([ADDED_TYPES.to_frame(), *(added for _, added in verdicts)]).cast({pl.Categorical: pl.String})
    for notice in notices:
        logging.getLogger("rulebook").warning(notice)
    return frame.rename(dict(zip(frame.columns, schemas.clear_of(ADDED, frame.columns), strict=True))).hstack(added)


def check_files(
    warehouse: Warehouse,
    paths: Sequence[Path],
    out: Path | None,
    options: Options,
    report: Report,
    advance: Callable[[int, int | None], None],
    page: Path | None = None,
) -> Tally:
    """Write all their rows, with verdicts, to `out`, and the report on them to `page`.

    `advance` hears of each batch's rows, and the total if known.
    """
    _require_product(warehouse, options.naming.product)
    files = files_of(paths)
    for target, suffixes in ((out, SUFFIXES), (page, (".html", ".htm"))):
        if target:
            _check_out(target, paths, files)
            check_target(target, warehouse.home, suffixes)
    judge = Judge(warehouse, options.known_at, options.max_age, options.rules, names_files=len(files) > 1)
    digest = Digest(warehouse, options.known_at, options.naming) if page else None
    with ExitStack() as scratch:
        # The page comes into place last, so that there is never one without its verdicts.
        partial_page = page and scratch.enter_context(replacing(page))
        write = out and scratch.enter_context(open_sink(out, ADDED))
        sources = [open_trades(file, options.naming, options.sheet, report, scratch) for file in files]
        holidays = _holidays(warehouse)
        typed = [
            TradeColumns(source, options.naming, options.zone, report.notices, options.date_order, holidays)
            for source in sources
        ]
        schema = schemas.united(source.schema for source in sources)
        names = [*schemas.clear_of(ADDED, schema.names), *ADDED]
        counts = [source.row_count for source in sources]
        total = None if None in counts else sum(filter(None, counts))
        if out and out.suffix.lower() == ".xlsx":
            # Counting takes seconds, and filling a sheet only to refuse it would take minutes.
            total = total or sum(batch.original.num_rows for source in sources for batch in source.read())
            check_row_count(total, out)

        def beside(original: pa.Table, added: pl.DataFrame) -> pa.Table:
            return pa.Table.from_arrays(
                [*schemas.conformed(original, schema).columns, *added.to_arrow().columns], names
            )

        verdicts = judge.verdicts(chain.from_iterable(typed), (*OUTCOMES, "isin_product_id") if digest else ())
        for batch, added in scratch.enter_context(closing(verdicts)):
            if write:
                write(beside(batch.batch.original, added.select(ADDED)), batch)
            if digest:
                digest.add(batch, added)
            advance(added.height, total)
        if write and not judge.tally.verdicts.total():
            write(beside(pa.Table.from_batches([], schema), ADDED_TYPES.to_frame()), None)
        if digest and partial_page:
            from rulebook.answers.trades.report.page import Run, render_report

            labels = [source.label for source in sources]
            run = Run(labels, out, options.known_at, options.max_age, report.notices, options.rules)
            partial_page.write_text(render_report(judge, digest, run), encoding="utf-8")
    return judge.tally


def _require_product(warehouse: Warehouse, product: str | None) -> None:
    """After a slip, every trade would be unknown, and the exit status 0."""
    if product is None:
        return
    sql = "select id from subjects where kind = 'product' union select product_isin from isin_products()"
    if product not in (known := sorted(code for (code,) in warehouse.rows(sql).data)):
        raise InputError(f"No product with the ID or ISIN {product[:60]!r} is on record.{suggestion(product, known)}")


def _holidays(warehouse: Warehouse) -> set[date]:
    return {day for (day,) in warehouse.rows("select holiday from holidays").data}


def _check_out(out: Path, paths: Sequence[Path], files: Sequence[Path]) -> None:
    if out.exists() and any(file.exists() and out.samefile(file) for file in files):
        raise InputError(f"{out}: the output would overwrite the trades. Give it another name.")
    if any(path.is_dir() and out.resolve().is_relative_to(path.resolve()) for path in paths):
        raise InputError(f"{out}: in that folder, the output would be read as trades next time. Put it elsewhere.")
