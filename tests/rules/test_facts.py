"""Facts, a firm's own rules, and money, on the exchange of small_exchange.py and on the shipped data."""

import csv
from datetime import date
from decimal import Decimal

import duckdb
import pytest
from small_exchange import OWN_TEXT, changes, values, verdicts

import browsing
from rulebook.answers.evidence.subjects import Question
from rulebook.answers.products.card import card
from rulebook.answers.products.words import change_text

browser, page = browsing.browser, browsing.page


@pytest.mark.parametrize(
    ("product", "price", "day", "worth"),
    [
        ("FGBL", 130, "2024-04-02", 10),
        ("FDAX", 18000, "2024-04-02", 25),
        ("HNK", 5, "2024-04-02", 1),
        ("hnk", "5.05", "2024-04-02", 5),
        ("FESX", 4000, "2021-09-01", 5),
        ("FESX", 4000, "2015-09-01", None),
    ],
)
def test_a_tick_is_worth_the_books_tick_times_the_point_value(book, product, price, day, worth):
    assert book.rows("select tick_value({}, {}, {})", product, price, day).data == [(worth,)]


def test_every_benchmark_product_has_a_name_and_a_point_value(book):
    sql = (
        "select count(*), count(name), count(point_value) from product_rules semi join product_specs using (product_id)"
    )
    assert book.rows(sql).data == [(18, 18, 18)]


def test_t7_gives_a_point_value_unless_the_price_is_no_money(rules):
    found = [values(rules, product, "2021-03-10").get("point_value") for product in ("BOND", "BAY", "TRF")]
    assert found == ["1000", "100", None]
    worth = "select tick_value('BOND', 130, {})"
    assert [rules.rows(worth, f"2021-{day}").data for day in ("03-24", "03-25", "04-07")] == [
        [(10,)],
        [(None,)],
        [(20,)],
    ]


def test_a_change_of_t7s_tick_value_or_limit_is_in_the_mails_words(rules):
    found = rules.records("from product_changes('2021-03-24', '2021-04-07', null, ['BOND'])")
    assert [change_text(change) for change in found] == [
        "point value 1000 -> 2000, between 2021-03-25 and 2021-04-07 (pull-2021-04-07)",
        "position limit 5000 -> none on record, between 2021-03-25 and 2021-04-07 (pull-2021-04-07)",
    ]
    assert "position_limit" not in values(rules, "BOND", "2021-04-07")


def test_a_size_outside_an_annex_leaves_no_stale_point_value(rules):
    before, after = (values(rules, "BAY", day, "value, standing") for day in ("2021-05-02", "2021-05-03"))
    assert before["point_value"] == ("100", "carried") and "point_value" not in after


def test_a_fact_and_t7_write_on_one_timeline_of_a_spreads_tick(rules):
    ticks = [
        values(rules, "BOND", f"2021-{day}", "value, source")["strategy_tick"] for day in ("03-09", "03-10", "04-14")
    ]
    assert ticks == [("0.005", "product_facts"), ("0.005", "t7_tick_rules"), ("0.002", "product_facts")]
    assert values(rules, "BOND", "2021-04-14")["tick_size"] == "0.01"
    assert [line for line in changes(rules, "BOND") if "strategy" in line] == [
        "BOND strategy_tick amended 0.005 0.002 2021-04-14 2021-04-14 grouped"
    ]


def test_another_kind_of_strategy_gives_no_spreads_tick_and_is_still_judged(rules):
    found = values(rules, "TRF", "2021-03-10")
    assert found["strategy_book_ticks"] == "0.5" and "strategy_tick" not in found
    sql = "select tick_size from product_rules inner join tick_bands using (tick_bands_id) where product_id = 'TRF'"
    assert rules.rows(sql.replace("select ", "select tick_bands.")).data == [(Decimal("0.5"),)]


def test_a_struck_fact_ends_the_rule_whichever_source_gave_it(rules):
    assert values(rules, "BOND", "2021-05-02", "value, source")["tick_size"] == ("0.01", "t7_tick_rules")
    assert values(rules, "BOND", "2021-05-03").keys().isdisjoint({"tick_size", "own_limit"})
    assert verdicts(rules, "BOND", "2021-05-03 12:00", price=130)["tick_verdict"] == "unknown"


def test_a_product_that_a_fact_puts_in_a_group_has_its_hours_and_allocation_until_that_ends(rules, cli, small):
    def of_group(day):
        return [values(rules, "BAY", day).get(rule) for rule in ("continuous_until", "allocation_scheme")]

    assert [of_group(f"2021-{day}") for day in ("04-13", "04-14", "05-31", "06-01")] == [
        [None, None],
        ["17:30:00", "pro_rata"],
        ["17:30:00", "pro_rata"],
        [None, None],
    ]
    assert [verdicts(rules, "BAY", f"2021-04-14 {at}")["hours_verdict"] for at in ("17:29", "17:30")] == [
        "pass",
        "fail",
    ]
    assert (
        "product_facts,BAY,group_id,DE11" in cli(small, "show", "DE11", "--on", "2021-04-14", "--format", "csv").stdout
    )
    assert "Trading hours (Annex C): DE11" in cli(small, "explain", "BAY", "--on", "2021-04-14").stdout
    assert [line for line in changes(rules, "BAY") if "group_id" in line] == [
        "BAY group_id amended None DE11 2021-04-14 2021-04-14 grouped",
        "BAY group_id amended DE11 None 2021-06-01 2021-06-01 ungrouped",
    ]


def test_an_own_rule_has_both_times_and_its_changes(rules):
    ((known_at,),) = rules.rows("select recorded_at from releases where release_id = 'desk'").data
    sql = "select value from rule_values_as_of('2021-05-03', {}, ['BOND']) where rule = 'own_limit'"
    assert [rules.rows(sql, at).data for at in (known_at, None)] == [[("500",)], []]
    assert [line for line in changes(rules, "BOND") if "own_limit" in line] == [
        "BOND own_limit amended None 500 2021-04-14 2021-04-14 desk",
        "BOND own_limit amended 500 None 2021-05-03 2021-05-03 ended",
    ]


def test_show_gives_money_facts_and_own_rules(rules, cli, small):
    lines = [" ".join(line.split()) for line in card(rules, Question("BOND", date(2021, 4, 14), None)).splitlines()]
    assert {"a point 2000 EUR pull-2021-04-07", "a tick 20 EUR", "spreads 0.002 grouped"} <= set(lines)
    assert lines[lines.index("Own rules") + 1 :][:2] == ["own limit 500 desk", f"own note {OWN_TEXT} desk"]
    shown = csv.DictReader(cli(small, "show", "BOND", "--on", "2021-04-14", "--format", "csv").stdout.splitlines())
    found = {(row["rule_table"], row["field"]): row["value"] for row in shown}
    wanted = {("rule_values", "point_value"): "2000", ("rule_values", "tick_value"): "20"}
    assert wanted.items() | {(("product_facts", "max_term_months"), "9")} <= found.items()


def test_a_fact_that_a_later_source_overtook_says_so(cli, shipped):
    explained = cli(shipped, "explain", "FESX", "--on", "2025-03-03").stdout
    assert "07:50  [carried from 2017-08-01; product_specs has later evidence]" in explained


def test_own_text_stays_text_in_the_explorer_and_in_exports(cli, small, page, tmp_path):
    assert cli(small, "explore", "--out", tmp_path / "page.html").exit_code == 0
    page.goto(f"{(tmp_path / 'page.html').as_uri()}#key=BOND&on=2021-04-14")
    assert [page.inner_text(f"[data-rule={rule}] b") for rule in ("own_note", "point")] == [OWN_TEXT, "2000 EUR"]
    assert cli(small, "export", "--out", tmp_path / "out").exit_code == 0
    for table in ("own_rules_history", "rule_values_history"):
        exported = duckdb.read_parquet(str(tmp_path / f"out/{table}.parquet"))
        assert exported.filter("rule = 'own_note'").select("value").distinct().fetchall() == [(OWN_TEXT,)]
    cli(small, "changes", "2021-04-13", "2021-04-14", "--out", tmp_path / "changes.csv")
    assert f"'{OWN_TEXT}" in (tmp_path / "changes.csv").read_text()
