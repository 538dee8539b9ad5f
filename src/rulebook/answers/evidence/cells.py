"""The cells of some keys on a day, each with its release and its standing."""

from collections.abc import Iterable, Iterator

from rulebook.answers.evidence.subjects import Question
from rulebook.answers.warehouse import Record, Warehouse, literal

Cells = dict[tuple[str, str, str], Record]
"""Rows of `cells_as_of`, by table, key and field."""

# Empty here means that the row has no such term, and not that we lack it.
_OPTIONAL_ENDINGS = ("_long", "_2", "_march", "last_day_post_until", "exercise_until", "occasion")

# The column of product_rules that names the table which wins the rule behind a field.
_SOURCES = {
    "size_source": ("contract_size",),
    "tick_source": ("tick_below", "threshold", "tick_above", "threshold_2", "tick_above_2", "tick_size", "price_step"),
    "tes_source": ("min_block_tes", "min_block_tes_long", "BLOCK"),
    "enlight_source": ("min_block_enlight", "min_block_enlight_long", "ENLIGHT"),
    "term_source": ("max_term_months", "max_term_years", "last_expiry"),
    "hours_source": ("continuous_from", "continuous_until", "closing_auction_until"),
    "off_book_hours_source": ("off_book_from", "off_book_until"),
    "last_day_source": ("last_day_until", "last_day_until_march"),
}


def key_list(keys: Iterable[str]) -> str:
    return f"[{', '.join(map(literal, dict.fromkeys(keys)))}]::varchar[]"


def cells_of(warehouse: Warehouse, question: Question, keys: Iterable[str]) -> Cells:
    sql = f"from cells_as_of({literal(question.on)}, {literal(question.known_at)}, {key_list(keys)})"
    return {(cell["rule_table"], cell["key"], cell["field"]): cell for cell in warehouse.records(sql)}


def rules_of(warehouse: Warehouse, question: Question) -> Record:
    """The subject's row of `product_rules`, which is empty if it has none."""
    found = warehouse.records(
        f"select group_id, country, is_listed, listing_release_id, listing_source, {', '.join(_SOURCES)} "
        "from product_rules_as_of({}, {}) where product_id = {}",
        *(question.on, question.known_at, question.subject),
    )
    return found[0] if found else {}


def stated_fields(version: Record) -> Iterator[tuple[str, str | None]]:
    """The fields worth showing. A key of one part is left out, since it heads its row."""
    is_pulled = version["rule_table"].startswith("t7_")
    parts = list(version["cells"])[: version["key"].count("/") + 1]
    for field, value in version["cells"].items():
        is_key = field in parts if is_pulled else value == version["key"] and field.endswith("_id")
        if not is_key and (value is not None or not (is_pulled or field.endswith(_OPTIONAL_ENDINGS))):
            yield field, value


def caveats(cell: Record, rules: Record) -> Iterator[str]:
    """Why a cell's value may not be the rule."""
    if not cell["is_date_certain"]:
        yield "date not yet certain"
    if cell["standing"] == "contested":
        yield f"contested: {cell['other_release_id']} shows {cell['other_value'] or 'no such row'}"
    if (winner := _winning_table(cell, rules)) and winner.startswith("t7_") != cell["rule_table"].startswith("t7_"):
        yield f"{winner} has later evidence"


def _winning_table(cell: Record, rules: Record) -> str | None:
    table, field, key = cell["rule_table"], cell["field"], cell["key"].split("/")
    if table == "t7_products" and field == "tick_size":
        return None
    if table in ("t7_tick_rules", "t7_block_sizes"):
        # The annexes speak only of simple instruments.
        if key[1] != "SIMPLE_INSTRUMENT" or (table == "t7_tick_rules" and key[2] != "ORDER_BOOK"):
            return None
        field = key[2] if field == "min_lot_size" else field
    return next((rules.get(source) for source, fields in _SOURCES.items() if field in fields), None)
