"""Rows that give only some cells, and rows that came out of the warehouse."""

from datetime import date

import pytest

from drafting import write_draft
from rulebook.base.declaration import rule_table
from rulebook.intake.layout import Report
from rulebook.sources.folders.releases import read_release


@pytest.fixture
def read(tmp_path_factory):
    def run(consolidated=False, **texts):
        folder, report = write_draft(tmp_path_factory.mktemp("rows") / "draft", **texts), Report()
        files = read_release(folder, date(2024, 1, 1), report, consolidated=consolidated)
        return b"".join(files.values()).decode(), "\n".join(report.problems), "\n".join(report.notices)

    return run


@pytest.mark.parametrize("mark", ["amended", "observed"])
def test_a_partial_row_needs_only_its_key_and_seals_only_its_columns(read, mark):
    text = f"change,min_block_tes,name,product_id\n{mark},250 (125),,AA"
    sealed = f"product_id,name,min_block_tes,min_block_tes_long,change\nAA,,250,125,{mark}\n"
    assert read(stock_options=text) == (sealed, "", "")
    assert "row 2, column change: a consolidated release" in read(True, stock_options=text)[1]


@pytest.mark.parametrize(
    ("marks", "is_refused"),
    [
        ("amended amended", True),
        ("amended observed", True),
        ("inserted amended", True),
        ("observed unmarked", True),
        ("deleted amended", True),
        ("observed deleted", True),
        ("unchanged amended", False),
        ("deleted inserted", False),
    ],
)
def test_a_partial_row_stands_only_beside_an_unchanged_one(read, marks, is_refused):
    text = "product_id,group_id,change\n" + "".join(f"AA,DE01,{mark}\n" for mark in marks.split())
    assert ("row 3, column product_id: AA is given twice" in read(stock_futures=text)[1]) == is_refused


def test_a_pulled_table_is_neither_recorded_nor_suggested(read):
    assert "rulebook pull" in read(t7_products="product_id\nAA")[1]
    assert "t7_products" not in read(t7_product="product_id\nAA")[1]


def test_a_day_can_be_part_of_a_key(read):
    sealed = "country,closed_on,change\nCH,2024-08-01,inserted\nLI,2024-08-01,inserted\n"
    assert read(closures="country;closed_on\nCH, LI;1.8.2024") == (sealed, "", "")


@pytest.mark.parametrize(
    ("table", "source"),
    [
        ("stock_options", "stock_options_history where product_id = 'AMA'"),
        ("stock_options", "products_history where product_id = 'AMA'"),
        ("stock_options", "products_as_of('2024-04-02') where product_id = 'AMA'"),
        ("trading_hours", "trading_hours_as_of('2024-04-02')"),
    ],
)
def test_exported_rows_can_be_recorded_again(read, cli, shipped, tmp_path, table, source):
    own = ", ".join((*rule_table(table).key, *rule_table(table).values))
    rows = f"from {source} order by {own} limit 1"
    cli(shipped, "sql", f"copy (select * {rows}) to '{tmp_path}/all.csv'")
    sealed, problems, notices = read(**{table: (tmp_path / "all.csv").read_text()})
    assert (sealed, problems) == read(**{table: cli(shipped, "sql", f"select {own} {rows}", "--format", "csv").stdout})[
        :2
    ]
    assert not problems and "passed over" in notices and "valid_from" in notices


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("product_id,group_id,product_type\nAA,DE01,stock_option", "does not belong in stock_futures"),
        ("product_id,group_id,valid_from,max_term_years\nAA,DE01,,5", "would be lost"),
        ("product_id,group_id,valid_to\nAA,DE01,2027-12-31", "row 2, column valid_to: a row has no end"),
        ("product_id,group_id,Valid from,Valid to\nAA,DE01,2024-01-01,2027-12-31", "a row has no end"),
        ("product_id,group_id,valid_from\nAA,DE01,2025-01-01", "the row would hold from 2024-01-01"),
        ("product_id,group_id,continuous_from\nAA,DE01,09:00", "continuous_from: unknown column"),
    ],
)
def test_a_value_that_the_user_means_is_not_passed_over(read, text, said):
    assert said in read(stock_futures=text)[1]


@pytest.mark.parametrize(
    "text",
    [
        "product_id,group_id,valid_from,valid_to\nAA,DE01,1.1.2024,",
        "product_id,group_id,valid_from,valid_to,release_id\nAA,DE01,2019-01-01,2020-01-01,old",
    ],
)
def test_dates_are_passed_over_if_they_say_nothing_more_or_are_our_own(read, text):
    assert read(stock_futures=text)[:2] == ("product_id,group_id,change\nAA,DE01,inserted\n", "")


def test_an_exponent_has_no_thousands(read):
    sealed, problems, _ = read(stock_futures="product_id;group_id;contract_size\nAA;DE01;1,500E+03")
    assert "AA,DE01,1500," in sealed and not problems
