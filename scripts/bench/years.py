"""Five years of daily pulls of the whole exchange: the build, the next day, queries, the macros and the explorer."""

import sys
import time
from datetime import date, timedelta
from functools import partial
from pathlib import Path

from bench import days, macros, postgres, pulls, trades
from bench.builds import against_trivial, cold_build, quick_commands
from bench.exchange import REAL_PRODUCTS, Exchange, expiries
from bench.measure import Run, in_turns, profile, report, rulebook, run
from bench.pages import compare_explorers
from rulebook.base.home import Home
from rulebook.sources.pull.fields import QUERIES
from rulebook.sources.pull.sealing import seal_snapshots
from rulebook.sources.pull.shaping import shape
from rulebook.sources.pull.snapshots import Snapshot


def benchmark(work: Path, scale: float) -> None:
    home, length, products = work / "years", max(int(pulls.FIVE_YEARS * scale), 10), int(REAL_PRODUCTS * scale)
    rulebook(home, "init", "--empty")
    calendar = pulls.seal_years(Home.at(home), length, products)
    size = sum(path.stat().st_size for path in (home / "seeds").rglob("*") if path.is_file())
    print(f"{length:,} pulls of {products:,} products: seeds/ holds {size / 1e6:.0f} MB; target under 100")
    build, trivial = against_trivial(work, lambda: cold_build(home), 1)
    report("their build from nothing, against a trivial dbt project", build, trivial, at_most=7, under_gigabytes=1.2)
    profile(home, build)
    _size(home)
    exchange, middle = Exchange(products), calendar[length // 2]
    _next_days(home, work, exchange, calendar[-1])
    quick_commands("the pulls", home, build, min(exchange.products(middle)), str(middle))
    desk = sorted(exchange.products(middle))[:40]
    _changes(home, work, desk, calendar)
    days.compare(home, work, desk, calendar)
    _publish(home, build)
    days_asked = f"{calendar[length // 2]}..{calendar[min(length // 2 + 260, length - 1)]}"
    pack = rulebook(home, "audit", "--on", days_asked, "--out", work / "pack.zip")
    report("a pack of the whole exchange for a year, against the build", pack, build, at_most=1)
    count = int(10_000_000 * scale)
    macros.compare(home, work, count)
    shape = {"products": "product_rules", "monday": middle - timedelta(middle.weekday()), "weeks": 4, "count": count}
    trades.compare(f"{count:,} trades of four weeks by the pulls", home, work, **shape)
    rulebook(work / "shipped", "init")
    rulebook(work / "shipped", "build")
    compare_explorers(work / "shipped", home)


def _next_days(home: Path, work: Path, exchange: Exchange, last: date) -> None:
    """Our exchange changes only on Mondays. The pull of any other day would leave the build too little to do."""
    expiry = date.fromisoformat(expiries(0, last)[0])
    for week, what in enumerate(["the pull after a monthly expiry", "the next day's pull"]):
        next_day = partial(_pull_and_build, home, exchange, expiry + timedelta(days=3, weeks=week))
        nightly, trivial = against_trivial(work, next_day, 1)
        report(f"{what} and a build, against trivial", nightly, trivial, at_most=5.5)
        profile(home, nightly)
        _size(home)


def _pull_and_build(home: Path, exchange: Exchange, day: date) -> Run:
    pulling = _pull(Home.at(home), exchange, day)
    return rulebook(home, "build").after(pulling)


def _size(home: Path) -> None:
    print(f"    the warehouse has {(home / 'warehouse.duckdb').stat().st_size / 1e6:.0f} MB; target under 150")


def _changes(home: Path, work: Path, products: list[str], calendar: list[date]) -> None:
    (watchlist := work / "watchlist.txt").write_text("\n".join(products))
    asked = ("changes", str(calendar[0]), str(calendar[-1]), "--watchlist", watchlist)
    pair = in_turns(15, lambda: rulebook(home, *asked), lambda: run(sys.executable, "-c", "import duckdb"))
    report(f"changes of {len(products)} products, against importing duckdb", *pair, at_most=3)


def _publish(home: Path, build: Run) -> None:
    if not postgres.INITDB:
        print("publish: skipped, because PostgreSQL is not installed.")
        return
    with postgres.serve() as address:
        for what in ("publish to an empty schema", "publish over the last"):
            done = rulebook(home, "publish", "--to", f"postgresql://rules:{postgres.PASSWORD}@{address}/postgres")
            report(f"{what}, against the build", done, build, at_most=1)


def _pull(home: Home, exchange: Exchange, day: date) -> float:
    """The seconds from the API's answers to a sealed pull. The network is left out."""
    answers = {query: exchange.rows(query, day) for query in QUERIES}
    started = time.perf_counter()
    snapshots: dict[str, Snapshot] = {}
    for query, rows in answers.items():
        snapshots |= shape(query, day, rows, [])
    seal_snapshots(home, snapshots, source=pulls.SOURCE, notices=[])
    return time.perf_counter() - started
