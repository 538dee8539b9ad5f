"""PDFs from three producers. None is Eurex's own: all print the invented amendment."""

import pytest
from amendment import BLOCKS, EXPECTED, FUTURES
from fpdf import FPDF
from pdf_makers import with_chromium, with_fpdf, with_reportlab
from PIL import Image

from drafts import drafted, remarks_of, rows_of
from headless import CHROMIUM
from rulebook.base.errors import InputError
from rulebook.sources.redline import limits
from rulebook.sources.redline.model import Kind
from rulebook.sources.redline.pdf import pages
from rulebook.sources.redline.reading import read_document


def assert_read_in_full(content):
    result = drafted(content)
    assert rows_of(result) == EXPECTED
    assert result.remarks == []
    assert len({row.source.line.page for row in result.rows if row.table == "stock_futures"}) > 1
    assert [(clause.inserted, clause.deleted) for clause in result.clauses] == [(["second"], ["third"])]
    assert (str(result.effective.day), str(result.published.day)) == ("2031-03-17", "2031-03-03")


@pytest.mark.parametrize(
    ("rules", "repeat", "valign"),
    [("grid", True, "TOP"), ("rows", False, "BOTTOM"), ("columns", False, "TOP"), ("none", True, "MIDDLE")],
)
def test_reportlab_marks_are_recovered_down_to_a_digit_and_across_pages(rules, repeat, valign):
    assert_read_in_full(with_reportlab(BLOCKS, rules=rules, repeat=repeat, valign=valign))


@pytest.mark.parametrize(
    ("rules", "repeat", "align"),
    [("grid", False, "LEFT"), ("inner", True, "CENTER"), ("none", False, "JUSTIFY"), ("none", True, "RIGHT")],
)
def test_fpdf_marks_are_recovered_down_to_a_digit_and_across_pages(rules, repeat, align):
    assert_read_in_full(with_fpdf(BLOCKS, rules=rules, repeat=repeat, align=align))


@pytest.mark.skipif(not CHROMIUM, reason="needs chromium")
def test_chromium_rules_that_nearly_touch_the_text_are_not_underlines(tmp_path):
    assert_read_in_full(with_chromium(BLOCKS, tmp_path, css="td, th { border: 1px solid; padding: 0 1px }"))


def test_a_pdf_with_no_mark_at_all_gives_unmarked_rows():
    result = drafted(with_reportlab([[FUTURES[0], FUTURES[6]]]))
    assert [row.change for row in result.rows] == ["unmarked"]


def one_page_table():
    pdf = FPDF()
    pdf.add_page()
    pdf.set_font("Helvetica", size=9)
    for y, cells in (
        (20, ("Futures on Shares of", "Product ID", "Group ID")),
        (30, ("Aa AG", "AAF", "DE01")),
    ):
        for x, cell in zip((20, 70, 110), cells, strict=True):
            pdf.text(x, y, cell)
    return pdf


def test_one_line_through_a_whole_row_strikes_it():
    pdf = one_page_table()
    pdf.line(15, 29, 140, 29)
    assert [row.change for row in drafted(bytes(pdf.output())).rows] == ["deleted"]


def test_the_space_that_ends_a_wrapped_line_does_not_join_its_cell_to_the_next():
    pdf = one_page_table()
    for x, y, words in ((20, 40, "Bb Werke "), (20, 44, "AG"), (70, 40, "BBF"), (110, 40, "DE01")):
        pdf.text(x, y, words)
    row = drafted(bytes(pdf.output())).rows[1]
    assert (row.values["name"], row.source.remarks) == ("Bb Werke AG", [])


def test_an_editors_strike_annotation_counts_as_a_mark():
    pdf = one_page_table()
    with pdf.highlight("struck", type="StrikeOut"):
        for x, cell in ((20, "Bb AG"), (70, "BBF"), (110, "DE01")):
            pdf.text(x, 40, cell)
    assert [row.change for row in drafted(bytes(pdf.output())).rows] == ["unchanged", "deleted"]


def add_scanned_page(pdf):
    pdf.add_page()
    pdf.image(Image.new("L", (21, 29), 200), 0, 0, pdf.w, pdf.h)
    return bytes(pdf.output())


def test_a_scan_is_refused_with_what_to_do():
    with pytest.raises(InputError, match=r"a\.pdf: the PDF has no text layer.*scan.*OCR"):
        drafted(add_scanned_page(FPDF()))


def test_a_scanned_page_among_others_is_reported():
    result = drafted(add_scanned_page(one_page_table()))
    assert len(result.rows) == 1
    assert len(remarks_of(result, Kind.UNREAD)) == 1
    assert result.remarks[0].line.place == "page 2"


def test_a_pdf_with_a_password_says_so():
    pdf = one_page_table()
    pdf.set_encryption(owner_password="owner", user_password="reader")
    with pytest.raises(InputError, match="needs a password"):
        drafted(bytes(pdf.output()))


def test_a_pdf_with_too_many_lines_is_refused_before_any_page_is_read(monkeypatch):
    pdf = FPDF()
    pdf.set_font("helvetica", size=8)
    for _ in range(2):
        pdf.add_page()
        for x, text in ((10, "Egypt, (july)"), (80, "ace"), (120, "0.01"), (150, "-")):
            for line in range(30):
                pdf.text(x, 20 + 3 * line, text)
    monkeypatch.setattr(pages, "MAX_LINES", 60)
    assert len(pages.read_pdf(bytes(pdf.output()), "a.pdf").lines) <= 60
    monkeypatch.setattr(pages, "MAX_LINES", 59)
    monkeypatch.setattr(pages, "glyphs_of", None)
    with pytest.raises(InputError, match=r"too many lines\. The limit is 59"):
        pages.read_pdf(bytes(pdf.output()), "a.pdf")


def test_a_pdf_with_too_many_pages_is_refused(monkeypatch):
    monkeypatch.setattr(pages, "MAX_PDF_PAGES", 1)
    with pytest.raises(InputError, match=r"2 pages\. The limit is 1"):
        drafted(add_scanned_page(one_page_table()))


def test_a_damaged_pdf_is_refused_by_the_process_that_reads_it(tmp_path):
    (tmp_path / "a.pdf").write_bytes(bytes(one_page_table().output())[:300])
    with pytest.raises(InputError, match=r"a\.pdf: the PDF is damaged"):
        read_document(tmp_path / "a.pdf")


def test_reading_a_pdf_stops_at_the_time_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_PDF_SECONDS", 0)
    (tmp_path / "a.pdf").write_bytes(bytes(one_page_table().output()))
    with pytest.raises(InputError, match="within the limit of 0 seconds"):
        read_document(tmp_path / "a.pdf")
