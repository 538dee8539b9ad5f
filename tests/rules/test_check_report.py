"""`check --report`."""

import re
from html import unescape

import pytest

import browsing
from rulebook.answers.trades import judging, sources
from rulebook.answers.trades.report import digest
from rulebook.answers.trades.report import page as report_page
from scenario import SCRIPT

browser, page = browsing.browser, browsing.page

TRADES = [
    "HNK,2024-04-02 10:00,5.05,10,book",
    "HNK,2024-04-02T22:30:00Z,5.03,10,book",
    "ASM1,2024-04-02 10:00,1,10,book",
    "ASM2,2024-04-03 10:00,1,10,book",
    "NONE,2024-04-03 10:00,1,1,book",
    "HNK,2024-04-03,5.05,1,book",
    "HNK,never,1,1,book",
]


@pytest.fixture
def report(cli, shipped, tmp_path):
    def run(lines, *flags, home=shipped, status=1):
        (tmp_path / "t.csv").write_text("\n".join(["product_id,traded_at,price,quantity,channel", *lines]))
        result = cli(home, "check", tmp_path / "t.csv", "--report", tmp_path / "r.html", *flags)
        assert result.exit_code == status, result.stderr
        return (tmp_path / "r.html").read_text(encoding="utf-8")

    return run


def table(html, section):
    """The cells of the first table under a heading."""
    body = html.split(f'id="{section}"')[1].split("</thead>")[1].split("</table>")[0]
    cells = (re.findall(r"<td.*?>(.*?)</td>", row, re.DOTALL) for row in body.split("</tr>")[:-1])
    return [[" ".join(unescape(re.sub("<.*?>", " ", cell)).split()) for cell in row] for row in cells]


def test_the_page_counts_by_day_product_and_rule_and_cites_each_failure(report, book):
    html = report(TRADES)
    assert "1 of 7 trades failed, and 5 could not be judged" in html
    assert [row[:5] for row in table(html, "days")] == [
        ["2024-04-02", "2", "1", "0", "1"],
        ["2024-04-03", "4", "0", "1", "3"],
        ["not read", "1", "0", "0", "1"],
    ]
    assert table(html, "products")[0] == ["HNK Heineken N.V.", "4", "1", "1", "2", "", "Tick 1, Hours 1"]
    assert table(html, "rules")[1][:5] == ["Tick", "7", "4", "1", "2"]
    (row, when, *tick, broken), (*hours, cited) = table(html, "failed")
    assert (row, when) == ("row 3", "HNK 2024-04-03 00:30:00 10 at 5.03, book")
    assert tick == ["Tick", "price 5.03", "0.01, then 0.05 above 5 the price is not a multiple of the tick 0.05"]
    assert broken.startswith("2018-dutch-premium-ticks") and "tick" not in hours[2]
    assert hours[:2] == ["Hours", "at 00:30:00"] and hours[2].startswith("order book from 08:53 until 17:33")
    assert re.findall('<h2 id="(\\w+)', html)[0] == "failed"
    (release,) = book.records("from releases where release_id = '2024-equity-annexes'")
    assert release["release_id"] in cited
    listed = [f"{release['release_id']} {release['title']} model-labelled", release["source"]]
    assert listed in [row[:2] for row in table(html, "cited")]


@pytest.mark.parametrize(("flags", "shown"), [([], "T-1"), (["--column", "trade_id=Our tag"], "blue")])
def test_a_failed_trade_has_the_firms_own_id_and_its_expiry(cli, shipped, tmp_path, flags, shown):
    (tmp_path / "t.csv").write_text(
        "Client ID,Trade Ref,Our tag,product_id,traded_at,price,quantity,channel,expiry\n"
        "C9,T-1,blue,HNK,2024-04-02 10:00,5,100,tes,2024-06\nC9,T-2,red,HNK,2024-03-29 10:00,5,1,book,2024-06-21"
    )
    cli(shipped, "check", tmp_path / "t.csv", "--report", tmp_path / "r.html", *flags)
    block, closed = table((tmp_path / "r.html").read_text(), "failed")
    assert block[0] == f"{shown} row 2" and block[1].startswith("HNK expiry 2024-06 ")
    assert block[3] == "quantity 100" and block[4].startswith("at least 250, or 125 for terms over 24 months")
    assert closed[4] == "a holiday outside trading hours: Eurex is closed all day"


def test_each_broken_rule_has_its_own_source_reason_and_standing(cli, shipped, tmp_path):
    cases = {
        "FESX,2024-03-29 10:00,4000,,": ("a holiday", "Eurex's standing calendar"),
        "FESX,2024-03-30 10:00,4000,,": ("closed at weekends", "Eurex's standing calendar"),
        "FSMI,2025-08-01 10:00,12000,,": ("a holiday", "closures-2025-calendar"),
        "FGBL,2024-03-08 10:00,130,2024-03,": ("expired", "Conventions for last trading days"),
        "FGBL,2024-04-08 10:00,130,2024-03,": ("expired", "The trade's own expiry"),
        "FESX,2020-06-02 10:00,0.1,,strategy": ("0.25 the price", "confirmed, with evidence from 2020-03-23"),
        "FESX,2023-06-01 10:00,4000.5,,": ("1 the price", "carried, with evidence from 2022-03-21"),
        "FESX,2023-06-01 23:00,4000,,": ("order book from", "confirmed, with evidence from 2018-12-10"),
        "FESB,2025-03-21 13:00,100,2025-03,": (
            "last day until 12:00",
            "(model-labelled) confirmed, with evidence from 2025-01-02",
        ),
    }
    lines = [f"{line},1" for line in cases]
    (tmp_path / "t.csv").write_text("\n".join(["product_id,traded_at,price,expiry,instrument,quantity", *lines]))
    cli(shipped, "check", tmp_path / "t.csv", "--report", tmp_path / "r.html")
    rows = table(html := (tmp_path / "r.html").read_text(), "failed")
    for (*_, rule, document), (limit, cited) in zip(rows, cases.values(), strict=True):
        assert rule.startswith(limit) and cited in document, (rule, document)
        assert ("evidence" in document) == ("evidence" in cited)
    links = re.findall(r'href="#([^"]*)"', html.split('id="failed"')[1].split("</table>")[0])
    assert len(links) == len(rows) and set(links) == set(re.findall(r'<tr id="([^"]*)"', html))
    assert "exchange_calendars" in html and "The shipped rules are model-labelled" in html


def test_each_unknown_trade_is_under_the_evidence_that_would_settle_it(report):
    gaps = table(report(TRADES), "missing")
    assert gaps[0][:4] == ["2", "40.0%", "group NL13 ASM1, ASM2", "a release or pull that gives the trading hours"]
    assert [(row[0], row[2][:4]) for row in gaps[1:]] == [("1", "NONE"), ("1", "your"), ("1", "your")]
    assert [row[-1] for row in gaps] == ["4, 5", "6", "8", "7"]


def test_a_cut_list_says_so_keeps_a_rare_failure_and_still_adds_up(report, monkeypatch):
    monkeypatch.setattr(sources, "_TEXT_BATCH_ROWS", 20)
    monkeypatch.setattr(judging, "_FEWEST_ROWS", 20)
    monkeypatch.setattr(digest, "FAILURES_KEPT", 4)
    monkeypatch.setattr(digest, "STRANGERS_KEPT", 3)
    monkeypatch.setitem(report_page._MOST, "days", 2)
    monkeypatch.setitem(report_page._MOST, "products", 3)
    strangers = [f"X{day},2024-05-{day:02} 10:00,1,1,book" for day in range(2, 12)]
    html = report(["HNK,2024-04-02 10:00,5.03,1,book"] * 40 + strangers + ["HNK,2024-04-02 05:00,5.05,1,book"])
    assert [row[0] for row in table(html, "failed")] == ["row 2", "row 3", "row 4", "row 52"]
    assert "lists 4 of the 41 failed trades" in html and digest.OTHER_IDS in html
    assert [row[:2] for row in table(html, "days")] == [["2024-04", "41"], ["2024-05", "10"]]
    products = table(html, "products")
    assert len(products) == 4 and sum(int(row[1]) for row in products) == 51


def test_a_file_with_no_trades_or_none_readable_has_a_page(report):
    assert "no trades to judge" in report([], status=0)
    assert "a readable row" in report([",,,x,"], status=2)


def test_a_bad_name_for_the_page_writes_nothing(cli, shipped, tmp_path):
    (tmp_path / "t.csv").write_text("product_id,traded_at,price,quantity\n")
    for name in (tmp_path / "r.pdf", tmp_path / "no/r.html", shipped.seeds / "r.html"):
        result = cli(shipped, "check", tmp_path / "t.csv", "--out", tmp_path / "v.csv", "--report", name)
        assert result.exit_code == 2 and not name.exists() and not (tmp_path / "v.csv").exists()


def test_markup_stays_text_and_the_page_fits_a_phone_and_paper(report, scenario, page, tmp_path):
    report(["HTML,2020-02-03 10:00,1.005,1,book", "<img src=x>,2020-02-03 10:00,1,1,book"], home=scenario)
    page.goto((tmp_path / "r.html").as_uri())
    assert page.locator("script, img, link, #labelled").count() == 0
    assert all(text in page.inner_text("body") for text in (SCRIPT, "<IMG SRC=X>", "=cmd()"))
    for media, width in (("screen", 390), ("print", 688)):
        page.emulate_media(media=media)
        page.set_viewport_size({"width": width, "height": 800})
        assert page.evaluate("document.documentElement.scrollWidth") <= width
