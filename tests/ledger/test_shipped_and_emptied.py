"""`record --shipped`, and the warning for a whole row that empties cells."""

import pytest

from drafting import seal_text, snapshot, write_draft
from rulebook.base.home import Home
from rulebook.ledger import format as ledger
from rulebook.ledger.integrity import verify
from rulebook.ledger.scaffold import copy_seeds
from rulebook.ledger.shipped import SHIPPED, SHIPPED_COUNT
from rulebook.ledger.waivers import read_waivers

ONE_CELL = "product_id,group_id,min_block_tes\nAAPG,US01,500\nNEW,US01,500"


def test_the_count_of_shipped_entries_is_current():
    assert len(verify(SHIPPED)) == SHIPPED_COUNT


def test_an_empty_home_gets_every_shipped_release_on_the_real_clock_with_the_waivers(cli, empty):
    empty.waivers.write_text("check_name,subject,reason\nthresholds_ascend,OWN,Ours\n")
    assert cli(empty, "record", "--shipped", "--by", "Desk").exit_code == 0
    entries = verify(empty)
    said = [(e.release_id, e.replaces, e.effective, e.published, e.table_files) for e in entries]
    assert said == [(e.release_id, e.replaces, e.effective, e.published, e.table_files) for e in verify(SHIPPED)]
    assert {(e.format_version, e.typed()["is_backfilled"]) for e in entries} == {(str(ledger.FORMAT_VERSION), False)}
    assert read_waivers(empty)[0]["subject"] == "OWN" and read_waivers(empty)[1:] == read_waivers(SHIPPED)
    before = snapshot(empty.seeds)
    assert "no shipped release to add" in cli(empty, "record", "--shipped").stdout and snapshot(empty.seeds) == before


def test_an_older_home_gets_what_it_lacks_and_keeps_its_own_decisions(cli, tmp_path):
    home, shipped = Home(tmp_path / "home"), verify(SHIPPED)
    copy_seeds(SHIPPED, shipped[:2], home)
    home.waivers.unlink()
    cli(home, "withdraw", "2018-pro-rata-waves", "--reason", "Not ours")
    seal_text(home, "2019-strike-intervals", "2019-04-15", {"clauses": "clause_number\n1"})
    result = cli(home, "record", "--shipped")
    assert result.stderr.count("Passed over") == 2 and not home.waivers.exists()
    assert [e.release_id for e in verify(home)[4:]] == [e.release_id for e in shipped[4:]]


@pytest.mark.parametrize("has_warehouse", [True, False])
def test_a_whole_row_that_empties_held_cells_gets_a_warning(cli, shipped_copy, tmp_path, has_warehouse):
    if not has_warehouse:
        shipped_copy.warehouse.unlink()

    def warnings(name, text, day="2025-01-06"):
        draft = write_draft(tmp_path / name, stock_futures=text)
        result = cli(shipped_copy, "record", draft, "--id", name, "--effective", day, "--source", "Made up")
        assert result.exit_code == 0
        return result.stderr

    said = warnings("whole", ONE_CELL)
    assert "AAPG would lose name, cash_market_id, contract_size, tick_size, currency" in said and "`amended`" in said
    assert warnings("earlier", ONE_CELL, "2015-01-05") == ""
    assert warnings("partial", "product_id,min_block_tes,change\nAAPG,500,amended") == ""


def test_a_batch_warns_of_cells_that_an_earlier_row_of_it_gives(cli, empty, tmp_path):
    write_draft(tmp_path / "a", stock_futures="product_id,group_id,name\nNEW,US01,A name")
    write_draft(tmp_path / "b", stock_futures=ONE_CELL)
    write_draft(tmp_path / "c", stock_futures="product_id,group_id,name,min_block_tes\nNEW,US01,,")
    (tmp_path / "batch.csv").write_text(
        "folder,id,effective,source\n" + "".join(f"{n},{n},2025-01-06,x\n" for n in "abc")
    )
    (said,) = cli(empty, "record", "--batch", tmp_path / "batch.csv").stderr.splitlines()
    assert said.startswith("Warning: b, stock_futures") and "NEW would lose name." in said
