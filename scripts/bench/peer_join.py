"""The as-of join of a table of trades, in the warehouse and in MariaDB, each with the trades already loaded."""

import statistics
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import duckdb

from bench.peer_mariadb import MariaDB
from rulebook.warehouse.reader import literal

_TRADES = """
create temp table trades as
select
    ids[1 + (hash(n, 1) % len(ids))::bigint] as product_id,
    first_day + (hash(n, 2) % (last_day - first_day))::integer as day
from range({count}) as numbers(n), (
    select list(distinct product_id order by product_id) as ids, min(valid_from) as first_day,
        max(valid_from) as last_day
    from stock_futures_history
)
"""
_OURS = """
select sum(min_block_tes) from trades join stock_futures_history as rules
    on trades.product_id = rules.product_id and known_to is null
    and day >= valid_from and day < coalesce(valid_to, 'infinity')
"""
_LOAD = """
use bench;
create table trades (product_id varchar(4) not null, day date not null);
load data local infile {path} into table trades fields terminated by ',';
create index by_start on stock_futures (product_id, effective_from, effective_to, min_block_tes);
create index by_end on stock_futures (product_id, effective_to, effective_from, min_block_tes);
analyze table trades, stock_futures;
"""
_JOIN = """
select sum(min_block_tes) from bench.trades straight_join bench.stock_futures as rules force index ({index})
    on trades.product_id = rules.product_id and day >= effective_from and day < effective_to
"""


def compare(server: MariaDB, home: Path, work: Path, count: int) -> None:
    path = literal(str(work / "trades.csv"))
    with duckdb.connect(home / "warehouse.duckdb", read_only=True) as connection:
        connection.execute(_TRADES.format(count=count))
        connection.execute(f"copy trades to {path} (header false)")
        ours, total = _timed(lambda: [str(total) for (total,) in connection.execute(_OURS).fetchall()])
    server.run(_LOAD.format(path=path))
    seconds = {}
    for index in ("primary", "by_start", "by_end"):
        seconds[index], their_total = _timed(partial(server.run, _JOIN.format(index=index)))
        if their_total != total:
            raise SystemExit(f"MariaDB's join adds up to {their_total} and ours to {total}, so its time means nothing.")
    best = min(seconds, key=seconds.__getitem__)
    ratio = seconds[best] / ours
    print(
        f"as-of join of {count:,} trades: {ratio:.1f} times as fast as MariaDB with its best index, {best} "
        f"({ours:.2f} s against {seconds[best]:.2f} s); target at least 20: {'met' if ratio >= 20 else 'MISSED'}",
        flush=True,
    )


def _timed(query: Callable[[], list[str]]) -> tuple[float, list[str]]:
    seconds = []
    for _ in range(3):
        started = time.perf_counter()
        answer = query()
        seconds.append(time.perf_counter() - started)
    return statistics.median(seconds), answer
