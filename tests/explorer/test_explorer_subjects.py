"""The page of a product or group, and the controls."""

import pytest

from scenario import SCRIPT

CH12 = "[data-key='stock_options/CH12']"


def type_in(page, box, text):
    page.fill(box, text)
    page.press(box, "Enter")


def test_markup_stays_text_on_every_page(explorer, scenario):
    page = explorer(scenario, "#key=HTML&on=2020-01-06")
    assert page.inner_text("[data-field=name] td") == SCRIPT and SCRIPT in page.inner_text("#documents")
    for address in ("", "#table=stock_futures", "#redline=all&from=2019-01-01", "#ledger=all"):
        assert SCRIPT in explorer(scenario, address).text_content("main")
    for name in ("key", "table", "redline", "known"):
        assert SCRIPT.upper() in explorer(scenario, f"#{name}={SCRIPT}").inner_text("body").upper()
    page.fill("#search", "html")
    assert SCRIPT in page.inner_text("#matches")


def test_moving_valid_time_marks_the_changed_cell_and_the_address_shares_the_view(explorer, shipped):
    page = explorer(shipped)
    page.fill("#search", "bell food")
    page.click("#matches button")
    type_in(page, "#valid-day", "2019-09-24")
    assert page.inner_text("[data-field=contract_size] td").startswith("100")
    page.press("#valid-on", "ArrowRight")
    assert page.input_value("#valid-day") == "2019-09-25"
    for _ in ("after the move", "from the address alone"):
        assert "stock_options.csv, line" in page.inner_text("[data-table=stock_options] .citation")
        assert page.locator("[data-table=stock_options] tr:has(.changed) th").all_inner_texts() == ["contract size"]
        page.reload()
    page.go_back()
    page.wait_for_selector("#timeline")


def test_moving_knowledge_shows_the_correction_to_ch12(explorer, shipped):
    page = explorer(shipped, "#key=CH12&on=2019-02-08&known=2019-01-15")
    assert "pro_rata" in page.inner_text(CH12) and page.locator(f"{CH12} rect").count() == 2
    page.press("#known-at", "ArrowRight")
    assert "No row of its own" in page.inner_text(f"{CH12} .changed") and "known=2019-02-08" in page.url
    assert page.inner_text("[data-key='stock_options/ALL'] [data-field=scheme] td") == "time"
    for known, expected in {
        "2019-02-08T23%3A59%3A59.999999%2B01%3A00": "No row of its own",
        "2019-02-08T23:59:59.999998+01:00": "pro_rata",
    }.items():
        assert expected in explorer(shipped, f"#key=ch12&on=2019-02-08&known={known}").inner_text(CH12)
    assert explorer(shipped, "#key=CH12&on=2019-02-08&known=none").locator(".citation").count() == 0


def test_a_rule_is_contested_only_once_the_later_source_is_known(explorer, shipped):
    page = explorer(shipped, "#key=SFZ&on=2023-06-01")
    assert page.inner_text("[data-rule=enlight] td").startswith("contested")
    assert "2024-equity-annexes shows 50" in page.inner_text("[data-field=min_block_enlight]")
    assert "1 contested" in page.inner_text("#standing") and "We lack an amendment" in page.inner_text("#findings")
    type_in(page, "#known-time", "2023-06-01 09:30")
    assert page.inner_text("[data-rule=enlight] td") == "25" and "contested" not in page.inner_text("#standing")
    assert "carried" in page.inner_text("[data-field=min_block_enlight]")


def test_a_time_that_cannot_be_read_gets_a_reason_and_no_answer(explorer, shipped):
    page = explorer(shipped, "#key=SFZ")
    for box, text, reason in [
        ("#known-time", "2020-10-25 02:30", "skipped or repeated"),
        ("#known-time", "2020-10-25 24:30", "not a time of day"),
        ("#known-time", "01/02/2020", "is not a time"),
        ("#valid-day", "2023-02-30", "not a day in the calendar"),
    ]:
        type_in(page, box, text)
        assert reason in page.inner_text("#problem") and page.inner_text("main") == ""
    type_in(page, "#known-time", "")
    type_in(page, "#valid-day", "1.6.2023")
    assert "on 2023-06-01" in page.inner_text(".heading") and not page.is_visible("#problem")


def test_a_product_has_its_strike_grid_closures_and_unsealed_waivers(explorer, shipped, book):
    page = explorer(shipped, "#key=SFZ&on=2023-06-01")
    steps = book.rows("select strike_interval('CH12', 60, term, '2023-06-01') from unnest([1, 3, 12, 13]) as t(term)")
    drawn = page.locator("#strikes tr:has-text('up to 100') .number").all_inner_texts()
    assert list(map(float, drawn)) == [step for (step,) in steps.data]
    assert "closures-quoted-calendars" in page.inner_text("#closures tr:has-text('2023-08-01')")
    page.click("#findings summary:has-text('unsealed')")
    assert page.inner_text("#findings details .badge") == "waived, unsealed"


def test_a_product_of_no_annex_has_a_page(explorer, pulled):
    page = explorer(pulled, "#key=FESX&on=2026-09-16")
    assert page.inner_text("#subject") == "FESX · FUT ON EURO STOXX 50"
    assert page.inner_text("[data-rule=tes] b") == "2000" and "0.25" in page.inner_text("#ticks")
    assert "confirmed" in page.inner_text("#standing") and "pull-2026-09-12" in page.inner_text("#documents")
    assert "2026-10-05" in explorer(pulled, "#key=FSEG&on=2026-09-16").inner_text("#closures")
    page.click(".chips a:has-text('Expiries')")
    page.wait_for_selector("#row-count:has-text('5 of')")
    assert "nearest evidence is from 2026-09-12" in explorer(pulled, "#key=FSEG&on=2020-01-01").inner_text("#rules")
    hours = explorer(pulled, "#key=FESX&on=2020-01-02").inner_text("[data-rule=hours] b")
    assert hours == "01:10 (02:10 in summer) to 22:00"


def test_each_cell_of_a_partial_row_cites_its_own_release(explorer, pulled):
    page = explorer(pulled, "#key=HNK&on=2025-02-01")
    assert "given by blocks" in page.inner_text("[data-table=stock_options] [data-field=min_block_tes]")
    assert page.inner_text("[data-table=stock_options] .citation b") == "term"
    assert explorer(pulled, "#key=SFZ&on=2025-03-03").inner_text("[data-rule=enlight] td") == "75 date not yet certain"


def test_a_product_that_is_gone_keeps_its_name_and_has_no_other_rule(explorer, pulled):
    page = explorer(pulled, "#key=GONE&on=2026-09-22")
    assert "MUENCHENER" in page.inner_text("#subject") and page.locator("#rules b").all_inner_texts() == ["no"]
    assert "No document says since when" in page.inner_text("[data-table=t7_products]")


@pytest.mark.parametrize("text", ["NL0000009165", "e on heineken"])
def test_enter_opens_the_closest_match(explorer, pulled, text):
    page = explorer(pulled)
    type_in(page, "#search", text)
    page.wait_for_selector("#subject:has-text('HNKE')")


def test_no_page_is_wider_than_a_phone_and_every_row_can_be_seen_on_one(explorer, pulled, page):
    page.set_viewport_size({"width": 360, "height": 700})
    for address in (
        "",
        "#key=HNKE",
        "#key=SFZ&on=2023-06-01",
        "#key=CH12",
        "#table=product_rules",
        "#redline=all&from=2019-01-01",
        "#table=t7_products&on=2026-09-16",
        "#findings=all",
        "#ledger=all",
        "#release=2024-equity-annexes",
    ):
        assert explorer(pulled, address).evaluate("document.documentElement.scrollWidth") == 360, address
        heights = page.locator("main tbody tr").evaluate_all("rows => rows.map((row) => row.offsetHeight)")
        assert heights and all(heights), address


def test_allocation_is_among_the_rules_of_a_product_and_of_a_group(explorer, shipped):
    for address in ("#key=HNK&on=2024-04-02", "#key=NL11&on=2024-04-02", "#key=CH12&on=2019-02-11"):
        page = explorer(shipped, address)
        assert page.inner_text("[data-rule=allocation] b") == "pro rata"
    assert explorer(shipped, "#key=CH12&on=2019-02-08").inner_text("[data-rule=allocation] b") == "time"
    assert explorer(shipped, "#key=NL11&on=2024-04-02").inner_text("[data-rule=hours] b") == "08:53 to 17:33"


def test_a_size_in_a_window_is_marked_and_a_finest_step_is_no_tick(explorer, shipped, pulled):
    assert explorer(shipped, "#key=BELL&on=2019-10-02").inner_text("[data-rule=size] td") == "10 date not yet certain"
    page = explorer(pulled, "#key=FSEG&on=2026-09-16")
    assert page.inner_text("[data-rule=tick] td") == "not on record"
    assert page.inner_text("[data-rule=finest_tick] td") == "0.1 (a tick may be any multiple of it)"
    assert page.inner_text("[data-table=t7_products] [data-field=tick_size] th") == "finest step in any channel"


def test_the_first_click_after_typing_a_time_is_not_lost(explorer, shipped):
    page = explorer(shipped, "#key=HNK&on=2024-04-02")
    page.locator("#known-time").press_sequentially("2025-01-06 09:30")
    page.click(".heading a", delay=100)
    page.wait_for_selector("#subject:has-text('Group NL11')")
    assert page.input_value("#known-time") == "2025-01-06 09:30"


@pytest.mark.parametrize(
    ("text", "ids"),
    [
        ("name=Heineken N.V.", ["HNK", "HNKE"]),
        ('name="heineken n.v." nl14', ["HNKE"]),
        ("group_id=NL11 heineken", ["HNK"]),
    ],
)
def test_a_filters_value_may_have_spaces(explorer, shipped, text, ids):
    page = explorer(shipped, "#table=stock_options&on=2024-04-02")
    page.fill("#filter", text)
    assert page.locator("td[data-column=product_id]").all_inner_texts() == ids


def test_a_long_or_wide_table_prints_whole_or_says_that_it_is_cut(explorer, shipped):
    page = explorer(shipped, "#table=product_rules&on=2024-04-02")
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 1030, "height": 700})
    assert "Only the first 100 rows are printed" in page.inner_text("#grid")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert page.inner_text("#row-count") == f"{page.locator('#grid tbody tr').count()} rows"
    assert "Only the first" not in page.inner_text("#grid")
    for address in ("#table=product_rules&on=2024-04-02", "#table=stock_futures", "#redline=all&from=2019-01-01"):
        explorer(shipped, address)
        assert page.evaluate(
            "[...document.querySelectorAll('html, .scroll')].every((n) => n.scrollWidth <= n.clientWidth)"
        )
