"""The audit pack's report, in headless Chromium."""

import pytest

import browsing
from scenario import SCRIPT

browser, page = browsing.browser, browsing.page


@pytest.fixture
def report(cli, page, tmp_path):
    def open_report(home, day):
        assert cli(home, "audit", "--on", day, "--out", tmp_path / "pack").exit_code == 0
        page.goto((tmp_path / "pack/report.html").as_uri())
        return page

    return open_report


def test_the_report_cites_marks_searches_and_sorts(report, shipped):
    page = report(shipped, "2020-01-06")
    assert "2020-01-06" in page.inner_text("h1")
    page.fill("#search", "aapg")
    (row,) = page.locator("tbody tr:visible").all_inner_texts()
    assert all(text in row for text in ("US01", "2019-us-groups-merged, line", "date uncertain", "backfilled"))
    page.fill("#search", "")
    for expected in (sorted, lambda sizes: sorted(sizes, reverse=True)):
        page.click("#stock_futures th:has-text('min block tes')")
        sizes = [int(text) for text in page.locator("#stock_futures td:nth-child(8)").all_inner_texts()]
        assert sizes == expected(sizes) and len(set(sizes)) > 3


def test_the_widest_table_fits_a_printed_page(report, shipped):
    page = report(shipped, "2024-03-25")
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 1030, "height": 700})  # A4 on its side, less the margins
    assert page.evaluate("document.documentElement.scrollWidth") <= 1030 and not page.is_visible("#search")


def test_markup_stays_text_in_the_report(report, scenario, tmp_path):
    page = report(scenario, "2020-01-06")
    cells = page.locator("#stock_futures td").all_inner_texts()
    assert SCRIPT in cells and "=1+1" in cells
    assert "CALC,'=1+1," in (tmp_path / "pack/stock_futures.csv").read_text()
