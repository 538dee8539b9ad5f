import random
import shutil
import subprocess

import pytest
from pulled import every_byte, lines, sealed

from eurex_api import made_up
from rulebook.ledger.integrity import verify

FIRST = "pull-2026-09-14"


def redate(api, day):
    api.tables = {query: (day, rows) for query, (_, rows) in api.tables.items()}


def test_the_whole_exchange_is_paged_into_one_entry(run_pull, api, empty):
    api.tables = made_up("2026-09-14")
    api.tables["ProductInfos"] = ("2026-09-12", api.tables["ProductInfos"][1])
    result = run_pull()
    (entry,) = verify(empty)
    assert (result.exit_code, entry.action, entry.release_id) == (0, "pull", "pull-2026-09-12")
    assert (entry.effective, entry.consolidated, entry.source) == ("2026-09-12", "true", api.url)
    listed = {
        row["rule_table"]: (row["held_on"], int(row["row_count"])) for row in sealed(empty, entry.release_id, "pull")
    }
    assert (listed["t7_products"], listed["t7_trading_hours"]) == (("2026-09-12", 3016), ("2026-09-14", 3016))
    assert listed["t7_expiries"][1] == len(api.tables["Expirations"][1]) > 33_700
    assert listed["t7_block_sizes"][1] == len(lines(empty, entry.release_id, "t7_block_sizes")) > 20_753
    assert "Expirations: 30,000 rows so far" in result.stderr
    assert not any("DaysToExpiration" in request["query"] for *_, request in api.requests)


def test_the_same_answer_in_another_order_is_a_no_op(run_pull, api, empty):
    run_pull()
    before = every_byte(empty)
    for _, rows in api.tables.values():
        random.Random(1).shuffle(rows)
    api.page_limit = 50
    again = run_pull()
    assert (again.exit_code, every_byte(empty)) == (0, before)
    assert f"Already recorded as entry 1: pull {FIRST}" in again.stdout


def test_a_quiet_day_is_sealed_in_under_4_kb(run_pull, api, empty):
    run_pull()
    before = sum(map(len, every_byte(empty).values()))
    redate(api, "2026-09-15")
    assert "No rule changed." in run_pull().stdout
    assert verify(empty)[-1].table_files == ["pull.csv"]
    assert {row["base_id"] for row in sealed(empty, "pull-2026-09-15", "pull")} == {FIRST}
    assert sum(map(len, every_byte(empty).values())) - before < 4000


def test_a_change_is_printed_and_only_its_row_is_sealed(run_pull, api, empty):
    run_pull()
    row = api.tables["TESProfiles"][1][0]
    old, row["MinLotSize"] = row["MinLotSize"], 777
    before = every_byte(empty)
    dry = run_pull("--dry-run")
    assert every_byte(empty) == before and "Nothing was written" in dry.stdout
    for result in (dry, run_pull()):
        assert f"{row['Product']}/SIMPLE_INSTRUMENT/BLOCK/1 changed min_lot_size {old} 777" in " ".join(
            result.stdout.split()
        )
    assert [row["min_lot_size"] for row in sealed(empty, f"{FIRST}-2", "t7_block_sizes")] == ["777"]


@pytest.mark.parametrize(("lost", "status"), [(2, 0), (3, 1)])
def test_losing_over_a_tenth_of_a_tables_products_needs_accepting(run_pull, api, empty, lost, status):
    api.tables = made_up("2026-09-14", products=20)
    run_pull()
    gone = [row["Product"] for row in api.tables["ProductInfos"][1][:lost]]
    api.tables["TickRules"][1][:] = [row for row in api.tables["TickRules"][1] if row["Product"] not in gone]
    result = run_pull()
    assert (result.exit_code, len(verify(empty))) == (status, 2 - status)
    assert ("t7_tick_rules lacks 3 of the 20 products" in result.stderr) == bool(status)
    assert (run_pull("--accept-shrink").exit_code, len(verify(empty))) == (0, 2)


@pytest.mark.skipif(not shutil.which("ssh-keygen"), reason="Signing needs ssh-keygen.")
def test_a_pull_names_who_made_it_and_can_be_signed(run_pull, empty, tmp_path):
    subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", key := tmp_path / "key"], check=True)
    assert run_pull("--by", "The night job", "--sign", key).exit_code == 0
    folder = empty.seeds / "releases" / FIRST
    assert (folder / "recorded-by.txt").read_text() == "The night job\n"
    assert "SSH SIGNATURE" in (folder / "entry.sig").read_text()


@pytest.mark.parametrize("options", [("--on", "2026-09-14"), ("--from", "a.csv", "--on", "2026-09-14")])
def test_the_files_flags_do_not_go_with_the_api(run_pull, api, options):
    assert (run_pull(*options).exit_code, api.requests) == (2, [])
