"""The three pages in Firefox, which Mozilla's own driver starts. The other tests of pages use Chromium."""

import base64
import io
import shutil
import socket

import pdfplumber
import pytest
from marionette_driver import By, Wait
from marionette_driver.marionette import Marionette

from scenario import SCRIPT

PROGRAM = shutil.which("firefox-esr") or shutil.which("firefox")
pytestmark = pytest.mark.skipif(not PROGRAM, reason="Firefox is not installed, so the pages are not tested in it.")


@pytest.fixture(scope="module")
def firefox(tmp_path_factory):
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    folder = tmp_path_factory.mktemp("firefox")
    offline = {"network.dns.disabled": True, "network.connectivity-service.enabled": False}
    client = Marionette(
        bin=PROGRAM, port=port, headless=True, prefs=offline, gecko_log=str(folder / "log"), workspace=str(folder)
    )
    client.start_session()
    client.timeout.implicit = 20
    yield client
    client.cleanup()


def visit(firefox, path, address="", ready="main[aria-busy=false]"):
    firefox.navigate("about:blank")
    firefox.navigate(path.as_uri() + address)
    return find(firefox, ready).text


def find(firefox, selector):
    return firefox.find_element(By.CSS_SELECTOR, selector)


def printed(firefox):
    pdf = base64.b64decode(firefox._send_message("WebDriver:Print", {"shrinkToFit": False}, key="value"))
    with pdfplumber.open(io.BytesIO(pdf)) as document:
        return " ".join(" ".join(page.extract_text() for page in document.pages).split())


def overflow(firefox, width):
    firefox.set_window_rect(width=width, height=800)
    return firefox.execute_script("const page = document.documentElement; return page.scrollWidth - page.clientWidth")


def test_each_view_of_the_explorer_is_drawn_from_zipped_frames(firefox, written, pulled):
    for address, text in {
        "": "pull",
        "#key=HNKE&on=2026-09-16": "250, 1 from expiry 9",
        "#key=CH12&on=2019-02-11": "pro rata",
        "#table=stock_options&on=2024-03-25&filter=name=Heineken N.V.": "2 of",
        "#redline=all&from=2019-09-24&on=2019-09-25": "US02",
        "#findings=all": "t7_agrees_with_annex",
        "#ledger=all": "pull-2026-09-21",
    }.items():
        assert text in visit(firefox, written(pulled), address), address
        assert overflow(firefox, 1280) == overflow(firefox, 500) == 0, address


def test_the_first_click_after_typing_a_time_counts(firefox, written, shipped):
    visit(firefox, written(shipped), "#key=HNK&on=2024-04-02")
    find(firefox, "#known-time").send_keys("2025-01-06 09:30")
    find(firefox, ".heading a").click()
    Wait(firefox, 20).until(lambda _: firefox.title.startswith("Group NL11"))
    assert "known=2025-01-06" in firefox.get_url()


def test_markup_stays_text(firefox, written, scenario):
    assert SCRIPT in visit(firefox, written(scenario), "#key=HTML&on=2020-01-06")
    assert firefox.execute_script("return window.wrappedJSObject.hacked") is None


def test_both_reports_fit_and_print_whole(firefox, cli, shipped, tmp_path):
    cli(shipped, "audit", "--product", "AAPG", "--on", "2019-01-01..2021-12-31", "--out", tmp_path / "pack")
    (tmp_path / "t.csv").write_text("Trade ID,product_id,traded_at,price,quantity\nT-77,HNK,2024-04-02 10:00,5.03,1")
    cli(shipped, "check", tmp_path / "t.csv", "--report", tmp_path / "check.html")
    for name, texts in {
        "pack/report.html": ("266 of the 1,096 days", "XNYS"),
        "check.html": ("T-77", "price 5.03"),
    }.items():
        visit(firefox, tmp_path / name, ready="h1")
        assert overflow(firefox, 1280) == overflow(firefox, 500) == 0
        assert all(text in printed(firefox) for text in texts)
