"""Random ledgers of all three sources around a change of clocks, against docs/product-rules.md read naively."""

from collections import Counter
from datetime import date, timedelta
from itertools import combinations

import pytest

from ledgers import Maker, seal_ledger
from oracle import ROW, Timeline
from replaying import replay
from rulebook.api.reading import Rulebook
from rulebook.base.declaration import declared
from rulebook.base.home import Home
from rulebook.ledger.scaffold import init

DAYS = [date(2021, 3, 20) + timedelta(n) for n in range(16)]
SUMMER = date(2021, 3, 28)
PRODUCTS = ["AA", "BB"]
MODELS = ["rule_values_as_of", "product_rules_history", "product_changes", "rule_periods", "cell_periods"]
# In the order that wins a tie.
TABLES = ["t7_products", "t7_trading_hours", "product_specs", "stock_futures"]
KEYS = dict.fromkeys(TABLES, PRODUCTS)
SHARED = {"contract_size": ["10", "100"], "currency": ["EUR", "CHF", None]}
HOURS = {"continuous_from": ["01:10:00", "02:10:00", "08:00:00"], "continuous_until": ["19:00:00", "22:00:00"]}
VALUES = {
    "stock_futures": SHARED | {"group_id": ["DE01"]},
    "product_specs": SHARED | HOURS | {"continuous_from_summer": ["02:10:00", None], "is_listed": ["true", None]},
    "t7_products": SHARED,
    "t7_trading_hours": HOURS,
}
CHANGES = "from product_changes('2000-01-01', '2100-01-01', {}, known_from := {})"


def cell_of(statement, table, rule):
    """The cell in which a statement speaks of a rule, if it does."""
    cells, is_summer = statement.cells, rule.endswith("_summer")
    name = rule if cells and rule in cells else rule.removesuffix("_summer")
    if cells is None:
        return name
    if name == "continuous_from" and table.startswith("t7_") and cells.get(name, "9") < "03":
        return name if (statement.day >= SUMMER) == is_summer else None
    return name if name in cells or not statement.is_partial else None


def naive(timelines, rule, day):
    """(value, source, is_contested, other_value), or None. A row of the ledger here may be in a window."""
    claims, changes = [], []
    for table, timeline in timelines.items():
        said = [(s, s.cells and s.cells.get(name)) for s in timeline.statements if (name := cell_of(s, table, rule))]
        words = {s.day: (s, value) for s, value in said if value or s.cells is None}
        held = [value for s, value in said if s.day <= day]
        if held and held[-1]:
            following = next((word for on, word in words.items() if on >= day), None)
            is_contested = following and not following[0].is_dated and following[1] != held[-1]
            claims.append((max(on for on in words if on <= day), table, held[-1], is_contested and following))
        repeats = {(s.release_id, value) for s, value in said if s.is_witness}
        changes += [
            (table, s, value) for s, value in words.values() if s.is_dated and (s.release_id, value) not in repeats
        ]
    if not claims:
        return None
    _, table, value, shown = max(claims, key=lambda claim: claim[0])
    if not shown:
        return value, table, False, None
    settling = [s for other, s, new in changes if other != table and new and new == shown[1] and s.day <= shown[0].day]
    # After a window, the change may win though it was first dated before the last pull.
    if any(s.day <= day and s.certain_from != s.day for s in settling):
        return ...
    return (value, table, False, None) if any(day < s.day for s in settling) else (value, table, True, shown[1])


@pytest.fixture(scope="module", params=range(4))
def random_home(request, pulled, tmp_path_factory):
    home = Home.at(tmp_path_factory.mktemp("random") / "home")
    ledger = Maker(request.param, KEYS, VALUES, DAYS).ledger(24, 0.35)
    init(home, empty=True)
    seal_ledger(home, ledger)
    replay(pulled, home, MODELS)
    with Rulebook(home) as book:
        yield book, ledger


def test_each_rule_is_what_the_naive_reading_gives(random_home):
    (book, ledger), seen = random_home, Counter()
    for known_at in {entry.recorded_at for entry in ledger}:
        sql = (
            "select product_id, rule, day::date, value, source, is_contested, other_value from rule_values_history, "
            "generate_series({1}::date, {2}::date, interval 1 day) as days (day) "
            "where known_from <= {0} and coalesce({0} < known_to, true) "
            "and valid_from <= day and coalesce(day < valid_to, true)"
        )
        found = {row[:3]: row[3:] for row in book.rows(sql, known_at, DAYS[0], DAYS[-1]).data}
        for product in PRODUCTS:
            timelines = {table: Timeline(ledger, table, product, known_at) for table in TABLES}
            delistings = [s for s in timelines["stock_futures"].statements if s.is_dated and s.value(ROW) is None]
            for day in DAYS:
                if found.get((product, "is_listed", day), [None])[0] == "false":
                    assert [key[1] for key in found if (key[0], key[2]) == (product, day)] == ["is_listed"]
                    continue
                winter = naive(timelines, "continuous_from", day)
                for rule in (*SHARED, *HOURS, "continuous_from_summer"):
                    expected, given = naive(timelines, rule, day), found.get((product, rule, day))
                    # A dated delisting may settle a pull that lacks the product, which test_three_sources.py shows.
                    if ... in (expected, winter) or (delistings and expected and expected[2:] == (True, None)):
                        continue
                    # A summer start has no row where winter's says the same.
                    is_repeat = rule.endswith("_summer") and expected and winter and expected[:3] == winter[:3]
                    assert given == expected or (is_repeat and given is None), (product, rule, day, known_at)
                    seen[given and given[1]] += 1
    assert all(seen[table] for table in ("t7_trading_hours", "product_specs")), seen


def test_product_rules_has_the_same_facts_side_by_side(random_home):
    book, ledger = random_home
    names = [
        name for name, rule in declared()["rules"].items() if rule["type"] != "bands" and "is_internal" not in rule
    ]
    for known_at in (entry.recorded_at for entry in ledger[::-4]):
        for day in DAYS[::2]:
            long = book.records("from rule_values_as_of({}, {})", day, known_at)
            assert all(row["is_contested"] == (row["standing"] == "contested") for row in long)
            assert all(row["evidence_on"] <= day for row in long)
            unlisted = {row["product_id"] for row in long if (row["rule"], row["value"]) == ("is_listed", "false")}
            wide = {
                (row["product_id"], name, str(row[name]).lower().removesuffix(".000000"))
                for row in book.records("from product_rules_as_of({}, {})", day, known_at)
                for name in names
                if row[name] is not None and (name == "is_listed" or row["product_id"] not in unlisted)
            }
            assert wide == {(r["product_id"], r["rule"], r["value"].lower()) for r in long if not r["is_contested"]}


def test_recording_more_changes_no_answer_as_known_earlier(random_home, pulled, tmp_path):
    book, ledger = random_home
    known_at, earlier = ledger[len(ledger) * 2 // 3].recorded_at, Home.at(tmp_path / "earlier")
    init(earlier, empty=True)
    seal_ledger(earlier, [entry for entry in ledger if entry.recorded_at <= known_at])
    replay(pulled, earlier, MODELS)
    with Rulebook(earlier) as then:
        assert book.rows(CHANGES, known_at, None).data == then.rows(CHANGES, None, None).data
        for day in DAYS[::2]:
            for sql in ("from rule_values_as_of({}, {})", "from product_rules_as_of({}, {}) order by product_id"):
                assert book.rows(sql, day, known_at).data == then.rows(sql, day, known_at).data


def naive_steps(book, known_at):
    """By product, rule and day, the rows of the day before and of the day, wherever their values differ."""
    days = [DAYS[0] - timedelta(2), DAYS[0] - timedelta(1), *DAYS]
    held = [
        {(row["product_id"], row["rule"]): row for row in book.records("from rule_values_as_of({}, {})", day, known_at)}
        for day in days
    ]
    return {
        (*key, day): (old.get(key, {}), new.get(key, {}))
        for day, old, new in zip(days[1:], held, held[1:], strict=False)
        for key in old.keys() | new.keys()
        if old.get(key, {}).get("value") != new.get(key, {}).get("value")
    }


def test_changes_are_the_steps_of_a_naive_comparison_day_by_day(random_home):
    (book, ledger), seen = random_home, Counter()
    for known_at in (entry.recorded_at for entry in ledger[::-3]):
        steps = naive_steps(book, known_at)
        known = "known_from <= {0} and coalesce({0} < known_to, true)"
        rows = book.records(f"from product_changes_history where {known} and valid_from <= {{1}}", known_at, DAYS[-1])
        found = {(row["product_id"], row["rule"], row["valid_from"]): row for row in rows}
        assert len(found) == len(rows) and found.keys() <= steps.keys()
        for (product, rule, day), (old, new) in steps.items():
            row, where = found.get((product, rule, day)), (product, rule, day, known_at)
            listing = [side.get("value") for side in steps.get((product, "is_listed", day), ())]
            if rule != "is_listed" and "false" in listing:
                assert row is None, where
                continue
            assert row or not (old and new), where
            if not row:
                continue
            assert (row["old_value"], row["new_value"]) == (old.get("value"), new.get("value")), where
            assert row["earliest_on"] <= day <= (row["latest_on"] or day), where
            if not (old and new):
                continue
            said = [s for s in Timeline(ledger, new["source"], product, known_at).statements if s.day == day]
            if new["source"].startswith("t7_") and said:
                assert (row["earliest_on"], row["latest_on"]) == (old["evidence_on"] + timedelta(1), day), where
                seen["pulled"] += 1
            elif said and new["evidence_on"] == day:
                earliest = day if said[-1].is_dated else old["evidence_on"] + timedelta(1)
                assert (row["earliest_on"], row["latest_on"]) == (earliest, said[-1].certain_from), where
                seen["stated"] += 1
    assert seen["pulled"] and seen["stated"], seen


def test_what_was_learned_since_an_instant_is_what_two_answers_differ_by(random_home):
    book, ledger = random_home

    def changes(known_at, known_from=None):
        rows = book.records(CHANGES, known_at, known_from)
        names = ("product_id", "rule", "old_value", "new_value", "earliest_on")
        return {(*map(r.get, names), r["latest_on"] or date.max): r["change"] for r in rows}

    retractions = 0
    for first, second in combinations([entry.recorded_at for entry in ledger[::4]], 2):
        old, new = changes(first), changes(second)
        gone = [o for o in old if not any(n[:4] == o[:4] and n[4] <= o[5] and o[4] <= n[5] for n in new)]
        learned = {step: change for step, change in new.items() if step not in old}
        assert changes(second, first) == learned | dict.fromkeys(gone, "retracted")
        retractions += len(gone)
    assert retractions


def test_each_stretch_of_a_rule_or_a_cell_is_what_its_days_give(random_home):
    book, ledger = random_home
    shared = "value, standing, is_date_certain, release_id, other_value, other_release_id"
    for known_at in (entry.recorded_at for entry in ledger[::-8]):
        for periods, as_of, key in (
            ("rule_periods", "rule_values", "product_id, rule"),
            ("cell_periods", "cells", "rule_table, key, field"),
        ):
            stretches = book.rows(
                f"select first_day, last_day, {key}, {shared} from {periods}({{}}, {{}}, {{}})",
                DAYS[2],
                DAYS[-2],
                known_at,
            )
            for day in DAYS[2:-1]:
                expected = book.rows(f"select {key}, {shared} from {as_of}_as_of({{}}, {{}})", day, known_at).data
                assert Counter(row[2:] for row in stretches.data if row[0] <= day <= row[1]) == Counter(expected)
