import polars as pl
import pytest

COLUMNS = ["product_id", "traded_at", "price", "quantity", "channel", "expiry", "strike"]


def judge_all(book, lines, known_at=None):
    rows = [(line.split(",") + [""] * 3)[: len(COLUMNS)] for line in lines]
    return book.check(pl.DataFrame(rows, schema=COLUMNS, orient="row"), known_at).to_dicts()


def judge(book, line, known_at=None):
    return judge_all(book, [line], known_at)[0]


TRADES = [
    ("HNK,2024-04-02 10:00,5.05,1", "pass", None),
    ("HNK,2024-04-02 10:00,5.03,1", "fail", "tick 0.05"),
    ("HNK,2024-04-02 10:00,5.03,250,tes", "pass", None),
    ("HNK,2024-04-02 10:00,5.035,250,tes", "fail", "tick 0.01"),
    ("HNK,2024-04-17 10:00,5,249,tes,2026-04-17", "fail", "block size of 250"),
    ("HNK,2024-04-16 10:00,5,125,tes,2026-04-17", "pass", None),
    ("HNK,2024-06-03 10:00,5,125,tes,2026-06-19", "pass", None),
    ("HNK,2024-06-03 10:00,5,125,tes,2026-06", "unknown", "from 125 to 250"),
    ("HNK,2024-06-03 10:00,5,125,tes,2026-05", "fail", "block size of 250"),
    ("HNK,2024-04-02 10:00,5,-125,tes,2026-05", "pass", None),
    ("HNK,2024-04-02 10:00,5,125,tes", "unknown", "depends on the expiry"),
    ("HNK,2024-04-02 10:00,5,124,tes", "fail", "block size of 125"),
    ("HNK,2024-04-02 18:00,5,1", "fail", "post_trading"),
    ("HNK,2024-04-02 18:00,5,250,enlight", "pass", None),
    ("HNK,2024-05-01 10:00,5,1", "fail", "closed all day"),
    ("HNK,2024-04-02,5,1", "unknown", "time of day"),
    ("HNK,2024-04-02 10:00,5,1,,2029-04-20", "pass", None),
    ("HNK,2024-04-02 10:00,5,1,,2029-05-18", "fail", "maximum of 60"),
    ("HNK,2024-04-02 10:00,5,1,,2024-04-01", "fail", "expired"),
    ("A2AP,2021-01-04 10:00,1,1,,2026-12-18", "fail", "maximum of 60"),
    ("AAPG,2021-03-19 14:29,1,1,,2021-03-19", "pass", None),
    ("AAPG,2021-03-19 14:30,1,1,,2021-03-19", "fail", "last trading day"),
    ("AAPG,2021-01-04 10:00,1,1,enlight", "unknown", "block size is not on record"),
    ("AAPG,2020-11-23 03:00,1.00001,1,tes", "unknown", "not yet certain"),
    ("AAPG,2020-11-24 03:00,1.00001,1,tes", "fail", "tick 0.0001"),
    ("BSIF,2021-01-04 10:00,1,1", "unknown", "hours is not on record"),
    ("BSIF,2021-01-04 10:00,1.00001,1", "fail", "tick"),
    ("HMSG,2024-03-25 10:00,1,1", "fail", "delisted on 2024-03-25"),
    ("HMSG,2024-03-22 10:00,1,1", "unknown", "listing is not on record"),
    ("FOR,2023-06-01 10:00,1,30,enlight", "unknown", "25 in 2019-us-groups-merged and 50 in 2024-equity-annexes"),
    ("AMA,2024-04-02 10:00,6.01,1", "unknown", "tick is not on record"),
    ("AMA,2024-04-02 10:00,6.015,1", "fail", "finest tick 0.01"),
    ("AMA,2024-04-02 10:00,6.01,200,tes", "pass", None),
    # KABN's threshold could not be read, and its ticks are 0.01 and 0.05.
    ("KABN,2024-04-02 10:00,1.05,1", "pass", None),
    ("KABN,2024-04-02 10:00,1.03,1", "unknown", "tick is not on record"),
    ("KABN,2024-04-02 10:00,1.035,1", "fail", "finest tick 0.01"),
    ("HNK,2024-04-02 10:00,-5.05,1", "fail", "below zero"),
    ("HNK,2024-04-02 10:00,5,249,qtpip,2024-06", "fail", "block size of 250"),
    ("SFZ,2025-08-01 10:00,1,1", "fail", "the product is closed all day"),
    ("A2AP,2025-07-04 10:00,1,1", "unknown", "closes on this holiday is not on record"),
    ("ZZZZ,2024-03-23 03:00,1,1", "unknown", "listing is not on record"),
]


@pytest.fixture(scope="module")
def verdicts(book):
    lines = [line for line, *_ in TRADES]
    return dict(zip(lines, judge_all(book, lines), strict=True))


@pytest.mark.parametrize(("line", "verdict", "reason"), TRADES)
def test_a_trade_gets_its_verdict_and_reason(verdicts, line, verdict, reason):
    judged = verdicts[line]
    assert judged["verdict"] == verdict
    assert reason in judged["reasons"] if reason else judged["reasons"] is None


def test_a_delisting_in_a_window_fails_a_trade_only_once_the_window_has_closed(made_up):
    assert judge(made_up, "GONE,2021-01-29 10:00,1,1")["verdict"] == "unknown"
    assert judge(made_up, "GONE,2021-02-01 10:00,1,1")["verdict"] == "fail"


def test_an_off_grid_strike_is_only_a_remark(book):
    on, off = (judge(book, f"HEN3,2024-04-02 10:00,1,1,,2024-06-21,{strike}") for strike in ("51.5", "51.3"))
    assert (on["verdict"], on["remarks"]) == ("pass", None)
    assert (off["verdict"], off["remarks"]) == ("pass", "the strike is off the grid of 0.5")


def test_a_verdict_cites_its_releases_and_uses_only_what_was_known(book):
    line = "HNK,2024-04-02 10:00,5.05,1"
    assert judge(book, line)["releases"] == "2018-dutch-premium-ticks 2024-equity-annexes"
    assert judge(book, line, known_at="2024-02-29")["verdict"] == "unknown"


def test_a_rule_carried_for_over_a_year_is_remarked_on_and_max_age_refuses_it(book):
    fresh, old = (judge(book, f"HNK,{day} 10:00,5.05,1") for day in ("2025-03-24", "2025-03-25"))
    assert (fresh["verdict"], fresh["standing"], fresh["remarks"]) == ("pass", "carried", None)
    assert (old["verdict"], old["remarks"]) == ("pass", "a rule is carried from 2024-03-24, over a year before")
    trades = pl.DataFrame({"product_id": "HNK", "traded_at": "2025-03-25 10:00", "price": [5.05, 5.03], "quantity": 1})
    assert book.check(trades, max_age=366)["verdict"].to_list() == ["pass", "fail"]
    assert book.check(trades, max_age=365)["verdict"].to_list() == ["unknown", "unknown"]


def test_a_table_of_trades_with_no_instrument_column_is_judged_in_sql(book):
    book.rows("create or replace temp table periods as from product_periods()")
    book.rows(
        "create or replace temp table trades as select 1 as trade_number, 'HNK' as product_id, "
        "timestamp '2024-04-02 10:00' as traded_at, true as has_time, 5.03 as price, 1 as quantity, 'book' as channel, "
        "null::date as expiry_month, null::date as expiry_day, null::decimal as strike"
    )
    assert book.rows("select tick_verdict from judge_trades('trades', 'periods')").data == [("fail",)]
