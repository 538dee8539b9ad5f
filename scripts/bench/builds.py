"""Builds, recording and queries, each against its yardstick."""

import shutil
import sys
from collections.abc import Callable
from datetime import date, timedelta
from functools import partial
from itertools import count
from pathlib import Path

from bench import archive
from bench.measure import BIN, Run, in_turns, median, profile, recorded_home, report, rulebook, run

REPEATS = 3


def dbt_project(folder: Path, files: dict[str, str]) -> Path:
    """A dbt project on DuckDB with nothing in it but these files."""
    files = {
        "dbt_project.yml": "name: small\nprofile: small\nflags: {send_anonymous_usage_stats: false}\n",
        "profiles.yml": "small: {target: t, outputs: {t: {type: duckdb, path: small.duckdb}}}\n",
        **files,
    }
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    return folder


def forget_build(home: Path) -> None:
    """Leave no warehouse, and no parse of the project for dbt to reuse."""
    shutil.rmtree(home / "target", ignore_errors=True)
    (home / "warehouse.duckdb").unlink(missing_ok=True)


def cold_build(home: Path) -> Run:
    forget_build(home)
    return rulebook(home, "build")


def against_trivial(work: Path, measure: Callable[[], Run], repeats: int = REPEATS) -> tuple[Run, Run]:
    """The yardstick of builds is dbt with one model, from nothing."""

    def trivial() -> Run:
        shutil.rmtree(work / "trivial", ignore_errors=True)
        return run(BIN / "dbt", "build", cwd=dbt_project(work / "trivial", {"models/one.sql": "select 1 as one"}))

    return in_turns(repeats, measure, trivial)


def add_one(home: Path, folder: Path, day: date) -> Run:
    """Record a folder's rows for a day, and build."""
    recording = rulebook(home, "record", folder, "--id", f"more-{day}", "--effective", str(day))
    return rulebook(home, "build").after(recording.seconds)


def _one_more_on_shipped(work: Path) -> None:
    home, numbers = shutil.copytree(work / "shipped", work / "growing"), count(1)
    (folder := work / "amendment").mkdir()

    def amend() -> Run:
        number = next(numbers)
        (folder / "stock_options.csv").write_text(f"product_id,min_block_tes,change\nHNK,{250 + number},amended\n")
        return add_one(home, folder, date(2030, 1, number))

    more, trivial = against_trivial(work, amend)
    report("one more release on the shipped home and a build, against trivial", more, trivial, at_most=2)
    profile(home, more)


def _review_on_shipped(work: Path) -> None:
    home = shutil.copytree(work / "shipped", work / "reviewed")
    rulebook(home, "draft", "one-cell", "--effective", "2090-03-20", "--set", "HNK.min_block_tes=500")
    review, trivial = against_trivial(work, partial(rulebook, home, "review", "one-cell"))
    report("review of a one-cell draft on the shipped home, against trivial", review, trivial, at_most=2)


def quick_commands(what: str, home: Path, build: Run, product: str, day: str) -> None:
    idle = median(REPEATS, lambda: rulebook(home, "build"))
    report(f"build of {what} with nothing new, against its full build", idle, build, at_most=0.1)
    python = median(15, lambda: run(sys.executable, "-c", "import duckdb"))
    for command in (
        ("show", product, "--on", day),
        ("sql", f"select * from product_rules_as_of('{day}') where product_id = '{product}'"),
    ):
        query = median(15, partial(rulebook, home, *command))
        report(f"{command[0]} on {what}, against importing duckdb", query, python, at_most=3)


def benchmark(work: Path, scale: float) -> None:
    rulebook(work / "shipped", "init")
    shipped, trivial = against_trivial(work, lambda: cold_build(work / "shipped"))
    report("shipped seeds, against a trivial dbt project", shipped, trivial, at_most=3)
    profile(work / "shipped", shipped)
    _one_more_on_shipped(work)
    _review_on_shipped(work)
    _archive(work / "archive", archive.archive(*archive_size(scale)), work / "shipped")


def archive_size(scale: float) -> tuple[int, int, int]:
    """Its products, rows and releases."""
    return int(3000 * scale), int(60_000 * scale), int(2000 * scale)


def against_shipped(shipped: Path, home: Path) -> tuple[Run, Run]:
    return in_turns(1, partial(cold_build, home), partial(cold_build, shipped))


def _archive(folder: Path, made: list[archive.Release], shipped_home: Path) -> None:
    home, recording = recorded_home(folder, made)
    build, shipped = against_shipped(shipped_home, home)
    what = f"archive ({len(made):,} releases, {archive.row_count(made):,} rows), against the shipped seeds"
    report(what, build, shipped, at_most=2, under_gigabytes=1.5)
    profile(home, build)
    report("record --batch of the archive, against its build", recording, build, at_most=1)
    quick_commands("the archive", home, build, archive.product_ids(1)[0], "2015-06-01")
    last = next(release for release in reversed(made) if not (release.consolidated or release.replaces))
    again = partial(add_one, home, folder / "drafts" / last.id, last.effective + timedelta(1))
    report(
        "one more release on the archive and a build, against trivial", *against_trivial(folder, again, 1), at_most=2
    )
