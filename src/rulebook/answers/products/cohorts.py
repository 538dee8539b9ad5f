"""Products by their listing and their group, for saying whom a change to a group misses."""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from rulebook.warehouse.reader import Warehouse, list_literal


class Cohort(NamedTuple):
    day: date
    is_listed: bool | None
    group: str | None
    country: str | None
    """The home country of products that are on a share and have no group."""
    products: list[str]


def cohorts(warehouse: Warehouse, days: Iterable[date]) -> list[Cohort]:
    found = warehouse.rows(
        "select day, is_listed, group_id, country, list(product_id order by product_id) "
        f"from unnest({list_literal(map(str, days))}::date[]) as days (day) "
        "inner join intermediate.int_cohorts on valid_from <= day and day < valid_to group by all"
    )
    return [Cohort(*row) for row in found.data]
