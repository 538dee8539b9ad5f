"""A build that starts from the last warehouse gives what a build from nothing gives."""

import json
import os
import re
import shutil
from unittest.mock import patch

import duckdb
import pytest

from drafting import seal_text
from ledgers import DAYS, KEYS, VALUES, Maker, seal_ledger
from replaying import left_out, nodes_of, nodes_run, replay, table_of
from rulebook.answers.export import export
from rulebook.base.errors import CheckError, RulebookError
from rulebook.base.home import Home
from rulebook.build import atomic, dbt, reuse
from rulebook.checks.catalogue import check_names
from rulebook.ledger.integrity import verify
from rulebook.ledger.scaffold import init
from rulebook.ledger.waivers import render_waivers
from rulebook.warehouse.reader import Warehouse

HOURS = {"continuous_from": ["09:00:00", "08:00:00"], "continuous_until": ["17:30:00", "20:00:00", "07:00:00"]}
MORE_KEYS = KEYS | {
    "stock_options": ["OO", "PP"],
    "premium_thresholds": ["OO", "PP"],
    "trading_hours": ["V1", "V2"],
    "product_specs": ["AA", "OO"],
    "t7_trading_hours": ["AA", "BB"],
    "t7_terms": ["AA", "BB"],
    "t7_expiries": [f"AA/{DAYS[4]}", "AA/2021-12-17"],
    "t7_tick_rules": ["AA/SIMPLE_INSTRUMENT/ORDER_BOOK/0", "AA/SIMPLE_INSTRUMENT/ORDER_BOOK/5"],
    "t7_block_sizes": ["AA/SIMPLE_INSTRUMENT/BLOCK/1", "BB/SIMPLE_INSTRUMENT/BLOCK/1"],
}
MORE_VALUES = VALUES | {
    "stock_options": {"group_id": ["V1", "V2"], "tick_size": ["0.01", "0.001"]},
    "premium_thresholds": {"group_id": ["V1"], "threshold": ["5", "1"], "tick_below": ["0.01"], "tick_above": ["0.05"]},
    "trading_hours": HOURS,
    "product_specs": {"tick_size": ["0.5", "1"], "min_block_tes": ["5", "50"]},
    "t7_trading_hours": HOURS,
    "t7_terms": {"last_expiry": ["2023-12-15", "2021-12-17"]},
    "t7_expiries": {"rank_step": ["1", "2"]},
    "t7_tick_rules": {"price_step": ["0.05", "0.01"]},
    "t7_block_sizes": {"min_lot_size": ["50", "1"]},
}


def rows_of(connection, table):
    return connection.sql(f"select row::varchar from {table} as row order by all").fetchall()


def contents(home):
    """Each table's rows in order, and the SQL of each view and macro."""
    with duckdb.connect(home.warehouse, read_only=True) as connection:
        found = dict(connection.sql("select schema_name || '.' || view_name, sql from duckdb_views()").fetchall())
        macros = "select function_name || '()', max(macro_definition) from duckdb_functions() where not internal"
        found |= connection.sql(f"{macros} group by all").fetchall()
        # DuckDB reorders the lists of `exclude` and `replace` each time that it saves a definition.
        found = {name: sorted(re.findall(r"\w+|\S", sql)) for name, sql in found.items()}
        for (table,) in connection.sql("select schema_name || '.' || table_name from duckdb_tables()").fetchall():
            found[table] = rows_of(connection, table)
    return found


def grow(home, whole, count):
    """Give `home` the first entries of another home."""
    lines = (whole.seeds / "ledger.csv").read_text().splitlines(keepends=True)
    (home.seeds / "ledger.csv").write_text("".join(lines[: count + 1]))
    for entry in verify(whole)[:count]:
        shutil.copytree(whole.seeds / entry.folder, home.seeds / entry.folder, dirs_exist_ok=True)
    return verify(home)


def random_home(folder, seed):
    init(home := Home.at(folder), empty=True)
    seal_ledger(home, Maker(seed, MORE_KEYS, MORE_VALUES).ledger(14, 0.45))
    return home


@pytest.mark.slow
def test_no_entry_of_a_random_ledger_changes_a_table_that_its_build_leaves_out(pulled, tmp_path):
    nodes, whole = nodes_of(pulled), random_home(tmp_path / "whole", 7)
    tables = {key: table for key, node in nodes.items() if (table := table_of(node))}
    ever_left_out = left_out(nodes, reuse.untouched_nodes(whole, [], [])) & tables.keys()
    init(home := Home.at(tmp_path / "home"), empty=True)
    before, changed = None, set()
    for count in range(4, len(verify(whole)) + 1):
        entries = grow(home, whole, count)
        replay(pulled, home, [nodes[key]["name"] for key in ever_left_out], is_thorough=True)
        with duckdb.connect(home.warehouse, read_only=True) as connection:
            after = {key: rows_of(connection, tables[key]) for key in ever_left_out}
        if before:
            differing = {key for key in after if before[key] != after[key]}
            assert not differing & left_out(nodes, reuse.untouched_nodes(home, entries, entries[-1:])), entries[-1]
            changed |= differing
        before = after
    assert {entry.action for entry in entries[4:]} == {"release", "pull", "withdrawal"}
    assert any(entry.replaces for entry in entries[4:]) and len(changed) > len(ever_left_out) / 2


def waive_everything(home):
    """Random rules break the gate."""
    subjects = sorted({key.partition("/")[0] for keys in MORE_KEYS.values() for key in keys})
    rows = [{"check_name": name, "subject": key, "reason": "random"} for name in check_names() for key in subjects]
    home.waivers.write_bytes(render_waivers(rows))


def exported(home, folder):
    with Warehouse(home) as warehouse:
        names = [name for name in export(warehouse, folder) if name.startswith(("product_", "rule_values"))]
    return {name: duckdb.sql(f"select row::varchar from '{folder / name}.parquet' as row").fetchall() for name in names}


@pytest.mark.slow
def test_builds_that_follow_a_random_ledger_end_where_one_from_nothing_in_other_batches_does(
    empty, plain_dbt, tmp_path, monkeypatch
):
    whole, home = random_home(tmp_path / "whole", 34), empty
    last, runs, batches = len(verify(whole)), [], {"RULEBOOK_BATCH_STATEMENTS": "25"}
    waive_everything(home)
    grow(home, whole, last - 2)
    atomic.build(home)
    for count, settings in ((last - 1, {}), (last, batches)):
        entries = grow(home, whole, count)
        with patch.dict(os.environ, settings):
            summary = atomic.build(home)
        runs.append((nodes_run(home), left_out(nodes_of(home), reuse.untouched_nodes(home, entries, entries[-1:]))))
    assert summary.findings["waived"] and {entry.action for entry in entries[-2:]} == {"release", "pull"}
    reused, findings, files = contents(home), home.findings.read_text(), exported(home, tmp_path / "out")
    assert nodes_of(home)["model.rulebook.product_rules_history"]["config"]["meta"]["in_batches"]
    with patch.dict(os.environ, batches):
        cuts = plain_dbt(
            home, "show", "--quiet", "--output=json", "--inline", "select {{ batch_cuts() | length }} as n"
        )
    assert json.loads(cuts.stdout)["show"][0]["n"] > 1

    monkeypatch.setenv("FROM_NOTHING", "1")
    assert atomic.build(home, force=True) == summary
    assert home.findings.read_text() == findings and exported(home, tmp_path / "out") == files
    assert [name for name, rows in contents(home).items() if reused.pop(name) != rows] == [] and not reused
    for ran, skipped in runs:
        assert ran == nodes_run(home) - skipped and len(skipped) > len(ran)


@pytest.fixture
def attempts(monkeypatch):
    """Stands in for dbt, which fails with each message in turn. It notes how each run began."""

    def fail_with(*messages):
        seen, waiting = [], list(messages)

        def child(_home, settings, run):
            seen.append((bool(run.start_from), settings[dbt.MEMORY_LIMIT]))
            return [dbt.Failure("a_model", "error", waiting.pop(0))]

        monkeypatch.setattr(dbt, "_run_child", child)
        return seen

    monkeypatch.delenv(dbt.MEMORY_LIMIT, raising=False)
    return fail_with


@pytest.mark.parametrize("change", ["none", "force", "code", "written", "log"])
def test_only_a_warehouse_as_we_left_it_is_started_from(shipped_copy, attempts, monkeypatch, change):
    home, seen = shipped_copy, attempts("stop", "stop")
    seal_text(home, "new", "2025-01-06", {"clauses": "clause_number\n1.1"})
    {
        "code": lambda: monkeypatch.setattr(reuse, "code_hash", lambda: "upgraded"),
        "written": lambda: duckdb.connect(home.warehouse).execute("create table mine (a int)").close(),
        "log": lambda: home.write_ahead_log.touch(),
    }.get(change, lambda: None)()
    for _ in range(2):
        with pytest.raises(RulebookError, match="a_model: stop"):
            atomic.build(home, force=change == "force")
    # After an error, the old file is under suspicion too.
    assert [is_reused for is_reused, _ in seen] == [change == "none", False]


def test_a_build_that_runs_out_of_memory_tries_again_with_more_unless_the_user_chose(empty, attempts, monkeypatch):
    seen, said = attempts("Out of Memory Error", "stop", "Out of Memory Error"), []
    with pytest.raises(RulebookError, match="a_model: stop"):
        atomic.build(empty, notify=said.append)
    monkeypatch.setenv(dbt.MEMORY_LIMIT, "1MB")
    with pytest.raises(RulebookError, match="Out of Memory"):
        atomic.build(empty)
    assert [limit for _, limit in seen][1:] == ["80%", "1MB"] and dbt.MEMORY_LIMIT in "".join(said)


def test_the_warehouse_in_which_a_test_fails_is_kept_and_named_until_the_next_build(empty, monkeypatch):
    failures = [dbt.Failure("a_model", "error", "stop"), dbt.Failure("versions_never_overlap", "test", "Got 1 result")]

    def child(home, settings, _run):
        duckdb.connect(home.root / settings["RULEBOOK_WAREHOUSE"]).execute("create table bad as select 7").close()
        return [failures.pop()]

    monkeypatch.setattr(dbt, "_run_child", child)
    kept = empty.target / "failed/warehouse.duckdb"
    with pytest.raises(CheckError, match=re.escape(f"is kept: {kept}")):
        atomic.build(empty)
    with duckdb.connect(kept, read_only=True) as connection:
        assert connection.sql("from bad").fetchall() == [(7,)] and not empty.warehouse.exists()
    with pytest.raises(RulebookError, match=r"a_model: stop$"):
        atomic.build(empty)
    assert not kept.exists()


@pytest.mark.parametrize(("kind", "raised"), [("suite", CheckError), ("error", RulebookError), ("gate", RulebookError)])
def test_a_failure_is_of_the_data_by_its_kind_and_never_by_its_words(shipped_copy, monkeypatch, kind, raised):
    """The shipped home has no unwaived error, so a stop at its gate has another cause, such as a full disk."""
    failure = dbt.Failure("a_node", kind, "The gate stopped the build. The suite hours crashed.")
    seal_text(shipped_copy, "new", "2025-01-06", {"clauses": "clause_number\n1.1"})
    monkeypatch.setattr(dbt, "_run_child", lambda *_: [failure])
    with pytest.raises(RulebookError, match="a_node: The gate stopped") as caught:
        atomic.build(shipped_copy)
    assert caught.type is raised
