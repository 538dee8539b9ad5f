"""The cells of some keys on a day, each with its release and its standing."""

from collections.abc import Iterable, Iterator

from rulebook.answers.evidence.subjects import Question
from rulebook.base.declaration import rule_table
from rulebook.warehouse.reader import Record, Warehouse, list_literal, literal

Cells = dict[tuple[str, str, str], Record]
"""Rows of `cells_as_of`, by table, key and field."""

# Empty here means that the row has no such term, and not that we lack it.
_OPTIONAL_ENDINGS = ("_long", "_2", "_march", "last_day_post_until", "exercise_until", "occasion")


def is_fact(rule_table_name: str) -> bool:
    """Whether the table has a row for each rule, where others have a column."""
    return rule_table(rule_table_name).key == ("product_id", "rule")


def key_list(keys: Iterable[str]) -> str:
    return list_literal(dict.fromkeys(keys))


def cells_of(warehouse: Warehouse, question: Question, keys: Iterable[str]) -> Cells:
    sql = f"from cells_as_of({literal(question.on)}, {literal(question.known_at)}, {key_list(keys)})"
    return {(cell["rule_table"], cell["key"], cell["field"]): cell for cell in warehouse.records(sql)}


def stated_fields(version: Record) -> Iterator[tuple[str, str | None]]:
    """The fields worth showing. A key of one part is left out, since it heads its row."""
    if is_fact(version["rule_table"]):
        yield "value", version["cells"]["value"]
        return
    is_pulled = version["rule_table"].startswith("t7_")
    # A document gives few of a specification's cells, and the rest are not gaps in it.
    is_sparse = is_pulled or version["rule_table"] in ("product_specs", "special_days")
    parts = list(version["cells"])[: version["key"].count("/") + 1]
    for field, value in version["cells"].items():
        is_key = field in parts if is_pulled else value == version["key"] and field.endswith("_id")
        if not is_key and (value is not None or not (is_sparse or field.endswith(_OPTIONAL_ENDINGS))):
            yield field, value
