"""`rulebook check` on millions of trades, against a copy or a reading of the same file."""

import sys
from pathlib import Path

import duckdb
import openpyxl  # type: ignore[import-untyped]
import polars as pl

from bench.measure import in_turns, report, rulebook, run
from rulebook.answers.trades.checking import ADDED
from rulebook.warehouse.reader import literal

# Trades in no order, on weekdays in Frankfurt's afternoon. One in a hundred is off its tick, one in ten is a block,
# and half give a strike and an expiry, on the third Friday of one of the next three quarters' last months.
_TRADES = """
copy (
    select
        n as trade_id,
        ids[1 + (hash(n, 1) % len(ids))::bigint] as product_id,
        timezone('UTC', day + to_seconds(32400 + hash(n, 3) % 21600)) as traded_at,
        ((1 + hash(n, 4) % 400) * 0.05 + if(hash(n, 5) % 100 = 0, 0.003, 0))::decimal(12, 4) as price,
        (1 + hash(n, 6) % 2000)::integer as quantity,
        if(hash(n, 7) % 10 = 0, 'tes', 'book') as channel,
        if(n % 2 = 0, quarter + (14 + (12 - isodow(quarter)) % 7)::integer, null) as expiry,
        if(n % 2 = 0, 5 * (1 + hash(n, 9) % 40), null)::decimal(12, 4) as strike
    from (
        select
            range as n,
            date '{monday}' + (hash(range, 2) % {weeks} * 7 + range % 5)::integer as day,
            (date_trunc('quarter', day) + to_months((5 + hash(range, 8) % 3 * 3)::integer))::date as quarter
        from range({count})
    ),
    (select list(product_id order by product_id) as ids from {products}_as_of('{monday}'))
) to {path}
"""


def benchmark(work: Path, scale: float) -> None:
    count = int(10_000_000 * scale)
    rulebook(work / "shipped", "init")
    rulebook(work / "shipped", "build")
    shape = {"products": "products", "monday": "2024-03-25", "weeks": 52, "count": count}
    compare(f"{count:,} trades by the shipped rules", work / "shipped", work, **shape)
    _compare_csv(work / "shipped", work, count // 5)
    _compare_workbook(work / "shipped", work, count // 50)


def write(home: Path, trades: Path, **shape: object) -> None:
    with duckdb.connect(home / "warehouse.duckdb", read_only=True) as connection:
        connection.execute(_TRADES.format(path=literal(str(trades)), **shape))


def compare(what: str, home: Path, work: Path, **shape: object) -> None:
    trades, out = work / "trades.parquet", work / "out.parquet"
    write(home, trades, **shape)
    added = ", ".join(f"'pass' as {name}" for name in ADDED)
    copy = f"copy (select *, {added} from {literal(str(trades))}) to {literal(str(out))}"
    checked, copied = in_turns(
        3,
        lambda: rulebook(home, "check", trades, "--out", out, allow=(1,)),
        lambda: run(sys.executable, "-c", "import duckdb, sys; duckdb.execute(sys.argv[1])", copy),
    )
    report(f"{what}, against DuckDB's copy", checked, copied, at_most=4, under_gigabytes=1.5)


def _compare_csv(home: Path, work: Path, count: int) -> None:
    trades = work / "trades.csv"
    write(home, trades, products="products", monday="2024-03-25", weeks=52, count=count)
    reading = "import polars, sys; polars.read_csv(sys.argv[1], try_parse_dates=True)"
    checked, read = in_turns(
        3,
        lambda: rulebook(home, "check", trades, "--out", work / "out.csv", allow=(1,)),
        lambda: run(sys.executable, "-c", reading, trades),
    )
    report(f"{count:,} trades in CSV, against polars reading them", checked, read, at_most=5, under_gigabytes=2)


def _compare_workbook(home: Path, work: Path, count: int) -> None:
    trades = work / "trades.xlsx"
    write(home, work / "few.parquet", products="products", monday="2024-03-25", weeks=52, count=count)
    rows = pl.read_parquet(work / "few.parquet").with_columns(pl.col("traded_at").dt.replace_time_zone(None))
    workbook = openpyxl.Workbook(write_only=True)
    sheet = workbook.create_sheet()
    for row in (rows.columns, *rows.rows()):
        sheet.append(row)
    workbook.save(trades)
    reading = "import openpyxl, sys; sum(1 for _ in openpyxl.load_workbook(sys.argv[1], read_only=True).active.values)"
    checked, read = in_turns(
        1,
        lambda: rulebook(home, "check", trades, "--out", work / "out.csv", allow=(1,)),
        lambda: run(sys.executable, "-c", reading, trades),
    )
    report(f"{count:,} trades in a workbook, against openpyxl's read-only mode", checked, read, at_most=3)
