import csv
import gzip
import json
import random
from datetime import UTC, date, datetime
from decimal import Decimal

import openpyxl
import polars as pl
import pytest
from click.testing import CliRunner

from random_trades import random_trades
from rulebook.answers.trades import judging, sources
from rulebook.answers.trades.checking import Options, check_files, check_frame
from rulebook.cli.main import main
from rulebook.intake.layout import Report

HEADER = "product_id,traded_at,price,quantity"


@pytest.fixture
def check(cli, shipped, tmp_path):
    def run(content, out="out.csv"):
        path = content
        if isinstance(content, str | bytes):
            path = tmp_path / "trades.csv"
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        result = cli(shipped, "check", path, "--out", tmp_path / out, "--format", "json")
        if out.endswith(".csv") and (tmp_path / out).exists():
            with (tmp_path / out).open(newline="") as file:
                result.rows = list(csv.DictReader(file))
        return result

    return run


def verdicts(result):
    return [row["verdict"] for row in result.rows]


def test_a_failing_trade_gives_exit_1_and_a_summary_by_reason(check):
    result = check(f"{HEADER}\nHNK,2024-04-02 10:00,5.03,1\nZZZZ,2024-04-02 10:00,1,1")
    assert result.exit_code == 1 and {"rule": "tick", "outcome": "fail", "trades": 1} in json.loads(result.stdout)
    assert check(f"{HEADER}\nZZZZ,2024-04-02 10:00,1,1").exit_code == 0


def test_a_file_from_a_german_spreadsheet_is_read(check):
    text = "Geschäfte\r\n\r\nPrice;Product ID;Quantity;Traded at;Händler;;\r\n"
    text += "5,05; hnk ;1.000;02.04.2024 10:00;Müller;;\r\n5,03;HNK;1;2 April 2024 10:00:00;Groß;;\r\n"
    result = check(text.encode("cp1252"))
    assert [(row["Händler"], row["verdict"]) for row in result.rows] == [("Müller", "pass"), ("Groß", "fail")]


def test_a_workbook_is_read(check, tmp_path):
    workbook = openpyxl.Workbook()
    workbook.active.append([*HEADER.split(","), "expiry"])
    for price in (5.05, 1.125, "5,03"):
        workbook.active.append(["HNK", datetime(2024, 4, 2, 10), price, 1, date(2024, 6, 21)])
    workbook.save(tmp_path / "trades.xlsx")
    assert verdicts(check(tmp_path / "trades.xlsx")) == ["pass", "fail", "fail"]


@pytest.mark.parametrize("price_type", [pl.Float64, pl.Float32, pl.Decimal(38, 20), pl.String])
def test_parquet_keeps_its_types_and_its_prices_exact(check, tmp_path, price_type):
    trades = pl.DataFrame(
        {
            "product_id": pl.Series(["HNK"] * 3, dtype=pl.Categorical),
            "traded_at": [datetime(2024, 4, 2, hour, tzinfo=UTC) for hour in (7, 7, 6)],
            "price": pl.Series(["5.05", "5.03", "0.07"]).cast(price_type),
            "quantity": [1, 1, 1],
            "legs": [[1], [], None],
            "verdict": ["a", "b", "c"],
        }
    )
    trades.write_parquet(tmp_path / "trades.parquet")
    check(tmp_path / "trades.parquet", "out.parquet")
    out = pl.read_parquet(tmp_path / "out.parquet")
    assert out[:, :6].equals(trades.rename({"verdict": "verdict_1"}))
    assert out["tick_verdict", "hours_verdict"].rows() == [("pass", "pass"), ("fail", "pass"), ("pass", "fail")]


@pytest.mark.parametrize("price", [float("nan"), 5.0000000001, 1e12, Decimal("5.0000000001")])
def test_a_price_that_we_cannot_hold_is_never_rounded_into_a_pass(book, price):
    trade = {"product_id": "HNK", "traded_at": datetime(2024, 4, 2, 10), "price": price, "quantity": 1}
    assert "row 1 cannot be read: column price" in book.check(pl.DataFrame([trade]))["reasons"][0]


def test_an_unreadable_row_is_kept_in_place_with_its_number(check):
    good = "HNK,2024-04-02 10:00,5,1"
    bad = [
        "HNK,03/04/2024 10:00,5,1",
        "HNK,2024-04-02 10:00,,1",
        f"{good},extra",
        "HNK",
        "HNK,2024-02-30 10:00,5,1",
        "HNK,2024-04-02 10:00,5,1.5",
    ]
    result = check("\n".join([HEADER, good, *bad, good]))
    assert result.exit_code == 2 and verdicts(result) == ["pass", *["unknown"] * 6, "pass"]
    for number, row in enumerate(result.rows[1:-1], 3):
        assert row["reasons"].startswith(f"row {number} cannot be read") and f"row {number} " in result.stderr
    assert "extra" in result.rows[3]["reasons"]


def test_text_cannot_run_as_a_formula_but_a_signed_number_stays_one(check):
    (row,) = check(f"{HEADER},=a,b\nHNK,2024-04-02 10:00,5,-1,@SUM(1),-1+cmd()").rows
    assert (row["quantity"], row["'=a"], row["b"]) == ("-1", "'@SUM(1)", "'-1+cmd()")


def test_order_is_kept_across_batches(check, book, tmp_path, monkeypatch):
    trades = random_trades(book, 6000).with_row_index("id")
    trades = trades.with_columns(pl.when(pl.col("id") % 700 != 3).then("price"))
    expected = book.check(trades)["verdict"].to_list()
    monkeypatch.setattr(sources, "_TEXT_BATCH_ROWS", 700)
    monkeypatch.setattr(sources, "_PARQUET_BATCH_ROWS", 700)
    monkeypatch.setattr(judging, "_FEWEST_ROWS", 4200)
    (folder := tmp_path / "trades").mkdir()
    trades.write_csv(folder / "in.csv")
    trades.write_parquet(folder / "in.parquet")
    result = check(folder)
    assert [int(row["id"]) for row in result.rows] == [*range(6000)] * 2
    assert [int(row["id"]) for row in result.rows if "cannot be read" in row["reasons"]] == [*range(3, 6000, 700)] * 2
    assert verdicts(result) == expected * 2


def test_a_check_that_stops_midway_leaves_the_connection_as_it_was(book, tmp_path, monkeypatch):
    def stop(*_):
        raise OSError("no space left")

    monkeypatch.setattr(sources, "_PARQUET_BATCH_ROWS", 10)
    monkeypatch.setattr(judging, "_FEWEST_ROWS", 10)
    random_trades(book, 100).write_parquet(tmp_path / "in.parquet")
    with pytest.raises(OSError) as stopped:
        check_files(book, [tmp_path / "in.parquet"], None, Options(), Report(), stop)
    left = "select count(*), current_setting('disabled_optimizers') from duckdb_tables() where database_name = 'memory'"
    assert book.rows(left).data == [(0, "")] and "no space" in str(stopped.value)


def test_a_file_with_no_trades_gives_a_header(check, tmp_path):
    assert check(HEADER).exit_code == 0 and (tmp_path / "out.csv").read_text().startswith(f"{HEADER},verdict,")


@pytest.mark.parametrize(
    ("content", "out", "said"),
    [
        ("product_id,price\nHNK,1", "out.csv", "traded_at is missing"),
        (b"PAR1 and then nothing", "out.csv", "not a readable Parquet file"),
        (HEADER, "out.xls", "must end in .csv, .xlsx or .parquet"),
        (HEADER, "trades.csv", "would overwrite"),
    ],
)
def test_a_wrong_call_is_refused_and_leaves_no_output(check, tmp_path, content, out, said):
    result = check(content, out)
    assert result.exit_code == 2 and said in result.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["trades.csv"]


CELLS = ["HNK", "2024-04-02 10:00", "2024-03-31 02:30", "2024-04-02T10:00+25:00", "2999-12-31 23:59:59-12:00", "202413"]
CELLS += [
    "5",
    "-",
    "1e99",
    "1e-99",
    "1.000",
    "5,05",
    "tes",
    "",
    " ",
    "\x00",
    "\x005",
    "9" * 40,
    "0001-01-01",
    "^a$",
    "*",
]


def test_no_cell_gives_a_traceback_or_loses_a_row(check, tmp_path):
    """Each file is typed by itself, and a column of one cell takes paths that a mixed column does not."""
    chance, header = random.Random(1), [*HEADER.split(","), "channel", "expiry", "strike", "^a$"]
    files = [[[cell] * 8] for cell in CELLS] + [[chance.choices(CELLS, k=8) for _ in range(20)] for _ in range(25)]
    (folder := tmp_path / "trades").mkdir()
    for number, rows in enumerate(files):
        (folder / f"{number}.csv").write_text("\n".join(map(";".join, [header, *rows])))
    assert len(check(folder).rows) == sum(bool("".join(row).strip()) for rows in files for row in rows)


def test_several_files_and_stdin_give_one_output_under_the_firms_headings(cli, shipped, tmp_path):
    trade = {"Sym": "HNK", "Date": date(2024, 4, 2), "Time": "15:45", "price": 5.05, "quantity": 0, "legs": [1]}
    pl.DataFrame([trade]).write_parquet(tmp_path / "a.parquet")
    flags = ["--column", "product_id=Sym", "--column", "traded_at=Date+Time", "--timezone", "UTC", "--format", "json"]
    result = CliRunner().invoke(
        main,
        ["--home", str(shipped.root), "check", f"{tmp_path}/a.parquet", "-", "--out", f"{tmp_path}/out.csv", *flags],
        input=gzip.compress(b"Time,Date,Sym,price,quantity,by\n08:00,20240402,HNK,5.05,1, me\n08:00,x,HNK,5,1,"),
    )
    out = pl.read_csv(tmp_path / "out.csv")
    assert out["legs", "by", "verdict"].rows() == [
        ("[1]", None, "fail"),
        (None, " me", "pass"),
        (None, None, "unknown"),
    ]
    assert {"rule": "time_zone", "outcome": "UTC given", "trades": 2} in json.loads(result.stdout)
    assert "stdin, row 3 cannot be read" in result.stderr and out["reasons"][2].endswith("(in stdin)")


def test_a_frame_takes_headings_and_a_zone_too(book):
    trades = pl.DataFrame(
        {"Sym": "HNK", "traded_at": ["2024-04-02 08:00", "2024-04-02 16:00"], "price": 5, "quantity": 1}
    )
    judged = check_frame(book, trades, None, columns={"product_id": "Sym"}, timezone="UTC")
    assert judged["hours_verdict"].to_list() == ["pass", "fail"] and judged[:, :4].equals(trades)
    assert check_frame(book, trades.clear(), None, columns={"product_id": "Sym"}).schema == judged.schema


def test_the_output_cannot_replace_the_ledger(cli, shipped_copy, tmp_path):
    (tmp_path / "trades.csv").write_text(HEADER)
    result = cli(shipped_copy, "check", tmp_path / "trades.csv", "--out", shipped_copy.ledger)
    assert result.exit_code == 2 and "damage the home" in result.stderr


def test_old_evidence_is_counted_and_gives_no_verdict_beyond_max_age(cli, shipped, book, tmp_path):
    trades = pl.DataFrame({"product_id": "HNK", "traded_at": ["2026-04-02 10:00", "x"], "price": 5, "quantity": 1})
    trades.write_parquet(tmp_path / "in.parquet")
    arguments = ("check", tmp_path / "in.parquet", "--out", tmp_path / "out.parquet", "--format", "csv")
    assert "evidence,over a year old,1" in cli(shipped, *arguments).stdout
    out = pl.read_parquet(tmp_path / "out.parquet")
    assert out.columns[-3:] == ["standing", "evidence_on", "broken_rules"] and out.equals(
        check_frame(book, trades, None)
    )
    assert out["verdict", "standing"].rows() == [("pass", "carried"), ("unknown", None)]
    age = (date(2026, 4, 1) - out["evidence_on"][0]).days
    two_days = trades.with_columns(traded_at=pl.Series(["2026-04-01 10:00", "2026-04-02 10:00"]))
    assert check_frame(book, two_days, None, max_age=age)["verdict"].to_list() == ["pass", "unknown"]
    assert "tick,too old,1" in cli(shipped, *arguments, "--max-age", 365).stdout
