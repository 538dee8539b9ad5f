"""What a point and a tick of a product are worth."""

from rulebook.answers.evidence.subjects import Question
from rulebook.warehouse.output import text_of
from rulebook.warehouse.reader import Record, Warehouse, literal


def worth(warehouse: Warehouse, question: Question) -> Record:
    """The row of `point_value` in `rule_values`, with the `tick_value` at the lowest prices. Empty if it has none."""
    product, times = literal(question.subject), f"{literal(question.on)}, {literal(question.known_at)}"
    found = warehouse.records(
        f"select *, tick_value({product}, 0, {times}) as tick_value, (select has_thresholds "
        f"from product_rules_as_of({times}) where product_id = {product}) as has_thresholds "
        f"from rule_values_as_of({times}, [{product}]) where rule = 'point_value'"
    )
    return {**found[0], "tick_value": text_of(found[0]["tick_value"])} if found else {}
