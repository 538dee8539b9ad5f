"""One build of a home in which every check has something to reject."""

import csv
import json
import os
from unittest.mock import patch

import pytest
from test_gate_warns import WARNINGS

from drafting import GROUPS, seal_text
from rulebook.base.times import parse_window
from rulebook.checks.catalogue import check_names, suites
from rulebook.ledger.recording import record, release_draft
from rulebook.ledger.scaffold import init

PRODUCT = "product_id,group_id,cash_market_id,currency"
NUMBERS = ["contract_size", "tick_size", "min_block_tes", "min_block_enlight", "max_term_months"]
NUMBERS += ["min_block_tes_long", "min_block_enlight_long"]
TICKS = ["tick_below", "threshold", "tick_above", "threshold_2", "tick_above_2"]
BANDS = "grid_id,strike_above,strike_up_to,term_above_months,term_up_to_months,interval_size"


def zero_in_each(prefix, columns):
    """A row for each column, with zero there and nothing elsewhere."""
    rows = (
        f"{prefix}{n},DE11," + ",".join("0" if c == column else "" for c in columns) for n, column in enumerate(columns)
    )
    return "\n".join([f"product_id,group_id,{','.join(columns)}", *rows])


BAD = {
    "stock_futures": f"""
        {PRODUCT}
        GOOD,DE01,XETR,GBX
        TYPO,ED01,XETR,EUR
        LOST,FR01,XPAR,EUR
        PART,IT01,,EUR
        MIC,DE01,XXXQ,EUR
        CCY,DE01,XETR,EUX
        KUNA,DE01,XETR,HRK
        BOTH,DE01,XETR,EUR
    """,
    "stock_options": zero_in_each("ZO", NUMBERS) + "\nMOVE,DE11" + "," * len(NUMBERS),
    "dividend_futures": "product_id,group_id,max_term_years\nZD,DE01,-1",
    "total_return_futures": "product_id,group_id\nTRF,BX10",
    "premium_thresholds": zero_in_each("ZT", TICKS) + "\nFLAT,DE11,0.01,5,0.05,5,0.1\nMOVE,DE01,,,,,\nONLY,XX11,,,,,",
    "group_markets": "group_id,cash_market_id\nFR01,XPAR\nQQ01,QQQQ",
    "trading_hours": """
        group_id,pre_trading_from,continuous_from,continuous_until,post_trading_until,off_book_from,off_book_until
        FR01 IT01,07:30,09:00,17:30,20:00,,
        HH01,09:30,09:00,17:30,20:00,,
        HH02,21:00,,,20:00,,
        HH03,,,,,19:00,09:00
    """,
    "strike_intervals": f"""
        {BANDS}
        whole,0,2,0,,0.1
        whole,2,,0,,0.2
        gap,0,2,0,,0.1
        gap,3,,0,,0.2
        overlap,0,3,0,,0.1
        overlap,2,,0,,0.2
        terms,0,,0,3,0.1
        terms,0,,4,,0.2
        floor,1,,0,,0.1
        free,0,,0,,0
    """,
    "strike_groups": "group_id,grid_id\nDE11,whole\nDE12,nowhere",
    "product_specs": """
        product_id,product_type,formerly,currency,tick_size,threshold,tick_above,threshold_2,tick_above_2,min_block_tes
        FINE,index_future,FINA,EUR,0.1,25,0.5,250,1,500
        KIND,index futures,,,,,,,,
        SELF,,SELF,,,,,,,
        SCCY,,,EUX,,,,,,
        TICK,,,,0,,,,,
        LOTS,,,,,,,,,-1
        DOWN,,,,0.1,250,0.5,25,1,
        STEP,,,,0.1,25,,,,
    """,
    "product_facts": """
        product_id,rule,value
        FINE,group_id,DE11
        KIND,group_id,FA11
        KIND,currency,EUX
        STEP,formerly,STEP
        SCCY,off_book_from,19:00
        SCCY,off_book_until,09:00
    """,
    "own_rules": "product_id,rule,value\nFINE,own_fee,1\nFNIE,own_fee,1",
}
LATER = {
    "group_markets": "group_id,cash_market_id,change\nFR01,XPAR,deleted",
    "trading_hours": "group_id,change\nFR01,deleted",
    "dividend_futures": "product_id,group_id\nBOTH,DE01",
    "stock_futures": f"{PRODUCT},change\nGOOD,DE01,XETR,CHF,unchanged",
    "strike_intervals": "grid_id,strike_above,term_above_months,change\nwhole,2,0,deleted",
    "product_specs": """
        product_id,continuous_from,continuous_from_summer,continuous_until,closing_auction_until,change,effective_on
        SH1,22:00,,08:00,,amended,
        SH2,,23:00,22:00,,amended,
        SH3,,,22:00,19:03,amended,
        FINE,,,19:00,19:03,amended,
        FINE,,,22:00,,amended,2021-07-01
    """,
}
EXPECTED = {
    *((check, "ED01", "2020-01-06", "") for check in ("group_has_cash_market", "group_has_trading_hours")),
    *((check, "XX11", "2020-01-06", "") for check in ("group_has_cash_market", "group_has_trading_hours")),
    ("group_has_cash_market", "FR01", "2021-06-01", ""),
    ("group_has_trading_hours", "FR01", "2021-06-01", "2022-01-03"),
    ("group_has_cash_market", "IT01", "2020-01-06", ""),
    ("cash_market_matches_group", "MIC", "2020-01-06", ""),
    ("cash_market_is_iso_10383", "MIC", "2020-01-06", ""),
    ("cash_market_is_iso_10383", "QQ01", "2020-01-06", ""),
    ("currency_is_iso_4217", "CCY", "2020-01-06", ""),
    *(
        ("sizes_and_ticks_are_positive", subject, "2020-01-06", "")
        for subject in ("ZD", "free", *(f"ZO{n}" for n in range(len(NUMBERS))), *(f"ZT{n}" for n in range(len(TICKS))))
    ),
    ("thresholds_ascend", "FLAT", "2020-01-06", ""),
    *(("trading_phases_in_order", group, "2020-01-06", "") for group in ("HH01", "HH02", "HH03")),
    *(("strike_bands_are_contiguous", grid, "2020-01-06", "") for grid in ("gap", "overlap", "terms", "floor")),
    ("strike_bands_are_contiguous", "whole", "2021-06-01", ""),
    ("group_has_strike_grid", "DE12", "2020-01-06", ""),
    ("threshold_group_matches_product", "MOVE", "2020-01-06", ""),
    ("product_in_one_annex", "BOTH", "2021-06-01", ""),
    ("specs_type_is_known", "KIND", "2020-01-06", ""),
    ("specs_formerly_is_another_id", "SELF", "2020-01-06", ""),
    ("specs_currency_is_iso_4217", "SCCY", "2020-01-06", ""),
    *(("specs_are_positive", product, "2020-01-06", "") for product in ("TICK", "LOTS")),
    ("specs_thresholds_ascend", "DOWN", "2020-01-06", ""),
    ("specs_ladder_is_whole", "STEP", "2020-01-06", ""),
    *(("specs_hours_in_order", product, "2021-06-01", "") for product in ("SH1", "SH2", "SH3")),
    *((check, "FA11", "2020-01-06", "") for check in ("group_has_cash_market", "group_has_trading_hours")),
    ("facts_currency_is_iso_4217", "KIND", "2020-01-06", ""),
    ("facts_formerly_is_another_id", "STEP", "2020-01-06", ""),
    ("facts_hours_in_order", "SCCY", "2020-01-06", ""),
    ("facts_product_is_known", "FNIE", "2020-01-06", ""),
    ("facts_rule_is_known", "FINE", "2021-06-01", ""),
    ("missing_amendment", "GOOD", "2020-01-06", "2021-05-31"),
}


@pytest.fixture(scope="module")
def rejected(shared_home, cli):
    def prepare(home):
        init(home, empty=True)
        seal_text(home, "groups", "2020-01-01", GROUPS)
        seal_text(home, "bad", "2020-01-06", BAD)
        seal_text(home, "later", "2021-06-01", LATER)
        seal_text(home, "mended", "2022-01-03", {"trading_hours": "group_id,continuous_from\nFR01,09:00"})
        # As if the rule had since been taken out of the declaration.
        gone = {"product_facts.csv": b"product_id,rule,value,change\nFINE,colour,red,inserted\n"}
        record(home, [release_draft("gone", gone, parse_window("2021-06-01"))])
        home.waivers.write_text(home.waivers.read_text() + "group_has_cash_market,IT01,2020-01-07,,A day short\n")
        home.warehouse.write_bytes(b"the last good warehouse")
        # A scheduler's own settings must not switch the gate off.
        with patch.dict(os.environ, DBT_EXCLUDE_RESOURCE_TYPES="model"):
            result = cli(home, "build", "--format", "json")
        (home.root / "result.json").write_text(json.dumps([result.exit_code, result.stdout, result.stderr]))

    return shared_home("rejected", prepare)


def findings(home):
    return list(csv.DictReader(home.findings.read_text().splitlines()))


def test_the_gate_finds_each_fault_on_exactly_its_days_and_nothing_else(rejected):
    assert {(f["check_name"], f["subject"], f["valid_from"], f["valid_to"]) for f in findings(rejected)} == EXPECTED


def test_every_expectation_has_a_case_that_it_rejects(rejected):
    assert {check for check, *_ in EXPECTED} | {*WARNINGS, "t7_agrees_with_annex"} == set(check_names())
    messages = " ".join(finding["message"] for finding in findings(rejected))
    for check in (check for suite in suites().values() for check in suite.checks):
        if check.name == "sizes_and_ticks_are_positive":
            assert f"has {check.arguments['column']} " in messages


def test_a_waiver_that_is_a_day_short_waives_nothing(rejected):
    assert {finding["is_waived"] for finding in findings(rejected)} == {"false"}


def test_a_failed_gate_names_the_fault_and_the_ways_out_and_keeps_the_warehouse(rejected):
    status, stdout, stderr = json.loads((rejected.root / "result.json").read_text())
    assert status == 1 and "Traceback" not in stderr
    assert "TYPO is in group ED01, which has no cash market, from 2020-01-06 on (stock_futures, release bad)" in stderr
    assert "LOST is in group FR01, which has no cash market since later struck it" in stderr
    assert all(way in stderr for way in ("--replaces", "rulebook withdraw", "seeds/waivers.csv"))
    assert json.loads(stdout)["status"] == "failed" and json.loads(stdout)["findings"]["warnings"] == 5
    assert rejected.warehouse.read_bytes() == b"the last good warehouse"


def test_a_failed_gate_leaves_data_docs_and_builds_no_mart(rejected):
    pages = " ".join(path.read_text() for path in rejected.data_docs.parent.rglob("*.html"))
    assert rejected.data_docs.is_file() and "EUX" in pages
    results = json.loads((rejected.target / "run_results.json").read_text())["results"]
    assert {result["status"] for result in results if result["unique_id"].endswith("_history")} == {"skipped"}


def test_waivers_that_meet_cover_a_finding_together_and_an_idle_one_is_reported(made_up):
    assert made_up.rows("select check_name, subject, severity, is_waived from findings order by all").data == [
        ("thresholds_ascend", "DOWN", "error", True),
        ("unused_waiver", "ZZ99", "warning", False),
    ]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("group_has_cash_market,NL*,,,why", "wildcard"),
        ("group_has_cash_markte,NL01,,,why", "Did you mean group_has_cash_market"),
        ("group_has_cash_market,NL01,,,", "column reason"),
        ("group_has_cash_market,NL01,2020-01-02,2020-01-02,why", "after valid_from"),
    ],
)
def test_a_bad_waiver_is_refused_with_its_row(cli, empty, line, cause):
    empty.waivers.write_text(empty.waivers.read_text() + line + "\n")
    result = cli(empty, "build")
    assert result.exit_code == 2 and "waivers.csv, row 2" in result.stderr and cause in result.stderr
