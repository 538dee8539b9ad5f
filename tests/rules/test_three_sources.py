"""Annexes, product_specs and pulls together, on a small made-up exchange of 2021. The clocks changed on 28 March."""

from datetime import date, time
from decimal import Decimal

import polars as pl
import pytest

from drafting import GROUPS, seal_tables, seal_text
from rulebook.api.reading import Rulebook
from rulebook.build.atomic import build
from rulebook.ledger.scaffold import init

OPTION = "product_id,name,group_id,cash_market_id,currency,contract_size,tick_size,change"
BLOCKS = ["SET", "DIFF", "SEEN", "WIN", "LONG", "END"]
UNDERLYINGS = {"WEEK": "ZETA HOLDING", "LATE": "OLD CO. NAMENS-AKTIEN", "SAME": "RENAMED SE"}


def pull(home, day, start, block, isins, lacks=()):
    products = [name for name in (*BLOCKS, "ASIA", "SOON", "OFF", *isins) if name not in lacks]
    profile = {"instrument_type": "SIMPLE_INSTRUMENT", "tes_type": "BLOCK", "min_expiry_rank": 1, "min_lot_size": block}
    tables = {
        "t7_products": [
            {"product_id": name, "product_type": "INDEX FUTURES", "contract_size": 100, "currency": "EUR"}
            | {"underlying_name": UNDERLYINGS.get(name)}
            | {"underlying_isin": isins.get(name), "product_isin": "DE0009652388" if name == "ASIA" else None}
            for name in products
        ],
        "t7_block_sizes": [{"product_id": name} | profile for name in BLOCKS if name not in lacks],
        "t7_trading_hours": [{"product_id": "ASIA", "continuous_from": start, "continuous_until": "22:00"}],
    }
    dated = {name: (date.fromisoformat(day), rows) for name, rows in tables.items()}
    seal_tables(home, dated, source="made up", accept_shrink=True, by="tests")


def record_exchange(home):
    def specs(release_id, effective, text):
        seal_text(home, release_id, effective, {"product_specs": text})

    seal_text(home, "groups", "2018-01-02", GROUPS)
    # The pulls lack these, so their story ends before the first.
    groups = {"USED": "DE01", "BACK": "DE11"}
    options = (f"{name},Old Company,{group},XETR,EUR,100,0.01,inserted" for name, group in groups.items())
    ladders = (f"{name},Old Company,{group},0.01,5,0.05" for name, group in groups.items())
    tables = {
        "stock_options": "\n".join([OPTION, *options]),
        "premium_thresholds": "\n".join(["product_id,name,group_id,tick_below,threshold,tick_above", *ladders]),
    }
    tables["allocation_schemes"] = "product_class,group_id,scheme\nstock_options,ALL,time\nstock_options,DE11,pro_rata"
    for name in ("WEEK", "LATE", "SAME"):
        tables["premium_thresholds"] += f"\n{name},Old Company,DE11,0.01,5,0.05"
    seal_text(home, "options", "2018-01-02", tables)
    seal_text(home, "struck", "2019-01-02", {"stock_options": "product_id,change\nUSED,deleted\nBACK,deleted"})
    again = (
        f"{OPTION}\nUSED,New Firm,DE01,XETR,EUR,100,0.01,inserted\nBACK,Old Company AG,DE11,XETR,EUR,100,0.01,inserted"
    )
    seal_text(home, "again", "2020-01-02", {"stock_options": again})
    hours = "product_id,is_listed,continuous_from,continuous_from_summer,continuous_until,closing_auction_until,change"
    specs(
        "hours", "2018-01-02", f"{hours}\nDOC,true,01:10,02:10,19:00,19:03,observed\nHALF,true,,02:10,22:00,,observed"
    )
    specs("all-year", "2020-01-02", "product_id,continuous_from,continuous_until,change\nDOC,08:00,22:00,amended")
    specs("first", "2018-01-02", "product_id,name,is_listed,tick_size,change\nOLD,Alpha Futures,true,0.5,observed")
    specs(
        "renamed", "2020-01-02", "product_id,is_listed,formerly,tick_size,change\nOLD,false,,,amended\nNEW,true,OLD,1,"
    )
    specs("dropped", "2020-06-01", "product_id,change\nHALF,deleted")
    specs("ticks", "2020-06-01", "product_id,tick_size,change\nBACK,0.02,amended")
    specs("reused", "2021-03-01", "product_id,min_block_tes,change\nISIN,7,observed\nSAME,7,observed")

    isins = {"ISIN": "DE0007164600", "SAME": "DE0007164600"}
    pull(home, "2021-03-10", "01:10", 250, isins)
    pull(home, "2021-03-24", "01:10", 500, {}, lacks=["END"])
    pull(home, "2021-04-07", "02:10", 500, isins | {"ISIN": "NL0000009165", "WEEK": None, "LATE": None}, lacks=["END"])
    block = "product_id,min_block_tes,is_listed,change\n"
    specs(
        "circular", "2021-03-16", f"{block}SET,500,,amended\nDIFF,400,,amended\nSEEN,500,,observed\nEND,,false,amended"
    )
    specs("window", "2021-03-15..2021-03-18", f"{block}WIN,500,,amended")
    specs("long-window", "2021-03-01..2021-03-18", f"{block}LONG,500,,amended")
    specs("differs", "2021-03-01", "product_id,contract_size,change\nOFF,10,observed")
    specs("announced", "2021-06-01", "product_id,contract_size,change\nSOON,10,amended")


@pytest.fixture(scope="module")
def exchange(shared_home):
    def prepare(home):
        init(home, empty=True)
        record_exchange(home)
        build(home)

    return shared_home("three sources", prepare)


@pytest.fixture(scope="module")
def rules(exchange):
    with Rulebook(exchange) as opened:
        yield opened


def values(rules, product, day, columns="value"):
    found = rules.rows(f"select rule, {columns} from rule_values_as_of({{}}, of_products := [{{}}])", day, product).data
    return {rule: rest[0] if len(rest) == 1 else tuple(rest) for rule, *rest in found}


def verdicts(rules, product, moment, price=1, quantity=1, channel="book"):
    trade = {"product_id": product, "traded_at": moment, "price": price, "quantity": quantity, "channel": channel}
    return rules.check(pl.DataFrame([trade])).to_dicts()[0]


@pytest.mark.parametrize(
    ("product", "day", "expected"),
    [
        ("SET", 15, ("250", "t7_block_sizes", "carried", True, None)),
        ("SET", 16, ("500", "product_specs", "confirmed", True, None)),
        ("SET", 17, ("500", "product_specs", "carried", True, None)),
        ("SET", 24, ("500", "t7_block_sizes", "confirmed", True, None)),
        ("DIFF", 15, ("250", "t7_block_sizes", "contested", True, "500")),
        ("SEEN", 15, ("250", "t7_block_sizes", "contested", True, "500")),
        ("WIN", 14, ("250", "t7_block_sizes", "carried", True, None)),
        ("WIN", 17, ("500", "product_specs", "carried", False, None)),
        ("WIN", 18, ("500", "product_specs", "carried", True, None)),
        ("LONG", 17, ("250", "t7_block_sizes", "contested", True, "500")),
        ("LONG", 18, ("500", "product_specs", "carried", True, None)),
        ("END", 15, ("250", "t7_block_sizes", "carried", True, None)),
    ],
)
def test_only_a_dated_change_to_the_later_value_settles_two_pulls(rules, product, day, expected):
    found = values(rules, product, date(2021, 3, day), "value, source, standing, is_date_certain, other_value")
    assert found["min_block_tes"] == expected


def test_a_settled_rule_is_judged_by_and_shown_as_carried(rules, cli, exchange):
    before, after = (verdicts(rules, "SET", f"2021-03-{day} 12:00", quantity=300, channel="tes") for day in (15, 16))
    assert (before["block_size_verdict"], before["standing"], after["block_size_verdict"]) == (
        "pass",
        "carried",
        "fail",
    )
    assert verdicts(rules, "DIFF", "2021-03-15 12:00", quantity=300, channel="tes")["block_size_verdict"] == "unknown"
    assert "contested" not in cli(exchange, "show", "SET", "--on", "2021-03-15").stdout
    assert "contested" in cli(exchange, "show", "DIFF", "--on", "2021-03-15").stdout


def test_a_doubt_is_not_settled_before_the_circular_is_known(rules):
    ((known_at,),) = rules.rows("select max(known_from) from pulls").data
    sql = "select is_contested from rule_values_as_of('2021-03-15', {}, ['SET']) where rule = 'min_block_tes'"
    assert rules.rows(sql, known_at).data == [(True,)]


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
    assert (evidence["continuous_from"], evidence["continuous_until"]) == (date(2021, 3, 24), date(2021, 4, 7))
    starts = "select continuous_from, contract_size from product_terms('ASIA', {})"
    assert [rules.rows(starts, day).data for day in ("2021-07-01", "2021-11-01")] == [
        [(time(2, 10), 100)],
        [(time(1, 10), 100)],
    ]


def test_a_later_start_and_close_end_the_summer_time_and_the_auction(rules, cli, exchange):
    assert values(rules, "DOC", "2020-07-15") == {
        "is_listed": "true",
        "continuous_from": "08:00:00",
        "continuous_until": "22:00:00",
    }
    shown = cli(exchange, "show", "DOC", "--on", "2020-07-15").stdout
    assert "ended by a later start" in shown and "ended by a later close" in shown


def test_an_id_that_is_used_for_another_company_inherits_no_thresholds(rules, cli, exchange):
    ticks = "select tick_size({0}, 6, '2018-06-01'), tick_size({0}, 6, '2020-02-03')"
    assert rules.rows(ticks, "USED").data == [(Decimal("0.05"), Decimal("0.01"))]
    assert rules.rows(ticks, "BACK").data == [(Decimal("0.05"), Decimal("0.05"))]
    assert "does not bind this product" in cli(exchange, "show", "USED", "--on", "2020-02-03").stdout


def test_a_product_that_comes_back_to_t7_keeps_its_rows_only_on_the_same_underlying(rules):
    assert values(rules, "SAME", "2021-04-07")["min_block_tes"] == "7"
    assert "min_block_tes" not in values(rules, "ISIN", "2021-04-07")
    # T7 never had the first two before, so only their names can be compared.
    thresholds = [values(rules, product, "2021-04-07").get("threshold") for product in ("WEEK", "LATE", "SAME")]
    assert thresholds == [None, "5", "5"]


def test_a_later_tick_takes_the_place_of_a_whole_ladder_in_the_book_alone(rules):
    found = values(rules, "BACK", "2020-06-01", "value, source")
    assert (found["tick_size"], found["off_book_tick"]) == (("0.02", "product_specs"), ("0.01", "stock_options"))
    assert "threshold" not in found


def test_the_later_columns_come_from_whichever_source_has_them(rules):
    columns = "currency, product_isin, cash_market_id, allocation_scheme, product_kind"
    sql = f"select {columns} from product_rules_as_of({{}}) where product_id = {{}}"
    assert rules.rows(sql, "2020-02-03", "BACK").data == [("EUR", None, "XETR", "pro_rata", "stock_option")]
    assert rules.rows(sql, "2020-02-03", "USED").data == [("EUR", None, "XETR", "time", "stock_option")]
    assert rules.rows(sql, "2021-04-07", "ASIA").data == [("EUR", "DE0009652388", None, None, "index_future")]


def test_t7_and_a_document_are_compared_only_on_days_that_both_speak_of(rules):
    sql = "select subject, message from findings where check_name = {} and message not like '%listing%'"
    found = dict(rules.rows(sql, "t7_agrees_with_annex").data)
    assert set(found) == {"OFF", "DIFF"}
    assert found["OFF"].startswith("The contract size of OFF is 10 in differs, but 100 in T7")


def test_a_former_id_leads_to_the_later_one_and_back(rules, cli, exchange):
    assert rules.rows("select id, matched_by from find('old') limit 2").data == [("OLD", "id"), ("NEW", "former id")]
    assert rules.rows("select id, matched_by from find('NEW') limit 2").data == [("NEW", "id"), ("OLD", "later id")]
    for product in ("OLD", "NEW"):
        history = cli(exchange, "history", product).stdout
        assert "tick_size=0.5" in history and "formerly=OLD" in history
        explained = cli(exchange, "explain", product, "--on", "2019-06-03").stdout
        assert "NEW was formerly OLD (renamed, from 2020-01-02)." in explained and "Alpha Futures" in explained
