"""Which versions govern some products: their own, and those of their groups, classes, grids and countries."""

from collections import defaultdict
from datetime import date

from rulebook.pages.audit.pack import Asked
from rulebook.pages.audit.state import Version
from rulebook.warehouse.reader import Warehouse, list_literal, literal

_OPTION_TABLES = {"stock_options", "premium_thresholds"}
_OF_CLASSES = ("entry_intervals", "strike_intervals")


def governing(warehouse: Warehouse, versions: list[Version], asked: Asked) -> list[Version]:
    """From format 4 on, that includes every row that `shared_keys` leads to, whatever its table."""
    sql = f"select rule_table, key from shared_keys({list_literal(asked.products)}) where {asked.is_known_sql}"
    shared = set(warehouse.rows(sql).data if asked.format_version >= 4 else ())
    own = [v for v in versions if v.key_cells.get("product_id") in asked.products and v.reaches(asked.on)]
    rows = [version for version in own if not version.is_absent]
    groups = {v.row["group_id"] for v in rows if v.table.has_trading_groups and v.row.get("group_id")}
    groups |= {v.row["value"] for v in rows if v.key_cells.get("rule") == "group_id"}
    option_groups = {v.row["group_id"] for v in rows if v.table.name in _OPTION_TABLES}
    classes = {"stock_options" if v.table.name in _OPTION_TABLES else v.table.name for v in rows}
    grids = {
        version.row.get("grid_id")
        for version in versions
        if version.table.name == "strike_groups" and version.key in option_groups and version.reaches(asked.on)
    }
    allowed = {
        "product_id": set(asked.products),
        "group_id": {*groups, "ALL"},
        "applies_to": {*groups, "ALL"},
        # `futures` speaks for every class of futures.
        "product_class": classes | {name.rpartition("_")[2] for name in classes},
        "grid_id": grids,
        "country": {group[:2] for group in groups},
    }

    def governs(version: Version) -> bool:
        cells = version.key_cells
        if cells.get("applies_to") in asked.products or (version.table.name, version.key) in shared:
            return True
        if version.table.name == "strike_groups":
            return version.key in option_groups
        days = (text for name, text in cells.items() if version.table.columns[name].kind == "day")
        return (
            all(cells[name] in values for name, values in allowed.items() if name in cells)
            and all(str(asked.on) <= day and (day <= str(asked.through) or "expires_on" in cells) for day in days)
            # A clause speaks of all products, so of none that is not on record.
            and bool(rows or "product_id" in cells)
        )

    return list(filter(governs, versions))


def bearing(warehouse: Warehouse, versions: list[Version], asked: Asked, on: str = "") -> list[Version]:
    """Those of `governing` that reached one of the products on one of the days. Format 2 kept them all.

    `on` is a relation that narrows the days, with a `product_id`, a `first_day` and a `last_day`.
    """
    days = f"valid_from <= {literal(asked.through)} and {literal(asked.on)} < coalesce(valid_to, 'infinity')"
    products, reached = list_literal(asked.products), defaultdict(list)
    sql = (
        f"select product_id, rule_table, key, valid_from, valid_to from shared_keys({products}) "
        f"where {asked.is_known_sql} and {days} union all select product_id, null, null, valid_from, valid_to "
        f"from rule_values_history where list_contains({products}, product_id) and value != 'false' "
        f"and {asked.is_known_sql} and {days}"
    )
    if on:
        sql = (
            "select product_id, rule_table, key, greatest(valid_from, first_day) as since, "
            f"least(valid_to, last_day + 1) as until from ({sql}) inner join {on} using (product_id) "
            "where since < until"
        )
    for _, table, key, *period in warehouse.rows(sql).data:
        reached[table, key].append(period)

    def bears(version: Version) -> bool:
        if "product_id" in version.table.key:
            return True
        # Entry intervals and strike grids are no rules of a product, and hold while it has any.
        periods = reached[(None, None) if version.table.name in _OF_CLASSES else (version.table.name, version.key)]
        return any(version.row["valid_from"] < (end or date.max) and version.reaches(start) for start, end in periods)

    return list(filter(bears, versions))
