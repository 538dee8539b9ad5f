"""A pull among others: late, withdrawn, repeated and concurrent."""

import random
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, date, datetime
from decimal import Decimal

import pytest
from pulled import sealed

from bench.exchange import Exchange
from bench.pulls import seal_years
from drafting import seal_tables
from rulebook.base.declaration import rule_table
from rulebook.base.errors import InputError
from rulebook.ledger.integrity import verify
from rulebook.ledger.recording import record, withdrawal_draft
from rulebook.sources.pull.fields import QUERIES
from rulebook.sources.pull.files import apply_difference
from rulebook.sources.pull.sealing import seal_snapshots
from rulebook.sources.pull.shaping import shape


def seal_sizes(home, day, sizes, **options):
    rows = [{"product_id": product, "contract_size": size} for product, size in sizes.items()]
    return seal_tables(home, {"t7_products": (date(2026, 9, day), rows)}, **options)


def expanded(home, release_id):
    """A pull's products, by following the bases that its files name."""
    (listed,) = sealed(home, release_id, "pull")
    sizes = expanded(home, listed["base_id"]) if "base_id" in listed else {}
    sizes |= {row["product_id"]: row.get("contract_size") for row in sealed(home, release_id, "t7_products") or ()}
    sizes = {product: int(size) for product, size in sizes.items() if size}
    assert len(sizes) == int(listed["row_count"])
    return sizes


@pytest.mark.parametrize("seed", range(3))
def test_each_pull_says_what_it_was_given_whatever_came_before(empty, seed):
    chance, counting, given = random.Random(seed), {}, {}
    for _ in range(30):
        if counting and chance.random() < 0.25:
            record(empty, [withdrawal_draft(name := chance.choice(list(counting)), "A test")])
            del counting[name]
        day, sizes = chance.randint(1, 4), {p: chance.choice([1, 2]) for p in ("AA", "BB")[: chance.randint(1, 2)]}
        earlier = sorted((name for name in counting if counting[name] <= day), key=counting.get)
        previous = earlier[-1] if earlier else None
        pulled = seal_sizes(empty, day, sizes, accept_shrink=True, by="A test")
        assert pulled.tables[0].previous_id == previous
        assert {change.key for change in pulled.changes} == {
            p for p, _ in given.get(previous, sizes).items() ^ sizes.items()
        }
        assert (pulled.status == "repeated") == (counting.get(previous) == day and given[previous] == sizes)
        if pulled.status == "sealed":
            counting[pulled.entry.release_id], given[pulled.entry.release_id] = day, sizes
    assert {name: expanded(empty, name) for name in given} == given


def test_the_shrink_guard_passes_over_later_and_withdrawn_pulls(empty):
    seal_sizes(empty, 1, {"AA": 1})
    seal_sizes(empty, 9, {"AA": 1, "BB": 1})
    assert seal_sizes(empty, 5, {"AA": 1}).status == "sealed"
    record(empty, [withdrawal_draft("pull-2026-09-09", "A test")])
    assert seal_sizes(empty, 10, {"AA": 1}).changes == []


def test_pulls_at_the_same_time_each_have_the_right_base(empty):
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda day: seal_sizes(empty, day, {f"P{day}": day}, accept_shrink=True), range(1, 5)))
    assert [expanded(empty, f"pull-2026-09-0{day}") for day in range(1, 5)] == [{f"P{n}": n} for n in range(1, 5)]


def test_a_pull_can_be_sealed_at_a_past_time(empty):
    rows, then = [{"product_id": "AA", "tick_size": Decimal("0.0100")}], datetime(2021, 1, 4, 20, tzinfo=UTC)
    entry = seal_tables(empty, {"t7_products": (then.date(), rows)}, recorded_at=then).entry
    assert entry.typed()["recorded_at"] == then
    assert sealed(empty, "pull-2021-01-04", "t7_products")[0]["tick_size"] == "0.01"


def test_earlier_files_are_read_by_column_name(tmp_path):
    path, content = tmp_path / "t7_holidays.csv", {}
    path.write_bytes(b"change,holiday,product_id\r\nunmarked,2026-12-24,AA\r\n")
    apply_difference(rule_table("t7_holidays"), path, content)
    assert content == {("AA", "2026-12-24"): ("", "")}
    path.write_text("product_id,holiday,colour,change\n")
    with pytest.raises(InputError, match="Upgrade rulebook"):
        apply_difference(rule_table("t7_holidays"), path, content)


def test_the_benchmarks_pulls_are_those_that_the_command_would_seal(empty):
    days = seal_years(empty, days=30, products=9)
    entries, exchange = verify(empty), Exchange(9)
    (withdrawn,) = [entry.release_id for entry in entries if entry.action == "withdrawal"]
    order = [entry.effective for entry in entries if entry.action == "pull"]
    assert order != sorted(order)
    for day in days:
        tables = {k: v for query in QUERIES for k, v in shape(query, day, exchange.rows(query, day), []).items()}
        again = seal_snapshots(empty, tables, source="", notices=[], dry_run=True, accept_shrink=True)
        assert (again.status == "repeated") == (f"pull-{day}" != withdrawn)
