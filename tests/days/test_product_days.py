"""`product_days`, held to `trading_phase`, `is_off_book_open` and `check` on either side of every boundary."""

from datetime import UTC, date, datetime

import polars as pl
import pytest

# Both changes of clocks, Easter, a country's holidays, and early closes with and without a time.
_SPANS = [
    ("2024-07-31", "2024-08-02"),
    ("2024-11-27", "2024-11-29"),
    ("2025-03-27", "2025-04-22"),
    ("2025-06-30", "2025-07-07"),
    ("2025-07-31", "2025-08-04"),
    ("2025-10-23", "2025-10-28"),
    ("2025-12-22", "2026-01-06"),
]
_DAYS = " union all ".join(f"from product_days('{first}', '{last}')" for first, last in _SPANS)
_PROBES = f"""
    with days as ({_DAYS}),
    edges as (
        select
            product_id, is_open,
            unnest(['opens', 'closes', 'opens', 'closes', 'morning', 'morning']) as edge,
            unnest(['book', 'book', 'tes', 'tes', 'book', 'tes']) as channel,
            unnest([opens_at, closes_at, off_book_opens_at, off_book_closes_at, morning, morning]) as instant
        from (select *, timezone('Europe/Berlin', day + time '10:00') as morning from days)
    )
    select
        product_id, is_open, edge, channel, is_before, instant - to_microseconds(is_before::integer) as traded_at,
        1 as price, 1 as quantity,
        if(
            channel = 'book', trading_phase(product_id, traded_at) = 'continuous',
            is_off_book_open(product_id, traded_at)
        ) as is_trading
    from edges, (values (true), (false)) as sides (is_before)
    where instant is not null
"""


@pytest.mark.parametrize("home", ["days", "book"])
def test_each_session_starts_and_ends_where_the_phase_and_the_check_say(request, home):
    book = request.getfixturevalue(home)
    rows = book.rows(_PROBES)
    probes = book.check(pl.DataFrame(rows.data, schema=rows.columns, orient="row"), rules=["hours"])
    edges, mornings = probes.filter(pl.col("edge") != "morning"), probes.filter(edge="morning")
    is_inside = (pl.col("edge") == "closes") == pl.col("is_before")
    inside, outside = edges.filter(is_inside), edges.filter(~is_inside)
    assert inside.height > 1000
    # With only one end of the hours on record, the time inside it is not known to be within them.
    assert False not in inside["is_trading"] and "fail" not in inside["verdict"]
    assert inside.filter(pl.col("is_trading").is_not_null() != (pl.col("verdict") == "pass")).is_empty()
    assert (inside["verdict"] == "pass").mean() > 0.9 and True not in outside["is_trading"]
    # Only a closing auction can let a trade through after the close.
    let_through = outside.filter(pl.col("verdict") != "fail")
    assert set(let_through.select("edge", "channel").rows()) == {("closes", "book")}
    assert set(let_through.filter(verdict="pass")["product_id"]) <= {"FESX"}
    assert set(mornings.filter(is_open=False).select("is_trading", "verdict").rows()) == {(False, "fail")}
    assert set(mornings.filter(pl.col("is_open").is_null()).select("is_trading", "verdict").rows()) == {
        (None, "unknown")
    }
    assert "fail" not in mornings.filter(is_open=True)["verdict"]


def sessions(book, product, first, last):
    asked = "select day, is_open, opens_at, closes_at from product_days({}, {}, null, [{}])"
    return book.rows(asked, first, last, product).data


def utc(text):
    return datetime.fromisoformat(text).replace(tzinfo=UTC)


def test_the_asian_hours_start_at_the_same_instant_in_both_seasons_and_not_on_good_friday(book):
    assert sessions(book, "FESX", "2024-03-28", "2024-04-02") == [
        (date(2024, 3, 28), True, utc("2024-03-28 00:10"), utc("2024-03-28 21:00")),
        *((date(2024, *day), False, None, None) for day in [(3, 29), (3, 30), (3, 31), (4, 1)]),
        (date(2024, 4, 2), True, utc("2024-04-02 00:10"), utc("2024-04-02 20:00")),
    ]


@pytest.mark.parametrize(
    ("product", "day", "close"),
    [("DEOP", "2025-12-30", "13:00"), ("DEDI", "2025-12-30", None), ("NLOP", "2025-07-02", "15:30")],
)
def test_an_early_close_ends_the_session_if_its_time_is_known(days, product, day, close):
    ((_, is_open, opens_at, closes_at),) = sessions(days, product, day, day)
    assert is_open and opens_at and closes_at == (close and utc(f"{day} {close}"))


def test_a_product_has_rows_only_while_it_is_listed(book):
    assert [day for day, *_ in sessions(book, "HMSG", "2024-03-01", "2024-04-30")] == [date(2024, 3, 24)]
    assert sessions(book, "HNK", "2024-04-03", "2024-04-02") == sessions(book, "HNK", None, "2024-04-02") == []


def test_a_days_rules_are_those_of_product_rules(book):
    columns = "product_id, tick_size, point_value, currency, min_block_tes"
    panel = book.rows(f"select {columns} from product_days('2024-03-25', '2024-03-25', '2024-03-01')").data
    held = f"select {columns} from product_rules_as_of('2024-03-25', '2024-03-01') where is_listed order by 1"
    assert panel == book.rows(held).data and len(panel) > 100
