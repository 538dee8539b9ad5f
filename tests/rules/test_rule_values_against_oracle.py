"""Random exchanges of every source, against docs/product-rules.md and docs/changes.md read naively."""

from collections import Counter
from datetime import date, timedelta
from itertools import combinations

import pytest
from exchanges import DAYS, KEYS, PRODUCTS, SEEDS, build_exchange
from rule_answers import RULES, Answer, Change, all_changes, has_peer_thresholds, rule_values
from rule_oracle import DAY, Record

from oracle import Release, Withdrawal
from rulebook.api.reading import Rulebook
from rulebook.base.declaration import declared
from rulebook.base.home import Home

# From before the first witness until after the last window.
EVERY_DAY = [DAYS[0] + timedelta(n) for n in range(-2, (DAYS[-1] - DAYS[0]).days + 5)]
SOME_DAYS = [*DAYS[::2], DAYS[-1] + DAY]
CHANGES = "from product_changes('2000-01-01', '2100-01-01', {}, known_from := {})"
KNOWN = "known_from <= {0} and coalesce({0} < known_to, true)"


def instants(ledger):
    return sorted({entry.recorded_at for entry in ledger})


def naive(record, days):
    return {
        (product, rule, day): one
        for product in PRODUCTS
        for day in days
        for rule, one in rule_values(record, product, day).items()
    }


def by_day(periods):
    """Rows that start with a product, a rule, a first day and a last, as one entry for each day."""
    days = [((*row[:2], day), row[4:]) for row in periods for day in EVERY_DAY if row[2] <= day <= row[3]]
    assert len(dict(days)) == len(days)
    return dict(days)


def assert_same(found, expected, known_at):
    wrong = sorted(key for key in found.keys() | expected.keys() if found.get(key) != expected.get(key))
    assert not wrong, (known_at, wrong[0], found.get(wrong[0]), expected.get(wrong[0]))


def test_each_rule_is_what_the_naive_reading_gives_at_every_day_and_instant(exchange):
    (book, ledger), held = exchange, ", ".join(Answer._fields[:7])
    history = (
        f"select product_id, rule, valid_from, coalesce(valid_to - 1, '2100-01-01'), {held} from rule_values_history"
    )
    stretches = "select product_id, rule, first_day, last_day, standing, carried_from, confirmed_by, last_day, value, "
    stretches += "source, release_id, other_value, other_release_id, is_date_certain from rule_periods({}, {}, {})"
    for known_at in instants(ledger):
        expected = naive(Record(ledger, KEYS, known_at), EVERY_DAY)
        found = by_day(book.rows(f"{history} where {KNOWN}", known_at).data)
        assert_same(found, {key: one[:7] for key, one in expected.items()}, known_at)

        found = by_day(book.rows(stretches, EVERY_DAY[0], EVERY_DAY[-1], known_at).data)
        assert found.keys() == expected.keys()
        for key, (standing, carried_from, confirmed_by, last_day, *rest) in found.items():
            one = expected[key]
            assert (standing, *rest) == (one.standing, *one[:3], *one[4:7]), (key, known_at)
            assert carried_from == (one.evidence_on if standing == "carried" else None), (key, known_at)
            assert confirmed_by == expected[(*key[:2], last_day)].confirmed_by, (key, known_at)


def test_the_rules_as_of_a_day_have_the_naive_standing(exchange):
    book, ledger = exchange
    sql = f"select product_id, rule, {', '.join(Answer._fields)} from rule_values_as_of({{}}, {{}})"
    for place, known_at in enumerate(instants(ledger)):
        # Each day takes a query, so the instants take turns.
        days = [*EVERY_DAY[:14], *EVERY_DAY[-10:]][place % 12 :: 12]
        found = {(*row[:2], day): row[2:] for day in days for row in book.rows(sql, day, known_at).data}
        assert_same(found, naive(Record(ledger, KEYS, known_at), days), known_at)


def test_the_changes_are_the_naive_steps_at_every_instant(exchange):
    book, ledger = exchange
    sql = f"select product_id, rule, valid_from, {', '.join(Change._fields)} from product_changes_history where {KNOWN}"
    for known_at in instants(ledger):
        rows = book.rows(sql, known_at).data
        found = {row[:3]: row[3:] for row in rows}
        assert len(found) == len(rows)
        assert_same(found, all_changes(Record(ledger, KEYS, known_at), PRODUCTS), known_at)


def cases_on_timelines(record, product):
    for rule in [*RULES, "is_listed", "later_book_ticks"]:
        line = record.line(product, rule)
        for new in line.winners:
            old = line.latest(new.day - DAY)
            if new.why and (new.value is not None or (old and old.value)):
                yield new.why
            if old and old.value and new.is_aside and new.why != "fresh start":
                yield f"{rule} set aside"
    for day, _, rows in record.pulls("t7_products"):
        if product in rows and "currency" not in rows[product] and record.line(product, "currency").value(day):
            yield "null cell"


def cases_in_answers(record, product, day):
    rules = rule_values(record, product, day)
    for rule, one in rules.items():
        yield from (rule, (rule, one.source), (rule, one.standing), (rule, one.value, one.source))
        yield from [] if one.is_date_certain else [("window", one.source)]
    if has_peer_thresholds(record, product, day) and "off_book_tick" in rules and "tick_size" not in rules:
        yield "peer thresholds"


def test_the_random_exchanges_meet_every_case(exchange_of):
    seen = set()
    for seed in SEEDS:
        _, ledger = exchange_of(seed)
        releases = [entry for entry in ledger if isinstance(entry, Release)]
        seen |= {"withdrawn" for entry in ledger if isinstance(entry, Withdrawal)}
        seen |= {"replaced" for release in releases if release.replaces}
        seen |= {"late" for first, second in combinations(releases, 2) if second.first_day < first.first_day}
        for record in (Record(ledger, KEYS, known_at) for known_at in instants(ledger)[::-2]):
            seen |= {(rule, one.change) for (_, rule, _), one in all_changes(record, PRODUCTS).items()}
            for product in PRODUCTS:
                seen.update(cases_on_timelines(record, product), *(cases_in_answers(record, product, d) for d in DAYS))
    cases = {"withdrawn", "replaced", "late", "ending", "gone row", "null cell", "fresh start", "no thresholds"}
    cases |= {"move", "move ends", "default", "peer thresholds", "min_block_tes_long", "simple_tes_blocks"}
    cases |= {
        f"{rule} set aside" for rule in ("finest_tick", "closing_auction_until", "max_term_months", "last_expiry")
    }
    cases |= {("threshold", source) for source in ("premium_thresholds", "product_specs", "t7_tick_rules")}
    cases |= {("continuous_from_summer", source) for source in ("product_specs", "t7_trading_hours")}
    cases |= {("window", source) for source in ("stock_options", "trading_hours", "allocation_schemes")}
    cases |= {("is_listed", value, "t7_products") for value in ("true", "false")}
    cases |= {("is_listed", "listed"), ("is_listed", "delisted"), ("product_id", "renamed"), "strategy_tick"}
    cases |= {"struck fact", "omitted fact", "point_value set aside", ("own_limit", "own_rules")}
    cases |= {(rule, "product_facts") for rule in ("group_id", "tick_size", "strategy_tick", "continuous_from_summer")}
    for rule in ("is_listed", "threshold", "min_block_tes", "continuous_until", "allocation_scheme"):
        cases |= {(rule, standing) for standing in ("confirmed", "carried", "contested")} | {(rule, "amended")}
    assert cases - seen == set()


def test_product_rules_has_the_same_values_side_by_side(exchange):
    book, ledger = exchange
    names = [
        name for name, rule in declared()["rules"].items() if rule["type"] != "bands" and "is_internal" not in rule
    ]
    columns = ", ".join(f"{name}::varchar" for name in names)
    sql = (
        f"select product_id, '', valid_from, coalesce(valid_to - 1, '2100-01-01'), {columns} from product_rules_history"
    )
    for known_at in instants(ledger)[::-2]:
        long, wide = naive(Record(ledger, KEYS, known_at), EVERY_DAY), {}
        for (product, _, day), row in by_day(book.rows(f"{sql} where {KNOWN}", known_at).data).items():
            listing = long.get((product, "is_listed", day))
            for name, text in zip(names, row, strict=True):
                if text and (name == "is_listed" or not listing or listing.value == "true"):
                    wide[product, name, day] = text.rstrip("0").rstrip(".") if "." in text else text
        assert_same(wide, {k: one.value for k, one in long.items() if k[1] in names and not one.is_contested}, known_at)


@pytest.mark.parametrize("seed", SEEDS[:2])
def test_recording_more_changes_no_answer_as_known_earlier(exchange_of, seed, pulled, tmp_path):
    home, ledger = exchange_of(seed)
    known_at = ledger[len(ledger) * 2 // 3].recorded_at
    so_far = [entry for entry in ledger if entry.recorded_at <= known_at]
    with Rulebook(home) as book, Rulebook(build_exchange(pulled, Home.at(tmp_path / "home"), so_far)) as then:
        assert book.rows(CHANGES, known_at, None).data == then.rows(CHANGES, None, None).data
        for day in SOME_DAYS:
            for sql in ("from rule_values_as_of({}, {})", "from product_rules_as_of({}, {}) order by product_id"):
                assert book.rows(sql, day, known_at).data == then.rows(sql, day, known_at).data


def test_two_builds_of_one_ledger_are_equal(exchange_of, pulled, tmp_path):
    home, ledger = exchange_of(SEEDS[-1])
    tables = ["rule_values_history", "product_rules_history", "product_changes_history", "tick_bands", "block_bands"]
    with Rulebook(home) as book, Rulebook(build_exchange(pulled, Home.at(tmp_path / "home"), ledger)) as again:
        for sql in (f"from {table} order by all" for table in tables):
            assert book.rows(sql).data == again.rows(sql).data != []


def test_what_was_learned_since_an_instant_is_what_two_answers_differ_by(exchange):
    book, ledger = exchange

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


def test_each_stretch_of_a_cell_is_what_its_days_give(exchange):
    book, ledger = exchange
    shared = "rule_table, key, field, value, standing, is_date_certain, release_id, other_value, other_release_id"
    for known_at in (entry.recorded_at for entry in ledger[::-8]):
        sql = f"select first_day, last_day, {shared} from cell_periods({{}}, {{}}, {{}})"
        stretches = book.rows(sql, DAYS[1], DAYS[-2], known_at).data
        for day in DAYS[1:-1:2]:
            expected = book.rows(f"select {shared} from cells_as_of({{}}, {{}})", day, known_at).data
            assert Counter(row[2:] for row in stretches if row[0] <= day <= row[1]) == Counter(expected)
