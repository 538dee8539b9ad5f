import json
import os
import subprocess
from datetime import timedelta

import duckdb
import jinja2
import pytest
import yaml

from drafting import seal_tables
from eurex_api import KEY, answers
from processes import BIN
from rulebook.base import times
from rulebook.base.project import PROJECT
from rulebook.ledger.integrity import verify
from rulebook.ledger.recording import record, withdrawal_draft
from rulebook.sources.pull.documented import documented_products
from rulebook.sources.pull.freshness import STALE_AFTER_DAYS, last_pulled_on
from rulebook.warehouse.reader import literal


def seal_days_ago(home, days, **options):
    tables = {"t7_products": (times.today() - timedelta(days), [{"product_id": "AA"}])}
    return seal_tables(home, tables, **options).entry.release_id


def scheduled(home, *options, key=KEY, command=BIN / "rulebook"):
    environment = {"PATH": os.defpath, "RULEBOOK": str(command), "EUREX_API_KEY": key}
    script = [PROJECT / "scripts/scheduled-build.sh", *options, home.root]
    return subprocess.run(script, env=environment, cwd="/", capture_output=True, text=True)


@pytest.mark.slow
def test_a_scheduled_pull_is_built_reported_once_and_goes_stale(cli, shipped_copy, api, monkeypatch):
    home, today = shipped_copy, times.today()
    assert "\npulls: none\n" in cli(home, "build").stdout
    failed = scheduled(home, "--url", api.url, key="wrong")
    assert (failed.returncode, failed.stdout) == (2, "") and "refuses the key" in failed.stderr
    assert json.loads(next(home.root.glob("logs/builds/*/summary.json")).read_text())["status"] == "up_to_date"

    listed = [{"Product": product} for product in documented_products(home, verify(home), today)]
    api.tables = answers(today, ProductInfos=listed)
    first = scheduled(home, "--pull", "--url", api.url, "--report")
    assert (first.returncode, first.stderr) == (0, "") and f"pull pull-{today}" in first.stdout
    again = scheduled(home, "--url", api.url, "--report")
    assert (again.returncode, again.stdout, again.stderr) == (0, "", "")
    (home.root / "my desk.txt").write_text("FRO")
    watched = scheduled(home, "--watchlist", home.root / "my desk.txt")
    assert watched.returncode == 0 and "FRO is not on record" in watched.stdout and "first pull" not in watched.stdout

    for days, is_stale in ((STALE_AFTER_DAYS, False), (STALE_AFTER_DAYS + 1, True)):
        monkeypatch.setattr(times, "today", lambda days=days: today + timedelta(days))
        summary = json.loads(cli(home, "build", "--format", "json").stdout)
        assert (summary["status"], summary["releases"]) == ("up_to_date", len(verify(home)) - 1)
        assert (summary["pulls"], summary["last_pulled_on"], summary["is_pull_stale"]) == (1, str(today), is_stale)
        assert ("which is stale" in cli(home, "build").stdout) == is_stale


def test_the_report_tells_of_a_stale_pull(empty, tmp_path):
    """A stand-in for the build gives the summary that is written here."""
    (build := tmp_path / "build").write_text(
        """#!/bin/sh\necho '{"last_pulled_on": "2020-11-24", "is_pull_stale": true}'"""
    )
    build.chmod(0o755)
    assert scheduled(empty, command=build).stdout == ""
    assert scheduled(empty, "--report", command=build).stdout == "The last pull is stale: it is for 2020-11-24.\n"
    assert scheduled(empty, "--pul", command=build).returncode == 2


def test_dbt_and_the_summary_agree_on_the_last_pull(empty, monkeypatch):
    config = yaml.safe_load((PROJECT / "models/staging/_freshness.yml").read_text())["sources"][0]["tables"][0][
        "config"
    ]
    assert config["freshness"]["warn_after"] == {"count": STALE_AFTER_DAYS, "period": "day"}
    monkeypatch.chdir(empty.root)

    query = jinja2.Template(config["loaded_at_query"]).render(
        rulebook={"sql_text": literal, "home_folder": lambda: "."}
    )

    def ages():
        ((loaded_at,),) = duckdb.connect().sql(query).fetchall()
        day = last_pulled_on(verify(empty))
        return (times.today() - loaded_at.astimezone(times.FRANKFURT).date()).days + 1, day and (
            times.today() - day
        ).days

    assert ages()[1] is None and STALE_AFTER_DAYS + 1 < ages()[0] <= config["freshness"]["error_after"]["count"]
    seal_days_ago(empty, -300, recorded_at=times.to_instant(times.today() - timedelta(20)))
    assert ages() == (20, 20)
    newest = seal_days_ago(empty, 2)
    seal_days_ago(empty, 9)
    assert ages() == (2, 2)
    record(empty, [withdrawal_draft(newest, "A test")])
    assert ages() == (9, 9)


@pytest.mark.slow
def test_dbt_source_freshness_fails_an_old_pull_and_needs_no_build(plain_dbt, empty, tmp_path):
    seal_days_ago(empty, 30)
    run = plain_dbt(empty, "source", "freshness")
    (result,) = json.loads((tmp_path / "plain/sources.json").read_text())["results"]
    assert (result["status"], run.returncode) == ("error", 1), run.stdout
    assert 28 < result["max_loaded_at_time_ago_in_s"] / 86400 < 31
