"""pytemporal, MariaDB and `dbt snapshot`, on the part of the archive that they can express."""

import random
import time
from datetime import date, datetime, timedelta
from pathlib import Path

import duckdb

from bench import archive, peer_join, peer_mariadb
from bench.builds import add_one, archive_size, cold_build, dbt_project
from bench.measure import BIN, recorded_home, run, stage_seconds
from bench.peer_input import VALUES
from rulebook.base.project import PROJECT
from rulebook.warehouse.reader import literal

QUESTIONS = 5000
SNAPSHOT_RELEASES = 15
_PYTEMPORAL = PROJECT / ".venv-pytemporal/bin/python"
# The three columns that the archive amends.
_ANSWER = "concat_ws(' ', cast(contract_size as integer), min_block_tes, min_block_enlight)"
_SNAPSHOT = f"""
snapshots:
  - name: futures
    relation: source('drop', 'futures')
    config: {{unique_key: product_id, strategy: check, check_cols: {VALUES}, updated_at: recorded_at}}
sources:
  - name: drop
    tables: [{{name: futures, config: {{meta: {{external_location: futures.csv}}}}}}]
"""

Question = tuple[str, date, datetime]


def benchmark(work: Path, scale: float) -> None:
    releases = archive.archive(*archive_size(scale), plain=True)
    home, _ = recorded_home(work, releases)
    batch, build = work / "drafts/batch.csv", cold_build(home)
    stages = stage_seconds(home)
    sql = stages["reading"] + stages["engine"] + stages["marts"]
    print(f"rulebook: {build.seconds:.1f} s for the whole build, of which {sql:.1f} s turn CSVs into history tables")
    questions = _questions(releases)
    ours = _answers(home / "warehouse.duckdb", "stock_futures_history", "valid", "known", questions)

    def compare(name: str, seconds: float, last: float, answers: list[str], at_least: int) -> None:
        if wrong := sum(theirs != mine for theirs, mine in zip(answers, ours, strict=True)):
            raise SystemExit(f"{name} differs from us on {wrong} of {len(ours)} answers, so its time means nothing.")
        ratio = seconds / build.seconds
        print(
            f"{name}: agrees on {len(ours):,} answers, in {seconds:.1f} s. Our whole build is {ratio:.2f} times as "
            f"fast; target at least {at_least}: {'met' if ratio >= at_least else 'MISSED'}. Our CSVs to history "
            f"alone: {seconds / sql:.1f} times. Its last release took {last:.3f} s",
            flush=True,
        )

    out = work / "pytemporal.parquet"
    peer = run(_PYTEMPORAL, "-m", "bench.peer_pytemporal", batch, out, cwd=PROJECT / "scripts")
    answers = _answers(None, literal(str(out)), "effective", "as_of", questions)
    compare("pytemporal", peer.seconds, float(peer.output.split()[-1]), answers, at_least=20)
    if program := peer_mariadb.find_server():
        with peer_mariadb.private_server(program, work / "mariadb") as server:
            started = time.perf_counter()
            last = server.load(batch)
            seconds = time.perf_counter() - started
            compare("MariaDB", seconds, last, server.run("".join(map(_mariadb_query, questions))), at_least=1)
            peer_join.compare(server, home, work, int(1_000_000 * scale))
    else:
        print("MariaDB: skipped, because mariadbd is not installed (Debian's package is mariadb-server).")
    added = add_one(home, work / "drafts" / releases[-1].id, releases[-1].effective + timedelta(1))
    print(f"rulebook: adding one release and building took {added.seconds:.1f} s")
    _snapshot(work / "snapshot", releases[: max(int(SNAPSHOT_RELEASES * scale), 3)], home)


def _questions(releases: list[archive.Release]) -> list[Question]:
    """A product of some release, on a day near that release's date, as known at a time near its recording."""
    chance, questions = random.Random(2), []
    for release in chance.choices(releases, k=QUESTIONS):
        product = chance.choice(release.tables["stock_futures"])["product_id"]
        day = release.effective + timedelta(chance.choice([-1, 0, 1, 30, 400]))
        known_at = release.recorded_at + timedelta(seconds=chance.choice([-1, 0, 86400 * 20, 86400 * 400]))
        questions.append((product, day, min(known_at, max(releases[-1].recorded_at, release.recorded_at))))
    return questions


def _answers(file: Path | None, history: str, valid: str, known: str, questions: list[Question]) -> list[str]:
    """Ask a history table whose periods are in columns `<valid>_from`, `<known>_to` and so on."""
    asked = ", ".join(f"({n}, '{p}', date '{d}', timestamp '{k}')" for n, (p, d, k) in enumerate(questions))
    with duckdb.connect(file or ":memory:", read_only=bool(file)) as connection:
        rows = connection.execute(
            f"set timezone = 'UTC'; select string_agg({_ANSWER}) from (values {asked}) as asked(n, id, day, at_time) "
            f"left join {history} on id = product_id "
            f"and {valid}_from <= day and day < coalesce({valid}_to, 'infinity') "
            f"and {known}_from <= at_time and at_time < coalesce({known}_to, 'infinity') group by n order by n"
        ).fetchall()
    return [answer for (answer,) in rows]


def _mariadb_query(question: Question) -> str:
    product, day, known_at = question
    return (
        f"select coalesce(group_concat({_ANSWER}), '') from bench.stock_futures "
        f"for system_time as of timestamp '{known_at}' "
        f"where product_id = '{product}' and effective_from <= '{day}' and '{day}' < effective_to;\n"
    )


def _snapshot(folder: Path, releases: list[archive.Release], home: Path) -> None:
    """The usual way: apply each release to a current table as it arrives, and snapshot that table."""
    dbt_project(folder, {"snapshots/futures.yml": _SNAPSHOT})
    current: dict[str, archive.Row] = {}
    seconds = 0.0
    for release in releases:
        stamp = {"recorded_at": str(release.recorded_at)}
        current |= {row["product_id"]: row | stamp for row in release.tables["stock_futures"]}
        archive.write_csv(folder / "futures.csv", list(current.values()))
        seconds += run(BIN / "dbt", "snapshot", cwd=folder).seconds
    questions = _questions(releases)
    ours = _answers(home / "warehouse.duckdb", "stock_futures_history", "valid", "known", questions)
    # It has one time axis, so the best that it can give is its row for the day, or its latest row by then.
    nearest = [(p, min(d, k.date()), min(k, datetime.combine(d, datetime.max.time()))) for p, d, k in questions]
    history = "(select *, date '-infinity' as any_from, null::date as any_to from futures)"
    theirs = _answers(folder / "small.duckdb", history, "any", "dbt_valid", nearest)
    wrong = sum(answer != mine for answer, mine in zip(theirs, ours, strict=True))
    print(f"dbt snapshot: {len(releases)} releases in {seconds:.0f} s, with {wrong:,} of {len(ours):,} answers wrong")
