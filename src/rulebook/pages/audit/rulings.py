"""Which table decided each rule of each product, where the annexes and Eurex's reference data may both speak."""

from datetime import timedelta

from rulebook.pages.audit.pack import Asked
from rulebook.warehouse.reader import Record, Rows, Warehouse, literal

COLUMNS = ["product_id", "rule", "first_day", "last_day", "rule_table", "release_id", "is_in_doubt"]
# As product_rules names them.
RULES = (
    "listing",
    "size",
    "tick",
    "off_book_tick",
    "finest_tick",
    "tes",
    "enlight",
    "term",
    "hours",
    "off_book_hours",
    "last_day",
)


def ruling_rows(warehouse: Warehouse, asked: Asked) -> Rows:
    """One row per product, rule and stretch of days. A rule in doubt is one that `check` would not judge by."""
    of_products = f"and product_id in ({', '.join(map(literal, asked.products))})" if asked.products else ""
    rulings: dict[tuple[str, str], list[Record]] = {}
    for row in warehouse.records(
        "select product_id, valid_from, valid_to, columns('_(source|release_id|doubt)$') "
        f"from product_rules_history where {asked.is_known_sql} {of_products} "
        f"and valid_from <= {literal(asked.through)} and {literal(asked.on)} < coalesce(valid_to, 'infinity') "
        "order by product_id, valid_from"
    ):
        first = max(row["valid_from"], asked.on)
        last = min(row["valid_to"] - timedelta(1), asked.through) if row["valid_to"] else asked.through
        for rule in RULES:
            said = {
                "rule_table": row[f"{rule}_source"],
                "release_id": row[f"{rule}_release_id"],
                "is_in_doubt": row[f"{rule}_doubt"] is not None,
            }
            held = rulings.setdefault((row["product_id"], rule), [])
            if held and held[-1]["last_day"] + timedelta(1) == first and said.items() <= held[-1].items():
                held[-1]["last_day"] = last
            elif any(said.values()):
                held.append(
                    {"product_id": row["product_id"], "rule": rule, "first_day": first, "last_day": last} | said
                )
    return Rows.of(COLUMNS, [ruling for held in rulings.values() for ruling in held])
