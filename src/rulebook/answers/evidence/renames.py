"""The IDs that a product had before, or took later."""

from datetime import datetime

from rulebook.warehouse.reader import Record, Warehouse, is_known_sql


def renames_of(warehouse: Warehouse, product: str, known_at: datetime | None = None) -> list[Record]:
    """Each `product_id` and `formerly` in the product's line of IDs, with the first day and release that say so."""
    waiting = warehouse.records(
        "select product_id, formerly, min(valid_from) as valid_from, "
        "arg_min(release_id, (valid_from, release_id)) as release_id "
        f"from product_specs_history where formerly != product_id and {is_known_sql(known_at)} group by all"
    )
    line, found = {product.upper()}, []
    while linked := [link for link in waiting if line & {link["product_id"], link["formerly"]}]:
        found += linked
        waiting = [link for link in waiting if link not in linked]
        line |= {link[end] for link in linked for end in ("product_id", "formerly")}
    return sorted(found, key=lambda link: (link["valid_from"], link["product_id"]))


def other_ids(renames: list[Record], product: str) -> list[str]:
    ids = dict.fromkeys(link[end] for link in renames for end in ("formerly", "product_id"))
    return [other for other in ids if other != product.upper()]


def rename_text(link: Record) -> str:
    return f"{link['product_id']} was formerly {link['formerly']} ({link['release_id']}, from {link['valid_from']})."
