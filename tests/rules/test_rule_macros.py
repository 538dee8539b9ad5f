from datetime import time
from decimal import Decimal as D

import pytest


def value(book, call):
    ((answer,),) = book.rows(f"select {call}").data
    return answer


def limits(lower, upper):
    return {"lower": D(lower), "upper": D(upper)}


SHIPPED = {
    "tick_size('AHO', 5.00, '2018-02-01')": D("0.01"),
    "tick_size('aho', 5.05, '2018-02-01')": D("0.05"),
    "tick_size('AHO', 5.05::double, '2018-01-21')": None,
    "tick_size('AHO', null, '2018-02-01')": None,
    "tick_size('AHO', 1, '2018-02-01', known_at := '2017-12-05')": None,
    "tick_size('EAM', 0.05, '2024-03-25')": D("0.005"),
    "tick_size('EAM', 1.5, '2024-03-25')": D("0.01"),
    "tick_size('EAM', 1.5000001, '2024-03-25')": D("0.05"),
    "tick_size('AHA', 900, '2024-03-25')": D("0.5"),
    "tick_size('AAPG', 150, '2021-01-04')": D("0.0001"),
    "tick_size('AMP', 0.05, '2024-03-25')": D("0.005"),
    "tick_size('AMP', 0.06, '2024-03-25')": D("0.01"),
    "tick_size('KABN', 0.1, '2024-03-25')": None,
    "tick_size('AMA', 6, '2024-04-02')": None,
    "min_block_size('FOR', 'enlight', 6, '2023-06-01')": None,
    "min_block_size('FOR', 'enlight', 6, '2023-06-01', known_at := '2023-12-31')": 25,
    "min_block_size('FOR', 'enlight', 6, '2019-09-25')": 25,
    "min_block_size('FOR', 'qtpip', 6, '2024-03-24')": 50,
    "min_block_size('FOR', 'stpip', 6, '2023-06-01')": 50,
    "standing('SFZ', 'min_block_enlight', '2023-06-01')": "contested",
    "standing('SFZ', 'min_block_enlight', '2023-06-01', '2023-12-31')": "carried",
    "standing('sfz', 'min_block_tes', '2023-06-01')": "confirmed",
    "standing('SFZ', 'name', '2023-06-01')": None,
    "standing('SFZ', 'name', '2023-06-01', rule_table := 'stock_options')": "confirmed",
    "allocation_scheme('BR01', '2021-01-04')": None,
    "allocation_scheme('CA01', '2021-01-04')": None,
    "allocation_scheme('ZZ99', '2021-01-04')": None,
    "allocation('stock_options', '2021-01-04', 'BR01')": None,
    "allocation('stock_options', '2021-01-04')['scheme']": "pro_rata",
    "trading_phase('SFZ', '2025-08-01 10:00')": "closed",
    "trading_phase('SFZ', '2025-08-01 10:00', known_at := '2026-01-01')": None,
    "trading_phase('SFZ', '2025-07-31 10:00', known_at := '2026-01-01')": "continuous",
    "trading_phase('HEN3', '2025-12-30 13:59')": "continuous",
    "trading_phase('HEN3', '2025-12-30 14:00')": None,
    "trading_phase('HEN3', '2025-12-30 17:31')": "post_trading",
    "trading_phase('HNK', '2025-08-01 10:00')": "continuous",
    "is_off_book_open('AAPG', '2025-07-04 10:00')": False,
    "trading_phase('A2AP', '2025-07-04 10:00')": None,
    "tick_size('HMSG', 1, '2024-03-25')": None,
    "min_block_size('HNK', 'tes', 24, '2024-03-25')": 250,
    "min_block_size('HNK', 'EnLight', 25, '2024-03-25')": 125,
    "min_block_size('HNK', 'tes', null, '2024-03-25')": None,
    "min_block_size('HNK', 'book', 1, '2024-03-25')": None,
    "min_block_size('HNKE', 'tes', 25, '2024-03-25')": 250,
    "min_block_size('AAPG', 'tes', null, '2021-01-04')": 5,
    "min_block_size('AAPG', 'enlight', 1, '2021-01-04')": None,
    "strike_interval('DE11', 52, 2, '2019-04-14')": D("1.00"),
    "strike_interval('DE11', 52, 2, '2019-04-15')": D("0.50"),
    "strike_interval('DE11', 52.01, 4, '2019-04-15')": D("4"),
    "strike_interval('DE12', 52, 0, '2019-04-15')": D("0.5"),
    "strike_interval('DE12', 52, 3, '2019-04-15')": D("1"),
    "strike_interval('DE12', 4000, 13, '2019-04-15')": D("80"),
    "strike_interval('DE11', 52, 2, '2019-04-13')": None,
    "strike_interval('NL11', 52, 2, '2019-04-15')": None,
    "allocation_scheme('CH12', '2019-02-08', '2019-01-15')": "pro_rata",
    "allocation_scheme('CH12', '2019-02-08')": "time",
    "allocation_scheme('CH12', '2019-02-11')": "pro_rata",
    "allocation_scheme('GB14', '2019-05-19')": "time",
    "allocation_scheme('GB14', '2019-05-20')": "pro_rata",
    "allocation_scheme('NL11', '2018-01-20')": None,
    "allocation_scheme('US01', '2021-01-04')": None,
    "allocation('ishares_etf_options', '2021-01-04')['scheme']": "pro_rata",
    "allocation('index_options', '2021-01-04')['path_priority']": "n/a",
    "allocation('no_such_options', '2021-01-04')": None,
    "trading_phase('HNK', '2024-04-02 07:29:59')": "closed",
    "trading_phase('HNK', '2024-04-02 07:30')": "pre_trading",
    "trading_phase('HNK', '2024-04-02 08:53')": "continuous",
    "trading_phase('HNK', '2024-04-02 17:33')": "post_trading",
    "trading_phase('HNK', '2024-04-02 20:00')": "closed",
    "trading_phase('HNK', '2024-03-28T07:00Z')": "pre_trading",
    "trading_phase('HNK', '2024-04-02T07:00Z')": "continuous",
    "trading_phase('HNK', '2024-03-29 10:00')": "closed",
    "trading_phase('HNK', '2024-04-06 10:00')": "closed",
    "trading_phase('HNK', '2060-04-06 10:00')": None,
    "trading_phase('BSIF', '2024-04-02 10:00')": None,
    "trading_phase('ZZZZ', '2024-04-06 10:00')": None,
    "is_off_book_open('HNK', '2024-04-02 08:59')": False,
    "is_off_book_open('HNK', '2024-04-02 18:59')": True,
    "is_off_book_open('HNK', '2024-04-02 19:00')": False,
    "is_off_book_open('HNK', '2024-12-24 10:00')": False,
    "is_off_book_open('BSIF', '2024-04-02 10:00')": None,
    "last_trading_day_close('AAPG', '2021-03-19')": time(14, 30),
    "last_trading_day_close('AAPG', '2021-06-18')": time(15, 30),
    "last_trading_day_close('HNK', '2025-03-21')": time(17, 33),
    "futures_entry_interval('US01', 100, 10, 101, 99, '2021-01-04')": limits("93.10", "107.10"),
    "futures_entry_interval('US01', 100, 10, null, null, '2021-01-04')": limits("93.10", "107.10"),
    "futures_entry_interval('US01', 100, 10, 104, 99, '2021-01-04', synthetic_low := 90)": limits("85.5", "109.2"),
    "futures_entry_interval('fx_futures', 100, 10, 101, 99, '2021-01-04', 110)": limits("93.10", "115.5"),
    "futures_entry_interval('US01', null, 10, 101, 99, '2021-01-04')": None,
    "futures_entry_interval('US02', 100, 10, 101, 99, '2019-09-24')": limits("93.10", "107.10"),
    "futures_entry_interval('US02', 100, 10, 101, 99, '2019-09-25')": None,
    "futures_entry_interval('DE01', 100, 10, 101, 99, '2021-01-04')": None,
    "futures_entry_interval('US01', 100, 10, 101, 99, '2019-10-07', channel := 'enlight')": limits("93.10", "107.10"),
    "futures_entry_interval('US01', 100, 10, 101, 99, '2019-10-06', channel := 'enlight')": None,
    "futures_entry_interval('US01', 100, 10, 101, 99, '2021-01-04', null, null, 'enlight', '2025-01-01')": None,
    "total_return_entry_interval(-10.5, '2021-01-04', 'enlight')": limits("-35.5", "14.5"),
    "total_return_entry_interval(10, '2019-10-06')": None,
    "options_entry_interval(1, 2, 0.4, false, '2021-01-04')": limits("0.8", "2.2"),
    "options_entry_interval(1, 2, 0.4, true, '2021-01-04')": limits("0.6", "2.4"),
    "options_entry_interval(1, 2, 0.4, true, '2021-01-04', 'enlight')": None,
    "entry_reference_time('FES1', '2021-01-04', 'enlight')": time(17, 25),
    "entry_reference_time('FES2', '2021-01-04')": None,
    "has_entry_exception('index_dividend_futures', '2021-01-04')": True,
    "has_entry_exception('stock_futures', '2021-01-04')": None,
}  # fmt: skip
MADE_UP = {
    "tick_size('DOWN', 2, '2020-01-06')": D("0.01"),
    "tick_size('DOWN', 3, '2020-01-06')": None,
    "tick_size('DOWN', 6, '2020-01-06')": None,
    "tick_size('ENDS', 6, '2020-05-03')": D("0.05"),
    "tick_size('ENDS', 6, '2020-05-04')": None,
    "tick_size('BACK', 6, '2020-08-31')": None,
    "tick_size('BACK', 6, '2020-09-01')": D("0.01"),
    "min_block_size('DOWN', 'tes', 25, '2020-01-06')": 50,
    # Nothing of the shipped rules is written into the macros.
    "futures_entry_interval('US01', 100, 10, 101, 99, '2021-01-04')": None,
    "allocation_scheme('DE11', '2021-01-04')": None,
    "strike_interval('DE11', 52, 2, '2021-01-04')": None,
}


@pytest.mark.parametrize("call", SHIPPED)
def test_a_rule_gives_its_real_answer(book, call):
    assert value(book, call) == SHIPPED[call]


@pytest.mark.parametrize("call", MADE_UP)
def test_a_rule_follows_whatever_is_recorded(made_up, call):
    assert value(made_up, call) == MADE_UP[call]


@pytest.mark.parametrize(
    "call",
    [
        "tick_size({product_id}, {threshold}, {valid_from}, {known_from})",
        "min_block_size({product_id}, {channel}, {max_term_months}, {valid_from})",
        "strike_interval({group_id}, {threshold}, {max_term_months}, {valid_from})",
        "allocation_scheme({group_id}, {valid_from})",
        "trading_phase({product_id}, {known_from})",
        "futures_entry_interval({group_id}, {threshold}, 1, null, null, {valid_from}, channel := {channel})",
    ],
)
def test_a_rule_works_over_columns_that_are_named_like_its_own(book, call):
    names = ["product_id", "group_id", "threshold", "channel", "max_term_months", "valid_from", "known_from"]
    rows = [
        ["'HNK'", "'DE11'", "6", "'tes'", "30", "date '2024-04-02'", "'2024-04-02 10:00'"],
        ["'AAPG'", "'US01'", "60", "'enlight'", "2", "date '2021-01-04'", "'2021-01-04 08:00'"],
        ["'SFZ'", "'CH12'", "1", "'enlight'", "2", "date '2019-02-08'", "'2021-01-09 08:00'"],
    ]
    table = ", ".join(f"({n}, {', '.join(row)})" for n, row in enumerate(rows))
    of_columns = call.format_map({name: name for name in names})
    over_columns = book.rows(f"select {of_columns} from (values {table}) as held(n, {', '.join(names)}) order by n")
    one_by_one = [value(book, call.format_map(dict(zip(names, row, strict=True)))) for row in rows]
    assert [answer for (answer,) in over_columns.data] == one_by_one and any(one_by_one)


def test_coverage_has_each_day_of_a_rule_with_its_value_or_with_why_it_has_none(book):
    found = book.rows(
        "select product_id, rule, day(first_day), day(last_day), value, standing from rule_coverage("
        "'2024-03-20', '2024-03-31', null, ['HMSG', 'NONE'], ['last_expiry']) "
        "where rule in ('tick_size', 'last_expiry')"
    )
    assert found.data == [
        ("HMSG", "last_expiry", 20, 24, None, "not on record"),
        ("HMSG", "last_expiry", 25, 31, None, "not listed"),
        ("HMSG", "tick_size", 20, 23, None, "not on record"),
        ("HMSG", "tick_size", 24, 24, "0.0001", "confirmed"),
        ("HMSG", "tick_size", 25, 31, None, "not listed"),
        ("NONE", "last_expiry", 20, 31, None, "not on record"),
    ]


@pytest.mark.parametrize(("by_season", "gaps"), [("true", []), ("false", [("2020-01-02", "2020-06-30")])])
def test_a_start_that_holds_all_year_leaves_no_gap_in_the_summer_start(rules, by_season, gaps):
    found = rules.rows(
        "select first_day::varchar, last_day::varchar from rule_coverage('2019-06-01', '2020-06-30', null, ['DOC'], "
        f"by_season := {by_season}) where rule = 'continuous_from_summer' and value is null"
    )
    assert found.data == gaps
