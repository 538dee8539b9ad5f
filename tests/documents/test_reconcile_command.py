"""Reconcile against the shipped warehouse, with lists that are made from it and then changed."""

import csv
import json
import os
import shlex
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rulebook.base.errors import InputError
from rulebook.sources.reconcile.product_list import read_product_list
from rulebook.sources.reconcile.product_types import table_of
from rulebook.warehouse.output import text_of

DAY = "2024-04-02"
HEADER = (
    "PRODUCT_ID;PRODUCT_TYPE;PRODUCT_NAME;PRODUCT_GROUP;CURRENCY;PRODUCT_ISIN;UNDERLYING_ISIN;SHARE_ISIN;"
    "CONTRACT_SIZE;CONTRACT_MONTHS;MIN_PRICE_CHANGE;COUNTRY_CODE;GROUP_ID;CASH_MARKET_ID;"
)
NEW = " NVS;OSTK;Never Seen ;Equity Options;EUR;;;;100;60;.01;PT;PT12;XLIS;;0;1;0"
KINDS = {
    "stock_options": ("OSTK", "Equity Options"),
    "stock_futures": ("FSTK", "Single Stock Futures"),
    "dividend_futures": ("FSTK", "Single Stock Dividend Futures"),
}


@pytest.fixture(scope="module")
def agreeing(book):
    """The list's line for each product of ours."""
    lines = {}
    for table, (code, family) in KINDS.items():
        for row in book.records(f"select * from {table}_as_of('{DAY}')"):
            months = row.get("max_term_months") or 12 * row.get("max_term_years", 3)
            cells = [row["product_id"], code, row["name"], family, row["currency"], "", "", ""]
            cells += [row["contract_size"], months, text_of(row["tick_size"]).lstrip("0"), ""]
            cells += [row["group_id"], row["cash_market_id"], "", 0, 0]
            lines[row["product_id"]] = ";".join(map(text_of, cells))
    return lines


@pytest.fixture
def run(cli, shipped, agreeing, tmp_path):
    def run(*options, home=shipped, **changed):
        lines = [line for line in (agreeing | changed).values() if line]
        (tmp_path / "list.csv").write_text("\n".join([HEADER, *lines]), encoding="utf-8")
        return cli(home, "reconcile", tmp_path / "list.csv", "--on", DAY, "--format", "json", *options)

    return run


def differences(result):
    return [tuple(row.values())[:6] for row in json.loads(result.stdout)]


def drafted(tmp_path, table):
    rows = csv.DictReader((tmp_path / "draft" / f"{table}.csv").read_text(encoding="utf-8").splitlines())
    return {row["product_id"]: {k: v for k, v in row.items() if v and k not in ("product_id", "note")} for row in rows}


def test_a_list_that_agrees_exits_0_and_other_types_are_counted(run, tmp_path):
    result = run("--draft", tmp_path / "draft", a="FIDX;FINX;Index;Index Futures", b="OIDX;OINX;Index;Index Options;;x")
    assert (result.exit_code, differences(result), (tmp_path / "draft").exists()) == (0, [], False)
    assert "Skipped 2 of types that we do not hold: 1 FINX, 1 OINX." in result.stderr


def test_each_kind_of_difference_is_reported_and_exits_1(run, agreeing):
    result = run(NVS=NEW, AAPG=None, HNK=agreeing["HNK"].replace(";100;60;.01;", ";10;60;.005;"))
    assert result.exit_code == 1
    assert differences(result) == [
        ("we lack", "NVS", "stock_option", None, None, "Never Seen"),
        ("list lacks", "AAPG", "stock_future", None, "Apple Inc.", None),
        ("differs", "HNK", "stock_option", "contract_size", "100", "10"),
        ("differs", "HNK", "stock_option", "tick_size", "0.01", "0.005"),
    ]


def test_a_short_name_or_an_empty_field_is_no_difference_but_another_name_is(run, agreeing):
    result = run(
        HNK=agreeing["HNK"].replace("Heineken N.V.", "HEINEKEN").replace(";100;", ";;"),
        AAPG=agreeing["AAPG"].replace("Apple", "Pear"),
    )
    assert differences(result) == [("differs", "AAPG", "stock_future", "name", "Apple Inc.", "Pear Inc.")]


def test_the_draft_has_only_the_lists_own_cells_and_record_takes_it(run, cli, agreeing, empty, tmp_path):
    regrouped = agreeing["HNK"].replace("NL11", "NL12").replace("Heineken N.V.", "HEINEKEN").replace(";100;", ";;")
    result = run("--draft", tmp_path / "draft", NVS=NEW, ROY=None, HNK=regrouped)
    options = drafted(tmp_path, "stock_options")
    assert options["ROY"] == {"change": "deleted"}
    assert options["NVS"] == {
        **{"name": "Never Seen", "group_id": "PT12", "cash_market_id": "XLIS", "contract_size": "100"},
        **{"tick_size": "0.01", "currency": "EUR", "max_term_months": "60", "change": "observed"},
    }
    assert options["HNK"] == {
        **{"group_id": "NL12", "cash_market_id": "XAMS", "tick_size": "0.01", "currency": "EUR"},
        **{"max_term_months": "60", "change": "observed"},
    }
    thresholds = drafted(tmp_path, "premium_thresholds")
    assert thresholds == {"HNK": {"group_id": "NL12", "change": "observed"}, "ROY": {"change": "deleted"}}
    assert "| PT12 | XLIS |" in (tmp_path / "draft" / "review.md").read_text(encoding="utf-8")
    assert cli(empty, *shlex.split(result.stderr.splitlines()[-1])[3:-1]).exit_code == 0


def test_a_product_of_another_annex_moves_and_one_of_a_skipped_type_is_not_ended(run, agreeing, tmp_path):
    moved = agreeing["AAPG"].replace("US01", "US21")
    result = run("--draft", tmp_path / "draft", AAPG=moved, HNK="HNK;OINX;Index;Index Options")
    assert (
        "differs",
        "AAPG",
        "stock_future",
        "product_type",
        "stock_future",
        "dividend_future",
    ) in differences(result)
    assert drafted(tmp_path, "stock_futures") == {"AAPG": {"change": "deleted"}}
    arrived = drafted(tmp_path, "dividend_futures")["AAPG"]
    assert (arrived["max_term_years"], arrived["name"], arrived.get("min_block_tes")) == ("3", "Apple Inc.", None)
    assert not (tmp_path / "draft" / "stock_options.csv").exists()
    assert "Not drafted: HNK" in result.stderr


def test_a_new_product_with_no_group_is_drafted_as_far_as_the_list_goes(run, tmp_path):
    run("--draft", tmp_path / "draft", NVS="NVS;OSTK;Never Seen;Equity Options;;;;;;;;;;;")
    assert drafted(tmp_path, "stock_options") == {"NVS": {"name": "Never Seen", "change": "observed"}}


def test_eurexs_product_file_is_sent_on_to_pull(cli, shipped, tmp_path):
    (tmp_path / "file.csv").write_text("Product,Name,Product ISIN,Product Type,Tick Size\nNVS,OPT ON NVS,,,0.01\n")
    result = cli(shipped, "reconcile", tmp_path / "file.csv")
    assert result.exit_code == 2 and "rulebook pull --from" in result.stderr


def test_the_closing_release_can_be_written_as_a_draft(run, cli, shipped_copy):
    run("--draft", shipped_copy.drafts / "list", home=shipped_copy, NVS=NEW)
    (listed,) = json.loads(cli(shipped_copy, "review", "--format", "json").stdout)
    assert (listed["draft"], listed["rows"], listed["problem"]) == ("list", 1, None)


def test_no_draft_is_made_from_a_stale_warehouse(run, cli, shipped_copy, tmp_path):
    cli(shipped_copy, "withdraw", "2024-equity-annexes", "--reason", "a test")
    result = run("--draft", tmp_path / "draft", home=shipped_copy, NVS=NEW)
    assert (result.exit_code, (tmp_path / "draft").exists()) == (2, False)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (NEW.replace("Never Seen", "Never; Seen"), "Has a field slipped?"),
        (NEW.replace(";100;", ";many;"), "column CONTRACT_SIZE: 'many' is not a number"),
        (NEW[:45], "the row is cut short"),
        (NEW.replace(" NVS", "HNK"), "HNK is on row"),
    ],
)
def test_a_bad_row_stops_the_comparison_and_is_named(run, agreeing, line, cause):
    result = run(bad=line)
    assert (result.exit_code, result.stdout) == (2, "")
    assert f"list.csv, row {len(agreeing) + 2}" in result.stderr
    assert cause in result.stderr


@pytest.mark.parametrize(("content", "cause"), [(HEADER, "no product"), ("a;b\n1;2", "PRODUCT_ID is missing")])
def test_an_empty_or_foreign_file_does_not_end_every_product(cli, shipped, tmp_path, content, cause):
    (tmp_path / "list.csv").write_text(content)
    result = cli(shipped, "reconcile", tmp_path / "list.csv")
    assert result.exit_code == 2
    assert cause in result.stderr


@pytest.mark.parametrize(
    ("code", "family", "group", "table"),
    [
        ("FSTK", "Single Stock Futures", "DE01", "stock_futures"),
        ("FSTK", "Single Stock Dividend Futures", "", "dividend_futures"),
        ("FSTK", "", "DE21", "dividend_futures"),
        ("FSTK", "Equity Total Return Futures", "BX10", "total_return_futures"),
        ("FINX", "Equity Index Dividend Futures", "", None),
        ("OSTK", "ETF Options", "", None),
    ],
)
def test_the_product_group_and_the_group_id_tell_futures_apart(code, family, group, table):
    assert table_of(code, family, group) == table


@settings(max_examples=int(os.environ.get("FUZZ_EXAMPLES", 100)), derandomize=True, deadline=None, database=None)
@given(
    st.lists(
        st.tuples(
            st.integers(0, 300),
            st.integers(0, 5),
            st.sampled_from([b";", b'"', b"\n", b"."]) | st.binary(max_size=3),
        )
    )
)
def test_a_damaged_list_is_refused_or_gives_products_with_ids(tmp_path_factory, changes):
    content = f"{HEADER}\n{NEW}\n{NEW.replace('NVS', 'NVT')}".encode()
    for start, length, piece in changes:
        content = content[:start] + piece + content[start + length :]
    path = tmp_path_factory.getbasetemp() / "fuzzed.csv"
    path.write_bytes(content)
    with suppress(InputError):
        assert all(2 <= len(product) <= 4 for product in read_product_list(path).products)
