"""A query can write anywhere but over the home's own files."""

import pytest

from drafting import snapshot


@pytest.fixture
def home(shipped_copy, monkeypatch):
    monkeypatch.chdir(shipped_copy.root)
    monkeypatch.setenv("HOME", str(shipped_copy.root))
    (shipped_copy.root.parent / "link").symlink_to(shipped_copy.seeds)
    (shipped_copy.root.parent / "twin.csv").hardlink_to(shipped_copy.ledger)
    return shipped_copy


WRITES = [
    "copy (select 1) to 'seeds/ledger.csv'",
    "select 'ü'; /* ; */ COPY (select (1)) TO /* x */ '{root}/x/../seeds/ledger.csv' (header)",
    'copy releases to "seeds/waivers.csv"',
    "copy releases to '../link/releases/new.csv'",
    "copy releases to '../twin.csv' (use_tmp_file false)",
    "copy releases to '~/warehouse.duckdb'",
    "copy releases to 'file://{root}/warehouse.duckdb.wal'",
    "copy releases to 'target/findings.csv'",
    "copy releases to '..' (partition_by release_id, overwrite)",
    "copy releases to 'out' (per_thread_output, filename_pattern '../seeds/x')",
    "copy releases to ('seeds/' || 'ledger.csv')",
    "copy releases to 'seeds'\n'/ledger.csv'",
    "copy releases to $$seeds/ledger.csv$$",
    "explain analyze copy releases to 'seeds/ledger.csv'",
    "prepare p as copy releases to 'seeds/ledger.csv'; execute p",
    "copy releases -- to 'a'\nto/* /* b */ */'seeds/ledger.csv';",
    "export database 'seeds'",
    "use memory; detach warehouse; attach 'warehouse.duckdb' as w; drop table w.holidays",
    "use memory; detach warehouse; attach database if not exists 'duckdb:warehouse.duckdb' as w (read_only false)",
    "set log_query_path = 'seeds/ledger.csv'; select 1",
    "pragma enable_profiling = 'json'; pragma profiling_output = 'seeds/ledger.csv'; select 1",
    "call enable_logging(storage = 'file', storage_path = 'seeds/ledger.csv'); select 1",
]


def test_no_statement_writes_over_the_home(cli, home):
    before = snapshot(home.root)
    for sql in WRITES:
        result = cli(home, "sql", sql.format(root=home.root))
        assert result.exit_code == 2 and ("damage the home" in result.stderr or "plain string" in result.stderr), sql
    assert snapshot(home.root) == before


def test_temporary_tables_and_copies_to_other_places_work(cli, home):
    for sql in [
        "create temp table t as select 'copy to seeds' as a; from t",
        "copy (from 'seeds/ledger.csv') to 'mine.csv' (header); from 'mine.csv'",
        "copy releases to '../o''c.parquet';",
        "copy releases to 'parts' (format parquet, partition_by (release_id))",
        "attach '../mine.duckdb' as mine; create table mine.r as from releases",
        "attach ':memory:' as scratch; set search_path = 'warehouse.main'; set threads = 1; select 1",
        "use memory; detach warehouse; attach 'warehouse.duckdb' as w (read_only); from w.releases",
    ]:
        assert cli(home, "sql", sql).exit_code == 0, sql
    assert (home.root.parent / "o'c.parquet").is_file()
