"""A suite that could not judge its table must not pass for one that found nothing."""

import pandas as pd
import pytest

from rulebook.base.errors import CheckError
from rulebook.build.gate.checks import suites

COLUMNS = {"product_id": ["AA"], "cash_market_id": ["XETR"], "currency": ["EUR"]}


@pytest.mark.parametrize(
    ("frames", "cause"),
    [
        ({}, "saw no table"),
        ({"products": pd.DataFrame}, "did not see all of its table|crashed"),
        ({"products": lambda: pd.DataFrame(COLUMNS)}, "crashed in sizes_and_ticks_are_positive: .*contract_size"),
    ],
)
def test_a_suite_that_crashed_or_saw_no_table_fails(tmp_path, frames, cause):
    from rulebook.build.gate.validation import judge

    with pytest.raises(CheckError, match=cause):
        judge(frames, {"stock_futures": 1}, {"cash_markets": ["XETR"], "currencies": ["EUR"]}, tmp_path / "docs")


def test_a_suite_reports_every_rejected_row_however_many(book, tmp_path):
    from rulebook.build.gate.validation import judge

    def frame(suite, copies):
        dates = "valid_from::varchar as valid_from, valid_to::varchar as valid_to"
        return book.connection.sql(f"select t.* replace ({dates}) from gate.gate_{suite} as t, range({copies})").df

    frames = {suite: frame(suite, 400 * (suite == "reprints")) for suite in suites()}
    assert len(judge(frames, {}, {"cash_markets": ["XETR"], "currencies": ["EUR"]}, tmp_path / "docs")) == 9 * 400


def test_a_table_with_its_columns_but_without_its_rows_fails(book, tmp_path):
    from rulebook.build.gate.validation import judge

    frames = {
        "products": book.connection.sql("select * exclude (valid_from, valid_to) from gate.gate_products limit 0").df
    }
    with pytest.raises(CheckError, match="did not see all of its table"):
        judge(frames, {"stock_futures": 1}, {"cash_markets": ["XETR"], "currencies": ["EUR"]}, tmp_path / "docs")
