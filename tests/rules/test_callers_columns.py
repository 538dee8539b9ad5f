"""A DuckDB macro is pasted into its caller's query, so a caller's name could be taken for one of ours."""

import re

import duckdb
import pytest

TRADE = {
    "trade_number": "1",
    "product_id": "'HNK'",
    "traded_at": "timestamp '2024-04-02 10:00'",
    "has_time": "true",
    "price": "5.05",
    "quantity": "250",
    "channel": "'book'",
    "expiry_month": "null::date",
    "expiry_day": "null::date",
    "strike": "null::decimal",
}
# By the name of a parameter. Any other is a number.
ARGUMENTS = {
    "product_id|of_product|key|of_member": "'HNK'",
    "valid_on|moment|month": "date '2024-04-02'",
    "from_day": "date '2019-01-15'",
    "to_day": "date '2025-04-02'",
    "at": "timestamp '2024-04-02 10:00'",
    "known_at": "timestamptz '2026-12-01 00:00:00+00'",
    "from_known_at|known_from": "timestamptz '2019-01-01 00:00:00+00'",
    "of_keys|of_products": "['HNK']",
    "of_fields": "['stock_options.tick_size']",
    "of_families": "['tick']",
    "of_rules|expected_rules": "['tick', 'hours']",
    "of_release": "'2018-dutch-premium-ticks'",
    "channel|on_channel": "'tes'",
    "group_id": "'DE12'",
    "field": "'tick_size'",
    "rule_table": "'stock_options'",
    "text": "'heineken'",
    "product_class|of_class": "'stock_options'",
    "is_expiry_day": "true",
}
MACROS = """
    select function_name, function_type = 'table_macro', parameters, macro_definition from duckdb_functions()
    where database_name = 'rules' order by 1
"""


@pytest.fixture
def sql(shipped):
    with duckdb.connect() as connection:
        connection.execute(
            f"attach '{shipped.warehouse}' as rules (read_only); set search_path = 'memory.main,rules.main';"
            "create table periods as from product_periods(null, ['HNK'])"
        )
        yield lambda query: connection.execute(query).fetchall()


def one_trade(**changes):
    return "select " + ", ".join(f'{value} as "{name}"' for name, value in (TRADE | changes).items())


def our_names(sql):
    """For each macro, the words in it and in all that it calls, and the columns of the tables that they read."""
    bodies = {name: body.lower() for name, *_, body in sql(MACROS)}
    columns = "select table_name, string_agg(column_name, ' ') from duckdb_columns() where database_name = 'rules'"
    for table, names in sql(f"{columns} or table_name = 'periods' group by all"):
        bodies[table] = f"{bodies.get(table, '')} {names}"
    mentions = {name: set(re.findall(r"\w+", body)) & bodies.keys() for name, body in bodies.items()}

    def names_in(macro):
        reached = {macro}
        while more := set().union(*map(mentions.get, reached)) - reached:
            reached |= more
        text = " ".join(re.sub("'[^']*'", "", bodies[name]) for name in reached)
        return sorted({word for word in re.findall(r"\w*[a-z]\w*", text) if not word.startswith(("_", "asked"))})

    return {macro: names_in(macro) for macro, *_ in sql(MACROS)}


def test_a_trades_other_columns_change_nothing_and_pass_through(sql):
    others = dict.fromkeys(set().union(*our_names(sql).values()) - {*TRADE, "instrument"}, "0")
    assert {"block_size", "is_open", "trade_day", "known_at"} <= others.keys()
    for changes in ({"price": "5.03"}, {"channel": "'tes'", "quantity": "1", "expiry_day": "date '2024-06-21'"}):
        sql(f"create or replace table plain as {one_trade(**changes)}")
        sql(f"create or replace table wide as {one_trade(**changes, **others, my_id='7')}")
        for macro in ("judge_trades", "measure_trades"):
            (plain,), (wide,) = (sql(f"from {macro}('{table}', 'periods')") for table in ("plain", "wide"))
            assert wide[: len(plain)] == plain
    assert sql("select my_id, block_size from measure_trades('wide', 'periods')") == [(7, 250)]


def test_a_callers_tables_may_have_the_name_of_any_of_our_steps(sql):
    sql(f"create table mine as {one_trade(price='5.03')}")
    (body,) = (body for name, *_, body in sql(MACROS) if name == "judge_trades")
    steps = sorted(set(re.findall(r"\b([a-z]\w+)\"? AS (?:NOT )?(?:MATERIALIZED )?\(SELECT", body)))
    assert {"days", "terms", "isins"} <= set(steps)
    expected = sql("from judge_trades('mine', 'periods')")
    for trades, periods in zip(steps, [*steps[1:], steps[0]], strict=True):
        sql(f'create view "{trades}" as from mine; create view "{periods}" as from periods')
        assert sql(f"from judge_trades('{trades}', '{periods}')") == expected, (trades, periods)
        sql(f'drop view "{trades}"; drop view "{periods}"')


@pytest.mark.parametrize(
    ("changes", "verdict", "reason"),
    [
        ({"product_id": "' hnk'"}, "pass", None),
        ({"channel": "'BOOK'", "quantity": "1", "price": "5.03"}, "fail", "tick 0.05"),
        ({"channel": "null", "quantity": "1"}, "pass", None),
        ({"channel": "'TES'", "quantity": "-1"}, "fail", "block size"),
        ({"channel": "'dark'"}, "unknown", "the channel is not one of"),
        ({"channel": "'tes'", "quantity": "null::integer"}, "unknown", "the quantity is missing"),
        ({"channel": "'tes'", "quantity": "'nan'::double"}, "unknown", "the quantity is missing"),
        ({"price": "null"}, "unknown", "the price is missing"),
        ({"price": "5.05::double"}, "pass", None),
        ({"price": "5.05::float"}, "pass", None),
        ({"price": "5.0500000001"}, "unknown", "too many digits"),
        ({"price": "5.0500000001::double"}, "unknown", "too many digits"),
        ({"price": "0.1::double + 0.2::double"}, "pass", None),
        ({"quantity": "0.5"}, "unknown", "no number of contracts"),
        ({"product_id": "null"}, "unknown", "the product is missing"),
        ({"traded_at": "null::timestamp"}, "unknown", "the time is missing"),
        ({"traded_at": "timestamp 'infinity'"}, "unknown", "the time is missing"),
        ({"traded_at": "timestamptz '2024-04-02 16:30:00+09'"}, "pass", None),
        ({"traded_at": "date '2024-04-02'"}, "unknown", "without a time of day"),
        ({"instrument": "'SIMPLE'", "price": "5.03"}, "fail", "tick 0.05"),
        ({"instrument": "'HNK JUN24'"}, "unknown", "the instrument is not one of"),
        ({"expiry_day": "date '2024-04-01'"}, "fail", "had expired"),
    ],
)
def test_sql_reads_a_trade_as_the_command_does(sql, changes, verdict, reason):
    sql(f"set timezone = 'America/Denver'; create table mine as {one_trade(**changes)}")
    ((found, reasons),) = sql("select verdict, reasons from judge_trades('mine', 'periods')")
    assert found == verdict and (reason in reasons if reason else reasons is None)


@pytest.mark.parametrize("rules", ["['ticks']", "[]"])
def test_a_rule_that_does_not_exist_is_an_error_and_never_a_pass(sql, rules):
    sql(f"create table mine as {one_trade()}")
    with pytest.raises(duckdb.Error, match="of_rules is a list of some of"):
        sql(f"from judge_trades('mine', 'periods', of_rules := {rules})")


def assert_takes_columns(sql, macro, is_table, parameters, names):
    """The arguments are the `coalesce` of a caller's columns with these names, which are structs.

    If one is taken for a column of ours, the types clash. Binding shows that, and is much quicker than running.
    """
    tables = {"trades": "'mine'", "periods": "'periods'"}
    values = {
        parameter: next((value for these, value in ARGUMENTS.items() if re.fullmatch(these, parameter)), "2")
        for parameter in parameters
    }
    packed = ", ".join(f"'{name}': {value}" for name, value in values.items())

    def query(arguments, caller):
        call = f"{macro}({', '.join(tables.get(name, argument) for name, argument in arguments.items())})"
        found = f"select _found from ({caller}), {call} as _found" if is_table else f"select {call} from ({caller})"
        return f"select columns(*)::varchar from ({found})"

    def from_columns(names):
        empty = "".join(f'case when false then _arguments end as "{name}", ' for name in names)
        column = "coalesce(" + "".join(f'"{name}", ' for name in names) + "_arguments)"
        caller = f"select {empty} _arguments from (select {{{packed}}} as _arguments)"
        return query({name: f"{column}['{name}']" for name in values}, caller)

    sql(f"describe {from_columns(names)}")
    assert sorted(sql(from_columns([])), key=str) == sorted(sql(query(values, "select 1")), key=str), macro


@pytest.mark.slow
def test_every_macro_takes_its_arguments_from_columns_named_like_each_of_ours(sql):
    sql(f"create table mine as {one_trade(price='5.03')}")
    names = our_names(sql)
    for macro, is_table, parameters, _ in sql(MACROS):
        assert_takes_columns(sql, macro, is_table, parameters, names[macro])


@pytest.mark.parametrize("column", ["product_id", "valid_from", "tick_size", "is_listed", "known_from"])
def test_a_macro_that_takes_a_callers_column_for_its_own_is_caught(sql, column):
    sql("create macro careless(key) as table select count(*) from product_rules_history where name = key")
    assert_takes_columns(sql, "careless", True, ["key"], ["no_column_of_ours"])
    with pytest.raises(duckdb.BinderException, match="Cannot mix values"):
        assert_takes_columns(sql, "careless", True, ["key"], [column])
