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


def test_the_command_takes_several_rules_and_counts_only_those_on_other_days(cli, firm):
    rules = ("--rule", "own_limit", "--rule", "contract_size", "--format", "csv")
    done = cli(firm, "changes", "2020-02-15", "2020-03-02", "--known-from", "2000-01-01", *rules)
    assert [line.split(",")[2] for line in done.stdout.splitlines()[1:]] == ["contract_size", "own_limit"]
    assert done.stderr.startswith("1 more fall on other days")
    assert cli(firm, "changes", "2020-01-01", "2020-12-31", "--rule", "tick").exit_code == 2
