"""Instants and the formula guard each have a form for one value, one for a column and one in SQL. They must agree."""

from datetime import UTC, datetime

import duckdb
import jinja2
import polars as pl
import pytest

from rulebook.answers.trades.cells import Cells
from rulebook.answers.trades.clocks import read_clocks
from rulebook.answers.trades.sinks import _guarded
from rulebook.base import times
from rulebook.base.project import PROJECT
from rulebook.base.spreadsheet import guard, unguard
from rulebook.base.zones import parse_zone

# Text, and Frankfurt's clock. SQL reads the ISO forms, and may refuse the others but never misread them.
ISO = {
    "2024-04-02": "2024-04-02 23:59:59.999999",
    "2024-04-02 10:07": "2024-04-02 10:07",
    "2024-04-02T10:07:08.123456789": "2024-04-02 10:07:08.123456",
    "2024-04-02T08:07Z": "2024-04-02 10:07",
    "2024-01-02 09:07:08 UTC": "2024-01-02 10:07:08",
    "2024-03-31 06:45:00+05:30": "2024-03-31 03:15",
    "2024-04-01 23:07:08-0900": "2024-04-02 10:07:08",
    "2024-04-02 04:07:08 America/New_York": "2024-04-02 10:07:08",
}
OTHERS = {
    **dict.fromkeys(
        [
            "20240402-08:07:08",
            "20240402-10:07:08+02",
            "20240402T080708Z",
            "20240402100708",
            "20240402 10:07:08",
            "1712045228",
            "1712045228000.0",
            "2024-04-02 10:07:08 CEST",
            "2024-04-02 09:07:08 bst",
            "2024-04-02T10:07:08+02:00[Europe/Berlin]",
            "02.04.2024, 10:07:08 Uhr",
            "April 2, 2024 4:07:08 AM EDT",
        ],
        "2024-04-02 10:07:08",
    ),
    **dict.fromkeys(
        [
            "20240402-08:07:08.123000000000",
            "1712045228.123",
            "1712045228123",
            "1712045228123000",
            "1712045228123000999",
        ],
        "2024-04-02 10:07:08.123",
    ),
    "20240402": "2024-04-02 23:59:59.999999",
    "2 April 2024": "2024-04-02 23:59:59.999999",
    "20161231-23:59:60": "2017-01-01 00:59:59.999999",
    "2 April 2024 12:07 am": "2024-04-02 00:07",
}
REFUSED = dict.fromkeys(
    ["03/04/2024 10:00", "2024-02-30 10:00", "2024-04-02 10:61", "2024-04-02 10:00 Mars/Olympus", "45384.4", "10:00"]
)
CASES = ISO | OTHERS | REFUSED | dict.fromkeys(["2024-07-02 10:00:00 CET", "2024-04-02 10:00:00 IST"])


def expected(text):
    return CASES[text] and datetime.fromisoformat(CASES[text])


def one_value(text):
    try:
        return times.parse_instant(text).astimezone(times.FRANKFURT).replace(tzinfo=None)
    except ValueError:
        return None


@pytest.mark.parametrize("text", CASES)
def test_one_value_and_a_column_of_its_form_give_the_same_clock(text):
    cells = Cells("traded_at", pl.Series([text, None]))
    assert one_value(text) == expected(text) == read_clocks(cells, times.FRANKFURT).traded_at[0]
    assert list(cells.causes) == ([] if CASES[text] else [0])


def test_a_column_may_mix_every_form():
    clocks = read_clocks(Cells("traded_at", pl.Series(list(CASES))), times.FRANKFURT)
    assert clocks.traded_at.to_list() == list(map(expected, CASES))


@pytest.mark.parametrize("text", CASES)
def test_sql_gives_the_same_clock_or_refuses(book, text):
    try:
        clock = book.connection.execute("select timezone('Europe/Berlin', frankfurt_instant(?))", [text]).fetchone()[0]
    except duckdb.Error:
        assert text not in ISO
    else:
        assert clock == expected(text)


@pytest.mark.parametrize(("zone", "hour"), [("UTC", 10), ("europe/london", 9), ("+05:30", 5), ("CET", 8)])
def test_a_files_zone_is_for_times_that_name_none(zone, hour):
    cells = Cells("traded_at", pl.Series(["2024-04-02 08:30", "2024-04-02 08:30Z", "20240402-08:30:00", "2024-04-02"]))
    clocks = read_clocks(cells, parse_zone(zone))
    assert clocks.traded_at.dt.hour().to_list() == [hour, 10, 10, 23]
    assert clocks.is_zone_assumed.to_list() == [True, False, False, False]


def test_an_hour_that_the_files_zone_repeats_is_unreadable():
    cells = Cells("traded_at", pl.Series([datetime(2024, 11, 3, 1, 30), datetime(9999, 12, 31)]))
    read_clocks(cells, parse_zone("America/New_York"))
    assert "repeated that hour" in cells.causes[0] and "outside the years" in cells.causes[1]
    assert parse_zone("Z") is UTC


GUARDED = {
    "=A1": "'=A1",
    "+a": "'+a",
    "-a": "'-a",
    "@a": "'@a",
    "  =a": "'  =a",
    "'=a": "''=a",
    "'' -a": "''' -a",
    "'t Hooft": "'t Hooft",
    "a=b": "a=b",
    "'": "'",
}


@pytest.mark.parametrize(("text", "guarded"), GUARDED.items())
def test_every_form_of_the_formula_guard_agrees(text, guarded):
    macros = jinja2.Template((PROJECT / "macros" / "text.sql").read_text()).module
    assert guard(text) == _guarded(pl.Series([text]))[0] == guarded
    ((in_sql,),) = duckdb.execute(f"select {macros.unguard('$1')}", [guarded]).fetchall()
    assert unguard(guarded) == in_sql == text
