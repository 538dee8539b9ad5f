"""OCR text: no cells, no marks, and misread characters."""

import pytest

from drafts import drafted, refusals, remarks_of, rows_of
from rulebook.sources.redline.model import Kind

HEADER = """\
Produkt- | Optionen auf Aktien der / Gruppen- Wahrung | Kassa- Maximale Kontrakt- | Minimale Mindestanzahl
ID/ Options on Shares of kennung / / markt-ID Laufzeit gréBe / Preisver- handelnden Kontrakte /
Product Group ID Currency | / Cash (Monate) / Contract anderung / Minimum Block
ID Market ID | Maximum Size Minimum Trade Size
Term (Months) Price Change
"""
OPTIONS = f"""\
Annex B zu Ziffer 2.6 / Annex B to Subsection 2.6
{HEADER}[...]
ALM Alpenmilch Holding CH12 CHF XSWX | 24 100 0,01 50
AG
BRG Bergland Bahn AG cH12 CHE | XSwWX 60 (inkl. 10 0,01 250 (125)
W /incl.
w))
[..]
CAS Castor-Werft-AG DE12 EUR XETR 24 100 0,04 50
Spring notice

Seite / Page 2

{HEADER}gyp Dalarna Skog Oyj Fl12 EUR XHEL 24 100 05 25
[...]
Eiger-Kabel-Holding
[...]
Spring notice

Seite / Page 3

FJO Fjord Linje PLC GB14 GBX XLSE 24 1000 0,25 50

Aktienoptionen mit Pramienschwelle (Ziffer 2.6.11)
Optionen auf Aktien der Produkt-ID Gruppen- Minimale Pramienschwelle Minimale
kennung Preisanderung Preisanderung
unterhalb der Schwelle oberhalb der Schwelle
Alpenmilch Holding AG ALM CH12 0,01 5 0,05
Bergland Bahn AG BRG CH12 0,01 50 0,05
Castor Werft AG Cas BE12 004 5 0,05
Dalarna Skog Oyj DSK FI12 0,01 0,05
"""


@pytest.fixture(scope="module")
def result():
    return drafted(OPTIONS)


def test_a_tangled_header_gives_its_own_order_of_columns_across_pages(result):
    assert rows_of(result)["stock_options"] == [
        "ALM,Alpenmilch Holding AG,CH12,XSWX,100,0.01,CHF,50,,24,false,,,unmarked",
        "BRG,Bergland Bahn AG,CH12,XSWX,10,0.01,CHF,250,,60,true,125,,unmarked",
        "CAS,Castor Werft AG,DE12,XETR,100,0.01,EUR,50,,24,false,,,deleted",
        "DSK,Dalarna Skog Oyj,FI12,XHEL,100,0.5,EUR,25,,24,false,,,unmarked",
        "FJO,Fjord Linje PLC,GB14,XLSE,1000,0.25,GBX,50,,24,false,,,unmarked",
    ]
    assert refusals(result) == []


def test_a_missing_figure_is_left_empty_in_the_column_that_the_other_rows_point_to(result):
    assert rows_of(result)["premium_thresholds"] == [
        "ALM,Alpenmilch Holding AG,CH12,0.01,5,0.05,,,unmarked",
        "BRG,Bergland Bahn AG,CH12,0.01,5,0.05,,,unmarked",
        "CAS,Castor Werft AG,DE12,0.01,5,0.05,,,deleted",
        "DSK,Dalarna Skog Oyj,FI12,0.01,,0.05,,,unmarked",
    ]
    assert any("threshold" in remark.columns for remark in result.rows[-1].source.remarks)


def test_each_repair_is_listed_with_what_was_printed(result):
    repairs = {(printed, value) for _, printed, value in remarks_of(result, Kind.REPAIR)}
    assert repairs >= {
        ("Fl12", "FI12"),
        ("CHE", "CHF"),
        ("XSwWX", "XSWX"),
        ("gyp", "DSK"),
        ("0,04", "0,01"),
        ("BE12", "DE12"),
    }


def test_a_lost_decimal_separator_is_flagged(result):
    assert [remark[1:] for remark in remarks_of(result, Kind.DECIMAL)] == [
        ("05", "0.5"),
        ("50", "5"),
        ("001", "0.01"),
    ]


def test_only_the_struck_rows_are_flagged_as_struck(result):
    assert [printed.split()[0] for _, printed, _ in remarks_of(result, Kind.STRUCK)] == ["CAS", "Castor"]


def test_what_is_left_of_a_struck_row_is_reported(result):
    assert [printed for _, printed, _ in remarks_of(result, Kind.UNREAD)] == ["Eiger-Kabel-Holding"]


def test_a_name_with_hyphens_of_its_own_is_not_taken_for_deleted():
    result = drafted(OPTIONS.replace("Bergland Bahn AG", "Berg-Land-Bahn AG"))
    rows = [(row.values["name"], row.change) for row in result.rows if row.values["product_id"] == "BRG"]
    assert rows == [("Berg-Land-Bahn AG", "unmarked")] * 2


@pytest.mark.parametrize(("size", "tick", "lost"), [("00", "0,01", "contract_size"), ("100", "0,0", "tick_size")])
def test_a_figure_that_has_lost_its_one_is_left_empty_and_not_drafted_as_zero(size, tick, lost):
    (row,) = drafted(f"{HEADER}ALM Alm AG CH12 CHF XSWX 24 {size} {tick} 50").rows
    assert lost not in row.values
    assert [remark.columns for remark in row.source.remarks] == [(lost,)]


def test_a_garbled_line_is_reported_and_not_joined_to_its_neighbour():
    result = drafted(f"{HEADER}ALM Alm AG CH12 CHF XSWX 24 100 0,01 50\nBerg Babn FROL +0 90,9004 &\nAG")
    assert [row.values["name"] for row in result.rows] == ["Alm AG"]
    assert [line for line, _, _ in remarks_of(result, Kind.UNREAD)] == [7, 8]


def test_struck_groups_are_picked_out_of_a_list():
    result = drafted(
        "Gruppenkennung / MaRgeblicher Kassamarkt / ID des Kassamarktes /\n"
        "Group ID Relevant Cash Market ID of Cash Market\n"
        "DK11, DK12, BK43,-DK14 Handelssystem der Borse Kopenhagen / XCSE\n"
        "Trading System of the Bérse Kopenhagen\n"
    )
    name = "XCSE,Trading System of the Börse Kopenhagen"
    assert rows_of(result)["group_markets"] == [
        f"DK11,{name},unmarked",
        f"DK12,{name},unmarked",
        f"DK13,{name},deleted",
        f"DK14,{name},unmarked",
    ]


def test_hours_take_the_groups_that_wrap_onto_the_next_line():
    result = drafted(
        "Group ID Pre-Trading Continuous Last Trading Day\nPeriod Trading\n"
        "DK11,1S11, 07:30-08:5O 08:50-17:35 17:35\nNO11\n"
    )
    assert rows_of(result)["trading_hours"] == [
        f"{group},07:30,08:50,17:35,,,,,17:35,,,,unmarked" for group in ("DK11", "IS11", "NO11")
    ]
