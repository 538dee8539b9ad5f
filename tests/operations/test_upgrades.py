"""A warehouse that another version of rulebook built."""

import duckdb
import pytest

import rulebook
from drafting import write_draft

CHANGES = {
    "drop table warehouse_version": "an earlier",
    "update warehouse_version set version = version - 1": "an earlier",
    "update warehouse_version set version = version + 1": "a later",
}


def change(home, sql):
    with duckdb.connect(home.warehouse) as connection:
        connection.execute(sql)


@pytest.mark.parametrize(("sql", "other"), CHANGES.items())
def test_no_question_is_answered_from_another_versions_warehouse(cli, shipped_copy, sql, other):
    assert "rulebook build" not in cli(shipped_copy, "sql", "from mistyped").stderr
    change(shipped_copy, sql)
    advice = f"The warehouse was built by {other} version of rulebook. Run `rulebook build`."
    for command in (["show", "HNK"], ["explain", "HNK"], ["sql", "select 1"], ["news"]):
        refused = cli(shipped_copy, *command)
        assert (refused.exit_code, refused.stdout, refused.stderr) == (2, "", f"Error: {advice}\n")
    with pytest.raises(rulebook.InputError, match=advice):
        rulebook.open_home(shipped_copy.root)


def test_an_earlier_warehouse_stops_no_recording_and_hides_no_warning(cli, shipped_copy, tmp_path):
    change(shipped_copy, "drop table warehouse_version; drop table _rulebook_rule_versions")
    draft = write_draft(tmp_path / "draft", stock_futures="product_id,group_id\nAAPG,US01")
    recorded = cli(shipped_copy, "record", draft, "--id", "new", "--effective", "2025-01-06")
    assert recorded.exit_code == 0 and "contract_size" in recorded.stderr
    assert cli(shipped_copy, "verify").exit_code == 0
