"""`find`, `table` and the filters of `diff`, through the commands and Python alike."""

import json
from datetime import timedelta

import pytest

from rulebook.base.declaration import rule_tables


@pytest.fixture
def rows(cli, pulled):
    def run(*arguments):
        result = cli(pulled, *arguments, "--format", "json")
        assert result.exit_code == 0, result.stderr
        return json.loads(result.stdout)

    return run


@pytest.mark.parametrize(
    ("text", "ids"),
    [
        ("HEINEKEN", ["HNK", "HNKE"]),
        ("nl0000009165", ["HNKE"]),
        ("Münchener Straße", ["GONE"]),
        ("ch12", ["CH12"]),
        ("Heineken options", ["HNK", "HNKE"]),
        ("Heineken NV", ["HNK", "HNKE"]),
        ("Heineken futures", []),
        ("dax future", ["FDAX", "FDXM"]),
    ],
)
def test_find_takes_an_id_a_name_or_an_isin(rows, t7, text, ids):
    assert [row["id"] for row in rows("find", *text.split())] == t7.find(text)["id"].to_list() == ids


def test_text_that_matches_nothing_stays_text_and_says_so(cli, pulled):
    result = cli(pulled, "find", "{0}'); select 1; --", "--format", "json")
    assert (result.exit_code, json.loads(result.stdout)) == (0, []) and "Nothing on record" in result.stderr


def test_table_gives_any_table_on_a_day_as_known_at_a_time(rows, t7):
    for name in [*rule_tables(), "products", "product_rules"]:
        held = t7.query(f"from {name}_as_of('2026-09-15')")
        assert sorted(t7.table(name, "2026-09-15").rows(), key=str) == sorted(held.rows(), key=str)
    sizes = {row["product_id"]: row["min_block_tes"] for row in rows("table", "product_rules", "--on", "2026-09-21")}
    assert sizes["ERA"] == 100 and list(sizes) == sorted(sizes)
    assert rows("table", "t7_products", "--on", "2026-09-21", "--known-at", "2025-01-01") == []


def test_diff_keeps_one_table_and_one_key(rows, t7):
    days = ("2019-09-24", "2019-09-25")
    every = rows("diff", *days)
    markets = [row for row in every if row["rule_table"] == "group_markets"]
    assert rows("diff", *days, "--table", "group_markets") == markets != every
    of_group = [row for row in markets if row["key"].startswith("US02/")]
    assert t7.diff(*days, table="group_markets", key="us02").to_dicts() == of_group != []
    assert {row["key"] for row in rows("diff", *days, "--key", "bell", "--table", "products")} == {"BELL"}
    assert {row["key"][:4] for row in rows("diff", "2026-09-18", "2026-09-21", "--key", "Münchener")} == {"GONE"}


def test_a_release_alone_at_its_instant_changed_what_was_learned_then(t7):
    """Only a deletion of a key that we never held is more than `learned` can tell."""
    alone = t7.records("from releases qualify count(*) over (partition by recorded_at) = 1")
    for release in alone:
        at = release["recorded_at"]
        learned = set(t7.rows("from learned({}, {})", at - timedelta.resolution, at).data)
        changed = {row[:8] for row in t7.diff_release(release["release_id"]).rows()}
        assert learned <= changed and {row[2:4] for row in changed - learned} <= {
            ("CA02", "delisted"),
            ("BACK", "delisted"),
        }
    assert len(alone) > 20


def test_a_withdrawn_pull_still_shows_what_it_changed(cli, pulled):
    result = cli(pulled, "diff", "--release", "pull-2026-09-19", "--format", "json")
    changes = {(row["key"][:4], row["old_value"], row["new_value"]) for row in json.loads(result.stdout)}
    assert changes == {("FGBL", "2000", "1")} and "withdrawn" in result.stderr


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["table", "product_rule"], "Did you mean product_rules"),
        (["find", " "], "some text"),
        (["diff", "2024-01-01"], "FROM and TO"),
        (["diff", "2024-01-01", "--release", "blocks"], "takes no days"),
        (["diff", "--release", "block"], "Did you mean blocks"),
        (["diff", "--release", "blocks", "--table", "stock_option"], "Did you mean stock_options"),
        (["diff", "--release", "blocks", "--key", "Heineken"], "HNK, HNKE"),
    ],
)
def test_a_wrong_call_names_its_cause(cli, pulled, arguments, cause):
    result = cli(pulled, *arguments)
    assert result.exit_code == 2 and cause in result.stderr


def test_a_product_is_found_under_its_own_rows_name_where_its_threshold_row_has_another(book):
    names = "select name from {} where product_id = 'SCHE' and valid_to is null and known_to is null"
    own, other = (book.rows(names.format(f"{t}_history")).data for t in ("stock_options", "premium_thresholds"))
    assert book.rows("select name from subjects where id = 'SCHE'").data == own != other
