"""What became of a printed cell among a product's rules."""

from collections.abc import Iterator

from rulebook.answers.evidence.subjects import Question
from rulebook.base.declaration import declared, rule_table
from rulebook.warehouse.reader import Record, Warehouse, is_known_sql

_BAND_FAMILIES = {
    ("ORDER_BOOK", "price_step"): "tick",
    ("BLOCK", "min_lot_size"): "tes",
    ("ENLIGHT", "min_lot_size"): "enlight",
}


def rules_of(warehouse: Warehouse, question: Question) -> Record:
    """The subject's row of `product_rules`, which is empty if it has none. `values` has its `rule_values` by rule."""
    found = warehouse.records(
        "select product_id, group_id, country, is_listed, listing_release_id, listing_source, has_thresholds "
        "from product_rules_as_of({}, {}) where product_id = {}",
        *(question.on, question.known_at, question.subject),
    )
    values = warehouse.records(
        "select rule, value, source, is_contested from rule_values_history "
        "where product_id = {1} and valid_from <= {0} and {0} < coalesce(valid_to, 'infinity') "
        f"and {is_known_sql(question.known_at)}",
        *(question.on, question.subject),
    )
    return found[0] | {"values": {row["rule"]: row for row in values}} if found else {}


def ruled(cell: Record, rules: Record) -> Record:
    """The cell, with a `remark` on why its value may not be the rule, and the standing that its rule has."""
    is_its_own = cell["key"].partition("/")[0] in (rules.get("product_id"), rules.get("group_id"))
    winners = _winners(cell, rules["values"]) if rules and is_its_own else []
    won = [winner for winner in winners if _origin(winner["source"]) == _origin(cell["rule_table"])]
    remarks = [] if cell["is_date_certain"] else ["date not yet certain"]
    if cell["standing"] == "contested":
        shown = f"{cell['other_release_id']} shows {cell['other_value'] or 'no such row'}"
        if won and not any(winner["is_contested"] for winner in won):
            cell = cell | {"standing": "carried", "other_value": None, "other_release_id": None}
            remarks.append(f"{shown}, but not yet on this day")
        else:
            remarks.append(f"contested: {shown}")
    if winners and not won:
        remarks.append(f"{winners[0]['source']} has later evidence")
    elif is_its_own and rules["is_listed"]:
        remarks += _lapsed(cell, rules)
    return cell | {"remark": "; ".join(remarks) or None}


def _origin(table: str) -> str:
    return "t7" if rule_table(table).is_pulled else table if table == "product_specs" else "annex"


def _rule_of(cell: Record) -> str | None:
    """The first rule that binds, of those that the cell gives."""
    table = "annex" if rule_table(cell["rule_table"]).product_type else cell["rule_table"]
    rules = declared()["rules"].items()
    giving = (name for name, rule in rules if f"{table}.{cell['field']}" in rule.get("from", ()))
    return next((name for name in giving if not {"is_label", "is_internal"} & declared()["rules"][name].keys()), None)


def _family(rule: str) -> str:
    return str(declared()["rules"].get(rule.removeprefix("simple_"), {}).get("family", rule))


def _winners(cell: Record, values: dict[str, Record]) -> list[Record]:
    """The rules in force of the family that the cell speaks of, in either season."""
    key = cell["key"].split("/")
    if cell["rule_table"] in ("t7_tick_rules", "t7_block_sizes"):
        # The documents speak only of simple instruments.
        families = {_BAND_FAMILIES.get((key[2], cell["field"]))} if key[1] == "SIMPLE_INSTRUMENT" else set()
    elif rule := _rule_of(cell):
        is_both_seasons = cell["rule_table"] != "product_specs"
        families = {_family(rule), _family(f"{rule}_summer") if is_both_seasons else None}
    else:
        return []
    return [value for name, value in values.items() if _family(name) in families]


def _lapsed(cell: Record, rules: Record) -> Iterator[str]:
    table, field, values = cell["rule_table"], cell["field"], rules["values"]
    if table == "premium_thresholds" and not rules["has_thresholds"] and field.startswith(("tick", "threshold")):
        yield "does not bind this product"
    elif table == "product_specs" and field not in values:
        if field == "closing_auction_until" and "continuous_until" in values:
            yield "ended by a later close"
        elif field.endswith("_summer") and (start := values.get(field.removesuffix("_summer"))):
            yield from ["ended by a later start"] if start["value"] != cell["value"] else []
