"""The audit pack's report, in headless Chromium."""

import io

import forging
import pdfplumber
import pytest

import browsing
from rulebook.pages.audit import report_4
from scenario import SCRIPT

browser, page, no_builds = browsing.browser, browsing.page, forging.no_builds


@pytest.fixture
def report(cli, page, tmp_path, no_builds):
    """With own rules, since it takes a build to leave them out."""

    def open_report(home, days, *products):
        asked = [word for product in products for word in ("--product", product)]
        assert cli(home, "audit", "--own", "--on", days, *asked, "--out", tmp_path / "pack").exit_code == 0
        page.goto((tmp_path / "pack/report.html").as_uri())
        return page

    return open_report


def lines(page, selector):
    return [" ".join(text.split()) for text in page.locator(selector).all_inner_texts()]


def test_the_summary_says_what_was_asked_what_changed_and_what_is_not_known(report, shipped):
    page = report(shipped, "2019-01-01..2021-12-31", "AAPG")
    assert "AAPG is not on record for 266 of the 1,096 days: 2019-01-01 to 2019-09-23." in lines(page, "#unknown li")
    change, *_, interval = lines(page, "#summary tbody tr")
    assert "futures/ALL/enlight Added on some day from 2019-10-07 on enlight-entry-intervals" in interval
    assert "Group: US02 → US01 on some day from 2019-09-25 to 2020-11-24 2019-us-groups-merged" in change
    assert "Signature" in page.inner_text("#summary")
    assert [text.split()[0] for text in lines(page, "#releases tbody tr")] == [
        "2019-us-groups-merged",
        "enlight-entry-intervals",
        "closures-2020-regulations",
    ]
    gap, window, certain = lines(page, "[data-rule=min_block_tes] tr")
    assert gap.endswith("2019-01-01 to 2019-09-23 not on record")
    assert window.startswith(
        "2019-09-24 to 2020-11-23 5 2019-09-24 to 2019-09-25: confirmed by 2019-us-groups-merged "
        "2019-09-26 to 2020-11-23: carried, last stated on 2019-09-25 date uncertain"
    )
    assert certain.startswith("2020-11-24 to 2021-12-31 5 carried, last stated on 2019-09-25 2019-us-groups-merged")
    assert certain.endswith("undated: Subpart 3.1 and Annexes A to D")
    _, old, new, _ = lines(page, "[data-rule=group_id] tr")
    assert "US02" in old and "may have held for longer, as it changed on some day from 2019-09-25 to 2020-11-24" in old
    assert "It came on some day from 2019-09-25 to 2020-11-24, so US02 may still have held." in new
    assert lines(page, "[data-rule=min_block_enlight] td") == ["2019-01-01 to 2021-12-31", "not on record"]


def test_search_knows_hours_sizes_and_days_and_a_link_clears_it_and_every_printed_page_is_named(report, shipped):
    page = report(shipped, "2017-01-01..2026-09-30", "FESX")

    def found(text):
        page.fill("#search", text)
        return {body.get_attribute("data-rule") for body in page.locator("#rules tbody:visible").all()}

    assert {"continuous_until", "off_book_from", "last_day_until"} < found("hours") and "name" not in found("hours")
    assert found("block size") == {"min_block_tes", "min_block_enlight"}
    assert found("block size 2021-09-01") == found("block size 1.9.2021") == {"min_block_tes"}
    link = page.locator("#rules a[href^='#release']:visible").first
    target = page.locator(link.get_attribute("href"))
    assert not target.is_visible()
    link.click()
    assert target.is_visible() and page.input_value("#search") == "" and page.inner_text("#filtered") == ""
    assert "Summer means the days on which Frankfurt is on summer time" in page.inner_text("#rules")
    with pdfplumber.open(io.BytesIO(page.pdf(prefer_css_page_size=True))) as printed:
        tops = [sheet.extract_text().partition("\n")[0] for sheet in printed.pages]
    assert len(tops) > 3 and set(tops) == {"The rules for FESX from 2017-01-01 to 2026-09-30"}


def test_no_id_can_leave_the_string_that_heads_each_page():
    assert report_4.css_text('A"</style>\\ü') == r"A\000022 \00003c \00002f style\00003e \00005c \0000fc "


def test_a_contested_stretch_and_a_delisting_that_only_t7_shows_are_rows(report, pulled):
    page = report(pulled, "2026-09-15..2026-09-30", "ERA", "GONE")
    assert (
        "delisted on some day from 2026-09-19 to 2026-09-21 pull-2026-09-21"
        in lines(page, "#summary tbody tr")[0].lower()
    )
    era, gone = (lines(page, f"#product-{number} [data-rule=min_block_tes] tr") for number in (1, 2))
    assert era[1].startswith("2026-09-19 to 2026-09-20 50 contested pull-2026-09-21 shows 100")
    assert gone[-1] == "2026-09-21 to 2026-09-30 not listed"
    page.fill("#search", "gone tes sizes flexible")
    assert page.locator("#rules tbody:visible").count() == 1 and "Filtered by" in page.inner_text("#filtered")


def test_nothing_is_cut_off_on_a_screen_a_phone_or_paper(report, pulled):
    page = report(pulled, "2024-03-01..2026-09-30", "HNKE", "FESX", "FOR")
    cut = "[...document.querySelectorAll('html, td, th')].filter((e) => e.scrollWidth > e.clientWidth + 1).length"
    for media, width in (("screen", 1280), ("screen", 360), ("print", 688)):  # A4, less the margins
        page.emulate_media(media=media)
        page.set_viewport_size({"width": width, "height": 700})
        assert page.evaluate(cut) == 0, (media, width)
    assert not page.is_visible("#search")


def test_a_list_that_is_cut_says_why_and_where_the_rest_is(report, pulled, monkeypatch):
    monkeypatch.setitem(report_4.MOST, "products", 100)
    page = report(pulled, "2026-09-01..2026-09-30")
    assert "To keep the report readable, it lists only the first 40 of" in page.inner_text("#summary")
    assert "too many to lay out here. rules.csv has" in page.inner_text("#rules")


def test_markup_stays_text_in_the_report(report, scenario, tmp_path):
    page = report(scenario, "2020-01-06")
    cells = page.locator("[data-rule=name] .value").all_inner_texts()
    assert SCRIPT in cells and "=1+1" in cells
    for name in ("stock_futures", "rules", "cells"):
        assert ",'=1+1," in (tmp_path / f"pack/{name}.csv").read_text()
