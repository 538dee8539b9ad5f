import csv
import json
import re
from datetime import date

import openpyxl
import pytest
from pulled import lines, sealed

from rulebook import manage_home
from rulebook.base.errors import InputError
from rulebook.ledger.integrity import verify

ID = "pull-2020-11-24"
FILE = (
    "Product,Name,Product ISIN,Product Line,Product Type,Product Type Symbol,Partition,Currency,Settlement Type,"
    "Contract Size,Tick Size,Tick Value,Underlying,Underlying ISIN,Underlying Name,Underlying Category\n"
    "9ZA,OPT ON MÜHLE,DE000P000011,OPTION,SINGLE STOCK OPTIONS,OSTK,4,EUR,Physical,101.2345,0.0005,0.0005,MUE,"
    "DE000U000012,MÜHLE AG,STOCK_EQUITIES\n"
    "9ZB,FUT ON AN INDEX,DE000P000029,FUTURE,INDEX FUTURES,FINX,1,CHF,Cash,1,0.5,12.5,,,AN INDEX,INDICES"
)


@pytest.fixture
def pull_from(cli, empty, tmp_path):
    def run(content, *options, name="products.csv"):
        if content is not None:
            (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return cli(empty, "pull", "--from", tmp_path / name, "--on", "2020-11-24", *options)

    return run


def write_workbook(path, text):
    book = openpyxl.Workbook()
    book.active.append(["A cover sheet"])
    sheet = book.create_sheet("Products")
    sheet.append(["Product specifications"])
    for row in csv.reader(text.splitlines()):
        sheet.append([float(cell) if cell.replace(".", "").isdigit() else cell or None for cell in row])
    book.save(path)


def test_the_file_is_a_pull_of_products_alone_and_is_sealed_with_it(pull_from, empty, monkeypatch):
    monkeypatch.delenv("EUREX_API_KEY")
    assert pull_from(FILE).exit_code == 0
    assert (verify(empty)[0].source, lines(empty, ID, "pull")) == ("products.csv", ["t7_products,2020-11-24,,2"])
    assert lines(empty, ID, "t7_products")[1] == (
        "9ZB,FUT ON AN INDEX,INDEX FUTURES,DE000P000029,,AN INDEX,CHF,1,0.5,FUTURE,FINX,Cash,12.5,,INDICES,,,,unmarked"
    )
    assert (empty.root / sealed(empty, ID, "source-documents")[0]["sealed_file"]).read_bytes() == FILE.encode()


def test_a_workbook_a_german_csv_and_the_api_give_the_same_cells(pull_from, run_pull, api, empty, tmp_path):
    pull_from(FILE)
    write_workbook(tmp_path / "products.xlsx", FILE)
    assert "Already recorded" in pull_from(None, name="products.xlsx").stdout
    assert "Already recorded" in pull_from(FILE.replace(",", ";").replace(".", ",").encode("cp1252")).stdout
    rows = [
        {heading.replace(" ", "").replace("Symbol", "Code"): cell or None for heading, cell in row.items()}
        for row in csv.DictReader(FILE.splitlines())
    ]
    api.tables["ProductInfos"] = ("2026-09-14", rows)
    assert run_pull().exit_code == 0
    assert sealed(empty, "pull-2026-09-14", "t7_products") is None
    assert f"t7_products,2026-09-14,{ID},2" in lines(empty, "pull-2026-09-14", "pull")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "there is no such file"),
        (FILE.splitlines()[0], "it lists no product"),
        (FILE[:-20], "row 3: the row is ragged"),
        (FILE.replace("101.2345", "many"), "row 2, column Contract Size: 'many' is not a number"),
        (FILE.replace("101.2345", "1.000"), "row 2, column Contract Size: '1.000' is ambiguous"),
        (FILE.replace("Tick Size", "Step"), "the column TickSize is missing"),
        ("PRODUCT_ID;PRODUCT_ISIN;GROUP_ID\nAA;;DE11", "rulebook reconcile"),
    ],
    ids=range(7),
)
def test_a_damaged_or_foreign_file_records_nothing(pull_from, empty, content, cause):
    result = pull_from(content)
    assert (result.exit_code, verify(empty)) == (2, [])
    assert "products.csv" in result.stderr and cause in result.stderr


def with_limits(first, second):
    return "\n".join(map(",".join, zip(FILE.splitlines(), ("Position Limit", first, second), strict=True)))


def test_a_position_limit_is_sealed_as_it_comes(pull_from, empty):
    assert "row 2, column Position Limit" in pull_from(with_limits("many", "1")).stderr
    assert pull_from(with_limits('"125,000"', "999999999")).exit_code == 0
    assert [row["position_limit"] for row in sealed(empty, ID, "t7_products")] == ["125000", "999999999"]


def test_a_field_that_one_of_two_pulls_lacks_is_no_change_and_no_loss(cli, run_pull, api, empty, tmp_path):
    (day, rows), path = api.tables["ProductInfos"], tmp_path / "older.json"

    def pull_older(day):
        older = [{field: row[field] for field in row.keys() - {"PositionLimit", "EquityISIN"}} for row in rows]
        path.write_text(json.dumps({"data": {"ProductInfos": {"date": day, "data": older}}}))
        return cli(empty, "pull", "--from", path)

    def is_quiet(done):
        return done.exit_code == 0 and not re.search("(?i)limit|isin|changes", done.stdout + done.stderr)

    assert is_quiet(pull_older("2026-09-11"))
    rows[0] |= {"EquityISIN": "DE000U000012", "PositionLimit": 200}
    assert is_quiet(run_pull())
    first = sealed(empty, f"pull-{day}", "t7_products")[0]
    assert (first["equity_isin"], first["position_limit"]) == ("DE000U000012", "200")
    assert is_quiet(pull_older("2026-09-16"))
    rows[0] |= {"EquityISIN": None, "PositionLimit": 300}
    api.tables["ProductInfos"] = ("2026-09-15", rows)
    done = run_pull()
    assert re.search(r"position_limit +200 +300", done.stdout) and "equity_isin is empty in every row" in done.stderr


def test_a_total_or_a_footnote_is_no_product(pull_from, empty, tmp_path):
    write_workbook(tmp_path / "products.xlsx", f"{FILE}\nSUM,,,,,,,,,102.2345\nSource: Eurex")
    assert pull_from(None, name="products.xlsx").stderr.count("skipped as a total or a note") == 2
    assert [row["product_id"] for row in sealed(empty, ID, "t7_products")] == ["9ZA", "9ZB"]


def test_an_id_that_a_spreadsheet_made_a_number_is_refused(pull_from, tmp_path):
    write_workbook(tmp_path / "products.xlsx", FILE.replace("9ZB", "100"))
    assert "row 4, column Product: '100' was turned into a number" in pull_from(None, name="products.xlsx").stderr


def test_a_file_needs_its_day(cli, empty, tmp_path):
    result = cli(empty, "pull", "--from", tmp_path / "products.csv")
    assert result.exit_code == 2 and "--from needs --on" in result.stderr


def test_out_gets_every_change_and_never_replaces_the_file_that_is_read(pull_from, cli, empty, tmp_path):
    assert pull_from(FILE, "--out", tmp_path / "products.csv").exit_code == 2
    assert pull_from(FILE, "--out", tmp_path / "changes.txt").exit_code == 2 and not verify(empty)
    assert pull_from(FILE).exit_code == 0
    assert pull_from(FILE.replace("101.2345", "10"), "--out", tmp_path / "changes.csv").exit_code == 0
    assert (tmp_path / "changes.csv").read_text().splitlines() == [
        "rule_table,key,change,field,old,new",
        "t7_products,9ZA,changed,contract_size,101.2345,10",
    ]


def test_reconcile_points_to_pull_even_in_a_home_that_is_not_built(cli, empty, tmp_path):
    (tmp_path / "products.csv").write_text(FILE, encoding="utf-8")
    result = cli(empty, "reconcile", tmp_path / "products.csv")
    assert result.exit_code == 2 and "pull --from" in result.stderr


def test_a_day_from_python_is_held_to_the_years_that_typed_ones_are(empty, tmp_path):
    with pytest.raises(InputError, match="outside the years 1900 to 2999"):
        manage_home(empty.root).pull(file=tmp_path / "products.csv", on=date(20, 11, 24))
