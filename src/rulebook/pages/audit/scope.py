"""Which versions govern some products: their own, and those of their groups, classes, grids and countries."""

from rulebook.pages.audit.pack import Asked
from rulebook.pages.audit.state import Version

_OPTION_TABLES = {"stock_options", "premium_thresholds"}


def governing(versions: list[Version], asked: Asked) -> list[Version]:
    own = [v for v in versions if v.key_cells.get("product_id") in asked.products and v.reaches(asked.on)]
    rows = [version for version in own if not version.is_absent]
    groups = {v.row["group_id"] for v in rows if v.table.has_trading_groups and v.row.get("group_id")}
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
        if cells.get("applies_to") in asked.products:
            return True
        if version.table.name == "strike_groups":
            return version.key in option_groups
        closed_on = cells.get("closed_on") or cells.get("holiday")
        return (
            all(cells[name] in values for name, values in allowed.items() if name in cells)
            and (not closed_on or str(asked.on) <= closed_on <= str(asked.through))
            and cells.get("expires_on", "9") >= str(asked.on)
            # A clause speaks of all products, so of none that is not on record.
            and bool(rows or "product_id" in cells)
        )

    return list(filter(governs, versions))
