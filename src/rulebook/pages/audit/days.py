"""The days on which a product closed while Eurex traded, and the years for which we cannot say. From format 4 on."""

from rulebook.pages.audit import pack
from rulebook.warehouse.reader import Rows, Warehouse, list_literal, literal


def day_files(warehouse: Warehouse, asked: pack.Asked) -> dict[str, Rows]:
    products = list_literal(asked.products) if asked.products else "null"
    question = ", ".join([*map(literal, (asked.on, asked.through, asked.known_at)), products])
    is_own_day = "cause != 'weekend' and (cause != 'exchange_holiday' or is_open is null)"
    return {
        pack.CLOSED_DAYS: warehouse.rows(
            "select product_id, day, is_open, cause, open_until, closed_from, release_id "
            f"from product_calendar({question}) where {is_own_day} order by product_id, day"
        ),
        pack.CLOSURE_GAPS: warehouse.rows(
            f"select product_id, year, home_country from closure_gaps({question}) order by all"
        ),
    }
