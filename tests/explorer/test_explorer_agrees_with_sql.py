"""What the page works out in JavaScript, against the macros, over many days and instants."""

import json
import random
from collections import Counter
from datetime import UTC, datetime, timedelta

import pytest

from rulebook.base import times
from rulebook.base.declaration import rule_tables
from rulebook.warehouse.output import text_of

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
MORE_TEXTS = ("Heineken options", "Heineken NV", "dax future", "xams")
_LAPSING = [table.name for table in rule_tables().values() if table.lapses_on]
_ENTRIES = """(window.everyEntry ??= data.tables.flatMap((table) =>
    frame(`versions/${table.name}`).columns.get(table.key[0]).values
      .flatMap((value) => entriesWhere(table.name, table.key[0], value))))"""


@pytest.fixture
def opened(request, explorer):
    """A page with every frame at hand, and its warehouse."""
    home, warehouse = map(
        request.getfixturevalue, {"t7": ("pulled", "t7"), "made_up": ("scenario", "made_up")}[request.param]
    )
    page = explorer(home)
    page.evaluate("loading(Object.keys(data.frames))")
    return page, warehouse


def on_homes(*names):
    return pytest.mark.parametrize("opened", names, indirect=True)


def instants_of(warehouse):
    return [instant for (instant,) in warehouse.rows("select distinct recorded_at from ledger_entries order by 1").data]


def states_of(warehouse, count):
    """Days on and beside those of statements. Late instants are likelier, since more is known at them."""
    found = warehouse.rows(
        "select distinct unnest([valid_from - 1, valid_from, valid_from + 1]) from ("
        "select valid_from from statements where rule_table != 'closures' union select valid_from from pull_periods"
        ") order by 1"
    )
    days, instants, chance = [day for (day,) in found.data], instants_of(warehouse), random.Random(1)
    known = chance.choices(instants, [place**2 + 1 for place in range(len(instants))], k=count)
    return [(days[-1 - (7 * at) % len(days)], instants[-1] if at % 3 == 0 else known[at]) for at in range(count)]


def in_page(day, instant):
    return {"on": str(day), "known": (instant - _EPOCH) // timedelta(microseconds=1)}


def as_text(rows):
    return Counter(tuple(map(text_of, row)) for row in rows)


def shown(page, script, argument):
    """Playwright is slow to hand over many small values, so they come as one text."""
    return as_text(json.loads(page.evaluate(f"(given) => JSON.stringify(({script})(given))", argument)))


@on_homes("t7", "made_up")
def test_each_cell_has_the_value_release_and_standing_of_cells_as_of(opened):
    page, warehouse = opened
    script = f"""(state) => {_ENTRIES}.filter((entry) => !entry.table.lapses_on).flatMap((entry) =>
      [...cellsAt(entry, state).values()].map((cell) => [entry.table.name, entry.key, cell.field, cell.value,
        cell.release_id, cell.source_file, cell.source_line, cell.is_date_certain, cell.evidence_on,
        cell.doubt?.other_value, cell.doubt?.other_release_id, cell.standing]))"""
    standings = set()
    for state in states_of(warehouse, 16):
        held = warehouse.rows(
            "select rule_table, key, field, value, release_id, source_file, source_line, is_date_certain, evidence_on, "
            f"other_value, other_release_id, standing from cells_as_of({{}}, {{}}) where rule_table not in {_LAPSING}",
            *state,
        ).data
        assert shown(page, script, in_page(*state)) == as_text(held), state
        standings |= {row[-1] for row in held}
    assert standings - {"contested"} == {"confirmed", "carried"}
    assert ("contested" in standings) == bool(warehouse.rows("from doubts_history").data)


@on_homes("t7", "made_up")
def test_the_redline_has_the_rows_of_state_changes(opened):
    page, warehouse = opened
    script = """([from, to]) => data.tables.flatMap((table) => [...changedEntries(table, from, to)].flatMap(
      ({ entry, changes }) => changes.map((change) =>
        [table.name, entry.key, ...CHANGE_COLUMNS.slice(2).map((name) => change[name])])))"""
    states, kinds = states_of(warehouse, 12), set()
    pairs = [(states[at], states[at - 1]) for at in range(10)] + [(states[at], states[0]) for at in (3, 6, 9)]
    ((mistake, withdrawn),) = warehouse.rows(
        "select effective_from, known_to from releases where withdrawal_reason is not null"
    ).data
    pairs.append(((mistake, withdrawn - timedelta(microseconds=1)), (mistake, withdrawn)))
    for first, second in pairs:
        held = warehouse.rows("from state_changes({}, {}, {}, {})", *first, *second).data
        assert shown(page, script, [in_page(*first), in_page(*second)]) == as_text(held), (first, second)
        kinds |= {row[2] for row in held}
    assert kinds >= {"amended", "listed", "delisted", "retracted"}


@on_homes("t7")
def test_closures_are_those_of_product_closures(opened):
    page, warehouse = opened
    script = """({ known }) => frame("product_rules").columns.get("product_id").values.flatMap((id) =>
      closuresOf(id, known).map((row) => [id, row.closed_on, row.is_closed, row.release_id, row.cause]))"""
    sql = "select product_id, closed_on, is_closed, release_id, cause from product_closures({})"
    for instant in instants_of(warehouse)[-10::3]:
        held = warehouse.rows(sql, instant).data
        assert shown(page, script, in_page(None, instant)) == as_text(held), instant
    assert {row[2] for row in held} == {True, False, None}


@on_homes("t7")
def test_the_search_finds_what_find_does(opened):
    page, warehouse = opened
    for text in (
        "hnk",
        "heineken",
        "nl0000009165",
        "Münchener Straße",
        "DAETWYLER",
        "ch1",
        "hold ag",
        "=odd <b>",
        "-",
        *MORE_TEXTS,
    ):
        held = warehouse.rows("select id, kind from find({})", text).data
        found = page.evaluate("text => findSubjects(text).map((subject) => [subject.id, subject.kind])", text)
        assert list(map(tuple, found)) == held and (held or text == "-"), text


@on_homes("made_up")
def test_a_typed_time_means_what_it_does_to_the_commands(opened):
    page, _ = opened
    texts = ["2020-10-25", "2020-03-29", "25.10.2020 01:30", "2020-10-25 03:30", "2020-10-25 02:30+01:00"]
    texts += [
        "2020-10-25T02:30:00.000001+02:00",
        "2020-7-1 9:05Z",
        "2020-01-06 23:59:59.9999999",
        "2020-01-06 08:00-0530",
    ]
    for text in texts:
        read = page.evaluate("text => [parseInstant(text), parseInstant(instantText(parseInstant(text)))]", text)
        assert read == 2 * [in_page(None, times.parse_instant(text))["known"]], text
