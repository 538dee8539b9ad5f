"""Rules from pulls, and how they meet the annexes'. The home is that of pulled_home.py."""

import json
from datetime import date, time
from decimal import Decimal as D

import polars as pl
import pytest

from rulebook.base.declaration import rule_tables

COLUMNS = ["product_id", "traded_at", "price", "quantity", "channel", "expiry", "instrument"]


def judge(book, line, **options):
    cells = (line.split(",") + [""] * 3)[: len(COLUMNS)]
    return book.check(pl.DataFrame([cells], schema=COLUMNS, orient="row"), **options).row(0, named=True)


@pytest.fixture(scope="module")
def verdicts(t7):
    rows = [(line.split(",") + [""] * 3)[: len(COLUMNS)] for line, *_ in TRADES]
    judged = t7.check(pl.DataFrame(rows, schema=COLUMNS, orient="row")).to_dicts()
    return {line: found for (line, *_), found in zip(TRADES, judged, strict=True)}


TRADES = [
    # Eurex's data of that day allows these five, and the annexes of 2024 do not.
    ("ERA,2026-09-14 10:00,1.2345,50,tes", "pass", None),
    ("ERG,2026-09-14 10:00,0.1235,50,tes", "pass", None),
    ("ERG,2026-09-14 10:00,0.1,50,tes,2030-12", "pass", None),
    ("HNKE,2026-09-14 10:00,1,1,tes,2030-12-20", "pass", None),
    ("SOOE,2026-09-14 10:00,1,1,tes,,flexible", "pass", None),
    ("ERA,2024-03-25 10:00,1.2345,50,tes", "fail", "tick 0.01"),
    ("ERA,2026-09-11 10:00,1.2345,50,tes", "unknown", "0.01 in 2024-equity-annexes and 0.0001 in pull-2026-09-12"),
    ("SOOE,2026-09-14 10:00,1,1,tes", "fail", "block size of 150"),
    ("SOOE,2026-09-11 10:00,1,1,tes,,flexible", "unknown", "block size is not on record"),
    ("HNKE,2026-09-14 10:00,1,1,tes,2028-12-15", "pass", None),
    ("HNKE,2026-09-14 10:00,1,1,qtpip,2028-06-16", "fail", "block size of 250"),
    ("HNKE,2026-09-14 10:00,1,1,tes", "unknown", "depends on the expiry"),
    # September has expired and the list says so: December 2028 is now the eighth.
    ("HNKE,2026-09-21 10:00,1,1,tes,2028-12-15", "fail", "block size of 250"),
    # October has passed since the last pull, so December 2029 is the eighth or the ninth.
    ("HNKE,2026-10-19 10:00,1,1,tes,2029-12-21", "unknown", "from 1 to 250"),
    ("ERG,2026-09-14 10:00,0.1,50,tes,2031-03", "fail", "last that is listed, 2030-12-19"),
    ("ERG,2026-10-19 10:00,0.1,50,tes,2031-03", "unknown", "maximum term is not on record"),
    ("SOOE,2026-09-14 10:00,1,1,tes,2031-03-03,flexible", "unknown", "maximum term is not on record"),
    ("FSEG,2026-09-18 10:00,1,50,tes,2027-06-18", "fail", "last that is listed"),
    ("FESX,2026-09-14 10:00,5001,1", "pass", None),
    ("FESX,2026-09-14 10:00,5001.5,1", "fail", "tick 1"),
    ("FESX,2026-09-14 10:00,5001.55,2000,tes", "pass", None),
    ("FESX,2026-09-14 10:00,-1.25,1,,,MLEG", "pass", None),
    ("FGBL,2026-09-14 10:00,130.015,2000,tes", "fail", "tick 0.01"),
    ("FGBL,2026-09-14 10:00,130.01,2000,tes", "pass", None),
    ("FSEG,2026-09-14 10:00,200.1,1", "unknown", "tick is not on record"),
    ("FSEG,2026-09-14 10:00,200.15,1", "fail", "finest tick 0.1"),
    ("HNKE,2026-09-14 10:00,-1,1", "fail", "below zero"),
    ("FESX,2026-09-14 22:02,5001,1", "pass", None),
    ("FESX,2026-09-14 22:08,5001,1", "fail", "outside continuous trading hours"),
    ("FESX,2026-09-18 11:59,5001,2000,tes,2026-09-18", "pass", None),
    ("FESX,2026-09-18 12:00,5001,2000,tes,2026-09-18", "fail", "last trading day ends at 12:00"),
    # A holiday that has dropped out of the list was still one.
    ("FSEG,2026-09-16 10:00,200.1,1", "fail", "the product is closed all day"),
    ("FESX,2026-09-16 10:00,5001,1", "pass", None),
    # Eurex's calendar closes this day, and FGBL's own list does not.
    ("FGBL,2026-12-24 10:00,130,1", "unknown", "closes on this holiday is not on record"),
    ("FESX,2026-12-24 10:00,5001,1", "fail", "Eurex is closed all day"),
    ("GONE,2026-09-21 10:00,1,1", "fail", "T7 did not list the product on 2026-09-21"),
    ("AMS,2026-09-14 10:00,1,1", "fail", "T7 did not list"),
    ("ZZZZ,2026-09-14 10:00,1,1", "unknown", "listing is not on record"),
    ("ODD,2026-09-14 10:00,1.5,1", "unknown", "tick is not on record; the schedule"),
    # A circular after one pull holds until the next, which contests it.
    ("SOOE,2026-09-16 10:00,1,75,tes", "pass", None),
    ("SOOE,2026-09-17 10:00,1,75,tes", "unknown", "75 in after-a-pull and 150 in pull-2026-09-18"),
    ("SOOE,2026-09-18 10:00,1,75,tes", "fail", "block size of 150"),
    ("HNK,2025-01-06 10:00,5.05,499,tes,2025-06", "fail", "block size of 500"),
    ("HNK,2025-01-06 10:00,5.05,1,,2028-02", "fail", "maximum of 36"),
    ("BACK,2015-01-06 10:00,1,1", "fail", "delisted on 2012-01-02"),
    ("BACK,2020-01-07 10:00,1.005,1", "fail", "delisted on 2012-01-02"),
    ("WIND,2025-02-28 10:00,1.005,1", "unknown", "not yet certain"),
    ("WIND,2025-03-03 10:00,1.005,1", "fail", "tick 0.01"),
    # Only the cell that the window's release gave is in doubt.
    ("SFZ,2025-03-03 10:00,1,75,enlight", "unknown", "block size rests on a release whose date"),
    ("SFZ,2025-03-03 10:00,1,49,tes", "fail", "block size of 50"),
    ("ZERO,2025-03-03 10:00,1,1", "unknown", "tick is not on record"),
    ("ZERO,2025-03-03 08:59,1,1", "fail", "outside continuous trading hours"),
]


@pytest.mark.parametrize(("line", "verdict", "reason"), TRADES)
def test_a_trade_gets_its_verdict_and_reason(verdicts, line, verdict, reason):
    assert verdicts[line]["verdict"] == verdict, verdicts[line]["reasons"]
    assert reason in verdicts[line]["reasons"] if reason else verdicts[line]["reasons"] is None


def test_a_verdict_cites_the_release_behind_each_cell_that_it_used(verdicts):
    cited = verdicts["HNK,2025-01-06 10:00,5.05,499,tes,2025-06"]["releases"]
    assert cited == "2024-equity-annexes blocks term"
    # A shipped document of 2026-09-14 comes between the first pull's list of products and the second's.
    assert verdicts["FESX,2026-09-16 10:00,5001,1"]["releases"] == "pull-2026-09-12 pull-2026-09-15"


def test_a_pull_on_either_side_confirms_a_rule_and_the_last_is_carried(t7):
    def evidence(day, **options):
        judged = judge(t7, f"FESX,{day} 10:00,5001,1", **options)
        return judged["verdict"], judged["standing"], judged["evidence_on"]

    assert evidence("2026-09-17") == ("pass", "confirmed", date(2026, 9, 15))
    assert evidence("2026-10-01", max_age=10) == ("pass", "carried", date(2026, 9, 21))
    assert evidence("2026-10-02", max_age=10) == ("unknown", "carried", date(2026, 9, 21))


ANSWERS = {
    "tick_size('HNKE', 4.99, '2026-09-14')": D("0.01"),
    "tick_size('HNKE', 5, '2026-09-14')": D("0.05"),
    "tick_size('HNKE', 5, '2026-09-11')": D("0.01"),
    "tick_size('ERA', 6, '2026-09-11')": None,
    "tick_size('ERA', 6, '2026-09-14')": D("0.1"),
    "tick_size('FSEG', 6, '2026-09-14')": None,
    "tick_size('ZERO', 6, '2025-03-03')": None,
    "min_block_size('HNKE', 'tes', 21, '2026-09-14')": 250,
    "min_block_size('HNKE', 'stpip', 27, '2026-09-14')": 1,
    "min_block_size('HNKE', 'tes', null, '2026-09-14')": None,
    "min_block_size('ERA', 'tes', null, '2026-09-18')": 50,
    # Between two pulls that differ. The withdrawn one of the 19th says nothing.
    "min_block_size('ERA', 'tes', null, '2026-09-19')": None,
    "min_block_size('ERA', 'tes', null, '2026-09-21')": 100,
    "min_block_size('FGBL', 'tes', null, '2026-09-19')": 2000,
    "standing('ERA/SIMPLE_INSTRUMENT/BLOCK/1', 'min_lot_size', '2026-09-20')": "contested",
    "standing('GONE', 'name', '2026-09-20')": "contested",
    "standing('HNK', 'contract_size', '2025-03-03')": "contested",
    "standing('HNK', 'min_block_tes', '2025-03-03')": "carried",
    "trading_phase('FESX', '2026-09-14 22:01')": "closing_auction",
    "trading_phase('FESX', '2026-09-14 23:00')": None,
    "trading_phase('HNKE', '2026-09-14 08:00')": "pre_trading",
    "is_off_book_open('FSEG', '2026-10-05 10:00')": False,
    "last_trading_day_close('ESSG', '2026-09-18')": time(17, 45, 11),
    "(select count(*) from product_rules where is_listed)": 9,
    "(select underlying_isin from product_rules where product_id = 'HNKE')": "NL0000009165",
    "(select (name, contract_size, min_block_tes) from product_rules_as_of('2025-03-03') where product_id = 'HNK')": (
        "Heineken N.V.", None, 500
    ),
    "(select (tick_below, threshold, tick_above) from product_rules where product_id = 'ERA')": (
        D("0.01"), 2, D("0.1")
    ),
}  # fmt: skip


@pytest.mark.parametrize("call", ANSWERS)
def test_a_macro_gives_the_later_evidence(t7, call):
    assert t7.rows(f"select {call}").data == [(ANSWERS[call],)]


def test_a_quiet_pull_adds_no_row_to_any_history_table(t7):
    tables = t7.rows("select table_name from information_schema.tables where table_name similar to '[a-z].*_history'")
    assert len(tables.data) > len(rule_tables())
    ((quiet,),) = t7.rows("select recorded_at from releases where release_id = 'pull-2026-09-15'").data
    # It is the first pull after a shipped word on the benchmark products, and so takes their rules over.
    overtaken = "where product_id not in (select product_id from product_specs_history)"
    by_product = ("product_rules_history", "rule_values_history", "product_changes_history")
    for (table,) in tables.data:
        rows = f"(from {table} {overtaken if table in by_product else ''})"
        assert not t7.rows(f"from {rows} where {{}} in (known_from, known_to)", quiet).data, table


def test_rolling_expiries_and_passing_holidays_are_no_change(t7):
    changed = t7.diff("2026-09-14", "2026-09-21").filter(pl.col("rule_table").str.starts_with("t7_"))
    assert {key for key in changed["key"] if not key.startswith("GONE")} == {
        *("ERA/SIMPLE_INSTRUMENT/BLOCK/1", "ERA/SIMPLE_INSTRUMENT/ENLIGHT/1", "FSEG", "FSEG/2027-06-18")
    }


@pytest.mark.parametrize("product", ["FESX", "FGBL", "HNKE", "GONE"])
def test_show_explain_and_history_work_for_a_product_of_any_type(cli, pulled, product):
    for command in ("show", "explain", "history"):
        result = cli(pulled, command, product, *(["--on", "2026-09-15"] * (command != "history")), "--format", "json")
        tables = {row["rule_table"] for row in json.loads(result.stdout)}
        assert {"t7_products", "t7_trading_hours", "t7_block_sizes", "t7_terms"} <= tables
    told = cli(pulled, "explain", product, "--on", "2026-09-15").stdout
    assert "Block sizes (T7 reference data)" in told and "last by pull-2026-09-" in told


def test_show_and_explain_cite_the_release_behind_each_cell(cli, pulled):
    for command in ("show", "explain"):
        rows = json.loads(cli(pulled, command, "HNK", "--on", "2025-03-03", "--format", "json").stdout)
        cells = {r["field"]: (r["release_id"], r["standing"]) for r in rows if r["rule_table"] == "stock_options"}
        assert cells["min_block_tes"] == ("blocks", "carried") and cells["max_term_months"] == ("term", "carried")
        assert cells["contract_size"] == ("2024-equity-annexes", "contested")
    changed = json.loads(cli(pulled, "diff", "2025-01-05", "2025-06-02", "--format", "json").stdout)
    assert {(r["field"], r["release_id"], r["revealed_by"]) for r in changed if r["key"] == "HNK"} == {
        *(("min_block_tes", "blocks", None), ("max_term_months", "term", None), ("contract_size", None, "seen"))
    }
    assert {row["change"] for row in changed if row["key"] == "NEW"} == {"first_seen"}


def test_show_says_which_source_has_the_later_evidence(cli, pulled):
    assert "t7_block_sizes has later evidence" in cli(pulled, "show", "ERA").stdout
    assert "stock_options has later evidence" in cli(pulled, "show", "SOOE", "--on", "2026-09-17").stdout
    assert "not listed: T7's list of products lacks it" in cli(pulled, "show", "HNK").stdout
