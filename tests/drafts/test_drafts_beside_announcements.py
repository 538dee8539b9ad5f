"""Drafts in a home that has a desk's sheet, and changes that are announced for later days."""

import json
import shutil

import pytest

from drafting import fact, seal_text
from rulebook.base.home import Home
from rulebook.build.atomic import build

pytestmark = pytest.mark.slow

HEADER = "Product;From;To;Block size;Limit\n"
SHEET = "FESX;04.01.2087;30.06.2087;2500;8000\nFESX;01.07.2087;;3000;0,35\nHNK;04.01.2087;31.12.2087;300;500"
ANNOUNCED = {
    "product_specs": "product_id,tick_size,change\nFESX,2,amended",
    "stock_options": """
        product_id,group_id,min_block_tes,max_term_months,change
        HNK,,,36,amended
        BELL,CH12,70,,inserted
    """,
}


@pytest.fixture(scope="module")
def drafting_home(cli, shipped, tmp_path_factory):
    folder = tmp_path_factory.mktemp("announced")
    home = Home.at(shutil.copytree(shipped.root, folder / "home"))
    (folder / "sheet.csv").write_text(HEADER + SHEET)
    cli(home, "draft", "sheet", "--from", folder / "sheet.csv")
    cli(home, "record", home.drafts / "sheet")
    seal_text(home, "announced", "2088-06-01", ANNOUNCED)
    shares = {
        "product_specs": "product_id,is_listed\nNLA,true\nNLB,true\nDEA,true",
        "product_facts": """
            product_id,rule,value
            NLA,underlying_isin,NL0000009165
            NLB,underlying_isin,XC000A2QR0W6
            NLB,share_isin,NL0000009165
            DEA,underlying_isin,DE000BAY0017
        """,
    }
    seal_text(home, "shares", "2080-01-01", shares)
    build(home)
    return home


@pytest.fixture
def sheet(draft, tmp_path):
    def run(rows):
        (tmp_path / "sheet.csv").write_text(HEADER + rows)
        return draft("--from", tmp_path / "sheet.csv")

    return run


def test_a_sheets_value_holds_on_its_last_day_and_is_then_not_on_record(cli, drafting_home):
    sql = (
        "select value from rule_values_as_of('{}') where product_id = 'HNK' and rule in ('min_block_tes', 'own_limit')"
    )
    for day, values in {"2087-01-03": ["250"], "2087-12-31": ["300", "500"], "2088-01-01": []}.items():
        assert cli(drafting_home, "sql", sql.format(day), "--format", "csv").stdout.split()[1:] == values


def test_a_value_from_the_day_of_an_end_takes_its_place(draft):
    _, rows = draft("--effective", "2088-01-01", "--set", "HNK.min_block_tes=400")
    assert rows == {"product_facts": [fact("HNK", "min_block_tes", "400")]}


def test_a_later_last_day_overrules_an_earlier_one(sheet):
    assert sheet("HNK;04.01.2087;30.06.2088;;500")[1]["own_rules"] == [
        fact("HNK", "own_limit", "500"),
        fact("HNK", "own_limit", effective_on="2088-07-01"),
        fact("HNK", "own_limit", "500", effective_on="2088-01-01"),
    ]


@pytest.mark.parametrize("last_day", ["31.05.2088", "31.12.2088"])
def test_a_last_day_does_not_end_what_another_release_has_announced(sheet, last_day):
    done, rows = sheet(f"BELL;04.01.2087;{last_day};60;")
    assert rows == {"product_facts": [fact("BELL", "min_block_tes", "60")]}
    assert "BELL's min_block_tes stays 70 from 2088-06-01, as announced has it" in done.stderr


def test_a_value_for_a_new_id_beats_the_one_that_it_takes_over(draft):
    flags = ["--rename", "HNK", "HNKX", "--set", "HNKX.min_block_tes=7", "--end", "HNKX.own_limit"]
    _, rows = draft("--effective", "2087-03-20", *flags)
    assert (
        fact("HNKX", "min_block_tes", "7") in rows["product_facts"] and fact("HNKX", "own_limit") in rows["own_rules"]
    )


def test_the_drafter_hears_whom_a_groups_change_misses(draft):
    done, _ = draft("--effective", "2087-03-20", "--set", "NL11.off_book_tick=0.005")
    assert done.stderr.count("on 2087-03-20, so the change to NL11 misses NLA, NLB.") == 1


def test_review_shows_what_new_ids_take_over_and_whom_a_groups_change_misses(cli, draft, drafting_home):
    renames = ["--rename", "HNK", "HNKX", "--rename", "FESX", "FESY", "--rename", "BELL", "BELX"]
    cells = ["NL11.off_book_tick=0.005", "DEA.group_id=DE11", "DE11.continuous_until=17:40", "FDAX.own_limt=5"]
    cells += ["HMSG.own_limit=1", "FGBL.point_value=100"]
    draft(
        "--effective",
        "2087-03-20",
        "--source",
        "made up",
        *renames,
        *(word for cell in cells for word in ("--set", cell)),
    )
    done = cli(drafting_home, "review", "new", "--format", "json")
    assert done.exit_code == 0, done.stderr
    rows = json.loads(done.stdout)

    def new_values(product, rule):
        of_rule = (row for row in rows if (row["product_id"], row["rule"]) == (product, rule))
        return [(row["new_value"], row["valid_from"], row["valid_to"]) for row in of_rule]

    assert new_values("HNKX", "min_block_tes") == [("300", "2087-03-20", "2088-01-01")]
    assert new_values("HNKX", "max_term_months") == [("60", "2087-03-20", "2088-06-01"), ("36", "2088-06-01", None)]
    assert new_values("HNKX", "off_book_tick") == [("0.005", "2087-03-20", None)]
    assert new_values("FESY", "own_limit") == [("8000", "2087-03-20", "2087-07-01"), ("0,35", "2087-07-01", None)]
    assert new_values("FESY", "tick_size")[-1] == ("2", "2088-06-01", None)
    assert new_values("BELX", "min_block_tes")[-1] == ("70", "2088-06-01", None)
    assert new_values("BELL", "is_listed") == [("false", "2087-03-20", None)]
    assert new_values("DEA", "continuous_until") == [("17:40:00", "2087-03-20", None)]

    assert [line.removeprefix("Check: ") for line in done.stderr.splitlines() if line.startswith("Check")] == [
        "FGBL's point_value moves tenfold or more, from 1000 to 100.",
        "own_limt is a new own rule. Did you mean own_limit?",
        "HMSG is not listed on 2087-03-20, and so has no own_limit.",
        "2 listed products of NL have no group on record on 2087-03-20, so the change to NL11 misses NLA, NLB. "
        "`draft --set ID.group_id=GROUP` gives one.",
    ]
    others = [line.split()[1:6] for line in done.stderr.splitlines() if line.startswith("2087-03-20  own_rules")]
    assert others == [["own_rules", "HMSG", "amended", "own_limit", "1"]]
