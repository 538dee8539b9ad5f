"""`check --product`, for a file that has no column of products."""

import csv
import json

import openpyxl
import polars as pl
import pytest

from rulebook.base.errors import InputError

ROWS = [("traded_at", "price", "quantity"), ("2024-04-02 10:00", 5.05, 1), ("2024-04-02 10:00", 5.03, 1)]
TEXT = "".join(",".join(map(str, row)) + "\n" for row in ROWS)


@pytest.fixture
def check(cli, shipped, tmp_path):
    def run(name, text, *flags):
        (tmp_path / name).write_text(text)
        return cli(shipped, "check", tmp_path / name, "--out", tmp_path / "out.csv", *flags)

    return run


def test_every_trade_is_of_that_product_in_any_kind_of_file(check, tmp_path):
    workbook = openpyxl.Workbook()
    workbook.active.append(["A cover sheet"])
    for row in ROWS:
        (workbook["Fills"] if "Fills" in workbook else workbook.create_sheet("Fills")).append(row)
    workbook.save(tmp_path / "fills.xlsx")
    joined = (
        "Fills\ntraded_at,price,quantity\n2024-04-02 10:00,5.05,1\nquantity,price,traded_at\n1,5.03,2024-04-02 10:00"
    )
    objects = "\n".join(json.dumps(dict(zip(ROWS[0], row, strict=True))) for row in ROWS[1:])
    (tmp_path / "joined.csv").write_text(joined)
    others = (tmp_path / "fills.xlsx", tmp_path / "joined.csv")
    done = check("fills.jsonl", objects, *others, "--product", " hnk", "--report", tmp_path / "report.html")
    assert done.exit_code == 1, done.stderr
    verdicts = csv.DictReader((tmp_path / "out.csv").read_text().splitlines())
    assert [row["verdict"] for row in verdicts] == ["pass", "fail"] * 3
    assert "Heineken" in (tmp_path / "report.html").read_text()


@pytest.mark.parametrize(
    ("text", "flags", "said"),
    [
        (TEXT, [], "or give --product ID"),
        (TEXT, ["--product", "HKN"], "Did you mean HNK"),
        (TEXT, ["--product", ""], "No product with the ID or ISIN ''"),
        (TEXT, ["--product", "HNK", "--column", "product_id=price"], "and not both"),
        ("Product ID,traded_at,price,quantity\nFOR,2024-04-02,5,1", ["--product", "HNK"], "'Product ID' names each"),
    ],
)
def test_a_doubt_about_the_product_judges_nothing(check, tmp_path, text, flags, said):
    done = check("fills.csv", text, *flags)
    assert done.exit_code == 2 and said in done.stderr and not (tmp_path / "out.csv").exists()


def test_a_frame_takes_a_product_too(book):
    trades = pl.DataFrame(ROWS[1:], ROWS[0], orient="row")
    assert book.check(trades, product="HNK")["verdict"].to_list() == ["pass", "fail"]
    with pytest.raises(InputError, match="names each trade's product"):
        book.check(trades.with_columns(product_id=pl.lit("HNK")), product="HNK")
