"""The checks that only warn, on the home of pulled_home.py, which built."""

import pytest

from rulebook.checks.catalogue import suites

WARNINGS = {
    "product_has_whole_row": {"NEW", "BACK"},
    "amended_product_is_listed": {"BACK"},
    "whole_row_keeps_cells": {"AMA"},
    "t7_isin_has_check_digit": {"ODD"},
    "t7_sizes_are_positive": {"ODD"},
    "t7_bands_are_contiguous": {"ODD"},
    "t7_words_are_known": {"ODD"},
    "t7_hours_in_order": {"ODD"},
    "t7_product_is_known": {"LOST"},
    "t7_row_is_readable": {"LOST"},
}


@pytest.mark.parametrize("check", WARNINGS)
def test_a_check_warns_of_its_fault_and_of_nothing_else(t7, check):
    found = t7.rows("select distinct severity, subject from findings where check_name = {}", check).data
    assert set(found) == {("warning", subject) for subject in WARNINGS[check]}


def test_every_check_of_t7_only_warns_and_has_a_case_here():
    checks = [check for name, suite in suites().items() for check in suite.checks if name.startswith("t7_")]
    assert {check.severity for check in checks} == {"warning"}
    assert {check.name for check in checks} <= {*WARNINGS, "t7_agrees_with_annex"}


def test_t7_and_an_annex_are_compared_rule_by_rule(t7):
    def said(product):
        sql = "select distinct split_part(message, ', from', 1) from findings where check_name = {} and subject = {}"
        return {message for (message,) in t7.rows(sql, "t7_agrees_with_annex", product).data}

    assert said("HNKE") == set()
    assert "The max_term_months of ERG is 24 in 2024-equity-annexes, but until 2030-12-19 in T7" in said("ERG")
    assert "The off_book_tick of ERA is 0.01 in 2024-equity-annexes, but 0.0001 in T7" in said("ERA")
    assert "The min_block_tes of SOOE is 75 in after-a-pull, but 150 in T7" in said("SOOE")
    assert said("AMS") == {"The is_listed of AMS is true in 2024-equity-annexes, but false in T7"}


def test_a_whole_row_that_empties_cells_is_told_of_amended(t7):
    ((message,),) = t7.rows("select message from findings where check_name = 'whole_row_keeps_cells'").data
    assert "name, cash_market_id, contract_size, tick_size, currency" in message and "amended" in message
