"""A product's story, the page of a release, and what the page says of the things that it does not know."""

import pytest


def test_a_products_page_opens_with_each_change_and_its_document(explorer, shipped, book):
    page = explorer(shipped, "#key=FESX")
    assert page.locator("main .panel").first.get_attribute("id") == "story"
    changes = book.rows("select rule from product_changes('2000-01-01', '2100-01-01', null, ['FESX'])").data
    drawn = page.locator("[data-changed]").evaluate_all("lines => lines.map((line) => line.dataset.changed)")
    assert sorted(drawn) == sorted(rule for (rule,) in changes)
    hours = page.locator("#story li:has([data-changed=continuous_from])")
    assert hours.inner_text().startswith("2018-12-10\nStart of trading: 07:50 → 01:10")
    hours.locator(".quiet a").click()
    page.wait_for_selector("#subject:has-text('New hours of FDAX, FDXM and FESX')")
    assert "between 2016-02-18 and 2026-09-14" in explorer(shipped, "#key=ODAX").inner_text("#story")
    assert "No change is on record" in explorer(shipped, "#key=FESX&known=2020-01-01").inner_text("#story")


def test_each_rule_is_drawn_over_time_with_its_contested_and_unknown_stretches(explorer, shipped):
    page = explorer(shipped, "#key=FSMI")
    stretches = page.locator("[data-lane=term] .stretch")
    assert stretches.all_text_contents() == [
        "not on record",
        "9 months",
        "9 months, contested",
        "12 months",
        "36 months",
    ]
    page.click("[data-lane=term] .is-contested")
    page.wait_for_selector(".heading:has-text('on 2016-05-28')")
    assert page.inner_text("[data-rule=term] td").startswith("contested")


def test_a_card_dates_a_dated_change_and_cites_what_the_rules_cite(explorer, shipped, cli):
    page = explorer(shipped, "#key=FESX&on=2018-12-10")
    assert "From 2018-12-10 until" in page.inner_text("[data-table=product_specs] .citation")
    assert "in force   from 2018-12-10 until" in cli(shipped, "explain", "FESX", "--on", "2018-12-10").stdout
    assert "overtaken01:10 in specs-2018-12-10" in page.text_content("[data-table=product_facts]")
    page = explorer(shipped, "#key=FESX&on=2025-03-03")
    cited = page.locator("[data-rule=hours] .credit a").all_inner_texts()
    assert cited == [page.inner_text(f"[data-field=continuous_{end}] .given a") for end in ("from", "until")]


def test_a_value_that_is_only_first_seen_is_not_marked_as_amended(explorer, shipped):
    page = explorer(shipped, "#key=FESX&on=2025-01-02")
    assert page.text_content("[data-field=last_day_until] td") == "12:00:00first seen"
    assert page.locator("[data-table=product_specs] .changed").count() == 0
    page = explorer(shipped, "#redline=product_specs&from=2025-01-01&on=2025-01-02&filter=fesx")
    assert page.inner_text(".redline .kind") == "first seen" and page.locator(".redline ins").count() == 0


def test_a_product_is_headed_by_its_name_before_a_document_gives_it(explorer, shipped):
    for address in ("#key=OGBL&on=2017-01-02", "#key=OGBL&on=2001-01-02", "#key=OGBL&known=none"):
        assert explorer(shipped, address).inner_text("#subject") == "OGBL · Options on Euro-Bund Futures"


@pytest.mark.parametrize(("text", "product"), [("Bund options", "OGBL"), ("Banks", "FESB"), ("Eurostoxx 50", "FESX")])
def test_a_product_is_found_by_what_traders_call_it(explorer, shipped, book, text, product):
    found = explorer(shipped).evaluate("text => findSubjects(text).map((subject) => subject.id)", text)
    assert found[0] == product and found == [name for (name,) in book.rows("select id from find({})", text).data]


def test_a_release_that_only_confirms_values_shows_what_it_says(explorer, shipped):
    page = explorer(shipped, "#ledger=all")
    page.click("#grid a:text-is('specs-2021-01-28-circular-007-21')")
    page.wait_for_selector("[data-stated]")
    assert page.locator("[data-stated] td").all_inner_texts() == ["FESX", "true", "1", "held", "2021-01-28"]
    assert "Eurex circular 007/21" in page.inner_text("#documents") and "It confirms" in page.inner_text("main")
    assert "There is no release" in explorer(shipped, "#release=nothing").inner_text("main")


def test_a_missing_end_of_the_hours_is_said_in_words(explorer, shipped):
    page = explorer(shipped, "#key=FSMI&on=2011-01-03")
    assert page.inner_text("[data-rule=off_book_hours] b") == "from 08:00, end not on record"
    assert "?" not in explorer(shipped, "#key=FESX&on=2026-09-16").inner_text("main")


@pytest.mark.parametrize("address", ["#key=FESX", "#key=NL11", "#table=product_specs", "#redline=all&from=2021-01-01"])
def test_a_known_at_that_hides_everything_says_so_and_can_be_cleared(explorer, shipped, address):
    page = explorer(shipped, f"{address}&on=2024-04-02&known=2001-01-01&from_known=2001-01-01")
    page.click("#hidden-by-knowledge a")
    page.wait_for_selector("#hidden-by-knowledge", state="detached")
    assert "known" not in page.url and page.locator("main tr").count()
    early = explorer(shipped, f"{address.replace('2021', '1999')}&on=2000-01-03&known=2001-01-01")
    assert not early.is_visible("#hidden-by-knowledge")


def test_a_filter_by_currency_takes_spaces_and_counts_the_products_with_none(explorer, shipped, book):
    sql = "select count(*) filter (currency = 'CHF'), count(*) filter (currency is null) from product_rules"
    ((swiss, lacking),) = book.rows(sql).data
    page = explorer(shipped, "#table=product_rules")
    for text in ("currency=CHF", "currency = CHF", "currency= chf"):
        page.fill("#filter", text)
        assert page.inner_text("#row-count").startswith(f"{swiss} of ")
        assert page.inner_text(".unknowns") == f"{lacking} more products have no currency on record."


def test_a_day_that_cannot_be_is_an_error_as_soon_as_it_is_typed(explorer, shipped):
    page = explorer(shipped, "#key=HNK")
    page.fill("#valid-day", "2024-02-3")
    assert not page.is_visible("#problem")
    page.locator("#valid-day").press_sequentially("0")
    assert "not a day in the calendar" in page.inner_text("#problem") and page.inner_text("main") == ""
