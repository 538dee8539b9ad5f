"""The front page, the tables and the redline."""

import csv
import shutil
from dataclasses import replace
from datetime import date

import duckdb

from rulebook.base import times
from rulebook.base.spreadsheet import unguard
from rulebook.pages.explorer import frames, write_explorer
from rulebook.warehouse.output import text_of
from rulebook.warehouse.reader import Warehouse
from scenario import NAMES, SCRIPT


def column(page, name):
    return page.locator(f"td[data-column={name}]").all_inner_texts()


def downloaded(page):
    with page.expect_download() as download:
        page.click("#download")
    with download.value.path().open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_the_front_page_counts_what_the_warehouse_holds(explorer, pulled, t7):
    page = explorer(pulled)
    (figures,) = t7.rows(
        "select (select count(*) from product_rules where is_listed), "
        "(select count(*) from releases anti join pulls using (release_id) where known_to is null), "
        "(select count(distinct release_id) from pulls where known_to is null), "
        "(select count(*) from findings where not is_waived), (select count(*) from stock_options)"
    ).data
    assert (
        tuple(map(int, page.locator(".tile b, #coverage [data-table=stock_options] .number").all_inner_texts()))
        == figures
    )
    assert "stale" in page.inner_text("#figures") and "2026-09-21" in page.inner_text("[data-table=t7_terms]")
    assert page.locator("#timeline .release:not(.ended)").count() == figures[1]
    assert page.locator("#timeline .pulls").count() == 1
    assert page.evaluate("[...unpacked.keys()]") == ["ledger"]
    page.click("#open-findings a:has-text('missing amendment')")
    page.wait_for_selector("#grid")
    assert set(column(page, "check_name")) == {"missing_amendment"}


def test_what_is_coming_leads_to_its_redline(explorer, scenario):
    page = explorer(scenario)
    page.click("#coming li:has-text('2090-01-02') a")
    assert page.inner_text("[data-key=TWO] del") == "10" and page.inner_text("[data-key=TWO] ins") == "1"


def test_a_table_is_filtered_sorted_and_shared_by_its_address(explorer, shipped, book):
    page = explorer(shipped, "#table=stock_options&on=2024-03-25")
    page.fill("#filter", "group_id=ch12 holding")
    page.click("th[data-column=contract_size] button")
    page.click("th[data-column=contract_size] button")
    held = book.rows(
        "select product_id from stock_options_as_of('2024-03-25') where group_id = 'CH12' and name ilike '%holding%' "
        "order by contract_size desc, product_id"
    )
    for _ in ("as typed", "from the address alone"):
        page.wait_for_selector("[aria-sort=descending]")
        assert column(page, "product_id") == [product for (product,) in held.data]
        assert len(set(column(page, "contract_size"))) > 1
        page.reload()
    page = explorer(shipped, "#table=stock_options&on=2023-06-01&filter=sfz")
    assert page.inner_text("#grid mark") == "25" and "is contested" in downloaded(page)[0]["remark"]


def test_a_download_has_every_row_of_the_as_of_macro(explorer, pulled, t7):
    for name, day, known in [
        ("product_rules", "2026-09-21", ""),
        ("t7_block_sizes", "2026-09-19", ""),
        ("premium_thresholds", "2024-03-25", "2021-01-01"),
    ]:
        page = explorer(pulled, f"#table={name}&on={day}&known={known}")
        rows, held = downloaded(page), t7.records(f"from {name}_as_of({{}}, {{}})", day, known or None)
        shared = [heading for heading in rows[0] if heading not in ("remark", "known_from")]
        assert sorted([unguard(row[heading]) for heading in shared] for row in rows) == sorted(
            [text_of(row[heading]) for heading in shared] for row in held
        )
        assert page.locator("#grid tbody tr").count() == min(len(held), 100)


def test_a_download_keeps_text_as_text(explorer, scenario):
    names = {row["product_id"]: row["name"] for row in downloaded(explorer(scenario, "#table=stock_futures"))}
    assert names.items() >= (NAMES | {"CALC": "'=1+1"}).items()
    changes = downloaded(explorer(scenario, "#redline=all&from=2019-01-01&filter=calc"))
    assert [row["new_value"] for row in changes if row["field"] == "name"] == ["'=1+1"]


def test_a_release_s_redline_strikes_and_underlines(explorer, shipped):
    page = explorer(shipped, "#ledger=all")
    page.click("#grid a:text-is('2019-us-groups-merged')")
    bell = page.locator("[data-table=stock_options] [data-key=BELL]")
    bell.wait_for()
    assert bell.locator("del, ins").all_inner_texts() == ["100", "10"] and "date not yet certain" in bell.inner_text()
    lines = bell.locator("del, ins").evaluate_all("marks => marks.map((m) => getComputedStyle(m).textDecorationLine)")
    assert lines == ["line-through", "underline"]
    assert page.locator("[data-table=stock_options] [data-key=HFG] td:has(ins)").count() == 10
    assert page.inner_text("[data-key='US02/XNAS'] [data-column=market_name] del").startswith("Electronic")
    clause = page.locator("[data-table=clauses] [data-column=summary]")
    assert "Start from" in clause.inner_text() and "Start from" not in "".join(clause.locator("del").all_inner_texts())


def test_an_undated_difference_is_not_credited_to_the_release_that_revealed_it(explorer, shipped):
    page = explorer(shipped, "#redline=stock_options&from=2023-06-01&on=2024-03-24&filter=sfz")
    assert page.inner_text("[data-key=SFZ] .credit") == "undated revealed by 2024-equity-annexes"
    assert page.locator("[data-column=min_block_enlight] .undated").all_inner_texts() == ["25", "50"]
    assert {(row["release_id"], row["revealed_by"]) for row in downloaded(page)} == {("", "2024-equity-annexes")}


def test_a_filter_finds_a_struck_row_that_neither_state_holds(explorer, shipped):
    page = explorer(shipped, "#redline=stock_futures&from=2019-01-01&on=2024-03-25&filter=gam+holding")
    assert column(page, "name") == ["GAM Holding AG"] and page.inner_text(".redline .kind") == "deleted"


def test_marked_rows_come_before_those_that_are_only_first_seen(explorer, shipped):
    page = explorer(shipped, "#redline=stock_options&from=2024-03-23&on=2024-03-25")
    page.click(".more")
    unmarked = [kind == "first seen" for kind in page.locator(".redline .kind").all_inner_texts()]
    assert unmarked == sorted(unmarked) and len(set(unmarked)) == 2 and len(unmarked) > 100
    assert page.locator("tr.first_seen :is(ins, del)").count() == 0


def test_a_change_that_was_undone_is_still_in_the_redline(explorer, scenario):
    page = explorer(scenario, "#redline=stock_futures&from=2020-02-01&on=2020-12-01&filter=back")
    assert page.inner_text("[data-key=BACK] .kind") == "deleted, inserted"
    assert page.inner_text("[data-key=BACK] .credit").split() == ["struck", "relisted"]


def test_a_page_by_publication_says_so_and_lists_documents(explorer, scenario, tmp_path, monkeypatch):
    assert explorer(scenario, "#key=TWO").text_content("[for=known-time]") == "Known at"
    with duckdb.connect(shutil.copy(scenario.warehouse, tmp_path / "copy.duckdb")) as copy:
        copy.execute("insert into documents values ('tick', ?, 'abc123', null, 5)", [f"{SCRIPT}\u202e.pdf"])
    monkeypatch.setattr(times, "today", lambda: date(2020, 6, 1))
    with Warehouse(replace(scenario, by_publication=True), tmp_path / "copy.duckdb") as warehouse:
        write_explorer(warehouse, tmp_path / "public.html")
    page = explorer(tmp_path / "public.html", "#key=TWO")
    assert page.is_visible("#by-publication") and page.text_content("[for=known-time]") == "Public at"
    assert all(text in page.inner_text("[data-release=tick]") for text in (f"{SCRIPT}\\u202e.pdf", "abc123"))
    assert "days ago" in explorer(tmp_path / "public.html").inner_text(".heading")


def test_a_frame_holds_more_distinct_values_than_two_bytes_can_count(explorer, shipped, book):
    packed = frames.pack(
        book, "select range as many, (range % 300)::varchar as few, null::date as empty from range(70000)"
    )
    records = explorer(shipped).evaluate(
        "async (packed) => { data.frames.large = packed; await loading(['large']); "
        "return [0, 256, 69999].map((row) => frame('large').record(row)); }",
        packed,
    )
    assert records == [{"many": row, "few": str(row % 300), "empty": None} for row in (0, 256, 69999)]
