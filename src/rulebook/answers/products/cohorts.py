"""Products by their listing and their group, for saying whom a change to a group misses."""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from rulebook.base.declaration import declared
from rulebook.warehouse.reader import Warehouse, list_literal


class Cohort(NamedTuple):
    day: date
    is_listed: bool | None
    group: str | None
    country: str | None
    """The home country of products that are on a share and have no group."""
    products: list[str]


def cohorts(warehouse: Warehouse, days: Iterable[date]) -> list[Cohort]:
    kinds, has_isin = list_literal(declared()["share_kinds"]), "coalesce(share_isin, underlying_isin) is not null"
    is_on_a_share = f"coalesce(list_contains({kinds}, product_kind), {has_isin})"
    found = warehouse.rows(
        f"select day, is_listed, group_id, case when group_id is null and {is_on_a_share} then home_country end, "
        "list(product_id order by product_id) "
        f"from unnest({list_literal(map(str, days))}::date[]) as days (day), product_rules_as_of(day) group by all"
    )
    return [Cohort(*row) for row in found.data]
