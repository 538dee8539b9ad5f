"""The values that `query` takes."""

from datetime import date, time
from decimal import Decimal

import polars as pl
import pytest

from rulebook.base.errors import InputError


@pytest.mark.parametrize("ids", [["HNK", "FOR", "'); --"], ("HNK", "FOR"), {"HNK", "FOR"}, pl.Series(["HNK", "FOR"])])
def test_a_list_goes_to_a_macro_or_after_in(book, ids):
    assert book.query("select id from subjects where id in {} order by id", ids)["id"].to_list() == ["FOR", "HNK"]
    assert set(book.query("from rule_values_as_of({}, null, {})", "2024-04-02", ids)["product_id"]) == {"FOR", "HNK"}


@pytest.mark.parametrize("value", [Decimal("5.05"), time(17, 30), True, None, float("inf"), [], [date(2024, 4, 2)]])
def test_a_value_comes_back_as_it_went(book, value):
    assert book.query("select {}", value).row(0) == (value,)


def test_a_negative_number_starts_no_comment(book):
    assert book.query("select 5-{}", -1.5).item() == Decimal("6.5")


@pytest.mark.parametrize(
    ("sql", "value", "cause"), [("select {}", {"a": 1}, "no dict"), ("select {}, {}", 1, "takes one argument")]
)
def test_what_cannot_be_filled_in_is_refused_in_words(book, sql, value, cause):
    with pytest.raises(InputError, match=cause):
        book.query(sql, value)
