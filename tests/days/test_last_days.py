from datetime import date

import polars as pl
import pytest

# The maturities of 2020 and 2021 are those of real trades on 2020-11-24.
SHIPPED = {
    ("FGBL", "2024-03-31"): "2024-03-07",
    ("FGBL", "2020-12-01"): "2020-12-08",
    ("FBTP", "2021-03-01"): "2021-03-08",
    ("fgbm", "2025-06-15"): "2025-06-06",
    ("FESX", "2021-03-01"): "2021-03-19",
    ("OESX", "2025-04-01"): "2025-04-17",
    ("OSMI", "2025-04-01"): "2025-04-16",
    # The Thursday is a Swiss holiday.
    ("OSMI", "2026-05-01"): "2026-05-13",
    ("FVS", "2020-12-01"): "2020-12-16",
    ("FVS", "2021-01-01"): "2021-01-20",
    ("FVS", "2025-03-01"): "2025-03-18",
    ("HNK", "2020-12-01"): "2020-12-18",
    ("AMP", "2024-06-01"): "2024-06-20",
    ("ING1", "2020-12-01"): None,
    ("HMSG", "2024-06-01"): None,
    ("OGBL", "2021-03-01"): None,
    ("FGBL", "2041-03-01"): None,
    ("ZZZZ", "2024-03-01"): None,
}
MADE_UP = {
    ("FIOP", "2025-06-01"): "2025-06-19",
    # The home market is closed on that Friday.
    ("FIOP", "2024-06-01"): None,
    ("WEEK", "2025-06-01"): None,
    ("SWIS", "2026-09-01"): "2026-09-18",
    ("SWI4", "2026-09-01"): None,
    ("ROME", "2026-12-01"): "2026-12-17",
    ("HOLD", "2026-12-01"): None,
    ("SEEN", "2026-06-01"): "2026-06-19",
    ("SEEN", "2026-09-01"): "2026-09-16",
    ("OBND", "2026-08-01"): "2026-07-24",
    ("OBND", "2026-09-01"): "2026-08-21",
    # The first expiry of a list has a rank even if it is a weekly one.
    ("OBND", "2026-07-01"): None,
}
# A product, a time, an expiry and perhaps a channel and an instrument. Then the verdict, and some words of the reason.
TRADES = [
    ("DEOP,2025-06-20 12:59,2025-06", "pass", ""),
    ("DEOP,2025-06-20 13:00,2025-06", "fail", "the last trading day ends at 13:00"),
    ("DEOP,2025-06-23 10:00,2025-06", "fail", "its last trading day was 2025-06-20"),
    ("DEOP,2025-06-23 10:00,2025-06-27", "pass", ""),
    ("DEOP,2025-06-20 10:00,2025-06,tes", "unknown", "the close on the last trading day is not on record"),
    ("DEOP,2025-06-23 10:00,2025-06,tes,flexible", "unknown", "may be the last trading day"),
    ("DEWK,2025-06-20 12:59,2025-06", "pass", ""),
    ("DEWK,2025-06-20 13:00,2025-06", "unknown", "if this is the last trading day"),
    ("DEWK,2025-06-23 10:00,2025-06", "unknown", "may have expired"),
    ("DEWK,2025-07-01 10:00,2025-06", "fail", "had expired"),
    ("WEEK,2025-06-10 10:00,2025-06", "unknown", "may have expired"),
    ("ITOP,2025-06-19 12:59,2025-06-20", "pass", ""),
    ("ITOP,2025-06-19 13:00,2025-06-20", "fail", "the last trading day ends at 13:00"),
    ("ITOP,2025-06-20 10:00,2025-06-20", "fail", "its last trading day was 2025-06-19"),
    ("ITOP,2025-06-20 10:00,2025-06-20,,flexible", "pass", ""),
    ("ROME,2026-06-01 10:00,2026-09-18", "pass", ""),
    # Good Friday, the Saturday after it, and then a Finnish holiday.
    ("DEOP,2025-04-17 13:00,2025-04-18", "fail", "the last trading day ends at 13:00"),
    ("DEOP,2025-04-17 13:00,2025-04-19", "fail", "the last trading day ends at 13:00"),
    ("DEOP,2025-04-16 13:00,2025-04", "pass", ""),
    ("FIOP,2025-06-19 13:00,2025-06", "fail", "the last trading day ends at 13:00"),
    ("FIOP,2024-06-20 12:59,2024-06", "pass", ""),
    ("FIOP,2024-06-20 13:00,2024-06", "unknown", "if the next is closed"),
    ("FGBL,2025-03-05 15:00,2025-03", "pass", ""),
    ("FGBL,2025-03-06 09:00,2025-03", "unknown", "the close on the last trading day is not on record"),
    ("FGBL,2025-03-07 09:00,2025-03", "fail", "its last trading day was 2025-03-06"),
    ("FGBL,2025-03-07 09:00,2025-03-10", "fail", "its last trading day was 2025-03-06"),
]


@pytest.mark.parametrize(("home", "cases"), [("book", SHIPPED), ("days", MADE_UP)])
def test_a_month_has_its_last_trading_day(request, home, cases):
    asked = ", ".join(map(str, cases))
    sql = f"select product_id, month, last_trading_day(product_id, month) from (values {asked}) as t(product_id, month)"
    found = {(product, month): day and str(day) for product, month, day in request.getfixturevalue(home).rows(sql).data}
    assert found == cases


def test_t7s_list_and_a_closure_count_only_once_they_are_known(days):
    asked = "select last_trading_day('SEEN', '2026-09-01', {0}), last_trading_day('FIOP', '2025-06-01', {0})"
    assert days.rows(asked, "2025-01-14").data == [(None, None)]
    assert days.rows(asked, "2025-01-15").data == [(None, date(2025, 6, 19))]


def judge(book, lines, rules=("hours", "max_term")):
    rows = [[*f"{line},,".split(",")[:5], "1", "1"] for line in lines]
    columns = ["product_id", "traded_at", "expiry", "channel", "instrument", "price", "quantity"]
    judged = book.check(pl.DataFrame(rows, schema=columns, orient="row"), rules=list(rules))
    return dict(zip(lines, judged.to_dicts(), strict=True))


@pytest.fixture(scope="module")
def verdicts(days):
    return judge(days, [line for line, *_ in TRADES])


@pytest.mark.parametrize(("line", "verdict", "reason"), TRADES)
def test_a_trade_is_judged_by_its_contracts_last_day(verdicts, line, verdict, reason):
    assert verdicts[line]["verdict"] == verdict, verdicts[line]["reasons"]
    assert reason in (verdicts[line]["reasons"] or "")


def test_an_expiry_at_a_weekend_is_only_a_remark(book):
    judged = judge(book, ["HNK,2024-04-10 17:00,2024-04-20", "HNK,2024-04-10 17:00,2024-06"]).values()
    assert [(row["verdict"], row["remarks"]) for row in judged] == [
        ("pass", "nothing expires on a Saturday"),
        ("pass", None),
    ]


def test_a_contract_that_ended_by_its_convention_breaks_no_release(verdicts):
    assert verdicts["DEOP,2025-06-23 10:00,2025-06"]["broken_rules"] == "max_term:calendar"


@pytest.mark.parametrize(
    ("line", "verdict", "standing", "evidence_on"),
    [
        # Its close on a last day is confirmed, and its usual start is carried from 2020.
        ("FESB,2025-03-21 14:00,2025-03", "fail", "confirmed", date(2025, 1, 2)),
        ("FESB,2025-03-21 10:00,2025-03", "pass", "carried", date(2020, 11, 18)),
        ("FESB,2025-03-21 23:00,2025-03", "fail", "carried", date(2020, 11, 18)),
        # Its close on a last day was last stated long before its usual hours.
        ("FVS,2020-12-16 10:00,2020-12", "pass", "carried", date(2012, 8, 3)),
        ("FVS,2020-12-15 10:00,2020-12", "pass", "carried", date(2020, 11, 18)),
    ],
)
def test_a_verdict_on_a_last_day_has_the_standing_of_the_hours_that_it_rests_on(
    book, line, verdict, standing, evidence_on
):
    judged = judge(book, [line], ["hours"])[line]
    assert (judged["verdict"], judged["standing"], judged["evidence_on"]) == (verdict, standing, evidence_on)
