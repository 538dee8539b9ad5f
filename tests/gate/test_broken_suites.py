"""A suite that could not judge its table must not pass for one that found nothing."""

import re

import pytest

from rulebook.checks.catalogue import suites

DATES = "valid_from::varchar as valid_from, valid_to::varchar as valid_to"


@pytest.fixture
def judge(book, tmp_path):
    """Hands each query's rows to the suites as a build does."""
    from rulebook.build.gate.validation import judge_files

    def run(queries, version_counts):
        files = {suite: str(tmp_path / f"{suite}.parquet") for suite in queries}
        for suite, query in queries.items():
            book.connection.sql(query).to_parquet(files[suite])
        return judge_files(files, version_counts, {"cash_markets": ["XETR"], "currencies": ["EUR"]}, tmp_path / "docs")

    return run


@pytest.mark.parametrize(
    ("queries", "cause"),
    [
        ({}, "saw no table"),
        ({"products": "select 1 as other limit 0"}, "did not see all of its table|crashed"),
        ({"products": f"select * replace ({DATES}) from gate.gate_products limit 0"}, "did not see all of its table"),
        (
            {"products": "select 'AA' as product_id, 'XETR' as cash_market_id, 'EUR' as currency"},
            "crashed in sizes_and_ticks_are_positive: .*contract_size",
        ),
    ],
)
def test_a_suite_that_crashed_or_did_not_see_its_table_is_a_problem(judge, queries, cause):
    (result,) = judge(queries, {"stock_futures": 1})
    assert re.search(cause, result["problem"])


def test_a_suite_reports_every_rejected_row_however_many(judge):
    queries = {
        suite: f"select t.* replace ({DATES}) from gate.gate_{suite} as t, range({400 * (suite == 'reprints')})"
        for suite in suites()
    }
    assert len(judge(queries, {})) == 10 * 400


def test_a_table_that_is_read_a_few_columns_at_a_time_is_judged_the_same(judge, monkeypatch):
    queries = {suite: f"select * replace ({DATES}) from gate.gate_{suite}" for suite in suites()}
    whole = judge(queries, {})
    monkeypatch.setattr("rulebook.build.gate.validation._CELLS_AT_ONCE", 20)
    assert judge(queries, {}) == whole and len(whole) > 9
