"""Changes to some rules only."""

import pytest

import firm_home
from rulebook.answers.products.rule_names import is_of_rules
from rulebook.api.reading import Rulebook
from rulebook.base.errors import InputError

firm = firm_home.firm


@pytest.fixture
def changes(firm):
    with Rulebook(firm) as book:
        yield book.changes


def test_only_those_rules_are_listed_in_the_same_order(changes):
    every = changes()
    asked = changes(rules=["Contract_Size ", "own_limit,max_term_months"])
    assert asked.equals(every.filter(every["rule"].is_in(["contract_size", "own_limit", "max_term_months"])))
    assert {"50", "60", "SECRET_600"} <= set(asked["new_value"])
    assert changes(products="A4", rules="formerly")["change", "old_value"].rows() == [("renamed", "A3")]


def test_the_name_of_some_bands_means_those_of_every_instrument(firm):
    rules = "from unnest(['flexible_tes_blocks', 'simple_book_ticks', 'strategy_book_ticks', 'tick_size']) as r (rule)"
    with Rulebook(firm) as book:
        found = book.rows(f"{rules} where {is_of_rules(book, ['tes_blocks', 'strategy_book_ticks'])}")
    assert found.data == [("flexible_tes_blocks",), ("strategy_book_ticks",)]


@pytest.mark.parametrize(
    ("typed", "said"),
    [("tick_sise", "Did you mean tick_size"), ("own_limits", "Did you mean own_limit"), ("';--", "data dictionary")],
)
def test_an_unknown_rule_is_refused_with_the_nearest_name(changes, typed, said):
    with pytest.raises(InputError, match=said):
        changes(rules=["name", typed])
