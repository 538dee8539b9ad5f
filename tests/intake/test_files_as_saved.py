"""Each way of saving a table seals the same bytes as the clean file."""

from datetime import date, datetime, time

import openpyxl
import pytest

from rulebook.intake.decoding import decode
from rulebook.intake.layout import Report
from rulebook.sources.folders.releases import read_release
from scenario import NAMES

ROWS = [
    ["product_id", "name", "group_id", "contract_size", "tick_size", "change", "effective_on"],
    ["DAE", "Dätwyler Holding AG", "CH12", "1000", "0.01", "inserted", "2024-03-25"],
    ["RCF", "Téléperformance S.A.", "FR12", "100", "0.0005", "unchanged", ""],
]


def text(delimiter=",", end="\n", rows=ROWS):
    return "".join(delimiter.join(row) + end for row in rows)


def headed(*headings):
    return text(rows=[[*headings, *ROWS[0][len(headings) :]], *ROWS[1:]])


@pytest.fixture
def read(tmp_path_factory):
    def canonical(content, name="stock_options.csv"):
        folder, report = tmp_path_factory.mktemp("draft"), Report()
        if isinstance(content, dict):
            workbook = openpyxl.Workbook()
            for title, rows in content.items():
                sheet = workbook.create_sheet(title)
                for row in rows:
                    sheet.append(row)
            workbook.save(folder / name)
        else:
            (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        files = read_release(folder, date(2024, 1, 1), report)
        assert report.problems == []
        return files

    return canonical


def test_the_canonical_file_has_the_columns_given_and_reads_as_itself(read):
    (content,) = read(text()).values()
    assert content.decode().splitlines()[1] == "DAE,Dätwyler Holding AG,CH12,1000,0.01,inserted,2024-03-25"
    assert read(content) == {"stock_options.csv": content}


SAVED = {
    **{name: text().encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "cp1252")},
    "crlf": text(end="\r\n"),
    "cr": text(end="\r"),
    "semicolons and decimal commas": text(";").replace("0.0", "0,0").replace("1000", "1.000"),
    "tabs": text("\t").encode("utf-16"),
    "declared separator": "sep=;\n" + text(";"),
    "title and empty rows": "Annex B, as of 25 March 2024\n,,,,,,\n\n" + text(end="\n\n"),
    "trailing columns": text(end=",,\n"),
    "stray spaces": text(" ,\u00a0").replace("Holding AG", "Holding\u00a0 AG"),
    "all quoted": text(rows=[[f' "{cell}" ' for cell in row] for row in ROWS]),
    "columns reversed": text(rows=[row[::-1] for row in ROWS]),
    "letter case": text().replace("product_id", "PRODUCT_ID").replace("DAE", "dae").replace("inserted", "Inserted"),
    "decomposed accents": text().replace("ä", "a\u0308"),
    "english headings": headed("Product-ID", "Options on Shares of", "Group ID*", "Contract Size", "Tick Size"),
    "german headings": headed(
        "Produkt-ID / Product ID",
        "Optionen auf Aktien der",
        "Gruppen-kennung*",
        "Kontraktgroesse",
        "Minimale Preisänderung",
    ),
    "bare point and exponent": text().replace("0.01", ".01").replace("0.0005", "5E-04"),
    "grouped thousands": text().replace("1000", '"1,000"'),
    "german date": text().replace("2024-03-25", "25.03.2024"),
    "written date": text().replace("2024-03-25", "25 March 2024"),
    "repeated header": text(rows=[*ROWS[:2], ROWS[0], ROWS[2]]),
}


@pytest.mark.parametrize("form", SAVED)
def test_a_text_file_gives_the_same_table_however_it_was_saved(read, form):
    assert read(SAVED[form]) == read(text())


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_one_accent_is_read_in_a_file_of_any_length(encoding):
    words = ["Müller", "Nestlé", "5 €", "A \u2013 B", "L\u2019Oréal", "España", "Škoda", "ÄÖÜ", "100²", "plain"]
    tops = ["BMW # ", "title: ", "product_id,name\n" + "AA,Plain AG\n" * 20_000 + "BB,"]
    texts = [top + word + end for top in tops for word, end in zip(words, ["", "\n"] * 5, strict=True)]
    assert [text[-20:] for text in texts if decode(text.encode(encoding), "a.csv") != text] == []


def test_a_workbook_gives_the_same_tables_by_sheet_or_by_file(read):
    typed = [["Annex B"], [], ROWS[0], [*ROWS[1][:3], 1000, 0.01, "inserted", datetime(2024, 3, 25)]]
    typed.append([*ROWS[2][:3], 100.0, 0.0005, "unchanged"])
    hours = [["Group ID", "continuous_from"], ["CH12", time(8, 52)]]
    expected = read(text()) | read("group_id,continuous_from\nCH12,08:52", "trading_hours.csv")
    assert read({"Stock options": typed, "trading_hours": hours}, "amendment.xlsx") == expected
    assert read({"Tabelle1": typed}, "stock_options.xlsx") == read(text())


@pytest.mark.parametrize(
    ("table", "printed", "clean"),
    [
        (
            "stock_options",
            "Product ID;Group ID;Maximum Term (Months);Currency**;Minimum Block Trade Size (TES)\n"
            "ASM1/2/4;NL13;60 (incl. W);GBX**;250 (125)",
            "product_id,group_id,max_term_months,has_weekly_expiries,currency,min_block_tes,min_block_tes_long\n"
            + "".join(f"ASM{week},NL13,60,true,GBX,250,125\n" for week in "124"),
        ),
        (
            "trading_hours",
            "Group ID;Pre-Trading Period;Continuous Trading;Post-Trading Period Until;Last Trading Day\n"
            "BR01, CA01 US01;07:30-08:56;08:56-22:00;22:00-22:10;15:30 (Expiry month March: 14:30)*",
            "group_id,pre_trading_from,continuous_from,continuous_until,post_trading_until,last_day_until,"
            "last_day_until_march\n"
            + "".join(f"{g},7:30,8:56,22:00,22:10,15:30,14:30\n" for g in ("BR01", "CA01", "US01")),
        ),
        (
            "group_markets",
            "Gruppenkennung;Kassamarkt-ID\nUS01;XNYS XNAS",
            "group_id,cash_market_id\nUS01,XNYS\nUS01,XNAS",
        ),
    ],
)
def test_eurexs_cell_forms_give_the_same_rows_as_plain_cells(read, table, printed, clean):
    assert read(printed, f"{table}.csv") == read(clean, f"{table}.csv")


def test_text_that_looks_like_something_else_reaches_the_marts_as_text(made_up):
    assert NAMES.items() <= dict(made_up.rows("select product_id, name from stock_futures").data).items()
