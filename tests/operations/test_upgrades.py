"""A warehouse that another version of rulebook built."""

import csv

import duckdb
import pytest

from drafting import write_draft

ADVICE = "built by an earlier version of rulebook. Run `rulebook build`"
# What the warehouses of the two releases lack, of all that `show` reads.
SECOND_RELEASE = "drop table warehouse_version; drop view rule_values_history; drop table _rulebook_rule_values_history"
FIRST_RELEASE = f"{SECOND_RELEASE}; drop table _rulebook_subjects; drop macro table find; drop macro table cells_as_of"


def change(home, sql):
    with duckdb.connect(home.warehouse) as connection:
        connection.execute(sql)


def cells(result):
    rows = csv.DictReader(result.stdout.splitlines())
    return {(row["rule_table"], row["key"], row["field"]): (row["value"], row["release_id"]) for row in rows}


@pytest.mark.parametrize("lacking", [SECOND_RELEASE, FIRST_RELEASE], ids=["second", "first"])
def test_show_answers_from_an_earlier_warehouse_and_says_what_it_cannot_know(cli, shipped_copy, lacking):
    asked = ("show", "hnk", "--on", "2024-04-02", "--format", "csv")
    before = {place: cell for place, cell in cells(cli(shipped_copy, *asked)).items() if place[0] != "rule_values"}
    change(shipped_copy, lacking)
    after = cli(shipped_copy, *asked)
    assert after.exit_code == 0 and ADVICE in after.stderr and "each source as printed" in after.stdout
    assert before.items() <= cells(after).items() and ("trading_hours", "NL11", "continuous_until") in before
    assert "not in this warehouse" in cli(shipped_copy, "show", "ZZZZ").stdout


def test_an_earlier_warehouse_answers_sql_stops_no_recording_and_says_when_it_cannot_answer(
    cli, shipped_copy, tmp_path
):
    change(shipped_copy, f"{SECOND_RELEASE}; drop table _rulebook_stock_futures_history")
    answer = cli(shipped_copy, "sql", "select 1 as one")
    assert answer.exit_code == 0 and ADVICE in answer.stderr
    refusal = cli(shipped_copy, "explain", "HNK")
    assert refusal.exit_code == 2 and "Error: This may need a new build. Run `rulebook build`." in refusal.stderr
    draft = write_draft(tmp_path / "draft", stock_futures="product_id,group_id\nAAPG,US01")
    assert cli(shipped_copy, "record", draft, "--id", "new", "--effective", "2025-01-06").exit_code == 0


@pytest.mark.parametrize(("step", "other"), [(-1, "an earlier"), (1, "a later")])
def test_the_stored_version_alone_tells_warehouses_apart(cli, shipped_copy, step, other):
    assert "new build" not in cli(shipped_copy, "sql", "from mistyped").stderr
    change(shipped_copy, f"update warehouse_version set version = version + {step}")
    assert f"built by {other} version" in cli(shipped_copy, "sql", "select 1").stderr
