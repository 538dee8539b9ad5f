"""Say in words what became of a printed cell among a product's rules. The macro `cell_rules` decides that."""

from rulebook.answers.evidence.subjects import Question
from rulebook.warehouse.reader import Record, Warehouse


def rules_of(warehouse: Warehouse, question: Question) -> Record:
    """The subject's row of `product_rules`, which is empty if it has none. `cells` has its rows of `cell_rules`."""
    asked = (question.subject, question.on, question.known_at)
    found = warehouse.records(
        "select product_id, group_id, is_listed, listing_release_id, listing_source "
        "from product_rules_as_of({1}, {2}) where product_id = {0}",
        *asked,
    )
    if not found:
        return {}
    cells = warehouse.records("from cell_rules({}, {}, {})", *asked)
    return found[0] | {"cells": {(cell["rule_table"], cell["key"], cell["field"]): cell for cell in cells}}


def with_remark(cell: Record, rules: Record) -> Record:
    """The cell, with a `remark` on why its value may not be the rule. One that is the rule has the rule's standing."""
    rule = rules.get("cells", {}).get((cell["rule_table"], cell["key"], cell["field"]), {"outcome": None})
    if rule["outcome"] == "holds" and rule["standing"]:
        cell = cell | {name: rule[name] for name in ("standing", "other_value", "other_release_id")}
    remarks = [] if cell["is_date_certain"] else ["date not yet certain"]
    if cell["standing"] == "contested":
        is_same = cell["other_value"] == cell["value"]
        shown = "other ticks" if is_same else cell["other_value"] or "no such row"
        remarks.append(f"contested: {cell['other_release_id']} shows {shown}")
    if rule["outcome"] == "overtaken":
        remarks.append(f"{rule['source']} has later evidence")
    elif rule["outcome"] == "ended":
        remarks.append(_ending(cell))
    return cell | {"remark": "; ".join(remarks) or None}


def _ending(cell: Record) -> str:
    if cell["field"] == "closing_auction_until":
        return "ended by a later close"
    return "ended by a later start" if cell["field"].endswith("_summer") else "does not bind this product"
