"""The warehouse in any client, in any zone, under any name."""

import os
import shutil
import subprocess
import sys
from datetime import UTC, date, datetime, timedelta

import duckdb
import pytest

import processes
from rulebook.base import times
from rulebook.base.project import PROJECT

OLDEST = PROJECT / ".venv/duckdb-1.4"
CALLS = [
    "from stock_options_as_of('2024-03-25', known_at := '2024-03-01 23:59:59.999999')",
    "from products_as_of(date '2021-01-04')",
    "from rules_as_of('2021-01-04')",
    "from changes('2019-01-01', '2024-03-25')",
    "from learned('2019-01-15')",
    "from upcoming('2019-01-15')",
    "from evidence(['SFZ'], '2021-01-04')",
    "from product_periods()",
    "from product_rules_as_of('2026-09-19')",
    "from rule_values_as_of('2026-09-19')",
    "from rule_values_as_of('2019-07-01', of_products := ['FESX', 'HNK'])",
    "from product_terms('FESX', '2019-07-01')",
    "select trading_phase('FESX', '2019-07-01 01:30'), trading_phase('FESX', '2019-12-02 01:30')",
    "from product_closures()",
    "from product_days('2025-12-20', '2026-01-06')",
    "from product_calendar('2026-09-14', '2026-10-06')",
    "from closure_gaps('2024-01-01', '2027-12-31')",
    "from shared_keys(['FSMI', 'HEN3'])",
    "select last_trading_day(product_id, day), trading_phase(product_id, day + time '15:00') "
    "from product_days('2026-12-30', '2026-12-30')",
    "from cells_as_of('2026-09-19')",
    "from change_steps('2025-01-01', '2026-12-01')",
    "from find('heineken')",
    "select standing('HNK', 'contract_size', '2025-03-03'), min_block_size('HNKE', 'tes', 27, '2026-09-14')",
    "select tick_size(product_id, 6, valid_from), min_block_size(product_id, 'tes', 25, valid_from), "
    "strike_interval(group_id, 52, 2, valid_from), allocation_scheme(group_id, valid_from), "
    "trading_phase(product_id, '2024-04-02 10:00'), is_off_book_open(product_id, '2024-04-02 10:00'), "
    "last_trading_day_close(product_id, valid_from), futures_entry_interval(group_id, 100, 10, 101, 99, valid_from) "
    "from products_history",
    "select total_return_entry_interval(1, '2021-01-04'), options_entry_interval(1, 2, 1, true, '2021-01-04'), "
    "entry_reference_time('FES1', '2021-01-04'), has_entry_exception('dividend_futures', '2021-01-04')",
    "from judge_trades('trades', 'periods')",
]
ASK = """
import duckdb, sys
connection = duckdb.connect(sys.argv[1], read_only=True)
connection.execute('''
    set timezone = 'America/Los_Angeles';
    create temp table periods as from product_periods();
    create temp table trades as
    select 1 as trade_number, 'HNK' as product_id, timestamp '2024-04-02 10:00' as traded_at,
        true as has_time, 5.03 as price, 1 as quantity, 'book' as channel, date '2024-06-21' as expiry_month,
        expiry_month as expiry_day, 90 as strike''')
names = connection.execute("select table_name from information_schema.tables where table_schema = 'main' order by 1")
print(duckdb.__version__)
for sql in [f"from {name}" for name, in names.fetchall()] + sys.argv[2:]:
    print(sql, sorted(connection.execute(f"select columns(*)::varchar from ({sql})").fetchall(), key=str))
"""


def test_duckdb_1_4_gives_our_answers_on_a_renamed_copy(pulled, tmp_path):
    if not OLDEST.is_dir():
        pytest.skip("DuckDB 1.4 is not installed: `make test` does that")
    copy = shutil.copyfile(pulled.warehouse, tmp_path / "staging.duckdb")

    def ask(**environment):
        command = [sys.executable, "-c", ASK, copy, *CALLS]
        done = subprocess.run(command, env=os.environ | environment, capture_output=True, text=True, timeout=300)
        assert done.returncode == 0, done.stderr
        return done.stdout.splitlines()

    oldest, ours = ask(PYTHONPATH=str(OLDEST)), ask()
    assert oldest[0].startswith("1.4.") and oldest[1:] == ours[1:]


@pytest.mark.parametrize("kind", ["table", "temp table"])
def test_a_callers_tables_never_take_the_place_of_ours(pulled, kind):
    def answers(connection):
        return [sorted(connection.sql(f"select columns(*)::varchar from ({sql})").fetchall(), key=str) for sql in asked]

    asked = [
        "select trading_phase('HNK', '2024-03-29 10:00')",
        "from rules.products_history",
        *(call.replace("from products_history", "from rules.main.products_history") for call in CALLS[:-1]),
    ]
    with duckdb.connect() as connection:
        connection.execute(
            f"attach '{pulled.warehouse}' as rules (read_only); set search_path = 'memory.main,rules.main'"
        )
        before = answers(connection)
        for (name,) in connection.sql("select name from (show tables from rules.main) where name[1] != '_'").fetchall():
            connection.execute(f"create {kind} {name} as from rules.main.{name} limit 0")
        assert answers(connection) == before and before[0] == [("closed",)]


def test_every_table_and_column_has_a_comment(book):
    ours = "database_name = 'warehouse' and schema_name = 'main'"
    columns = book.rows(f"select table_name, column_name, comment from duckdb_columns() where {ours}").data
    assert len(columns) > 500
    assert [column for column in columns if not column[2] and not column[0].startswith("_rulebook_")] == []
    for listing in ("duckdb_tables()", "duckdb_views()", "duckdb_functions()"):
        assert not book.rows(f"from {listing} where {ours} and coalesce(comment, '') = ''").data


@pytest.mark.parametrize("zone", ["UTC", "America/New_York", "Asia/Tokyo"])
@pytest.mark.parametrize(
    ("given", "utc"),
    [
        ("'2024-03-30'", "2024-03-30 22:59:59.999999"),
        ("date '2024-03-31'", "2024-03-31 21:59:59.999999"),
        ("'2024-03-31 01:59'", "2024-03-31 00:59"),
        ("timestamp '2024-03-31 03:00'", "2024-03-31 01:00"),
        ("'2024-03-31T03:00Z'", "2024-03-31 03:00"),
        ("'2024-03-31 03:00:00-05:00'", "2024-03-31 08:00"),
        ("timestamptz '2024-03-31 03:00:00+09'", "2024-03-30 18:00"),
    ],
)
def test_an_instant_is_frankfurts_in_sql_and_python_alike(shipped, zone, given, utc):
    expected = datetime.fromisoformat(utc).replace(tzinfo=UTC)
    with duckdb.connect(shipped.warehouse, read_only=True) as connection:
        assert connection.execute(f"set timezone = '{zone}'; select frankfurt_instant({given})").fetchall() == [
            (expected,)
        ]
    assert times.parse_instant(given.split("'")[1]) == expected


@pytest.mark.parametrize("zone", ["UTC", "Europe/Berlin", "America/St_Johns", "Pacific/Kiritimati"])
@pytest.mark.parametrize(
    ("sql_type", "digits", "is_zoned"),
    [
        *((name, digits, False) for name, digits in {"timestamp_s": 0, "timestamp_ms": 3, "timestamp": 6}.items()),
        *(("timestamp_ns", 9, False), ("timestamptz", 6, True), ("timestamptz_ns", 9, True)),
        *(("varchar", 9, False), ("varchar", 9, True)),
    ],
)
def test_the_last_tick_before_a_boundary_is_before_it_in_every_type(shipped, zone, sql_type, digits, is_zoned):
    def moment(clock, is_before):
        """A time on Frankfurt's winter clock, or the type's last before the next second."""
        utc = str(datetime.fromisoformat(clock) - timedelta(hours=is_zoned))
        return f"'{utc}{('.' + '9' * digits) * (is_before and digits > 0)}{'+00' * is_zoned}'::{sql_type}"

    with duckdb.connect(shipped.warehouse, read_only=True) as connection:
        connection.execute(f"set timezone = '{zone}'")
        asked = [
            f"frankfurt_day({moment('2024-03-24 23:59:59', True)})",
            f"frankfurt_day({moment('2024-03-25 00:00:00', False)})",
            f"trading_phase('HNK', {moment('2024-03-26 17:32:59', True)})",
            f"trading_phase('HNK', {moment('2024-03-26 17:33:00', False)})",
        ]
        assert connection.execute(f"select {', '.join(asked)}").fetchall() == [
            (date(2024, 3, 24), date(2024, 3, 25), "continuous", "post_trading")
        ]


@pytest.mark.parametrize("sql_type", ["time", "time_ns", "timetz", "interval"])
def test_sql_refuses_a_time_with_no_day(cli, shipped, sql_type):
    assert cli(shipped, "sql", f"select trading_phase('HNK', '10:00:00'::{sql_type})").exit_code == 2


def test_another_calendar_is_an_error_and_never_another_answer(shipped):
    with duckdb.connect(shipped.warehouse, read_only=True) as connection:
        connection.execute("set calendar = 'buddhist'")
        for sql in ("select tick_size('HNK', 6, '2024-04-02')", "from stock_options"):
            with pytest.raises(duckdb.Error, match="set calendar = 'gregorian'"):
                connection.execute(sql).fetchall()


def test_sql_refuses_an_instant_that_it_would_have_to_guess(cli, shipped):
    result = cli(shipped, "sql", "from stock_futures_as_of('2024-01-01', '03/04/2024')")
    assert result.exit_code == 2 and "03/04/2024" in result.stderr


def test_a_day_given_as_an_instant_is_the_day_in_frankfurt(book):
    assert book.rows("select frankfurt_day(timestamptz '2024-03-24 23:30:00+00')").data == [(date(2024, 3, 25),)]


@pytest.mark.parametrize(
    ("known_at", "is_known"),
    [("2020-10-25 01:29", False), ("2020-10-25 01:30", True), ("2020-10-25T02:29Z", True), ("2020-10-25 03:30", False)],
)
def test_a_build_in_one_zone_answers_in_another_across_the_clock_change(scenario, known_at, is_known):
    shown = processes.run(scenario, "show", "OOPS", "--known-at", known_at, environment={"TZ": "America/Denver"})
    assert ("Plain AG" in shown.stdout) == is_known and shown.returncode == 0
