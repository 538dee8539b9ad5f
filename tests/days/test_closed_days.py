from datetime import date, time

import polars as pl
import pytest

from rulebook.answers.news.gathering import gather
from rulebook.answers.news.letter import write_letter
from rulebook.answers.news.memory import LastMail
from rulebook.answers.products.selection import Selection
from rulebook.warehouse.reader import Warehouse

# A product, a time and perhaps a channel, with the verdict on its hours and some words of the reason.
MADE_UP = [
    ("FSMI,2025-08-01 10:00", "fail", "the product is closed all day"),
    ("CHOP,2025-08-01 10:00,tes", "fail", "the product is closed all day"),
    ("FSMM,2025-08-01 10:00", "unknown", "closes on this holiday"),
    ("FESX,2025-08-01 10:00", "pass", ""),
    ("FACT,2025-08-01 10:00", "fail", "the product is closed all day"),
    ("FIDX,2025-08-01 10:00", "unknown", "closes on this holiday"),
    ("DE2,2025-10-03 10:00", "fail", "the product is closed all day"),
    ("DEOP,2025-10-03 10:00", "pass", ""),
    ("DEDI,2025-12-26 10:00", "fail", "Eurex is closed all day"),
    ("FGBL,2025-03-03 10:00", "pass", ""),
    # Early closes.
    ("DEOP,2025-12-30 13:59:59", "pass", ""),
    ("DEOP,2025-12-30 14:00", "fail", "closes early, at 14:00"),
    ("DEOP,2025-12-30 18:00,tes", "pass", ""),
    ("DE2,2025-12-30 14:59", "pass", ""),
    ("DE2,2025-12-30 15:00", "fail", "closes early, at 15:00"),
    ("DEDI,2025-12-30 13:59", "pass", ""),
    ("DEDI,2025-12-30 14:00", "unknown", "its time for this product is not on record"),
    ("FESX,2025-12-30 16:09", "unknown", "whether a closing auction follows"),
    ("FESX,2025-12-30 16:10", "fail", "closes early, at 16:00"),
    ("NLOP,2025-07-01 11:59", "pass", ""),
    ("NLOP,2025-07-01 12:00", "unknown", "an early close is announced"),
    ("NLOP,2025-07-01 17:30", "fail", "outside continuous"),
    ("NLOP,2025-07-02 17:29", "pass", ""),
    ("NLOP,2025-07-05 10:00", "fail", "Eurex is closed all day"),
    # The home market is closed on these days. A list covers 2025.
    ("CHOP,2024-08-01 10:00", "unknown", "the home market is closed"),
    ("CHOP,2024-08-01 08:00", "fail", "outside continuous"),
    ("CHOP,2024-08-02 10:00", "pass", ""),
    ("CHOP,2025-06-09 10:00", "pass", ""),
    ("FSMM,2024-08-01 10:00", "unknown", "the home market is closed"),
    ("FSMI,2040-08-01 10:00", "unknown", "the home market is closed"),
    ("SWIS,2027-05-06 10:00", "unknown", "the home market is closed"),
    ("SWIS,2026-08-03 10:00", "unknown", "closes on this holiday"),
    # T7's list reaches to 2027-05-17.
    ("SEEN,2026-08-03 10:00", "pass", ""),
    ("SEEN,2027-05-06 10:00", "pass", ""),
    ("SEEN,2027-05-17 10:00", "fail", "the product is closed all day"),
    ("SEEN,2028-05-25 10:00", "unknown", "the home market is closed"),
    # It closes early on these.
    ("USFU,2024-11-29 18:59", "pass", ""),
    ("USFU,2024-11-29 19:00", "unknown", "the home market closes early, at 19:00"),
    ("USFU,2025-11-28 19:00", "pass", ""),
    ("DEOP,2027-12-30 14:00", "unknown", "the home market closes early, at 14:00"),
    ("ODX1,2026-12-30 14:00", "unknown", "the home market closes early"),
    ("FDAX,2026-12-30 14:00", "pass", ""),
]
SHIPPED = [
    ("FSMI,2025-08-01 10:00", "fail"),
    ("OSMI,2026-05-14 10:00", "fail"),
    ("FDAX,2018-10-03 10:00", "fail"),
    ("FDAX,2019-10-03 10:00", "pass"),
    ("ODAX,2019-10-03 10:00", "fail"),
    ("HEN3,2025-12-30 11:00", "pass"),
    ("HEN3,2025-12-30 16:30", "unknown"),
    ("HEN3,2026-12-30 16:30", "unknown"),
    ("ODAX,2025-12-30 16:30", "unknown"),
    ("AAPG,2021-11-25 16:00", "unknown"),
    ("MAN,2027-01-06 10:00", "unknown"),
    ("MAN,2027-01-07 10:00", "pass"),
]


def frame(lines):
    rows = [[*f"{line},".split(",")[:3], "1", "1"] for line in lines]
    return pl.DataFrame(rows, schema=["product_id", "traded_at", "channel", "price", "quantity"], orient="row")


def judge(book, lines, known_at=None):
    return dict(zip(lines, book.check(frame(lines), known_at, rules=["hours"]).to_dicts(), strict=True))


@pytest.fixture(scope="module")
def verdicts(days):
    return judge(days, [line for line, *_ in MADE_UP])


@pytest.mark.parametrize(("line", "verdict", "reason"), MADE_UP)
def test_a_trade_is_judged_by_its_products_day(verdicts, line, verdict, reason):
    assert verdicts[line]["verdict"] == verdict, verdicts[line]["reasons"]
    assert reason in (verdicts[line]["reasons"] or "")


def test_no_trade_passes_on_a_day_that_eurex_closed_or_may_have(book):
    judged = judge(book, [line for line, _ in SHIPPED])
    assert [(line, found["verdict"]) for line, found in judged.items()] == SHIPPED


def test_a_closure_is_cited_only_where_it_bears_on_the_trade(verdicts):
    assert verdicts["FSMI,2025-08-01 10:00"]["broken_rules"] == "hours:days"
    assert verdicts["DEOP,2025-12-30 14:00"]["broken_rules"] == "hours:days"
    assert verdicts["NLOP,2025-07-01 17:30"]["broken_rules"] == "hours:products"
    assert verdicts["NLOP,2025-07-01 12:00"]["releases"] == "days products"
    assert verdicts["DEOP,2025-12-30 18:00,tes"]["releases"] == "products"


@pytest.mark.parametrize(
    ("product", "day", "known_at", "answer"),
    [
        ("FSMI", "2025-08-01", "2025-01-14", (None, "home_market_closed", None, None, None)),
        ("FSMI", "2025-08-01", "2025-01-15", (False, "listed_closure", None, None, "days")),
        ("CHOP", "2025-06-09", "2025-01-14", (None, "home_market_closed", None, None, None)),
        ("CHOP", "2025-06-09", "2025-01-15", (True, None, None, None, None)),
        ("DEOP", "2025-12-30", "2025-01-14", (True, "home_market_closed_early", time(14), None, None)),
        ("DEOP", "2025-12-30", "2025-01-15", (True, "early_close", time(14), time(14), "days")),
        ("FGBL", "2025-03-03", "2025-06-02", (False, "listed_closure", None, None, "mistake")),
        ("FGBL", "2025-03-03", None, (True, None, None, None, None)),
        ("FGBL", "2025-03-02", None, (False, "weekend", None, None, None)),
        ("FGBL", "2025-04-18", None, (False, "exchange_holiday", None, None, None)),
        ("FGBL", "2041-03-04", None, (None, None, None, None, None)),
    ],
)
def test_the_calendar_gives_the_cause_as_it_was_known(days, product, day, known_at, answer):
    asked = "select * exclude (product_id, day) from product_calendar({0}, {0}, {1}, [{2}])"
    assert days.rows(asked, day, known_at, product).data == [answer]


def test_a_year_is_a_gap_unless_a_list_or_t7_covers_its_days_in_the_range(days):
    def gaps(first, last, known_at=None):
        products = "['CHOP', 'DEOP', 'NLOP', 'FESX', 'SEEN']"
        rows = days.rows(f"from closure_gaps({{}}, {{}}, {{}}, {products})", first, last, known_at).data
        return {(product, year): unknown for product, year, _, unknown in rows}

    assert gaps("2024-07-01", "2025-12-31") == {("CHOP", 2024): [date(2024, 8, 1)], ("DEOP", 2024): []}
    assert gaps("2025-07-01", "2025-12-31", "2025-01-14").keys() == {("CHOP", 2025), ("DEOP", 2025)}
    assert gaps("2027-01-01", "2027-05-17").keys() == {("CHOP", 2027)}
    assert gaps("2027-01-01", "2027-05-18").keys() == {("CHOP", 2027), ("SEEN", 2027)}


def test_a_special_day_is_among_the_rows_that_reach_a_product(days):
    reached = days.rows("select distinct key from shared_keys(['DEOP', 'FSMI']) where rule_table = 'special_days'")
    assert sorted(reached.data) == [("DE/2025-12-30",), ("FSMI/2025-08-01",)]


@pytest.mark.parametrize(
    ("today", "products", "line"),
    [
        ("2025-12-20", ["DEOP", "DEWK"], "2025-12-30  DEOP, DEWK: the book closes at 14:00 (days)"),
        ("2026-12-20", ["SEEN", "DEOP"], "2026-12-24  Eurex is closed"),
        ("2026-12-20", ["DEOP"], "2026-12-30  DEOP: the book may close early, as the home market does at 14:00"),
        ("2025-06-25", ["NLOP"], "2025-07-01  NLOP: the book may close early, at a time that is not on record (days)"),
        ("2025-07-25", ["FSMI", "FSMM"], "2025-08-01  FSMI: closed (days)"),
        ("2025-07-25", ["FSMM"], "2025-08-01  FSMM: perhaps closed, as the sources do not settle it (days)"),
        ("2027-01-04", ["FIOP"], "2027-01-06  FIOP: perhaps closed, as the home market is, and no list on record"),
    ],
)
def test_the_mail_tells_of_each_such_day_once(days, today, products, line):
    selection = Selection(products)
    with Warehouse(days.home) as warehouse:
        ((head,),) = warehouse.rows("select arg_max(entry_hash, entry_number) from ledger_entries").data
        news = gather(warehouse, selection, LastMail(head, today, [], []), date.fromisoformat(today))
    assert sum(told.startswith(line) for told in write_letter(days.home, news, selection, []).told) == 1


def test_the_report_says_what_each_unknown_day_lacks(cli, days, tmp_path):
    frame(["CHOP,2024-08-01 10:00", "NLOP,2025-07-01 12:00", "FSMM,2025-08-01 10:00"]).write_csv(tmp_path / "in.csv")
    cli(days.home, "check", tmp_path / "in.csv", "--rules", "hours", "--report", tmp_path / "a.html")
    page = (tmp_path / "a.html").read_text().replace("&#39;", "'")
    for wanted in ("list of closures for that year", "time of that day's early close", "closes on that holiday"):
        assert wanted in page
    assert "gives the trading hours" not in page
