"""Real processes, real signals, and a disk that will take no more."""

import json
import resource
import shutil
import signal
import subprocess
import sys
from itertools import count

import duckdb
import psutil
import pytest

import processes
from drafting import seal_text, snapshot, write_draft
from rulebook.base.home import Home
from rulebook.build import dbt
from rulebook.ledger.integrity import verify
from rulebook.ledger.recording import record, withdrawal_draft

NEW = {"stock_futures": "product_id,group_id\nNEW,US01"}

# Records two releases, and sends itself SIGKILL just before its Nth change to the disk.
DYING_RECORD = """
import os, signal, sys
from datetime import date
from rulebook.base.home import Home
from rulebook.ledger.recording import record, release_draft
from rulebook.base.times import Window

drafts = [release_draft(name, {"clauses.csv": b"x"}, Window(date.today(), None)) for name in "ab"]
left = int(sys.argv[2])

def count_down(event, arguments):
    global left
    if event in ("os.mkdir", "os.rename", "os.rmdir", "os.remove") or (event == "open" and arguments[1] == "w"):
        left -= 1
        if left == 0:
            os.kill(os.getpid(), signal.SIGKILL)

sys.addaudithook(count_down)
record(Home.at(sys.argv[1]), drafts)
"""


def disk_limit(size):
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


def test_record_killed_at_any_step_seals_all_or_nothing_and_the_next_run_works(empty, tmp_path):
    seen = set()
    for step in count(1):
        home = Home.at(shutil.copytree(empty.root, tmp_path / str(step)))
        status = subprocess.run([sys.executable, "-B", "-c", DYING_RECORD, home.root, str(step)]).returncode
        if status == 0:
            break
        assert status == -signal.SIGKILL
        sealed = [entry.release_id for entry in verify(home)]
        seen.add(tuple(sealed))
        seal_text(home, "next", "2025-01-06", NEW)
        assert sorted(path.name for path in (home.seeds / "releases").iterdir()) == [*sealed, "next"]
        assert len(verify(home)) == len(sealed) + 1 and not home.pending.exists()
    assert seen == {(), ("a", "b")} and step > 10


def test_record_on_a_full_disk_changes_nothing(empty, tmp_path):
    rows = "".join(f"\n{number},US01" for number in range(1000, 3000))
    draft, before = write_draft(tmp_path / "draft", stock_futures="product_id,group_id" + rows), snapshot(empty.root)
    arguments = ("record", draft, "--id", "x", "--effective", "2025-01-06")
    result = processes.run(empty, *arguments, preexec_fn=disk_limit(20_000))
    assert result.returncode == 2 and "Traceback" not in result.stderr and snapshot(empty.root) == before
    assert processes.run(empty, *arguments).returncode == 0


def test_records_at_once_form_one_chain(empty, tmp_path):
    draft = write_draft(tmp_path / "draft", **NEW)
    running = [processes.start(empty, "record", draft, "--id", f"r{n}", "--effective", "2025-01-06") for n in range(5)]
    assert [processes.finish(process).returncode for process in running] == [0] * 5
    assert sorted(entry.release_id for entry in verify(empty)) == [f"r{n}" for n in range(5)]


@pytest.mark.slow
def test_a_build_survives_a_full_disk_a_kill_an_open_reader_and_a_rival(shipped_copy):
    home, good = shipped_copy, shipped_copy.warehouse.read_bytes()
    seal_text(home, "new", "2025-01-06", NEW)
    ledger = home.ledger.read_bytes()

    full = processes.run(home, "build", preexec_fn=disk_limit(len(good) // 8))
    assert full.returncode == 2 and "Traceback" not in full.stderr

    killed = processes.start(home, "build")
    assert any("Building history" in line for line in killed.stderr)
    children = psutil.Process(killed.pid).children()
    killed.kill()
    processes.finish(killed)
    assert children and (home.warehouse.read_bytes(), home.ledger.read_bytes()) == (good, ledger)

    question = "select count(*) from stock_futures_history where product_id = 'NEW'"
    with duckdb.connect(home.warehouse, read_only=True) as reader:
        rivals = [processes.start(home, "build", "--format", "json") for _ in range(2)]
        results = [processes.finish(process) for process in rivals]
        assert sorted(json.loads(result.stdout)["status"] for result in results) == ["built", "up_to_date"]
        assert any("Waiting for another run" in result.stderr for result in results)
        assert reader.execute(question).fetchall() == [(0,)]
    answer = processes.run(home, "sql", question, "--format", "csv")
    assert (answer.stdout.split()[-1], answer.stderr) == ("1", "")


@pytest.mark.parametrize("command", [["sql", "select 1"], ["show", "AAPG"], ["upcoming"]])
def test_a_query_warns_when_the_ledger_has_moved_on(cli, shipped_copy, command):
    assert cli(shipped_copy, *command).stderr == ""
    record(shipped_copy, [withdrawal_draft("2019-strike-intervals", "wrong")])
    result = cli(shipped_copy, *command)
    assert result.exit_code == 0 and "older than its ledger" in result.stderr


def test_build_repairs_the_log_of_a_client_that_wrote_during_a_build_and_was_killed(
    cli, shipped, shipped_copy, monkeypatch
):
    def as_shipped(home, settings, run):
        """The ledger is the shipped one, whose build from nothing we have."""
        assert not run.start_from
        with duckdb.connect(home.root / settings["RULEBOOK_WAREHOUSE"]) as new:
            new.execute(f"attach '{shipped.warehouse}' as built (read_only); copy from database built to warehouse")
        return []

    home = shipped_copy
    monkeypatch.setattr(dbt, "_run_child", as_shipped)
    script = (
        "import duckdb, os, sys; client = duckdb.connect(sys.argv[1]); print(flush=True); input(); "
        "client.execute('create table mine as select 1'); os.kill(os.getpid(), 9)"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script, home.warehouse], **pipes) as client:
        client.stdout.readline()
        assert cli(home, "build", "--force").exit_code == 0
        client.communicate(b"\n")
    jammed = cli(home, "sql", "select 1")
    assert jammed.exit_code == 2 and "build` repairs that" in jammed.stderr
    assert json.loads(cli(home, "build", "--format", "json").stdout)["status"] == "built"
    assert cli(home, "sql", "from releases").exit_code == 0
