"""Annexes, product_specs and pulls together, on the exchange of small_exchange.py."""

from datetime import date, time
from decimal import Decimal

import pytest
from small_exchange import changes, findings, values, verdicts

from drafting import seal_tables
from replaying import replay
from rulebook.api.reading import Rulebook


@pytest.mark.parametrize(
    ("product", "day", "expected"),
    [
        ("SET", 15, ("250", "t7_block_sizes", "carried", True, None)),
        ("SET", 16, ("500", "product_specs", "confirmed", True, None)),
        ("SET", 17, ("500", "product_specs", "confirmed", True, None)),
        ("SET", 24, ("500", "t7_block_sizes", "confirmed", True, None)),
        ("BAND", 15, ("250", "t7_block_sizes", "carried", True, None)),
        ("BAND", 16, ("500", "product_specs", "confirmed", True, None)),
        ("BOTH", 23, ("250", "t7_block_sizes", "carried", True, None)),
        ("DIFF", 15, ("250", "t7_block_sizes", "carried", True, None)),
        ("DIFF", 17, ("400", "product_specs", "contested", True, "500")),
        ("SEEN", 15, ("250", "t7_block_sizes", "contested", True, "500")),
        ("WIN", 14, ("250", "t7_block_sizes", "carried", True, None)),
        ("WIN", 17, ("500", "product_specs", "confirmed", False, None)),
        ("WIN", 18, ("500", "product_specs", "confirmed", True, None)),
        ("LONG", 17, ("250", "t7_block_sizes", "contested", True, "500")),
        ("END", 15, ("250", "t7_block_sizes", "contested", True, None)),
        ("ANNX", 9, ("250", "stock_futures", "contested", True, "500")),
        ("ANNX", 10, ("500", "t7_block_sizes", "confirmed", True, None)),
    ],
)
def test_a_rule_is_its_latest_statement_and_contested_if_the_next_differs_with_no_date(rules, product, day, expected):
    found = values(rules, product, date(2021, 3, day), "value, source, standing, is_date_certain, other_value")
    assert found["min_block_tes"] == expected


def test_a_rule_before_a_circular_is_judged_by_and_shown_as_carried(rules, cli, small):
    before, after = (verdicts(rules, "SET", f"2021-03-{day} 12:00", quantity=300, channel="tes") for day in (15, 16))
    assert (before["block_size_verdict"], before["standing"], after["block_size_verdict"]) == (
        "pass",
        "carried",
        "fail",
    )
    assert verdicts(rules, "SEEN", "2021-03-15 12:00", quantity=300, channel="tes")["block_size_verdict"] == "unknown"
    assert "contested" not in cli(small, "show", "SET", "--on", "2021-03-15").stdout
    assert "contested" in cli(small, "show", "SEEN", "--on", "2021-03-15").stdout


def test_two_pulls_contest_a_rule_until_the_circular_between_them_is_known(rules):
    ((known_at,),) = rules.rows("select max(known_from) from pulls").data
    sql = "select is_contested from rule_values_as_of('2021-03-15', {}, ['SET']) where rule = 'min_block_tes'"
    assert rules.rows(sql, known_at).data == [(True,)]


def test_a_circular_on_the_first_block_size_leaves_the_later_bands_alone(rules):
    assert values(rules, "BAND", "2021-03-16")["simple_tes_blocks"] == "500, 1 from expiry 9"
    assert changes(rules, "BAND") == ["BAND min_block_tes amended 250 500 2021-03-16 2021-03-16 banded"]


def test_a_circular_dates_a_change_that_a_pull_of_its_own_day_shows(rules):
    assert changes(rules, "BOTH") == ["BOTH min_block_tes amended 250 500 2021-03-24 2021-03-24 same-day"]


def test_an_annex_that_differs_from_a_circular_contests_it_and_the_gate_warns(rules):
    shown = "value, standing, other_value, other_release_id"
    assert values(rules, "FIN", "2019-06-03", shown)["contract_size"] == ("100", "confirmed", None, None)
    assert values(rules, "FIN", "2020-05-31", shown)["contract_size"] == ("100", "contested", "10", "reprint")
    assert "FIN contract_size amended 100 10 2019-06-04 2020-06-01 reprint" in changes(rules, "FIN")
    # TOLD's reprint has the circular's value, and a pull is one of the two for ANNX.
    assert list(missing := findings(rules, "missing_amendment")) == ["FIN"]
    assert "after sizes: contract_size 100 became 10, on some day, from 2019-06-03 until 2020-06-01" in missing["FIN"]


def test_a_first_pull_contests_an_annex_so_a_block_between_the_two_is_unknown(rules):
    judged = [verdicts(rules, "ANNX", "2020-06-02 12:00", quantity=lots, channel="tes") for lots in (249, 300, 500)]
    assert [trade["block_size_verdict"] for trade in judged] == ["fail", "unknown", "pass"]
    assert "pull-2021-03-10" in judged[2]["releases"]


def test_a_pull_that_lacks_a_documents_product_contests_its_listing_and_then_ends_it(rules):
    shown = "value, standing, other_value"
    assert values(rules, "TOLD", "2021-03-09", shown)["is_listed"] == ("true", "contested", "false")
    assert values(rules, "TOLD", "2021-03-10", shown) == {"is_listed": ("false", "confirmed", None)}


def test_a_null_cell_in_a_pull_says_nothing(rules):
    shown = "value, standing, evidence_on, confirmed_by"
    closes = [values(rules, "NULL", day, shown)["continuous_until"] for day in ("2021-03-24", "2021-04-08")]
    assert closes == [
        ("17:30:00", "confirmed", date(2021, 3, 10), "pull-2021-04-07"),
        ("17:30:00", "confirmed", date(2021, 4, 7), "pull-2021-04-12"),
    ]
    assert [line.split()[3:7] for line in changes(rules, "NULL") if "continuous_until" in line] == [
        ["17:30:00", "17:33:00", "2020-01-02", "2020-01-02"],
        ["17:33:00", "17:30:00", "2020-01-03", "2021-03-10"],
    ]


def test_an_amended_row_does_not_list_a_delisted_product_again_and_the_gate_warns(rules):
    assert values(rules, "DEAD", "2019-06-03") == {"is_listed": "false"}
    assert changes(rules, "DEAD") == ["DEAD is_listed delisted true false 2019-01-02 2019-01-02 delisting"]
    assert list(findings(rules, "amended_product_is_listed")) == ["DEAD"]


def test_a_row_that_is_printed_again_confirms_a_value_and_does_not_take_its_citation(rules):
    found = values(rules, "FIN", "2020-06-01", "release_id, confirmed_by")
    assert (found["min_block_tes"], found["contract_size"]) == (("futures", "reprint"), ("reprint", "reprint"))


def test_each_of_two_releases_with_one_hash_is_cited_for_its_own_product(rules):
    assert rules.rows("select hash('20250123-circ-01') = hash('20250128-circ-04')").data == [(True,)]
    broken = [verdicts(rules, product, "2018-02-01 12:00", channel="tes")["broken_rules"] for product in ("ONE", "TWO")]
    assert broken == ["block_size:20250123-circ-01", "block_size:20250128-circ-04"]


def test_expiries_that_roll_for_two_products_at_once_give_each_its_own_doubt(pulled, empty):
    for day, expiries in {
        "2025-03-21": ("2026-01-09", "2026-01-19"),
        "2025-03-24": ("2026-03-06", "2026-04-06"),
    }.items():
        rows = [{"product_id": name, "last_expiry": last} for name, last in zip(("AAA", "BBB"), expiries, strict=True)]
        seal_tables(empty, {"t7_terms": (date.fromisoformat(day), rows)})
    replay(pulled, empty, ["product_rules_history"])
    with Rulebook(empty) as book:
        doubts = book.rows("select term_doubt from product_rules_as_of('2025-03-22') order by product_id").data
    assert doubts == [
        ("last_expiry is 2026-01-09 in pull-2025-03-21 and 2026-03-06 in pull-2025-03-24",),
        ("last_expiry is 2026-01-19 in pull-2025-03-21 and 2026-04-06 in pull-2025-03-24",),
    ]


def test_a_struck_threshold_row_ends_its_options_other_rules_only_if_the_annex_never_had_it(rules):
    flat = values(rules, "FLAT", "2019-01-02")
    assert (flat["is_listed"], flat["tick_size"], flat["group_id"], "threshold" in flat) == (
        "true",
        "0.01",
        "DE11",
        False,
    )
    assert values(rules, "ONLY", "2019-01-01")["threshold"] == "5" and values(rules, "ONLY", "2019-01-02") == {}


def test_an_unlisted_product_has_only_its_listing_and_a_deleted_row_delists_nothing(rules):
    assert values(rules, "OLD", "2020-01-02") == {"is_listed": "false"}
    assert verdicts(rules, "OLD", "2020-01-02 12:00")["reasons"] == "the product was delisted on 2020-01-02"
    assert values(rules, "HALF", "2020-06-01") == {}


@pytest.mark.parametrize(
    ("product", "moment", "phase", "verdict"),
    [
        ("DOC", "2019-01-15 01:30", "continuous", "pass"),
        ("DOC", "2019-07-15 01:30", None, "fail"),
        ("DOC", "2019-07-15 02:10", "continuous", "pass"),
        ("DOC", "2019-07-15 19:01", "closing_auction", "pass"),
        # A start with no summer time ends the earlier one.
        ("DOC", "2020-07-15 02:30", None, "fail"),
        ("HALF", "2019-07-15 02:30", "continuous", "pass"),
        ("HALF", "2019-01-15 01:30", None, "unknown"),
        ("ASIA", "2021-03-26 01:30", "continuous", "pass"),
        ("ASIA", "2021-03-29 01:30", None, "unknown"),
        ("ASIA", "2021-04-08 01:30", None, "fail"),
        ("ASIA", "2021-11-01 01:30", "continuous", "pass"),
    ],
)
def test_a_start_holds_in_its_own_season(rules, product, moment, phase, verdict):
    assert rules.rows("select trading_phase({}, {})", product, moment).data == [(phase,)]
    assert verdicts(rules, product, moment)["hours_verdict"] == verdict


def test_a_change_of_clocks_is_no_change_of_rule(rules):
    sql = "select rule, value, valid_from, valid_to, is_contested from rule_values_history where product_id = 'ASIA'"
    assert rules.rows(f"{sql} and known_to is null and rule like 'continuous_from%' order by rule").data == [
        ("continuous_from", "01:10:00", date(2021, 3, 10), None, False),
        ("continuous_from_summer", "02:10:00", date(2021, 4, 7), None, False),
    ]
    evidence = values(rules, "ASIA", "2021-11-01", "evidence_on")
    assert (evidence["continuous_from"], evidence["continuous_until"]) == (date(2021, 3, 24), date(2021, 4, 12))
    starts = "select continuous_from, contract_size from product_terms('ASIA', {})"
    assert [rules.rows(starts, day).data for day in ("2021-07-01", "2021-11-01")] == [
        [(time(2, 10), 100)],
        [(time(1, 10), 100)],
    ]


def test_a_later_start_and_close_end_the_summer_time_and_the_auction(rules, cli, small):
    assert values(rules, "DOC", "2020-07-15") == {
        "is_listed": "true",
        "continuous_from": "08:00:00",
        "continuous_until": "22:00:00",
    }
    shown = cli(small, "show", "DOC", "--on", "2020-07-15").stdout
    assert "ended by a later start" in shown and "ended by a later close" in shown


def test_an_id_that_is_used_for_another_company_inherits_no_thresholds(rules, cli, small):
    ticks = "select tick_size({0}, 6, '2018-06-01'), tick_size({0}, 6, '2020-02-03')"
    assert rules.rows(ticks, "USED").data == [(Decimal("0.05"), Decimal("0.01"))]
    # Another option of this one's group has had thresholds.
    assert rules.rows(ticks, "BACK").data == [(Decimal("0.05"), None)]
    assert "does not bind this product" in cli(small, "show", "USED", "--on", "2020-02-03").stdout


def test_a_product_that_comes_back_to_t7_keeps_its_rules_unless_it_was_away_for_over_a_month(rules):
    assert values(rules, "SAME", "2021-04-12")["min_block_tes"] == "7"
    away = [values(rules, "AWAY", day) for day in ("2021-03-09", "2021-04-12")]
    assert [(found["is_listed"], found.get("min_block_tes")) for found in away] == [("true", "7"), ("true", None)]


def test_a_later_tick_takes_the_place_of_a_whole_ladder_in_the_book_alone(rules):
    found = values(rules, "BACK", "2018-06-04", "value, source")
    assert (found["tick_size"], found["off_book_tick"]) == (("0.02", "product_specs"), ("0.01", "stock_options"))
    assert "threshold" not in found


def test_the_later_columns_come_from_whichever_source_has_them(rules):
    columns = "currency, product_isin, cash_market_id, allocation_scheme, product_kind"
    sql = f"select {columns} from product_rules_as_of({{}}) where product_id = {{}}"
    assert rules.rows(sql, "2020-02-03", "BACK").data == [("EUR", None, "XETR", "pro_rata", "stock_option")]
    assert rules.rows(sql, "2020-02-03", "USED").data == [("EUR", None, "XETR", "time", "stock_option")]
    assert rules.rows(sql, "2021-04-07", "ASIA").data == [("EUR", "DE0009652388", None, None, "index_future")]


def test_a_document_that_is_surely_in_force_is_compared_with_each_later_pull(rules):
    sql = "select subject, message from findings where check_name = {} and message not like '%is_listed%'"
    found = dict(rules.rows(sql, "t7_agrees_with_annex").data)
    assert set(found) == {"OFF", "DIFF", "ANNX", "NULL", "FIN"}
    assert found["OFF"].startswith("The contract_size of OFF is 10 in differs, but 100 in T7, from 2021-03-10")


def test_a_former_id_leads_to_the_later_one_and_back(rules, cli, small):
    assert rules.rows("select id, matched_by from find('old') limit 2").data == [("OLD", "id"), ("NEW", "former id")]
    assert rules.rows("select id, matched_by from find('NEW') limit 2").data == [("NEW", "id"), ("OLD", "later id")]
    for product in ("OLD", "NEW"):
        assert "NEW product_id renamed OLD NEW 2020-01-02 2020-01-02 renamed" in changes(rules, product)
        assert not [line for line in changes(rules, product) if "is_listed" in line and "2020-01-02 2020-01-02" in line]
        history = cli(small, "history", product).stdout
        assert "tick_size=0.5" in history and "formerly=OLD" in history
        explained = cli(small, "explain", product, "--on", "2019-06-03").stdout
        assert "NEW was formerly OLD (renamed, from 2020-01-02)." in explained and "Alpha Futures" in explained


def test_an_upcoming_rename_is_one_row_for_a_person_and_each_cell_for_a_program(cli, small, monkeypatch):
    asked = ("upcoming", "--on", "2020-01-01", "--product", "OLD", "--product", "NEW")
    assert cli(small, *asked).stdout.count(" renamed") > 3
    monkeypatch.setattr("rulebook.cli.common.is_for_a_person", lambda out: True)
    lines = [" ".join(line.split()) for line in cli(small, *asked).stdout.splitlines()]
    (rename,) = (line for line in lines if " renamed" in line)
    assert rename == "NEW product_id renamed OLD NEW 2020-01-02 2020-01-02 product_specs renamed"
