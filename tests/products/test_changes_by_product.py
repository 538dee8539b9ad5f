"""`changes`, and the other questions that take products."""

import json
import os
import pty
import subprocess
from datetime import date

import pytest

import processes
from rulebook.api.reading import Rulebook

COLUMNS = "product_id name rule change old_value new_value earliest_on latest_on source release_id"


@pytest.fixture
def rows(cli, desk):
    def run(columns, *arguments, home=desk):
        done = cli(home, *arguments, "--format", "json")
        assert done.exit_code == 0, done.stderr
        return [" ".join(str(row[name]) for name in columns.split()) for row in json.loads(done.stdout)]

    return run


def test_each_kind_of_change_has_its_days_and_its_source(rows, pulled):
    assert rows(COLUMNS, "changes", "2027-01-01", "2027-12-31", "--product", "HNK", "--product", "hnke") == [
        "HNKE Heineken N.V. min_block_tes amended 250 500 2027-03-03 2027-03-05 t7_block_sizes pull-2027-03-05",
        "HNK Heineken N.V. continuous_until amended 17:33:00 17:35:00 2027-03-15 2027-03-15 trading_hours hours",
        "HNKE Heineken N.V. is_listed delisted true false 2027-06-01 2027-06-01 stock_options gone",
    ]
    window = rows("earliest_on latest_on", "changes", "2025-03-01", "2025-03-02", "--product", "SFZ", home=pulled)
    assert "2025-02-03 None" in window


@pytest.mark.parametrize(
    ("days", "count"),
    [("03-01 03-02", 0), ("03-02 03-03", 1), ("03-04 03-05", 1), ("03-05 03-06", 0), ("05-31 06-01", 1)],
)
def test_a_change_is_listed_for_any_days_on_which_it_can_have_fallen(rows, days, count):
    assert len(rows("rule", "changes", *(f"2027-{day}" for day in days.split()), "--product", "HNKE")) == count


def test_a_first_pull_a_rolling_expiry_and_a_new_source_are_no_change(rows):
    assert rows("product_id rule", "changes", "2027-02-28", "2027-03-02", "--product", "X01") == []
    assert {"last_expiry", "max_term_months"}.isdisjoint(rows("rule", "changes", "2027-02-28", "2027-03-31"))


def test_what_comes_with_a_new_group_is_dated_as_the_move_is(rows):
    moved = rows("rule earliest_on latest_on", "changes", "2027-08-31", "2027-09-01", "--product", "BELL")
    assert {"group_id 2019-09-26 2027-09-01", "continuous_until 2019-09-26 2027-09-01"} <= set(moved)


def test_known_from_has_late_and_withdrawn_releases(cli, desk, rows, entries):
    since = ["--known-from", entries["hours"].recorded_at, "--product", "BELL", "--product", "SFZ"]
    learned = rows("product_id change new_value release_id", "changes", *since)
    # The late release changes a contract size, and so the point value too.
    assert learned[:3] == ["BELL amended 20 late", "BELL amended 20 late", "SFZ retracted 1 mistake"]
    assert "more fall on other days" in cli(desk, "changes", "2027-01-01", "2027-01-31", *since).stderr


def test_a_watchlist_takes_ids_isins_and_comments_and_reports_the_rest(cli, pulled, t7, tmp_path):
    (path := tmp_path / "desk.csv").write_text(
        "Product;Trader\r\nera;A\r\n\r\nNL0000009165 # Heineken\r\nFRO\r\n", "utf-16"
    )
    done = cli(pulled, "table", "product_rules", "--on", "2026-09-15", "--watchlist", path, "--format", "json")
    assert [row["product_id"] for row in json.loads(done.stdout)] == ["ERA", "HNKE"]
    assert "desk.csv, line 5: FRO is not on record. Did you mean FOR" in done.stderr
    with pytest.warns(UserWarning, match="FRO is not on record"):
        assert set(t7.rule_values("2026-09-15", watchlist=path)["product_id"]) == {"ERA", "HNKE"}
    path.write_text("# nothing yet\n")
    assert "names no product" in cli(pulled, "upcoming", "--watchlist", path).stderr


def test_a_product_that_is_not_on_record_selects_nothing_and_not_everything(rows):
    assert rows("rule", "changes", "2000-01-01", "2030-01-01", "--product", "FRO") == []


def test_python_gives_what_the_command_does(desk, rows):
    with Rulebook(desk) as book:
        frame = book.changes("2027-01-01", date(2027, 12, 31), products="HNK")
        assert frame.columns == COLUMNS.split() and frame["new_value"].to_list() == ["17:35:00"]
        assert (
            book.rule_values("2027-03-15", products=["HNK"]).filter(rule="continuous_until")["value"].item()
            == "17:35:00"
        )


def test_a_groups_row_is_among_its_products(rows):
    upcoming = ["upcoming", "--on", "2027-02-28", "--product"]
    assert set(rows("rule_table key", *upcoming, "HNK")) == {"closures NL/2027-03-17", "trading_hours NL11"}
    assert rows("key", *upcoming, "SFZ") == []
    assert rows("key field", "diff", "2027-03-14", "2027-03-15", "--key", "HNK") == ["NL11 continuous_until"]
    assert rows("key field", "diff", "--release", "hours", "--key", "HNK") == ["NL11 continuous_until"]
    assert rows("group_id", "table", "trading_hours", "--on", "2027-03-15", "--product", "HNK") == ["NL11"]
    history = rows("rule_table key release_id", "history", "HNK")
    assert {"trading_hours NL11 hours", "allocation_schemes stock_options/NL11 2018-dutch-premium-ticks"} <= set(
        history
    )


def test_a_groups_row_is_not_among_the_products_that_join_it_later(rows):
    assert rows("key", "diff", "2027-03-14", "2027-03-15", "--key", "BELL") == []


def test_a_key_may_be_repeated_and_any_other_option_is_warned_of(cli, desk, rows):
    keys = rows("key", "diff", "2025-01-05", "2027-03-15", "--key", "BELL", "--key", "NL11")
    assert {key.partition("/")[0] for key in keys} == {"BELL", "NL11", "CH"}
    done = cli(desk, "show", "HNK", "--on", "2019-01-02", "--on", "2027-03-15")
    assert "--on is given 2 times" in done.stderr and "17:35:00" in done.stdout
    assert not cli(desk, "upcoming", "--product", "HNK", "--product", "BELL").stderr


def test_find_knows_cash_markets(rows):
    assert {"NL11 group cash market", "HNK product cash market"} <= set(rows("id kind matched_by", "find", "xams"))


def at_a_terminal(home, *arguments):
    ours, theirs = pty.openpty()
    subprocess.run([processes.BIN / "rulebook", "--home", home.root, *arguments], stdout=theirs, check=True)
    text = os.read(ours, 1 << 16).decode()
    os.close(ours), os.close(theirs)
    return [" ".join(line.split()) for line in text.splitlines()]


def test_upcoming_speaks_of_products_rules_at_a_terminal_and_then_of_all_else(desk, shipped):
    asked = ["upcoming", "--on", "2027-02-28", "--product", "HNK"]
    count, *changes, _, others, _, _, closure, _ = at_a_terminal(desk, *asked)
    assert (count, others) == ("Products' rules: 1", "Other changes: 1")
    assert changes[0] == COLUMNS
    assert changes[2:] == [
        "HNK Heineken N.V. continuous_until amended 17:33:00 17:35:00 2027-03-15 2027-03-15 trading_hours hours"
    ]
    assert closure == "2027-03-01 closures NL/2027-03-17 listed closed"
    assert at_a_terminal(desk, *asked, "--format", "table")[0].startswith("valid_from rule_table key change field")
    # No product of these groups was on record then.
    then = at_a_terminal(shipped, "upcoming", "--on", "2019-01-15", "--known-at", "2019-01-15")
    assert then[:2] == ["Products' rules: none", "Other changes: 7"]
    assert "2019-02-08 allocation_schemes stock_options/CH12 listed scheme=pro_rata 2018-pro-rata-waves" in then


def test_upcoming_leaves_out_a_window_that_has_begun_and_has_no_end(pulled):
    before, since = (
        at_a_terminal(pulled, "upcoming", "--on", day, "--product", "SFZ") for day in ("2025-02-02", "2025-02-03")
    )
    assert [sum(line.endswith(" vague") for line in lines) for lines in (before, since)] == [1, 0]


def test_show_is_a_card_at_a_terminal(shipped, pulled):
    card = at_a_terminal(shipped, "show", "HNK", "--on", "2024-04-02")
    assert card[0] == "HNK Heineken N.V., stock option" and len(card) < 25
    assert "order book 0.01, then 0.05 above 5 2018-dutch-premium-ticks" in card
    assert "TES at least 250, or 125 for terms over 24 months 2024-equity-annexes" in card
    forbo = at_a_terminal(shipped, "show", "FOR", "--on", "2023-06-01")
    assert "Hours: not on record" in forbo
    assert any(line.startswith("! contested: 2024-equity-annexes shows minimum block on EnLight 50") for line in forbo)
    assert any("within a window" in line for line in at_a_terminal(shipped, "show", "BELL", "--on", "2019-10-02"))
    assert "TES 250, 1 from expiry 9 pull-2026-09-12" in at_a_terminal(pulled, "show", "HNKE", "--on", "2026-09-19")
    gone = at_a_terminal(pulled, "show", "GONE", "--on", "2026-09-21")
    assert "listed no pull-2026-09-21" in gone and "Ticks" not in gone
    assert "not on record" in at_a_terminal(shipped, "show", "FRO")[2]
    assert at_a_terminal(shipped, "show", "FDAX", "--format", "csv")[0].startswith("rule_table,key,")
