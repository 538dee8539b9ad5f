"""A workbook's cell is read as a person sees it."""

from datetime import date, datetime

import pytest
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Font

from rulebook.base.errors import InputError
from rulebook.intake import limits
from rulebook.intake.layout import Report
from rulebook.intake.workbooks import read_sheets
from rulebook.intake.xlsx.formats import shown_as
from rulebook.sources.folders.releases import read_release
from workbook_makers import rich, styled, write_workbook

HEADER = ["product_id", "name", "group_id", "contract_size"]
STRUCK, RAISED = {"strike": True}, {"vertAlign": "superscript"}


@pytest.fixture
def read(tmp_path):
    def run(rows, prepare=None, patches=(), header=HEADER):
        report = Report()
        path = write_workbook(tmp_path / "stock_futures.xlsx", [header, *rows], prepare, patches)
        lines = b"".join(read_release(path, date(2024, 1, 1), report).values()).decode().splitlines()[1:]
        return "\n".join(report.problems) or lines, "\n".join(report.notices)

    return run


def merging(*ranges):
    return lambda sheet: [sheet.merge_cells(cells) for cells in ranges]


def test_a_merged_value_holds_for_its_whole_range(read):
    header = ["product_id", "group_id", "min_block_tes", "min_block_enlight"]
    patch = [(b'ref="B2:B3"', b'ref="B2:B1048576"')]
    rows, _ = read([["AA", "DE01", 50], ["BB"]], merging("B2:B3", "C2:D3"), patch, header)
    assert rows == ["AA,DE01,50,50,inserted", "BB,DE01,50,50,inserted"]


def test_merging_for_looks_adds_no_row_or_column(read):
    rows = [["product_id", "name", None, "group_id"], [], ["AA", "A", None, "DE01"]]
    assert read(rows, merging("A1:D1", "A2:A3", "B2:C3", "D2:D3", "B4:C4"), header=["Annex"])[0] == [
        "AA,A,DE01,inserted"
    ]


@pytest.mark.parametrize(
    "size", [rich("100", ("1", RAISED)), rich("1", ("00", {"b": True}), ("2), 3)", RAISED)), "100²"]
)
def test_a_footnote_mark_is_no_digit(read, size):
    assert read([["AA", rich("A AG", ("a)", RAISED)), "DE01", size]])[0] == ["AA,A AG,DE01,100,inserted"]


@pytest.mark.parametrize(
    ("size", "prepare", "said"),
    [
        (rich(("100", STRUCK), ("10", {"u": "single"})), None, "is partly struck through"),
        (rich("100", ("10", {"b": True})), styled("D2", font=Font(strike=True)), "struck through"),
        (100, styled("D2", font=Font(strike=True)), "is wholly struck through"),
        (rich("10", ("1", RAISED), "0"), None, "raised mark among its digits"),
    ],
)
def test_a_redline_within_a_row_is_refused_by_cell(read, size, prepare, said):
    problems, _ = read([["AA", "A", "DE01", size]], prepare)
    assert "row 2, column contract_size" in problems and said in problems


def test_a_struck_row_is_the_old_one_and_never_the_new(read):
    strike, old = styled("A2 B2 C2 D2", font=Font(strike=True)), ["AA", "A", "DE01", 100]
    rows, notices = read([old, ["AA", "A", "DE01", 10]], strike)
    assert rows == ["AA,A,DE01,100,deleted", "AA,A,DE01,10,inserted"] and "row 2: read as deleted" in notices
    assert read([[*old, "deleted"]], strike, header=[*HEADER, "change"])[0] == rows[:1]
    assert "struck through" in read([[*old, "inserted"]], strike, header=[*HEADER, "change"])[0]
    rule = FormulaRule(["$D2>50"], font=Font(strike=True))
    assert "conditional formatting" in read([old], lambda sheet: sheet.conditional_formatting.add("A2:D2", rule))[0]


def test_character_escapes_are_undone_once(read):
    patch = [(b"NAME", b"A_x000D_\nB _x005F_x0041_ _xD83D__xDE00_")]
    assert read([["AA", "NAME", "DE01", 1]], patches=patch)[0] == ["AA,A B _x0041_ \U0001f600,DE01,1,inserted"]


@pytest.mark.parametrize(
    ("result", "is_calculated", "size"), [(b"", True, None), (b"0", False, None), (b"0", True, 0), (b"2", False, 2)]
)
def test_a_formulas_placeholder_is_not_its_result(read, result, is_calculated, size):
    patches = [(b"</f><v/>", b"</f><v>%s</v>" % result), *[(b' fullCalcOnLoad="1"', b"")] * is_calculated]
    rows, _ = read([["AA", "A", "DE01", "=1+1"]], patches=patches)
    assert "no saved result" in rows if size is None else rows == [f"AA,A,DE01,{size},inserted"]


def test_what_is_hidden_is_read_with_a_notice(read):
    def hide(sheet):
        sheet.row_dimensions[3].hidden = sheet.column_dimensions["B"].hidden = True

    rows, notices = read([["AA", "A", "DE01", 1], ["BB", "B", "DE01", 1]], hide)
    assert len(rows) == 2 and "filtered rows were read like any other: row 3" in notices and "hidden columns" in notices


@pytest.mark.parametrize(
    ("kind", "codes"),
    [
        ("month", ["mmm-yy", "[$-de-CH]mmmm\\ yyyy;@", 'yyyy"d"mm', "MM/YYYY"]),
        ("day", ["dd.mm.yyyy", "[$-de-CH]d/m/yy", 'd" th "mmm', "[$-F800]dddd\\,\\ mmmm\\ dd", "yyyy\\hmm\\sdd"]),
        ("instant", ["yyyy-mm-dd hh:mm", "m/d/yy h:mm AM/PM", 'yyyy-mm-dd"T"hh:mm:ss.000']),
        ("time", ["h:mm", "mm:ss.0", 'hh:mm" Uhr"', "h:mm:ss AM/PM"]),
        ("duration", ["[h]:mm:ss"]),
        ("number", ["General", "0.00E+00", '0" days"', "[Red]#,##0.00_);(0)", "#,##0 [$CHF-807]", "@", "0\\ \\m"]),
    ],
)
def test_a_number_format_says_what_a_cell_is(kind, codes):
    assert {code: shown_as(code) for code in codes} == dict.fromkeys(codes, kind)


def test_stored_values_keep_their_digits_and_their_epoch(tmp_path):
    row = [1234567890123457, 0.1 + 0.2, 7, datetime(2024, 4, 2, 10), date(2024, 4, 2), True]
    strict = (
        b"http://schemas.openxmlformats.org/spreadsheetml/2006/main",
        b"http://purl.oclc.org/ooxml/spreadsheetml/main",
    )
    for patches, day in (([strict], "2024-04-02"), ([(b"<workbookPr/>", b'<workbookPr date1904="1"/>')], "2028-04-03")):
        (grid,) = read_sheets(
            write_workbook(tmp_path / "a.xlsx", [row], styled("C1", number_format="000"), patches)
        ).values()
        assert list(map(str, grid.rows[0][1])) == ["1234567890123457", "0.3", "007", f"{day} 10:00:00", day, "TRUE"]


@pytest.mark.parametrize(
    "filler", [b'<row><c r="XFD2"/></row>' * 1300, b"<row>" + b"<c/>" * 20_001 + b"</broken>"], ids=len
)
def test_too_many_empty_cells_are_refused_before_they_are_parsed(tmp_path, monkeypatch, filler):
    monkeypatch.setattr(limits, "MAX_WORKBOOK_CELLS", 20_000)
    with pytest.raises(InputError, match="over the limit of 20,000 cells"):
        read_sheets(
            write_workbook(tmp_path / "a.xlsx", [HEADER], patches=[(b"</sheetData>", filler + b"</sheetData>")])
        )
