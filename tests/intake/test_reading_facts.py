"""Rows of product_facts and own_rules, whose rule says how the value is read."""

import copy
from datetime import date, time

import openpyxl
import pytest

from rulebook.base import declaration
from rulebook.base.declaration import declared, fact_columns
from rulebook.intake.layout import Report
from rulebook.ledger.provenance import read_rows
from rulebook.sources.folders.releases import read_release


def read_file(path):
    files = read_release(path, date(2024, 1, 1), report := Report())
    values = [(row["rule"], row.get("value", "")) for content in files.values() for row in read_rows(content)]
    return values, "\n".join(report.problems), "\n".join(report.notices)


@pytest.fixture
def read(tmp_path):
    def run(rows, table="product_facts", header="product_id;rule;value;change"):
        (path := tmp_path / f"{table}.csv").write_text(f"{header}\n{rows}\n")
        return read_file(path)

    return run


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        ("strategy_tick;0,250", {"strategy_tick": "0.25"}),
        ("Maximum Term (Months);36.0", {"max_term_months": "36"}),
        ("Group ID;de11", {"group_id": "DE11"}),
        ("continuous_from;8:00-22:00", {"continuous_from": "08:00", "continuous_until": "22:00"}),
        ("min_block_tes;none", {"min_block_tes": "1"}),
        ("min_block_tes_long;125*", {"min_block_tes_long": "125"}),
        ("last_expiry;21.12.2029", {"last_expiry": "2029-12-21"}),
        ("is_listed;Ja", {"is_listed": "true"}),
        ("allocation_scheme;Pro rata", {"allocation_scheme": "pro_rata"}),
        ("product_kind;Index future", {"product_kind": "index_future"}),
        ("product_type;Fixed Income Futures", {"product_type": "bond_future"}),
        ("t7_product_type;FX FUTURES", {"t7_product_type": "FX FUTURES"}),
    ],
)
def test_a_fact_is_read_as_a_cell_of_its_rules_type(read, cells, values):
    assert read(f"FESX;{cells};")[:2] == (list(values.items()), "")


@pytest.mark.parametrize(
    ("table", "cells", "cause"),
    [
        ("product_facts", "max_term_month;36", "rule: there is no rule 'max_term_month'. Did you mean max_term_months"),
        ("product_facts", "enlight_tick;1", "rule: there is no rule 'enlight_tick'"),
        ("product_facts", "threshold;5", "rule: threshold is part of a ladder, which stays in the tables that hold"),
        ("product_facts", "simple_tes_blocks;5", "rule: simple_tes_blocks is part of a ladder"),
        ("product_facts", "own_limit;5", "rule: own_limit is an own rule, and belongs in own_rules"),
        ("product_facts", ";5", "rule: the rule is empty"),
        ("product_facts", "max_term_months;1,5", "value: for max_term_months, '1,5' has more decimals"),
        ("product_facts", "point_value;1.000", "value: for point_value, '1.000' is ambiguous"),
        ("product_facts", "point_value;0", "value: point_value must be above zero"),
        ("product_facts", "continuous_from;noon", "value: for continuous_from, 'noon' is not a time"),
        ("product_facts", "product_kind;index_futur", "Did you mean index_future"),
        ("product_facts", "allocation_scheme;fifo", "is not one of time, pro_rata"),
        ("product_facts", "point_value;", "value: point_value has no value. To end the rule, put `deleted`"),
        ("own_rules", "own_limit;", "value: own_limit has no value"),
        ("own_rules", "limit;5", "rule: an own rule's name starts with own_. Write own_limit"),
        ("own_rules", "tick_size;5", "tick_size belongs in product_facts"),
        ("own_rules", "own_a/b;5", "rule: 'own_a/b' is not own_ and then"),
    ],
)
def test_a_wrong_rule_or_value_is_refused_with_its_row(read, table, cells, cause):
    problems = read(f"FESX;{cells};", table)[1]
    assert problems.count(f"{table}.csv, row 2, column") == 1 and cause in problems


def test_a_struck_fact_needs_no_value_and_a_rule_has_one_value_a_day(read):
    assert read("FESX;point_value;deleted", header="product_id;rule;change")[:2] == ([("point_value", "")], "")
    assert (
        "row 3, column product_id: FESX point_value is given twice"
        in read("FESX;point_value;1;\nfesx;Point value;2;")[1]
    )


def test_only_numbers_say_what_the_decimal_mark_is(read):
    assert read("AA;strategy_tick;0,5;\nAA;position_limit;25.000;\nAA;name;1.5;")[0][1] == ("position_limit", "25000")
    assert "is ambiguous" in read("AA;position_limit;25.000;\nAA;name;0,5;")[1]


@pytest.mark.parametrize("text", ["0,35", "007", "none", "=1+1", 'a "b" c'])
def test_an_own_rules_value_stays_text(read, text):
    assert read(f"FESX;Own Desk-limit;{text};", "own_rules")[:2] == ([("own_desk_limit", text)], "")


def test_a_workbook_gives_its_numbers_times_and_days(tmp_path):
    book, given = (
        openpyxl.Workbook(),
        {"point_value": 1.125, "continuous_from": time(7, 50), "last_expiry": date(2029, 12, 21)},
    )
    for row in (["Product ID", "Rule", "Value"], *(["FESX", *each] for each in given.items())):
        book.active.append(row)
    book.save(path := tmp_path / "product_facts.xlsx")
    assert read_file(path)[:2] == (list(zip(given, ["1.125", "07:50", "2029-12-21"], strict=True)), "")


def test_an_export_is_recorded_again_and_its_end_is_not_dropped_in_silence(read):
    header = "product_id,rule,value,source,valid_from,valid_to,known_from"
    values, problems, notices = read("FESX,continuous_from,07:50:00,x,2020-01-01,2021-01-01,2020-01-01", header=header)
    assert (values, problems) == ([("continuous_from", "07:50")], "")
    assert "row 2: the day in valid_to is not recorded" in notices
    assert "draft ID --from" in read("FESX,point_value,10,2027-12-31", header="product_id,rule,value,valid_to")[1]


def test_a_new_entry_under_rules_is_a_fact_with_no_further_edit(read, monkeypatch, request):
    project = copy.deepcopy(declared())
    project["rules"] |= {"fee_cap": {"type": "decimal(9,2)"}, "max_order": {"type": "integer"}}
    monkeypatch.setattr(declaration, "declared", lambda: project)
    monkeypatch.setattr("rulebook.intake.facts.declared", lambda: project)
    request.addfinalizer(fact_columns.cache_clear)
    fact_columns.cache_clear()
    assert read("AA;fee_cap;1,50;\nAA;max_order;5.000;")[:2] == ([("fee_cap", "1.5"), ("max_order", "5000")], "")
    assert "more decimals than the 2" in read("AA;fee_cap;0,125;")[1]
