"""Today's code against the last release's, on the same ledgers and trades."""

import shutil
import statistics
import sys
from collections.abc import Callable
from datetime import timedelta
from functools import partial
from pathlib import Path

from bench import pulls, trades
from bench.builds import forget_build
from bench.exchange import REAL_PRODUCTS
from bench.measure import GIGABYTE, Run, run
from rulebook.base.home import Home
from rulebook.base.project import PROJECT

RELEASE = "65bb143"
AT_MOST = 1.15
Side = tuple[Path, Path]
"""A checkout, and the folder of its homes."""


def benchmark(work: Path, scale: float) -> None:
    released, ours = (work / "released", work / "theirs"), (PROJECT, work / "ours")
    run("git", "clone", "--quiet", "--no-checkout", PROJECT, released[0])
    run("git", "checkout", "--quiet", RELEASE, cwd=released[0])
    _rulebook(released, "shipped", "init")
    _rulebook(released, "years", "init", "--empty")
    days, products = max(int(pulls.FIVE_YEARS * scale), 10), int(REAL_PRODUCTS * scale)
    middle = pulls.seal_years(Home.at(released[1] / "years"), days, products)[days // 2]
    shutil.copytree(released[1], ours[1])
    compare = partial(_compare, ours, released)
    compare("the build of its shipped seeds", partial(_cold_build, "shipped"))
    compare("the build of five years of pulls", partial(_cold_build, "years"))
    count, monday = int(10_000_000 * scale), middle - timedelta(middle.weekday())
    for name, shape in (
        ("shipped", {"products": "products", "monday": "2024-03-25", "weeks": 52}),
        ("years", {"products": "product_rules", "monday": monday, "weeks": 4}),
    ):
        trades.write(released[1] / name, work / "trades.parquet", count=count, **shape)
        compare(f"check of {count:,} trades in the home {name}", partial(_check, name, work))


def _rulebook(side: Side, home: str, *arguments: str | Path, allow: tuple[int, ...] = (0,)) -> Run:
    checkout, homes = side
    command = [f"PYTHONPATH={checkout / 'src'}", sys.executable, "-m", "rulebook", "--home", str(homes / home)]
    return run("env", *command, *arguments, allow=allow)


def _cold_build(home: str, side: Side) -> Run:
    forget_build(side[1] / home)
    return _rulebook(side, home, "build")


def _check(home: str, work: Path, side: Side) -> Run:
    return _rulebook(side, home, "check", work / "trades.parquet", "--out", work / "out.parquet", allow=(0, 1))


def _compare(ours: Side, released: Side, what: str, measure: Callable[[Side], Run]) -> None:
    """The two take turns at going first, and each ratio is the median of five pairs."""
    pairs = []
    for turn in range(5):
        runs = {side: measure(side) for side in ((ours, released) if turn % 2 else (released, ours))}
        pairs.append((runs[ours], runs[released]))
    time = statistics.median(new.seconds / old.seconds for new, old in pairs)
    memory = statistics.median(new.peak_bytes / old.peak_bytes for new, old in pairs)
    seconds, peaks = (
        [statistics.median(getattr(done, figure) for done in side) for side in zip(*pairs, strict=True)]
        for figure in ("seconds", "peak_bytes")
    )
    print(
        f"{what}, against {RELEASE}: {time:.2f} times the time ({seconds[0]:.1f} s against {seconds[1]:.1f} s), "
        f"{memory:.2f} times the memory ({peaks[0] / GIGABYTE:.2f} GB against {peaks[1] / GIGABYTE:.2f} GB); "
        f"target at most {AT_MOST:g}: {'met' if max(time, memory) <= AT_MOST else 'MISSED'}",
        flush=True,
    )
