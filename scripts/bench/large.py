"""The largest archives, and ledgers that put all their work on one key."""

import shutil
from functools import partial
from pathlib import Path

from bench import archive, one_key, trades
from bench.builds import against_shipped, archive_size, cold_build
from bench.measure import GIGABYTE, profile, recorded_home, report, rulebook
from rulebook.base.home import Home


def benchmark(work: Path, scale: float) -> None:
    rulebook(work / "shipped", "init")
    products, rows, releases = archive_size(scale)
    for what, make in {
        "ten times the products": partial(archive.archive, 10 * products, 10 * rows, releases),
        "ten times the changes": partial(archive.archive, products, 10 * rows, releases),
        "250 daily versions": partial(archive.daily_versions, products, 250),
    }.items():
        made = make()
        home, _ = recorded_home(work / "large", made)
        build, shipped = against_shipped(work / "shipped", home)
        what += f" ({archive.row_count(made):,} rows), against the shipped seeds"
        report(what, build, shipped, at_most=8, under_gigabytes=1.5)
        profile(home, build)
        shutil.rmtree(work / "large")
    _one_key(work, releases // 4)
    home, _ = recorded_home(work / "archive", archive.archive(products, rows, releases))
    rulebook(home, "build")
    count = int(10_000_000 * scale)
    shape = {"products": "products", "monday": str(archive.START), "weeks": 52 * archive.YEARS, "count": count}
    trades.compare(f"{count:,} trades by the archive's rules", home, work, **shape)


def _one_key(work: Path, size: int) -> None:
    """Ten times the work may take ten times as long, and no more."""
    for what, seal in {"releases in reverse": one_key.seal_in_reverse, "amended rows": one_key.seal_amendments}.items():
        builds = []
        for releases in (size, 10 * size):
            rulebook(home := work / "one_key", "init", "--empty")
            seal(Home.at(home), releases)
            builds.append(cold_build(home))
            shutil.rmtree(home)
        what = f"{10 * size:,} {what} on one key, against {size:,} in {builds[0].peak_bytes / GIGABYTE:.2f} GB"
        report(what, builds[1], builds[0], at_most=10, under_gigabytes=1.5)
