"""`show`, `explain` and the explorer give the days that product_calendar does, on the shipped data."""

import csv
from datetime import date

import pytest

import browsing
from rulebook.answers.evidence.subjects import Question
from rulebook.answers.products.card import card

browser, page = browsing.browser, browsing.page
DAYS = [
    ("FSMI", "2025-08-01", "false", "closed", "special_days"),
    ("FSMI", "2025-08-02", "false", "closed for the weekend", None),
    ("FESX", "2025-04-18", "false", "closed with all of Eurex", None),
    ("SFZ", "2025-08-01", "false", "closed", "closures"),
    ("HEN3", "2025-12-30", "true", "the book may close early, at a time that is not on record", "special_days"),
    ("AAPG", "2021-11-25", "", "perhaps closed, as the home market is, and no list on record covers the day", None),
]


@pytest.mark.parametrize(("product", "day", "is_open", "remark", "table"), DAYS)
def test_show_and_explain_say_what_is_unusual_about_the_day(cli, shipped, book, product, day, is_open, remark, table):
    rows = list(csv.DictReader(cli(shipped, "show", product, "--on", day, "--format", "csv").stdout.splitlines()))
    assert [(row["value"], row["remark"]) for row in rows if row["field"] == "is_open"] == [(is_open, remark)]
    assert {row["rule_table"] for row in rows} & {"closures", "special_days"} == {table} - {None}
    assert f"that day {remark}" in " ".join(card(book, Question(product, date.fromisoformat(day), None)).split())
    explained = cli(shipped, "explain", product, "--on", day).stdout
    assert f"On that day: {remark}" in explained and explained.count("(Holiday regulations)") == bool(table)


def test_an_ordinary_day_gets_no_remark(cli, shipped):
    assert "is_open" not in cli(shipped, "show", "FSMI", "--on", "2025-07-31").stdout


def test_the_explorer_has_each_day_that_the_calendar_does_not_call_ordinary(cli, shipped, book, page, tmp_path):
    assert cli(shipped, "explore", "--out", tmp_path / "page.html").exit_code == 0
    for product, year in [("FSMI", 2025), ("HEN3", 2025), ("AAPG", 2021)]:
        page.goto(f"{(tmp_path / 'page.html').as_uri()}#key={product}&on={year}-06-02")
        page.wait_for_selector(f"#subject:has-text('{product}')")
        drawn = dict(row.split("\t")[:2] for row in page.locator("#closures tbody tr").all_inner_texts())
        days = book.rows(
            "select day::varchar, is_open from product_calendar({}, {}, null, [{}]) where cause != 'weekend'",
            *(f"{year}-01-01", f"{year}-12-31", product),
        ).data
        assert {day: text == "closed" for day, text in drawn.items()} == {
            day: is_open is False for day, is_open in days
        }
        assert all(text.startswith(("closed", "unknown")) for text in drawn.values())
