"""Write the history tables as Parquet, for other engines."""

import json
from pathlib import Path

from rulebook.base.declaration import declared
from rulebook.base.disk import replacing
from rulebook.base.version import __version__
from rulebook.warehouse.reader import Warehouse, identifier, literal

_ALSO = ("ledger_entries", "releases", "holidays", "tick_bands", "block_bands", "channels", "pulls", "expiry_periods")
# A build adds the products that it works out again at the end of these. A file should not show how it was built.
_ORDERS = {
    "product_rules_history": "order by product_id, valid_from, known_from",
    "rule_values_history": "order by product_id, rule, valid_from, known_from",
    "product_changes_history": "order by product_id, rule, valid_from, known_from",
}


def export(warehouse: Warehouse, folder: Path) -> list[str]:
    """Write `<table>.parquet` for each table and then manifest.json, over any earlier export. Returns the tables."""
    warehouse.refuse_drafts("Nothing was exported.")
    folder.mkdir(parents=True, exist_ok=True)
    head = warehouse.head
    columns: dict[str, list[str]] = {}
    for table, column, data_type in warehouse.rows(
        "select table_name, column_name, data_type from information_schema.columns "
        "where table_catalog = current_database() and table_schema = 'main' order by table_name, ordinal_position"
    ).data:
        if (table.endswith("_history") and not table.startswith("_")) or table in _ALSO:
            # Spark has no type for a time of day. As text, times still sort and compare.
            cast = "::varchar" if data_type == "TIME" else ""
            columns.setdefault(table, []).append(f"{identifier(column)}{cast} as {identifier(column)}")
    for table, selected in columns.items():
        with replacing(folder / f"{table}.parquet") as partial:
            warehouse.rows(
                f"copy (select {', '.join(selected)} from {table} {_ORDERS.get(table, '')}) "
                f"to {literal(str(partial.absolute()))} (format parquet, kv_metadata {{ledger_head: {literal(head)}}})"
            )
    manifest = {"ledger_head": head, "software_version": __version__, "tables": list(columns)}
    manifest["long_term_above_months"] = declared()["long_term_above_months"]
    with replacing(folder / "manifest.json") as partial:
        partial.write_text(json.dumps(manifest, indent=2) + "\n")
    return list(columns)
