import random
from datetime import timedelta
from itertools import pairwise

import pytest

import oracle
from ledgers import DAYS, KEYS, VALUES, random_ledger, seal_ledger
from replaying import replay
from rulebook.api.reading import Rulebook
from rulebook.base.declaration import rule_table
from rulebook.base.home import Home
from rulebook.build import dbt
from rulebook.ledger.scaffold import init
from rulebook.warehouse.reader import literal

SEEDS = range(8)
ASKED_DAYS = [DAYS[0] + timedelta(n) for n in range(-2, len(DAYS) + 4)]


def ledger_of(seed):
    return random_ledger(seed, entries=40, pull_share=0.35)


def instants(ledger):
    return sorted({entry.recorded_at - timedelta(microseconds=n) for entry in ledger for n in (0, 1)})


def everywhere(book, macro, known_ats, key, columns):
    days, ats = (", ".join(map(literal, values)) for values in (ASKED_DAYS, known_ats))
    rows = book.rows(
        f"select d, k, {key}, {columns}"
        f" from unnest([{days}]) as days(d), unnest([{ats}]) as ats(k), {macro}(d, k) as held"
    ).data
    answers = {row[:3]: row[3:] for row in rows}
    assert len(answers) == len(rows), "two versions of a key overlap"
    return answers


def timelines(ledger):
    for known_at in instants(ledger):
        for table, keys in KEYS.items():
            yield from ((known_at, table, key, oracle.Timeline(ledger, table, key, known_at)) for key in keys)


def assert_agrees(book, ledger):
    expected = {
        (day, known_at, f"{table} {key}"): timeline.row(day)
        for known_at, table, key, timeline in timelines(ledger)
        for day in ASKED_DAYS
    }
    found = {}
    for table in KEYS:
        cells = ", ".join(f"('{name}', {name}::varchar)" for name in VALUES[table])
        # A pull's rows have no line of their own.
        line = "null" if rule_table(table).is_pulled else "source_line"
        found |= everywhere(
            book,
            f"{table}_as_of",
            instants(ledger),
            f"'{table} ' || concat_ws('/', {', '.join(rule_table(table).key)})",
            f"map_from_entries([c for c in [{cells}] if c[2] is not null]), valid_from, valid_to, release_id, {line}, "
            "is_start_known, is_date_certain",
        )
    assert found
    assert found == {question: answer for question, answer in expected.items() if answer}


def assert_agrees_on_cells(book, ledger):
    expected = {}
    for known_at, table, key, timeline in timelines(ledger):
        for day in ASKED_DAYS:
            expected |= {(day, known_at, f"{table} {key} {name}"): timeline.cell(day, name) for name in VALUES[table]}
            if row := timeline.cell(day, oracle.ROW):
                expected[day, known_at, f"{table} {key} {rule_table(table).key[0]}"] = (key.split("/")[0], *row[1:])
    found = everywhere(
        book,
        "cells_as_of",
        instants(ledger),
        "concat_ws(' ', rule_table, key, field)",
        "value, release_id, is_date_certain, standing, evidence_on",
    )
    found = {asked: cell for asked, cell in found.items() if not asked[2].endswith((" cash_market_id", " holiday"))}
    assert {cell[3] for cell in found.values()} == {"confirmed", "contested", "carried"}
    expected = {question: answer for question, answer in expected.items() if answer}
    # Whether a pull still listed a holiday that had come is not kept, so there we may claim less, but never more.
    for asked in (asked for asked in found.keys() & expected.keys() if asked[2].startswith("t7_holidays")):
        (*_, standing, evidence_on), (*_, right_standing, right_day) = found[asked], expected[asked]
        assert standing in (right_standing, "carried") and evidence_on <= right_day
        found[asked], expected[asked] = found[asked][:3], expected[asked][:3]
    assert found == expected


@pytest.fixture
def replayed(pulled, tmp_path):
    def make(ledger):
        home = Home.at(tmp_path / str(len(ledger)))
        init(home, empty=True)
        seal_ledger(home, ledger)
        replay(pulled, home, ["cells_as_of"])
        return Rulebook(home)

    return make


def test_random_ledgers_use_every_feature():
    entries = [entry for seed in SEEDS for entry in ledger_of(seed)]
    releases = [entry for entry in entries if isinstance(entry, oracle.Release)]
    lines = [line for release in releases for lines in release.tables.values() for line in lines]
    assert any(release.replaces for release in releases) and any(release.consolidated for release in releases)
    assert {r.last_day and (r.last_day - r.first_day).days for r in releases} == {None, 0, 3}
    assert {line.change for line in lines} == {"inserted", "deleted", "unchanged", "unmarked", "amended", "observed"}
    assert any(line.effective_on for line in lines) and any(not line.cells for line in lines)
    pulls = [entry.tables["t7_products"] for entry in entries if isinstance(entry, oracle.Pull)]
    steps = list(pairwise(pulls))
    assert any(new[1] == old[1] and new[0] > old[0] for old, new in steps), "no pull is quiet"
    assert any(new[0] < old[0] for old, new in steps), "no pull is late"
    assert {entry.id[0] for entry in entries if isinstance(entry, oracle.Withdrawal)} == {"r", "p"}


@pytest.mark.parametrize("seed", SEEDS)
def test_engine_agrees_with_the_oracle_at_every_day_and_instant(replayed, seed):
    ledger = ledger_of(seed)
    with replayed(ledger) as book:
        assert_agrees(book, ledger)
        assert_agrees_on_cells(book, ledger)
        assert_diffs_are_whole(book, ledger, random.Random(seed))


def test_a_real_dbt_run_agrees_with_the_oracle(empty):
    home, ledger = empty, ledger_of(100)
    seal_ledger(home, ledger)
    dbt.build_scratch(home, ["+rule_versions", "warehouse_version"], with_gate=False)
    with Rulebook(home) as book:
        assert_agrees(book, ledger)


def test_new_entries_never_change_an_answer_as_known_earlier(replayed):
    ledger = ledger_of(0)
    earlier = [entry for entry in ledger_of(0) if entry.recorded_at < ledger[20].recorded_at]
    with replayed(earlier) as before, replayed(ledger) as after:
        for macro, key in (("rules_as_of", "rule_table || key"), ("cells_as_of", "rule_table || key || field")):
            asked = (macro, instants(earlier), key, "held.*")
            assert everywhere(before, *asked) == everywhere(after, *asked) != {}


def assert_diffs_are_whole(book, ledger, chance):
    """A diff leads from the first state to the second, and has each change that a document prints between them."""

    def state(day, known_at):
        rows = book.rows("select rule_table, key, cells from rules_as_of({}, {}) where not is_absent", day, known_at)
        return {(table, key, f): v for table, key, cells in rows.data for f, v in cells.items() if v is not None}

    for _ in range(5):
        days, known_ats = chance.choices(ASKED_DAYS, k=2), chance.choices(instants(ledger)[20:], k=2)
        known_ats[0] = chance.choice(known_ats)
        cells, listed = state(days[0], known_ats[0]), set()
        rows = {place[:2] for place in cells}
        for table, key, kind, field, old, new, *cited in book.diff(*days, known_ats[1], known_ats[0]).rows():
            held = cells.pop((table, key, field), None)
            # Where the first state lacks the row, the old value is the one that a document printed.
            assert old != new and (held == old or (table, key) not in rows) and sum(map(bool, cited)) == 1
            assert cited[0] or kind != "first_seen"
            cells |= {(table, key, field): new} if new is not None else {}
            listed.add((table, key, field))
        assert cells == state(days[1], known_ats[1])
        for table, key in ((table, key) for table, keys in KEYS.items() for key in keys if len(set(known_ats)) == 1):
            openings = oracle.Timeline(ledger, table, key, known_ats[1]).openings
            for old, new in pairwise(openings):
                for name in VALUES[table]:
                    source = new.sources.get(name, new.statement)
                    is_printed = source.is_dated and (name in new.sources or not source.is_partial)
                    if days[0] < new.statement.day <= days[1] and is_printed:
                        assert old.cells.get(name) == new.cells.get(name) or (table, key, name) in listed
