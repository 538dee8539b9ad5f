"""`show`, `sql`, `diff`, `upcoming`, `explain` and `history`."""

import csv
import json
import xml.etree.ElementTree as ET

import pytest

from scenario import SCRIPT

SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture
def rows(cli):
    def run(home, *arguments):
        result = cli(home, *arguments, "--format", "json")
        assert result.exit_code == 0, result.stderr
        return json.loads(result.stdout)

    return run


def test_show_gives_terms_market_and_hours_with_their_releases(rows, shipped):
    shown = {(r["rule_table"], r["field"]): (r["value"], r["release_id"]) for r in rows(shipped, "show", "hnk")}
    assert shown["stock_options", "min_block_tes_long"] == ("125", "2024-equity-annexes")
    assert shown["premium_thresholds", "threshold"] == ("5", "2018-dutch-premium-ticks")
    assert shown["group_markets", "cash_market_id"][0] == "XAMS"
    assert shown["trading_hours", "continuous_from"][0] == "08:53:00"


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["AAPX"], "not on record. Did you mean AAPG"),
        (["AAPG", "--known-at", "1 June 2019"], "not on record"),
        (["HMSG"], "delisted from 2024-03-25"),
        (["AAPG", "--on", "01.01.2020"], "date not yet certain"),
        (["O'X{}"], "not on record"),
    ],
)
def test_show_says_what_it_does_not_know(cli, shipped, arguments, said):
    assert said in cli(shipped, "show", *arguments).stdout


def test_show_says_when_a_groups_hours_are_not_on_record(rows, shipped):
    assert [row["remark"] for row in rows(shipped, "show", "BSIF") if row["key"] == "NL01"] == ["not on record"] * 2


def test_sql_keeps_decimals_exact_and_text_as_text(cli, scenario):
    query = "select name, tick_size, -1 as n, null as n from stock_futures where product_id = 'CALC'"
    assert cli(scenario, "sql", query, "--format", "json").stdout == (
        '[{"name": "=1+1", "tick_size": 0.01, "n": -1, "n_1": null}]\n'
    )
    assert cli(scenario, "sql", query, "--format", "csv").stdout == "name,tick_size,n,n\n'=1+1,0.01,-1,\n"


@pytest.mark.parametrize("query", ["selec 1", "drop table releases", ""])
def test_sql_refuses_a_bad_query_and_any_write(cli, shipped, query):
    assert cli(shipped, "sql", query).exit_code == 2


def test_a_query_before_any_build_says_to_build(cli, empty):
    assert "rulebook build" in cli(empty, "show", "AAPG").stderr


def test_diff_tells_the_kinds_of_change_apart(rows, shipped):
    def kinds(*days):
        return {(r["key"], r["change"]) for r in rows(shipped, "diff", *days) if r["rule_table"].startswith("stock_")}

    assert {("TMV", "listed"), ("AAPG", "amended")} <= kinds("2019-09-24", "2019-09-25")
    assert {("TMV", "listed"), ("AAPG", "first_seen")} <= kinds("2019-01-01", "2019-09-25")
    assert {("HMSG", "delisted"), ("AMS", "first_seen")} <= kinds("2024-03-24", "2024-03-25")


def test_a_printed_change_shows_in_any_diff_that_spans_it(rows, shipped, scenario):
    changed = rows(shipped, "diff", "2024-03-22", "2024-03-25")
    ended = {r["key"] for r in changed if r["change"] == "delisted" and r["field"] == "product_id"}
    assert ended >= {"P2SE", "GAMF", "HMSG", "PLSF", "RLFF", "YITG", "O2D", "PLS", "QSC", "TPLS"}
    merged = [r for r in rows(shipped, "diff", "2019-09-01", "2021-01-04") if r["key"] == "AAPG" and r["old_value"]]
    assert [(r["change"], r["old_value"], r["new_value"]) for r in merged] == [("amended", "US02", "US01")]
    undone = [r for r in rows(scenario, "diff", "2020-05-01", "2020-12-01") if r["key"] == "BACK"]
    assert [(r["change"], r["release_id"]) for r in undone if r["field"] == "product_id"] == [
        *(("delisted", "struck"), ("listed", "relisted"))
    ]


def test_a_difference_that_no_document_dates_is_credited_to_none(rows, shipped):
    changed = rows(shipped, "diff", "2024-03-22", "2024-03-25")
    (row,) = (r for r in changed if (r["key"], r["field"]) == ("FOR", "min_block_enlight"))
    assert (row["new_value"], row["release_id"], row["revealed_by"]) == ("50", None, "2024-equity-annexes")


def test_show_gives_each_cells_standing(rows, shipped):
    shown = {r["field"]: r for r in rows(shipped, "show", "FOR", "--on", "2023-06-01")}
    assert list(shown["tick_size"].values())[-3:] == [None, "confirmed", "2019-09-25"]
    assert shown["min_block_enlight"]["remark"] == "contested: 2024-equity-annexes shows 50"


def test_diff_cites_for_each_field_the_release_that_changed_it(rows, scenario):
    assert [list(row.values()) for row in rows(scenario, "diff", "2020-03-01", "2020-04-01")] == [
        ["stock_futures", "TWO", "amended", "contract_size", "100", "10", "size", None],
        ["stock_futures", "TWO", "amended", "tick_size", "0.01", "0.05", "tick", None],
    ]


def test_diff_of_one_day_shows_what_we_had_wrong(rows, shipped):
    learned = rows(
        shipped, "diff", "2019-02-08", "2019-02-08", "--known-from", "2019-01-15", "--known-at", "2019-03-01"
    )
    assert {(r["key"][-4:], r["change"], r["old_value"]) for r in learned if r["field"] == "scheme"} == {
        (group, "retracted", "pro_rata") for group in ("AT12", "CH11", "CH12", "CH13")
    }


def test_upcoming_lists_what_is_not_yet_in_force(rows, scenario):
    assert [list(row.values()) for row in rows(scenario, "upcoming")] == [
        ["2090-01-02", "stock_futures", "TWO", "amended", "contract_size", "10", "1", "far-ahead", None]
    ]


def test_explain_follows_a_product_through_its_group_with_evidence(rows, cli, shipped):
    explained = {(r["rule_table"], r["field"]): r for r in rows(shipped, "explain", "SFZ", "--on", "2024-03-25")}
    assert {table for table, _ in explained} == {
        *("stock_options", "premium_thresholds", "group_markets", "trading_hours"),
        *("allocation_schemes", "strike_groups", "strike_intervals", "findings"),
    }
    block, threshold = explained["stock_options", "min_block_enlight"], explained["premium_thresholds", "threshold"]
    assert (block["value"], block["replaced_value"], block["published_on"]) == ("50", "25", "2024-03-01")
    assert (threshold["release_id"], threshold["last_confirmed_by"]) == ("2019-us-groups-merged", "2024-equity-annexes")
    told = cli(shipped, "explain", "SFZ", "--on", "2024-03-25").stdout
    assert f"{block['source_file']}, line {block['source_line']}" in told and "50  (was 25)" in told


def test_explain_confirms_only_with_what_was_known(rows, shipped):
    explained = rows(shipped, "explain", "SFZ", "--on", "2021-01-04", "--known-at", "2022-01-01")
    assert {row["last_confirmed_by"] for row in explained if row["field"] == "threshold"} == {"2019-us-groups-merged"}


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["HMSG"], "nearest evidence before: 2024-equity-annexes, from 2024-03-24"),
        (["CH12", "--on", "2019-02-08"], "nearest evidence after: 2018-pro-rata-waves-update, from 2019-02-11"),
        (["AAPG", "--known-at", "2019-06-01"], "recorded later: 2019-us-groups-merged"),
        (["NL01"], "waived: The US groups excerpt"),
        (["GLBE"], "waived: XDUB is kept as printed"),
        (["HNX"], "Did you mean HNK"),
    ],
)
def test_explain_gives_the_nearest_evidence_and_any_waiver(cli, shipped, arguments, said):
    assert said in cli(shipped, "explain", *arguments).stdout


def test_history_draws_the_correction_to_ch12(rows, shipped, tmp_path):
    versions = rows(shipped, "history", "ch12", "--table", "allocation_schemes", "--plot", tmp_path / "plot.svg")
    assert [(v["valid_from"], v["known_to"] is None) for v in versions] == [("2019-02-08", False), ("2019-02-11", True)]
    boxes = ET.parse(tmp_path / "plot.svg").iter(f"{SVG}rect")
    old, new = ({name: float(box.get(name)) for name in ("x", "y", "height")} for box in boxes)
    assert old["x"] < new["x"] and new["y"] + new["height"] == old["y"]


def test_markup_stays_text_in_a_plot_and_a_formula_in_a_csv(cli, scenario, tmp_path):
    cli(scenario, "history", "HTML", "--plot", tmp_path / "plot.svg")
    plot = ET.parse(tmp_path / "plot.svg").getroot()
    assert SCRIPT in "".join(plot.itertext()) and plot.find(f".//{SVG}script") is None
    for command in (["explain", "CALC"], ["show", "CALC"], ["diff", "2020-01-01", "2020-01-06"]):
        cells = [
            cell for row in csv.reader(cli(scenario, *command, "--format", "csv").stdout.splitlines()) for cell in row
        ]
        assert "'=1+1" in cells and not any(cell.startswith("=") for cell in cells)
