"""Trades that Eurex allows, and some that it cannot have had.

The figures of FESX, FGBM, FES1 and OGBL on 2026-09-14 are from Eurex's API, with their expiries cut short. Their tick
rules and the other products are made up.
"""

from datetime import date

import polars as pl
import pytest

from drafting import seal_text
from replaying import replay
from rulebook.api.reading import Rulebook
from rulebook.ledger.scaffold import init
from rulebook.sources.pull.sealing import seal_snapshots
from rulebook.sources.pull.shaping import shape

SIMPLE, FLEXIBLE, SPREAD = "SIMPLE_INSTRUMENT", "FLEXIBLE_INSTRUMENT", "FUTURES_SPREAD"
FIELDS = {
    "ProductInfos": "Product ProductISIN ProductLine ProductType UnderlyingCategory TickSize",
    "TradingHours": "Product StartContinuousTrading EndContinuousTrading EndClosingAuction "
    "StartTES EndTES LTDBook LTDTES",
    "TESProfiles": "Product InstrumentType TESType MinLotSize MinLotSizeNonPrimary TESminStep",
    "TickRules": "Product InstrumentType TradeType StartPrice EndPrice PriceStep",
    "Expirations": "Product ExpirationIndex ExpirationDate LastTradingDate",
}
ROWS = {
    "ProductInfos": [
        ("FESX", "DE0009652388", "FUTURE", "INDEX FUTURES", "INDICES", 0.01),
        ("FGBM", "DE0009652651", "FUTURE", "FIXED INCOME FUTURES", "DEBT_INSTRUMENT", 0.01),
        ("FES1", "DE000A2DB792", "FUTURE", "MOC FUTURES", "FUTURES", 0.01),
        ("OGBL", "DE0009652685", "OPTION", "OPTIONS ON FIXED INCOME FUTURES", "FUTURES", 0.01),
        ("TWIN", "DE000MADEUP1", "OPTION", None, None, 0.01),
        ("TWIE", "DE000MADEUP1", "OPTION", None, None, 0.01),
        ("OLD", "DE000MADEUP2", "OPTION", None, None, 0.01),
    ],
    "TradingHours": [
        ("FESX", "02:10:00", "22:00:00", "22:03:00", "02:15:00", "22:00:00", "12:00:00", "12:00:00"),
        ("FGBM", "02:10:00", "22:00:00", "22:03:00", "02:15:00", "22:00:00", "12:30:00", "12:30:00"),
        ("FES1", "08:50:00", "17:22:00", "17:25:00", "09:00:00", "17:35:00", None, None),
        ("OGBL", "08:00:00", "17:15:00", None, "08:00:00", "18:00:00", None, None),
        ("TWIN", "08:00:00", "23:50:00", "23:58:00", "08:00:00", "18:00:00", None, None),
    ],
    "TESProfiles": [
        ("FESX", SIMPLE, "BLOCK", 2000, None, None),
        ("FESX", FLEXIBLE, "BLOCK", 2000, None, None),
        ("FESX", SPREAD, "BLOCK", 2000, None, 0.01),
        *(("FESX", SIMPLE, kind, 1, None, None) for kind in ("EFP-IDX", "EFS", "VOLA")),
        ("FGBM", SIMPLE, "BLOCK", 3000, None, None),
        ("FGBM", SIMPLE, "EFP-FIN", 50, None, None),
        ("OGBL", SIMPLE, "BLOCK", 100, None, None),
        ("OGBL", "NON_STANDARD_OVS", "BLOCK", 100, None, None),
        ("TWIN", SIMPLE, "BLOCK", 100, 10, 0.01),
        ("TWIN", SIMPLE, "EFP-IDX", 1, None, 0.02),
        ("TWIN", SIMPLE, "EFP-FIN", 50, None, 0.05),
        ("TWIN", "STRIP", "BLOCK", 100, None, 0.01),
        ("TWIN", "NEW_KIND", "BLOCK", 10, None, 0.01),
        ("TWIN", "NEW_KIND", "ENLIGHT", 10, None, 0.01),
    ],
    "TickRules": [
        ("FESX", SIMPLE, "ORDER_BOOK", 0, 9999999999.9999, 1),
        ("FGBM", SIMPLE, "ORDER_BOOK", 0, None, 0.01),
        ("TWIN", SIMPLE, "ON_BOOK", 0, None, 0.01),
        ("TWIN", SIMPLE, "BLOCK", 0, None, 0.05),
    ],
    "Expirations": [
        *(("FESX", rank, day, day) for rank, day in enumerate(["2026-09-18", "2026-12-18", "2027-03-19"], 1)),
        ("FES1", 1, "2026-09-18", "2026-09-17"),
        ("TWIN", 1, "2026-12-18", "2026-12-18"),
        *(("OGBL", 1, day, day) for day in ("2026-09-18", "2026-09-25", "2026-10-02", "2026-10-09", "2026-10-16")),
        *(("OGBL", rank, day, day) for rank, day in enumerate(["2026-10-23", "2026-11-20", "2027-02-19"], 2)),
    ],
}
SPECS = (
    "product_id,product_type,is_listed,tick_size,continuous_from,continuous_until,closing_auction_until,last_day_until\n"
    "BARE,index_future,true,1,08:00,22:00,,12:00\nAUCT,bond_future,true,1,08:00,22:00,22:03,12:00\n"
    "ONFU,bond_option,true,1,08:00,22:00,,12:00\nKIND,,true,1,08:00,22:00,,12:00"
)
COLUMNS = ["product_id", "traded_at", "price", "quantity", "channel", "expiry", "instrument"]
NOON = "2026-09-14 11:00"
# A trade, the rule in question, its verdict, and some words of the reason.
TRADES = [
    ("FESX,2026-09-14 22:03:00,5001,1", "hours", "pass", ""),
    ("FESX,2026-09-14 22:04:08,5001,1", "hours", "pass", ""),
    ("FESX,2026-09-14 22:08,5001,1", "hours", "fail", "outside continuous"),
    ("FESX,2026-09-14 22:01,5001,2000,tes", "hours", "fail", "outside off-book"),
    ("OGBL,2026-09-14 17:15,1,1", "hours", "fail", "outside continuous"),
    ("TWIN,2026-09-14 23:59:59,1,1", "hours", "pass", ""),
    ("AUCT,2025-06-02 22:07:59,1,1", "hours", "pass", ""),
    ("AUCT,2025-06-02 22:08,1,1", "hours", "fail", ""),
    ("BARE,2025-06-02 22:00,1,1", "hours", "unknown", "whether a closing auction follows"),
    ("BARE,2025-06-02 22:09:59,1,1", "hours", "unknown", "whether a closing auction follows"),
    ("BARE,2025-06-02 22:10,1,1", "hours", "fail", ""),
    ("DIVI,2025-06-02 17:39:59,1,1", "hours", "unknown", "whether a closing auction follows"),
    ("DIVI,2025-06-02 17:40,1,1", "hours", "fail", ""),
    ("STOK,2025-06-02 17:30,1,1", "hours", "fail", ""),
    (f"FESX,{NOON},5001,1999,tes", "block_size", "fail", "2000"),
    *((f"FESX,{NOON},5001,1,{channel}", "block_size", "pass", "") for channel in ("efp", "EFP-IDX", "efs", "vola")),
    (f"FESX,{NOON},5001,1,efp_fin", "block_size", "unknown", "not on record"),
    (f"FGBM,{NOON},120,49,efp", "block_size", "fail", "50"),
    (f"FGBM,{NOON},120,50,efp_fin", "block_size", "pass", ""),
    (f"TWIN,{NOON},1,10,efp", "block_size", "unknown", "from 1 to 50"),
    (f"TWIN,{NOON},1.02,1,efp_idx", "tick", "pass", ""),
    (f"TWIN,{NOON},1.02,50,efp_fin", "tick", "fail", "tick 0.05"),
    (f"TWIN,{NOON},1.02,50,efp", "tick", "unknown", ""),
    (f"TWIN,{NOON},1.03,50,efp", "tick", "fail", "any tick that may apply"),
    (f"TWIN,{NOON},1.1,50,efp", "tick", "pass", ""),
    (f"OGBL,{NOON},1,99,BLOCK,,NON_STANDARD_OVS", "block_size", "fail", "100"),
    (f"TWIN,{NOON},1,50,tes,,strategy", "block_size", "unknown", "from 10 to 100"),
    (f"TWIN,{NOON},1,1,enlight,,strategy", "block_size", "unknown", "not on record"),
    (f"TWIN,{NOON},1.01,1", "tick", "unknown", "tick is not on record"),
    (f"TWIN,{NOON},1,9,tes", "block_size", "fail", "size of 10"),
    (f"TWIN,{NOON},1,10,tes", "block_size", "unknown", "from 10 to 100"),
    (f"TWIN,{NOON},1,100,tes", "block_size", "pass", ""),
    (f"FESX,{NOON},5001,2000,tes", "tick", "pass", ""),
    (f"FESX,{NOON},5001,2000,tes,,flexible", "tick", "pass", ""),
    (f"FESX,{NOON},5001,1,efp", "tick", "pass", ""),
    (f"FESX,{NOON},5001.25,2000,tes", "tick", "unknown", ""),
    (f"FESX,{NOON},5001.255,2000,tes", "tick", "fail", "finest tick 0.01"),
    ("BARE,2025-06-02 11:00,1,1,tes", "tick", "pass", ""),
    ("BARE,2025-06-02 11:00,1,1,tes,,flexible", "tick", "unknown", ""),
    (f"OGBL,{NOON},1,1,,2027-03", "max_term", "pass", ""),
    (f"OGBL,{NOON},1,1,,2027-02", "max_term", "pass", ""),
    (f"OGBL,{NOON},1,1,,2027-01", "max_term", "fail", "did not list the expiry on 2026-09-14"),
    (f"OGBL,{NOON},1,1,,2027-04", "max_term", "fail", "after the last that is listed"),
    ("OGBL,2026-09-25 11:00,1,1,,2026-09", "max_term", "pass", ""),
    ("OGBL,2026-09-28 11:00,1,1,,2026-09", "max_term", "fail", "had expired"),
    # A weekly expiry of March may have been listed since.
    ("OGBL,2027-02-22 11:00,1,1,,2027-03", "max_term", "unknown", "may have expired"),
    (f"FES1,{NOON},1,1,,2026-10", "max_term", "fail", ""),
    (f"FES1,{NOON},1,1,,2026-09-17", "max_term", "pass", ""),
    ("FES1,2026-09-18 11:00,1,1,,2026-09", "max_term", "fail", "had expired"),
    ("FESX,2026-09-18 11:59,5001,1,,2026-09", "hours", "pass", ""),
    ("FESX,2026-09-18 12:00,5001,1,,2026-09", "hours", "fail", "last trading day ends at 12:00"),
    ("FESX,2026-09-21 11:00,5001,1,,2026-09", "max_term", "fail", "had expired"),
    (f"FESX,{NOON},5001,1,,2026-10-16", "max_term", "fail", "did not list the expiry"),
    (f"FESX,{NOON},5001,1,,2026-11", "max_term", "fail", "did not list the expiry"),
    ("FESX,2026-09-21 11:00,5001,1,,2026-10-16", "max_term", "unknown", "may have been since"),
    (f"FESX,{NOON},5001,2000,tes,2026-10-16,flexible", "max_term", "pass", ""),
    ("TWIN,2026-09-15 11:00,1,1,,2028-12-15", "max_term", "fail", "after the last that is listed"),
    ("TWIN,2026-09-16 11:00,1,1,,2028-12-15", "max_term", "unknown", "may have been since"),
    ("STOK,2025-06-19 11:00,1,1,,2025-06", "max_term", "not_applicable", ""),
    ("STOK,2025-06-20 11:00,1,1,,2025-06", "hours", "unknown", "the close on the last trading day"),
    ("STOK,2025-06-27 11:00,1,1,,2025-06-27", "max_term", "not_applicable", ""),
    ("STOK,2025-07-01 11:00,1,1,,2025-06", "max_term", "fail", "had expired"),
    # The third Friday is Good Friday.
    ("STOK,2025-04-17 11:00,1,1,,2025-04", "hours", "unknown", "the close on the last trading day"),
    ("ITAL,2025-06-19 11:00,1,1,,2025-06", "max_term", "not_applicable", ""),
    ("ITAL,2025-06-20 11:00,1,1,,2025-06", "max_term", "fail", "its last trading day was 2025-06-19"),
    ("BARE,2025-06-19 13:00,1,1,,2025-06", "hours", "pass", ""),
    ("BARE,2025-06-20 13:00,1,1,,2025-06", "hours", "unknown", "ends at 12:00:00 if this is the last trading day"),
    ("DE0009652388,2026-09-14 11:00,5001.5,1", "tick", "fail", "tick 1"),
    (f"de0009652388,{NOON},5001,1", "listing", "pass", ""),
    (f"DE000MADEUP1,{NOON},1,1", "listing", "unknown", "the ISIN is that of TWIE and TWIN"),
    ("DE0009652388,2026-09-10 11:00,5001,1", "listing", "unknown", "not on record"),
    (f"DE000MADEUP2,{NOON},1.01,1", "tick", "unknown", ""),
    ("DE000MADEUP2,2027-03-01 11:00,1,1", "listing", "fail", "did not list the product"),
    ("DE000MADEUP2,2027-03-02 11:00,1.01,1", "tick", "fail", "finest tick 0.5"),
]


def frame(*lines):
    return pl.DataFrame([(line.split(",") + [""] * 3)[:7] for line in lines], schema=COLUMNS, orient="row")


def pull(home, day, rows):
    """Some of these days are still to come, and `pull` itself would refuse them."""
    snapshots = {}
    for query, given in rows.items():
        answer = [dict(zip(FIELDS[query].split(), row, strict=True)) for row in given]
        snapshots |= shape(query, date.fromisoformat(day), answer, [])
    seal_snapshots(home, snapshots, source="made up", notices=[], accept_shrink=True, by="tests")


@pytest.fixture(scope="module")
def eurex(shared_home, pulled):
    def prepare(home):
        init(home, empty=True)
        tables = {
            "product_specs": SPECS,
            "stock_futures": "product_id,group_id,tick_size\nSTOK,DE01,0.01\nITAL,IT01,0.01",
            "dividend_futures": "product_id,group_id,tick_size\nDIVI,DE01,0.01",
            "trading_hours": "group_id,continuous_from,continuous_until\nDE01,09:00,17:30",
        }
        seal_text(home, "documents", "2025-01-06", tables, source="made up")
        pull(home, "2026-09-14", ROWS)
        longer = {"stock_options": "product_id,max_term_months,change\nTWIN,60,amended"}
        seal_text(home, "longer", "2026-09-16", longer, source="made up")
        staying = ROWS["ProductInfos"][:-1]
        pull(home, "2027-02-26", {"ProductInfos": ROWS["ProductInfos"]})
        pull(home, "2027-03-01", {"ProductInfos": staying})
        pull(home, "2027-03-02", {"ProductInfos": [*staying, ("NEW", "DE000MADEUP2", "OPTION", None, None, 0.5)]})
        replay(pulled, home, ["judge_trades", "product_periods", "rule_values_as_of", "lookups", "releases"])

    with Rulebook(shared_home("eurex", prepare)) as book:
        yield book


@pytest.fixture(scope="module")
def verdicts(eurex):
    lines = [line for line, *_ in TRADES]
    return dict(zip(lines, eurex.check(frame(*lines)).to_dicts(), strict=True))


@pytest.mark.parametrize(("line", "rule", "verdict", "reason"), TRADES)
def test_a_trade_gets_its_verdict_and_reason(verdicts, line, rule, verdict, reason):
    assert verdicts[line][f"{rule}_verdict"] == verdict, verdicts[line]["reasons"]
    assert reason in (verdicts[line]["reasons"] or "")


@pytest.mark.parametrize(
    ("product", "last_sure_day"), [("AUCT", "2025-06-04"), ("ONFU", "2025-05-15"), ("KIND", "2025-05-30")]
)
def test_with_no_list_a_month_is_unknown_from_the_first_day_on_which_its_kind_may_end(eurex, product, last_sure_day):
    days = pl.date_range(pl.date(2025, 5, 12), pl.date(2025, 6, 30), eager=True)
    lines = [f"{product},{day} 13:00,1,1,,2025-06" for day in days if day.weekday() < 5]
    sure = eurex.check(frame(*lines)).filter(hours_verdict="pass")
    assert sure["traded_at"].max()[:10] == last_sure_day


def test_the_primary_size_is_the_plain_rule_and_the_other_is_in_words(eurex):
    rules = dict(eurex.rows("select rule, value from rule_values_as_of('2026-09-14', null, ['TWIN'])").data)
    assert (rules["min_block_tes"], rules["simple_tes_blocks"]) == ("100", "10 to 100")
    assert (rules["simple_efp_fin_blocks"], rules["simple_efp_idx_ticks"]) == ("50", "0.02")
    asked = "select min_block_size('FGBM', 'efp', null, '2026-09-14'), tick_size('FESX', 5e9, '2026-09-14')"
    assert eurex.rows(asked).data == [(50, 1)]


@pytest.mark.parametrize(
    ("line", "verdict", "broken"),
    [
        ("FOR,2023-06-01 10:00,1,3,enlight", "fail", "block_size:2019-us-groups-merged"),
        ("FOR,2023-06-01 10:00,1,30,enlight", "unknown", None),
        ("FOR,2023-06-01 10:00,1,60,enlight", "pass", None),
    ],
)
def test_a_contested_rule_judges_by_both_of_its_values(book, line, verdict, broken):
    judged = book.check(frame(line), rules=["block_size"]).row(0, named=True)
    assert (judged["verdict"], judged["standing"], judged["broken_rules"]) == (verdict, "contested", broken)
    assert ("2024-equity-annexes" in judged["releases"]) == (verdict != "unknown")
    assert verdict == "pass" or "is 25 in 2019-us-groups-merged and 50 in 2024-equity-annexes" in judged["reasons"]


def test_a_missed_pull_leaves_only_the_trades_between_the_two_values_unknown(t7):
    judged = t7.check(frame(*(f"ERA,2026-09-19 10:00,1,{lots},tes" for lots in (49, 50, 99, 100))))
    assert judged["block_size_verdict"].to_list() == ["fail", "unknown", "unknown", "pass"]


@pytest.mark.parametrize(
    ("line", "broken"),
    [
        ("HNK,2024-04-02 10:00,5.05,1", None),
        ("HNK,2024-03-29 10:00,5.05,1", "hours:calendar"),
        ("HNK,2024-04-02 10:00,5.03,1", "tick:2018-dutch-premium-ticks"),
        ("HNK,2024-03-29 10:00,5.03,1", "tick:2018-dutch-premium-ticks hours:calendar"),
        ("HNK,2024-04-02 23:00,5,1,tes", "block_size:2024-equity-annexes hours:2024-equity-annexes"),
        ("HNK,2024-04-02 10:00,5,1,,2024-04-01", "max_term:calendar"),
        ("HNK,2025-01-06 10:00,5,1,,2028-02", "max_term:term"),
        ("HMSG,2024-03-25 10:00,1,1", "listing:2024-equity-annexes"),
        ("FSEG,2026-09-16 10:00,200.15,1", "tick:pull-2026-09-12 hours:pull-2026-09-12"),
        ("FESX,2026-09-15 10:00,5001,1,,2027-01-15", "max_term:pull-2026-09-15"),
    ],
)
def test_each_broken_rule_cites_the_release_that_it_broke(t7, line, broken):
    assert t7.check(frame(line))["broken_rules"][0] == broken


def test_only_the_rules_that_are_asked_for_are_judged_cited_or_counted(cli, shipped, tmp_path):
    frame("HNK,2024-03-29 10:00,5.05,1", "BSIF,2024-04-02 10:00,140,10,tes").write_csv(trades := tmp_path / "in.csv")

    def check(*flags):
        result = cli(shipped, "check", trades, "--out", tmp_path / "out.csv", "--report", tmp_path / "a.html", *flags)
        return result.exit_code, result.exit_code < 2 and pl.read_csv(tmp_path / "out.csv")["verdict"].to_list()

    assert check() == (1, ["fail", "unknown"]) and "Not judged" not in (tmp_path / "a.html").read_text()
    assert check("--rules", "Tick, listing", "--fail-on", "unknown") == (0, ["pass", "pass"])
    assert "<dt>Not judged</dt><dd>Block size, Hours, Term." in (tmp_path / "a.html").read_text()
    assert check("--rules", "tick") == (0, ["pass", "pass"])
    first = pl.read_csv(tmp_path / "out.csv").row(0, named=True)
    assert (first["hours_verdict"], first["releases"]) == ("not_applicable", "2018-dutch-premium-ticks")
    assert check("--rules", "ticks") == check("--rules", "") == (2, False)
    frame("BSIF,2024-04-02 10:00,140,10,tes").write_csv(trades)
    assert (check(), check("--fail-on", "unknown")) == ((0, ["unknown"]), (1, ["unknown"]))


def test_the_report_names_the_product_of_an_isin_and_what_an_unknown_trade_lacks(cli, eurex, tmp_path):
    lines = [f"DE0009652388,{NOON},5001.5,1", f"DE000MADEUP1,{NOON},1,1", "BARE,2025-06-20 13:00,1,1,,2025-06"]
    frame(*lines).write_csv(tmp_path / "in.csv")
    cli(eurex.home, "check", tmp_path / "in.csv", "--report", tmp_path / "a.html")
    page = (tmp_path / "a.html").read_text().replace("&#39;", "'")
    assert "FESX" in page and "several products have its ISIN" in page and "the day of the trade's expiry" in page
