"""The rule macros on every row of a large table, against a plain range join to the same history."""

import sys
from functools import partial
from pathlib import Path

import duckdb

from bench.measure import Run, median, report, run
from rulebook.warehouse.reader import literal

_ROWS = """
copy (
    select
        ids[1 + (hash(n, 1) % len(ids))::bigint] as product_id,
        first_day + (hash(n, 2) % (last_day - first_day))::integer as day,
        day + to_seconds(30000 + hash(n, 3) % 30000) as traded_at,
        (hash(n, 4) % 2000 / 100)::decimal(9, 2) as price,
        (hash(n, 5) % 36)::integer as term,
        if(n % 2 = 0, 'tes', 'enlight') as channel
    from range({count}) as numbers(n), (
        select list(distinct product_id order by product_id) as ids, min(valid_from) as first_day,
            max(valid_from) as last_day
        from product_rules_history
    )
) to {path}
"""
_PLAIN = """
select count(tick_size) from {path} as trades
left join product_rules_history as rules
    on trades.product_id = rules.product_id and known_to is null
    and day >= valid_from and day < coalesce(valid_to, 'infinity')
"""
_CALLS = (
    "tick_size(product_id, price, day)",
    "min_block_size(product_id, channel, term, day)",
    "trading_phase(product_id, traded_at)",
)
# In a process of its own, for its memory. It prints the query's seconds, which leave out the process's start.
_TIMED = """
import duckdb, sys, time
connection = duckdb.connect(sys.argv[1], read_only=True)
connection.execute("set enable_progress_bar = false")
started = time.perf_counter()
connection.execute(sys.argv[2]).fetchall()
print(time.perf_counter() - started)
"""


def compare(home: Path, work: Path, count: int) -> None:
    warehouse, path = home / "warehouse.duckdb", literal(str(work / "rows.parquet"))
    with duckdb.connect(warehouse, read_only=True) as connection:
        connection.execute(_ROWS.format(count=count, path=path))
    plain = median(3, partial(_timed, warehouse, _PLAIN.format(path=path)))
    for call in _CALLS:
        ours = median(3, partial(_timed, warehouse, f"select count({call}) from {path}"))
        what = f"{call.partition('(')[0]} on {count:,} rows, against a plain range join"
        report(what, ours, plain, at_most=5, under_gigabytes=1)


def _timed(warehouse: Path, sql: str) -> Run:
    done = run(sys.executable, "-c", _TIMED, warehouse, sql)
    return Run(float(done.output), done.peak_bytes)
