"""Any field can be null or odd, and the night's pull goes on."""

from datetime import date

import pytest
from pulled import lines, sealed

from eurex_api import answers
from rulebook.base.declaration import rule_table
from rulebook.sources.pull.cells import stored_text
from rulebook.sources.pull.shaping import shape

DAY, ID = "2026-09-14", "pull-2026-09-14"


@pytest.fixture
def pull_rows(run_pull, api):
    def run(day=DAY, **rows):
        api.tables = answers(day, **rows)
        result = run_pull()
        assert result.exit_code == 0, result.stderr
        return result

    return run


@pytest.mark.parametrize(
    ("table", "column", "value", "text"),
    [
        *(("products", "tick_size", *case) for case in [(1e-05, "0.00001"), (0.1 + 0.2, "0.3"), (-0.0, "0")]),
        *(("products", "tick_size", value, None) for value in (1e-07, 1e12, float("nan"), "many", True, [1])),
        ("products", "contract_size", 999999999999.0, "999999999999"),
        *(("products", "currency", *case) for case in [("GBp", "GBX"), ("eur", "EUR"), ("=A1", None)]),
        *(("products", "name", *case) for case in [("=1+1", "'=1+1"), ("A\x1b\nB\ud800 ", "A B"), ("x" * 2001, None)]),
        *(("tick_rules", "end_price", *case) for case in [(1e12, ""), (float("inf"), ""), (-1e12, None)]),
        *(("block_sizes", "min_lot_size", *case) for case in [(2**31 - 1, "2147483647"), (2**31, None), (1.5, None)]),
        *(("trading_hours", "off_book_from", *case) for case in [("09:00:00", "09:00"), ("24:00:00", None)]),
        *(("expiries", "last_trading_day", value, None) for value in ("2026-02-30", "9999-12-31")),
        *(("holidays", "is_exchange_holiday", *case) for case in [(1, "true"), (0, "false"), (2, None)]),
    ],
    ids=lambda value: ascii(value)[:20],
)
def test_a_value_is_stored_exactly_or_not_at_all(table, column, value, text):
    assert stored_text(value, rule_table(f"t7_{table}").columns[column]) == text


def test_duplicates_keep_what_they_agree_on_and_rows_with_no_product_are_skipped(pull_rows, empty):
    era = {"Product": "era", "Name": "ERAMET", "ContractSize": 100, "TickSize": 0.01}
    odd = [era, era | {"TickSize": 0.05}, {"Product": "TINY", "TickSize": 1e-07}, {"Product": "A/B"}, {"Name": "?"}]
    result = pull_rows(ProductInfos=[*odd, {"Product": "BARE"}, {"Product": "BARE"}])
    assert [row for row in sealed(empty, ID, "t7_products") if row.pop("change") == "unmarked"] == [
        {"product_id": "BARE"},
        {
            "product_id": "ERA",
            "name": "ERAMET",
            "contract_size": "100",
            "oddity": "tick_size given twice, as 0.01, 0.05",
        },
        {"product_id": "TINY", "oddity": "tick_size 1e-07 cannot be stored"},
    ]
    for notice in ("having no product_id", "cannot be stored (A/B)", "says why (ERA, TINY)"):
        assert notice in result.stderr


def test_null_keys_are_filled_and_unknown_words_are_kept_and_named(pull_rows, empty):
    rule = {"Product": "AA", "InstrumentType": "SIMPLE_INSTRUMENT", "TradeType": "Auction", "PriceStep": 0.5}
    rules = [rule | {"StartPrice": 10, "EndPrice": 1e18}, rule | {"StartPrice": 5, "EndPrice": 10}, {"Product": "AA"}]
    result = pull_rows(TickRules=rules, TESProfiles=[{"Product": "AA", "MinLotSize": 5}])
    assert lines(empty, ID, "t7_tick_rules") == [
        "AA,SIMPLE_INSTRUMENT,Auction,5,10,0.5,,unmarked",
        "AA,SIMPLE_INSTRUMENT,Auction,10,,0.5,,unmarked",
        "AA,UNKNOWN,UNKNOWN,0,,,,unmarked",
    ]
    assert lines(empty, ID, "t7_block_sizes") == ["AA,UNKNOWN,UNKNOWN,0,5,,,,,,unmarked"]
    assert "3 of the rows have an unknown trade_type (Auction, UNKNOWN)" in result.stderr


def expiries(product, **ranks):
    return [
        {"Product": product, "ExpirationDate": f"2026-{day[1:]}-18", "ExpirationIndex": n} for day, n in ranks.items()
    ]


def test_rank_steps_add_up_to_eurexs_ranks():
    rows = [*expiries("AA", m12=6, m08=1, m09=2, m10=None, m11=4), {"Product": "AA"}]
    shaped = shape("Expirations", date(2026, 9, 18), rows, notices := [])
    assert [cells[1] for cells in shaped["t7_expiries"].content.values()] == ["2", "1", "1", "2"]
    assert shaped["t7_terms"].content == {("AA",): ("2026-12-18",)}
    assert "having no expires_on" in notices[0]


def test_days_that_pass_drop_out_as_no_change_and_no_shrink(pull_rows, empty):
    holidays = [{"Product": "BB", "Holiday": "2026-09-18"}, {"Product": "AA", "Holiday": "2026-12-24"}]
    pull_rows(Expirations=expiries("AA", m09=1, m10=2, m12=3) + expiries("BB", m09=1), Holidays=holidays)
    others = {query: rows for query, (_, rows) in answers(DAY).items()}
    result = pull_rows("2026-09-19", **others | {"Expirations": expiries("AA", m10=1, m12=2), "Holidays": holidays[1:]})
    assert "No rule changed." in result.stdout
    assert lines(empty, "pull-2026-09-19", "t7_expiries") == ["AA,2026-09-18,,,,deleted", "BB,2026-09-18,,,,deleted"]
    assert lines(empty, "pull-2026-09-19", "t7_holidays") == ["BB,2026-09-18,,,deleted"]
    dropped = pull_rows("2026-09-20", **others | {"Expirations": expiries("AA", m10=1), "Holidays": holidays[1:]})
    assert "t7_expiries AA/2026-12-18 removed" in " ".join(dropped.stdout.split())
