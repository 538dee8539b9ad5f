"""The report and the explorer, in headless Chromium."""

import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

from rulebook.explorer import explorer_data
from rulebook.templating import render_template
from scenario import SCRIPT

OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


@pytest.fixture(scope="module")
def browser():
    program = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
    if not program:
        pytest.skip("Chromium is not installed, so the pages are not tested. Install it, or set CHROMIUM.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=OFFLINE)


@pytest.fixture
def page(browser):
    """A page that must raise no error, fetch nothing, and run nobody's markup."""
    opened, trouble = browser.new_page(), []
    opened.on("pageerror", lambda error: trouble.append(error))
    opened.on("request", lambda request: request.url.startswith("file:") or trouble.append(request.url))
    yield opened
    assert trouble == [] and opened.evaluate("window.hacked") is None
    opened.close()


@pytest.fixture
def report(cli, page, tmp_path):
    def open_report(home, day):
        assert cli(home, "audit", "--on", day, "--out", tmp_path / "pack").exit_code == 0
        page.goto((tmp_path / "pack/report.html").as_uri())
        return page

    return open_report


@pytest.fixture
def explorer(cli, page, tmp_path):
    def open_explorer(home, address=""):
        assert cli(home, "explore", "--out", tmp_path / "explorer.html").exit_code == 0
        page.goto((tmp_path / "explorer.html").as_uri() + address)
        return page

    return open_explorer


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


def test_markup_stays_text_in_the_explorer(explorer, scenario):
    page = explorer(scenario, "#key=HTML&on=2020-01-06")
    assert page.inner_text("[data-field=name] td") == SCRIPT
    page.evaluate("text => location.hash = new URLSearchParams({key: text})", SCRIPT)
    page.wait_for_selector("#subject:has-text('is not on record')")


def test_moving_valid_time_marks_the_changed_cell_and_the_address_shares_the_view(explorer, shipped):
    page = explorer(shipped)
    page.fill("#search", "bell food")
    page.click("#matches button")
    page.fill("#valid-day", "2019-09-24")
    page.press("#valid-day", "Tab")
    assert page.inner_text("[data-field=contract_size] td").startswith("100")
    page.press("#valid-on", "ArrowRight")
    assert page.input_value("#valid-day") == "2019-09-25"
    for _ in ("after the move", "from the address alone"):
        assert page.locator("[data-table=stock_options] tr:has(.changed) th").all_inner_texts() == ["contract size"]
        assert "stock_options.csv, line" in page.inner_text("[data-table=stock_options] .citation")
        page.reload()


def test_moving_knowledge_shows_the_correction_to_ch12(explorer, shipped):
    page, card = explorer(shipped, "#key=CH12&on=2019-02-08&known=2019-01-15"), "[data-key='stock_options/CH12']"
    assert "pro_rata" in page.inner_text(card) and page.locator(f"{card} rect").count() == 2
    page.press("#known-at", "ArrowRight")
    assert "No row of its own" in page.inner_text(f"{card} .changed") and "known=2019-02-08" in page.url
    assert page.inner_text("[data-key='stock_options/ALL'] [data-field=scheme] td") == "time"


def test_the_explorer_picks_the_same_versions_as_the_warehouse(explorer, scenario, made_up):
    page = explorer(scenario)
    days = [
        str(day)
        for (day,) in made_up.rows("select distinct unnest([valid_from - 1, valid_from]) from rule_versions").data
    ]
    for index, (instant,) in enumerate(made_up.rows("select distinct recorded_at from ledger_entries order by 1").data):
        shown = page.evaluate(
            "([days, known]) => days.flatMap((on) => [...subjects.values()].flatMap((s) => s.entries).map((entry) => "
            "[on, entry.table.name, entry.key, versionAt(entry, { on, known })?.release.release_id]))",
            [days, index],
        )
        held = made_up.rows(
            f"select day, rule_table, key, release_id from unnest({days}) as d(day), rules_as_of(day, {{}})", instant
        )
        assert {tuple(row) for row in shown if row[3]} == set(held.data)


def test_the_explorer_draws_only_what_is_on_screen_among_100_000_versions(page, book, tmp_path):
    data = explorer_data(book)
    futures = data["tables"][0]
    (_, (version, *_)), *_ = futures["keys"]
    first_day = len(data["texts"])
    data["texts"] += [f"{year}-01-01" for year in range(1990, 2025)]
    versions = [[*version[:5], day, day + 1, day, *version[8:]] for day in range(first_day, first_day + 34)]
    futures["keys"] = [(f"{number:04}", versions) for number in range(3000)]
    (tmp_path / "large.html").write_text(render_template("explorer.html", data=data, head="", version=""))
    page.goto((tmp_path / "large.html").as_uri() + "#key=2999&on=2000-01-01")
    assert page.locator("[data-key='2999'] rect").count() == 34
    assert page.evaluate("document.querySelectorAll('*').length") < 1000
