"""dbt's data tests, as compiled, put to data that they must reject."""

import random
import shutil
from itertools import combinations

import duckdb
import pytest


def test_the_overlap_test_fails_exactly_where_two_rectangles_overlap(shipped):
    (compiled,) = (shipped.target / "compiled").rglob("versions_never_overlap_rule_versions*.sql")
    chance, rectangles = random.Random(1), {}
    for key in map(str, range(400)):
        periods = [sorted(chance.sample(range(7), 2)) for _ in range(6)]
        rectangles[key] = list(zip(periods[:3], periods[3:], strict=True))
    overlapping = {
        key
        for key, shapes in rectangles.items()
        for one, other in combinations(shapes, 2)
        if all(a[0] < b[1] and b[0] < a[1] for a, b in zip(one, other, strict=True))
    }
    # 6 stands for an open end.
    rows = ", ".join(
        f"('t', '{key}', {valid[0]}, nullif({valid[1]}, 6), {known[0]}, nullif({known[1]}, 6))"
        for key, shapes in rectangles.items()
        for valid, known in shapes
    )
    connection = duckdb.connect()
    connection.execute(
        "attach ':memory:' as warehouse; create table warehouse.rule_versions as "
        f"from (values {rows}) as v(rule_table, key, valid_from, valid_to, known_from, known_to)"
    )
    assert {row[1] for row in connection.execute(compiled.read_text()).fetchall()} == overlapping
    assert 50 < len(overlapping) < 350


@pytest.mark.parametrize(
    ("name", "damage"),
    [
        ("versions_never_overlap_product_rules", "update _rulebook_product_rules_history set valid_to = null"),
        (
            "versions_never_overlap_rule_versions",
            "update _rulebook_rule_versions set valid_to = null where key = 'AAPG'",
        ),
        ("every_version_has_a_length", "update _rulebook_rule_versions set known_to = known_from"),
        ("every_version_reaches_a_mart", "delete from _rulebook_rule_versions where key = 'HNK'"),
        ("every_sealed_file_is_of_a_declared_table", "update intermediate.int_releases set rule_tables = ['fees']"),
    ],
)
def test_a_data_test_passes_on_the_warehouse_and_fails_once_it_is_damaged(shipped, tmp_path, name, damage):
    (compiled,) = (shipped.target / "compiled").rglob(f"{name}*.sql")
    with duckdb.connect(shutil.copy(shipped.warehouse, tmp_path)) as connection:
        assert connection.execute(compiled.read_text()).fetchall() == []
        connection.execute(damage)
        assert connection.execute(compiled.read_text()).fetchall() != []
