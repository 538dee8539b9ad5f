"""The project in examples/, which has its own `holidays` and `currencies`, built both ways."""

import shutil

import duckdb
import pytest
import yaml

import dbt_forks
from drafting import write_draft
from rulebook.base.home import Home
from rulebook.base.project import PROJECT

JUDGED = [
    (1, "Heineken N.V.", "continuous", "pass"),
    (2, "Heineken N.V.", "continuous", "fail"),
    (3, "Heineken N.V.", "closed", "fail"),
    (4, "Heineken N.V.", "post_trading", "fail"),
]


@pytest.fixture
def firm(tmp_path):
    folder = shutil.copytree(
        PROJECT / "examples/firm", tmp_path / "firm", ignore=shutil.ignore_patterns("dbt_packages")
    )

    def dbt(*arguments, **environment):
        done = dbt_forks.run_dbt(folder, *arguments, **environment)
        assert done.returncode == 0, done.stdout
        return done.stdout

    return folder, dbt


def add_draft(home):
    draft = write_draft(home.drafts / "mine", clauses="clause_number,title\n1,One")
    (draft / "release.yml").write_text("effective: 2025-03-24")


def judged(connection):
    return connection.sql("select trade_number, name, phase, verdict from judged_trades order by all").fetchall()


@pytest.mark.slow
def test_a_firm_builds_us_as_a_package_from_the_home_that_it_names_and_leaves_its_drafts_out(firm, pulled, tmp_path):
    folder, dbt = firm
    (folder / "packages.yml").write_text(f"packages:\n  - local: '{PROJECT}'\n")
    shutil.copytree(pulled.seeds, (home := Home.at(tmp_path / "home")).seeds)
    add_draft(home)
    hooked = ["frankfurt_day", "int_states", "stg_ledger", "holidays"]
    project = yaml.safe_load((folder / "dbt_project.yml").read_text())
    project["on-run-start"] = "create or replace table hooks_run (name varchar)"
    hook = "insert into hooks_run values ('{{ this.identifier }} %s')"
    hooks = {"+pre-hook": hook % "before", "+post-hook": hook % "after", "+grants": {"select": ["analysts"]}}
    project["models"]["rulebook"] = hooks
    (folder / "dbt_project.yml").write_text(yaml.safe_dump(project))
    dbt("deps")
    dbt("build", "--empty", "--vars", f"rulebook_home: '{home.root}'")
    said = dbt("build", "--vars", f"rulebook_home: '{home.root}'")
    assert "Grants for relations are not supported by DuckDB" in said
    with duckdb.connect(folder / "firm.duckdb", read_only=True) as connection:
        assert judged(connection) == JUDGED
        assert connection.sql("from rulebook.releases where is_draft").fetchall() == []
        ran = {name for (name,) in connection.sql("from hooks_run").fetchall()}
        assert ran >= {f"{name} {when}" for name in hooked for when in ("before", "after")}
        assert connection.sql("select rulebook.tick_size('FESX', 1, '2026-09-14')").fetchall() == [(1,)]
        in_main = connection.sql(
            "select table_name from information_schema.tables where table_schema = 'main' union all "
            "select function_name from duckdb_functions() where database_name = 'firm' and schema_name = 'main'"
        )
        assert {name for (name,) in in_main.fetchall()} == {
            "hooks_run",
            "trade_log",
            "holidays",
            "currencies",
            "trades",
            "judged_trades",
        }


def test_a_firm_attaches_our_warehouse_behind_its_own_catalog(firm, shipped):
    folder, dbt = firm
    (folder / "packages.yml").unlink()
    dbt("build", "--empty", "--target", "attached", RULES=str(shipped.warehouse))
    dbt("build", "--target", "attached", RULES=str(shipped.warehouse))
    with duckdb.connect(folder / "firm.duckdb", read_only=True) as connection:
        assert judged(connection) == JUDGED


@pytest.mark.slow
def test_a_package_builds_drafts_when_it_is_asked_to(firm, empty):
    folder, dbt = firm
    (folder / "packages.yml").write_text(f"packages:\n  - local: '{PROJECT}'\n")
    add_draft(empty)
    dbt("deps")
    dbt("run", "--select", "+stg_ledger", "--vars", f"{{rulebook_home: '{empty.root}', rulebook_drafts: true}}")
    with duckdb.connect(folder / "firm.duckdb", read_only=True) as connection:
        assert connection.sql("select release_id from rulebook_staging.stg_ledger").fetchall() == [("mine",)]
