import polars as pl
import pytest

COLUMNS = ["product_id", "traded_at", "price", "quantity", "channel", "expiry", "strike"]


def judge(book, line, known_at=None):
    cells = (line.split(",") + [""] * 3)[: len(COLUMNS)]
    return book.check(pl.DataFrame([cells], schema=COLUMNS, orient="row"), known_at).row(0, named=True)


@pytest.mark.parametrize(
    ("line", "verdict", "reason"),
    [
        ("HNK,2024-04-02 10:00,5.05,1", "pass", None),
        ("HNK,2024-04-02 10:00,5.03,1", "fail", "tick 0.05"),
        ("HNK,2024-04-02 10:00,5.03,250,tes", "pass", None),
        ("HNK,2024-04-02 10:00,5.035,250,tes", "fail", "tick 0.01"),
        ("HNK,2024-04-02 10:00,5,249,tes,2026-04-17", "fail", "block size of 250"),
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
        ("ZZZZ,2024-03-23 03:00,1,1", "unknown", "listing is not on record"),
    ],
)
def test_a_trade_gets_its_verdict_and_reason(book, line, verdict, reason):
    judged = judge(book, line)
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
