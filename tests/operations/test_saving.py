"""`--out`, and `save` in Python."""

from datetime import date, datetime, time
from decimal import Decimal

import openpyxl
import polars as pl
import pytest
from openpyxl.utils.escape import unescape

from drafting import snapshot
from rulebook.answers.saving import workbook

COMMANDS = [
    ["sql", "select * from releases"],
    ["find", "heineken"],
    ["show", "HNK"],
    ["table", "trading_hours"],
    ["explain", "HNK"],
    ["history", "CH12"],
    ["diff", "--release", "2018-pro-rata-waves"],
    ["upcoming", "--on", "2019-01-15", "--known-at", "2019-01-15"],
    ["log"],
]
TEXTS = ["=1+1", "007", "12345678901234567890", "a\x1b[2Jb", "_x0041_", "<r>&<t></r>", "http://x.test", " a ", "#N/A"]


def sheet_of(path):
    return openpyxl.load_workbook(path).active


@pytest.mark.parametrize("command", COMMANDS, ids=lambda command: command[0])
def test_each_form_has_the_rows_that_the_command_prints(cli, shipped, tmp_path, command):
    for suffix in ("csv", "XLSX", "parquet"):
        result = cli(shipped, *command, "--out", tmp_path / f"it's {{0}}.{suffix}")
        assert (result.exit_code, result.stdout) == (0, "")
    printed = cli(shipped, *command, "--format", "csv").stdout
    assert (tmp_path / "it's {0}.csv").read_text(encoding="utf-8") == printed
    frame, typed = pl.read_csv(printed.encode()), pl.read_parquet((tmp_path / "it's {0}.parquet").read_bytes())
    header, *rows = sheet_of(tmp_path / "it's {0}.XLSX").values
    assert list(header) == frame.columns == typed.columns and len(rows) == frame.height == typed.height > 0
    assert all(typed[name].dtype == pl.Date for name in ("valid_to", "evidence_on") if name in typed)


def test_a_workbook_has_real_values_and_writes_as_text_what_a_cell_would_alter(cli, shipped, tmp_path):
    values = {
        "0.0005": 0.0005,
        "42": 42,
        "true": True,
        "null": None,
        "date '2024-03-25'": datetime(2024, 3, 25),
        "time '17:30:10'": time(17, 30, 10),
        "timestamptz '2024-07-01 08:00:00+00'": datetime(2024, 7, 1, 10),
        "timestamptz '2024-10-27 01:30:00+00'": "2024-10-27 02:30:00+01:00",
        "1234567890123456789": "1234567890123456789",
        "123456789.123456789": "123456789.123456789",
        "'nan'::double": "nan",
        "date '1850-01-01'": "1850-01-01",
        "['a', 'b']": "a, b",
    }
    assert cli(shipped, "sql", f"select {', '.join(values)}", "--out", tmp_path / "a.xlsx").exit_code == 0
    sheet = sheet_of(tmp_path / "a.xlsx")
    assert [cell.value for cell in sheet[2]] == list(values.values()) and sheet.freeze_panes == "A2"


def test_text_stays_text_in_a_workbook(book, tmp_path):
    book.save(pl.DataFrame({"=heading": TEXTS}), tmp_path / "a.xlsx")
    cells = sheet_of(tmp_path / "a.xlsx")["A"]
    assert [unescape(cell.value) for cell in cells] == ["=heading", *TEXTS]
    assert {(cell.data_type, cell.hyperlink) for cell in cells} == {("s", None)}


def test_parquet_keeps_its_types_without_rows(cli, shipped, book, tmp_path):
    assert cli(shipped, "table", "stock_futures", "--on", "1990-01-01", "--out", tmp_path / "a.parquet").exit_code == 0
    book.save(book.table("stock_futures"), str(tmp_path / "b.parquet"))
    empty, full = (pl.read_parquet(tmp_path / name) for name in ("a.parquet", "b.parquet"))
    assert empty.is_empty() and Decimal("0.0001") in full["tick_size"].to_list()
    assert empty.drop("known_from").schema == full.drop("known_from").schema
    book.save(book.terms("HNK", "2024-04-02"), tmp_path / "c.parquet")
    assert date(2024, 3, 24) in pl.read_parquet(tmp_path / "c.parquet")["evidence_on"].to_list()


@pytest.mark.parametrize(
    ("sql", "name", "cause"),
    [
        ("from range(4)", "a.xlsx", "holds 3 rows"),
        ("select repeat('x', 32768)", "a.xlsx", "row 2, column 1"),
        ("select error('late') from range(9)", "a.parquet", "late"),
        ("select 1", "a.txt", "must end in .csv, .xlsx or .parquet"),
        ("select 1", "no/a.csv", "does not exist"),
    ],
)
def test_a_refusal_leaves_the_old_file_and_nothing_else(cli, shipped, tmp_path, monkeypatch, sql, name, cause):
    monkeypatch.setattr(workbook, "MAX_ROWS", 3)
    for old in ("a.xlsx", "a.parquet"):
        (tmp_path / old).write_text("old")
    before = snapshot(tmp_path)
    result = cli(shipped, "sql", sql, "--out", tmp_path / name)
    assert result.exit_code == 2 and cause in result.stderr and snapshot(tmp_path) == before


def test_the_homes_own_files_are_never_written(cli, empty, tmp_path):
    (tmp_path / "link.csv").symlink_to(empty.ledger)
    before = snapshot(empty.seeds)
    for out in (empty.ledger, empty.seeds / "new.xlsx", tmp_path / "link.csv"):
        result = cli(empty, "log", "--out", out)
        assert result.exit_code == 2 and "could damage the home" in result.stderr
    assert snapshot(empty.seeds) == before


def test_a_workbook_of_verdicts_has_numbers_and_times_where_they_were_read(cli, shipped, tmp_path):
    (tmp_path / "t.csv").write_text(
        "id;Symbol;traded_at;price;quantity\n007;HNK;02.04.2024 08:00;5,05;10\n=1+1;HNK;2024-04-02;5,05;x\n"
    )
    flags = ["--column", "product_id=Symbol", "--timezone", "UTC", "--out", tmp_path / "v.xlsx"]
    assert cli(shipped, "check", tmp_path / "t.csv", *flags).exit_code == 2
    header, read, unread = sheet_of(tmp_path / "v.xlsx").values
    assert read[:6] == ("007", "HNK", datetime(2024, 4, 2, 8), 5.05, 10, "pass")
    assert read[header.index("evidence_on")] == datetime(2024, 3, 24)
    assert unread[:6] == ("=1+1", "HNK", "2024-04-02", "5,05", "x", "unknown")


def test_more_trades_than_a_sheet_holds_leave_neither_workbook_nor_report(cli, shipped, tmp_path, monkeypatch):
    monkeypatch.setattr(workbook, "MAX_ROWS", 3)
    (tmp_path / "t.csv").write_text("product_id,traded_at,price,quantity\n" + "HNK,2024-04-02 10:00,5.05,1\n" * 4)
    result = cli(shipped, "check", tmp_path / "t.csv", "--out", tmp_path / "v.xlsx", "--report", tmp_path / "r.html")
    assert result.exit_code == 2 and "holds 3 rows" in result.stderr and len(snapshot(tmp_path)) == 1


@pytest.mark.parametrize("name", ["v.csv", "v.xlsx"])
def test_a_databases_infinity_passes_through_check(cli, shipped, tmp_path, name):
    trade = "'HNK' as product_id, '2024-04-02 10:00' as traded_at, 5.05 as price, 1 as quantity"
    ends = "'infinity'::date, '-infinity'::timestamp, 'infinity'::timestamptz"
    assert cli(shipped, "sql", f"select {trade}, {ends}", "--out", tmp_path / "t.parquet").exit_code == 0
    result = cli(shipped, "check", tmp_path / "t.parquet", "--out", tmp_path / name)
    assert result.exit_code == 0 and (tmp_path / name).is_file(), result.stderr
