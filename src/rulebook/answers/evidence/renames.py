"""The IDs that a product had before, or took later."""

from datetime import datetime

from rulebook.warehouse.reader import Record, Warehouse


def renames_of(warehouse: Warehouse, product: str, known_at: datetime | None = None) -> list[Record]:
    """Each `product_id` and `formerly` in the product's line of IDs, with the first day and release that say so."""
    return warehouse.records(
        "select product_id, formerly, valid_from, release_id, min(other_id) filter (is_reused) as reused_id "
        "from renames({}) where id = {} group by all order by valid_from, product_id, formerly",
        known_at,
        product.upper(),
    )


def other_ids(renames: list[Record], product: str) -> list[str]:
    ids = dict.fromkeys(link[end] for link in renames for end in ("formerly", "product_id"))
    return [other for other in ids if other != product.upper()]


def rename_text(link: Record) -> str:
    said = f"{link['product_id']} was formerly {link['formerly']} ({link['release_id']}, from {link['valid_from']})."
    return f"{said} {link['reused_id']} has since gone to another product." if link["reused_id"] else said
