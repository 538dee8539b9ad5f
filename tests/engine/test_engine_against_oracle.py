import random
from datetime import timedelta

import pytest

import oracle
from ledgers import DAYS, KEYS, VALUE_COLUMN, random_ledger, replay, seal_ledger
from rulebook.api import Rulebook
from rulebook.build import dbt
from rulebook.declaration import rule_table
from rulebook.home import Home
from rulebook.scaffold import init
from rulebook.warehouse import literal

SEEDS = range(12)
ASKED_DAYS = [DAYS[0] + timedelta(n) for n in range(-2, len(DAYS) + 4)]


def instants(ledger):
    return sorted({entry.recorded_at - timedelta(microseconds=n) for entry in ledger for n in (0, 1)})


def as_of_everywhere(book, table, known_ats, columns):
    days, ats = (", ".join(map(literal, values)) for values in (ASKED_DAYS, known_ats))
    rows = book.rows(
        f"select d, k, concat_ws('/', {', '.join(rule_table(table).key)}), {columns} "
        f"from unnest([{days}]) as days(d), unnest([{ats}]) as ats(k), {table}_as_of(d, k) as held"
    ).data
    answers = {row[:3]: row[3:] for row in rows}
    assert len(answers) == len(rows), "two versions of a key overlap"
    return answers


def assert_agrees(book, ledger):
    for table, keys in KEYS.items():
        expected = {}
        for known_at in instants(ledger):
            for key in keys:
                changes = oracle.timeline(ledger, table, key, known_at)
                expected |= {(day, known_at, key): oracle.answer(changes, table, day) for day in ASKED_DAYS}
        columns = (
            f"{VALUE_COLUMN[table]}, valid_from, valid_to, release_id, source_line, is_start_known, is_date_certain"
        )
        found = as_of_everywhere(book, table, instants(ledger), columns)
        assert found
        assert found == {question: answer for question, answer in expected.items() if answer}


@pytest.fixture
def replayed(shipped, tmp_path):
    def make(ledger):
        home = Home.at(tmp_path / str(len(ledger)))
        init(home, empty=True)
        seal_ledger(home, ledger)
        replay(shipped, home)
        return Rulebook(home)

    return make


def test_random_ledgers_use_every_feature():
    entries = [entry for seed in SEEDS for entry in random_ledger(seed)]
    releases = [entry for entry in entries if isinstance(entry, oracle.Release)]
    lines = [line for release in releases for lines in release.tables.values() for line in lines]
    assert len(releases) < len(entries)
    assert any(release.replaces for release in releases) and any(release.consolidated for release in releases)
    assert {r.last_day and (r.last_day - r.first_day).days for r in releases} == {None, 0, 3}
    assert {line.change for line in lines} == {"inserted", "deleted", "unchanged", "unmarked"}
    assert any(line.effective_on for line in lines) and any(line.value is None for line in lines)


@pytest.mark.parametrize("seed", SEEDS)
def test_engine_agrees_with_the_oracle_at_every_day_and_instant(replayed, seed):
    with replayed(random_ledger(seed)) as book:
        assert_agrees(book, random_ledger(seed))


def test_a_real_dbt_run_agrees_with_the_oracle(init_parsed, tmp_path):
    home, ledger = init_parsed(Home.at(tmp_path / "home"), empty=True), random_ledger(100, entries=40)
    seal_ledger(home, ledger)
    dbt.build_scratch(home, ["+rule_versions"], with_gate=False)
    with Rulebook(home) as book:
        assert_agrees(book, ledger)


@pytest.mark.parametrize("seed", SEEDS[:3])
def test_new_entries_never_change_an_answer_as_known_earlier(replayed, seed):
    ledger = random_ledger(seed)
    earlier = [entry for entry in ledger if entry.recorded_at < ledger[12].recorded_at]
    with replayed(earlier) as before, replayed(ledger) as after:
        for table in KEYS:
            asked = (table, instants(earlier), "held.*")
            assert as_of_everywhere(before, *asked) == as_of_everywhere(after, *asked) != {}
        absences = ("from rules_as_of({}, {}) where is_absent order by key", DAYS[-1], earlier[-1].recorded_at)
        assert before.rows(*absences) == after.rows(*absences)


@pytest.mark.parametrize("seed", SEEDS[:3])
def test_a_diff_applied_to_the_first_state_gives_the_second(replayed, seed):
    ledger, chance, kinds = random_ledger(seed), random.Random(seed), set()
    with replayed(ledger) as book:

        def state(day, known_at):
            rows = book.rows(
                "select rule_table, key, cells from rules_as_of({}, {}) where not is_absent", day, known_at
            )
            return {(table, key, f): v for table, key, cells in rows.data for f, v in cells.items() if v is not None}

        for _ in range(15):
            days, known_ats = chance.choices(ASKED_DAYS, k=2), chance.choices(instants(ledger), k=2)
            cells = state(days[0], known_ats[0])
            for table, key, kind, field, old, new, release_id in book.diff(*days, known_ats[1], known_ats[0]).rows():
                assert cells.pop((table, key, field), None) == old != new and release_id
                cells |= {(table, key, field): new} if new is not None else {}
                kinds.add(kind)
            assert cells == state(days[1], known_ats[1])
    assert {"amended", "first_seen", "retracted"} <= kinds
