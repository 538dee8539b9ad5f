"""The rules that --rule names."""

from collections.abc import Iterable

from rulebook.base.declaration import declared
from rulebook.base.errors import InputError, suggestion
from rulebook.warehouse.reader import Warehouse, list_literal


def is_of_rules(warehouse: Warehouse, names: Iterable[str] | None) -> str:
    """SQL for whether a row of `product_changes` is of one of these rules. None means every rule."""
    if names is None:
        return "true"
    meanings, meant = _meanings(warehouse), set[str]()
    for name in (part.strip().lower() for text in names for part in text.split(",")):
        if name not in meanings:
            hint = suggestion(name, meanings) or " The data dictionary lists them, under product_rules_history."
            raise InputError(f"There is no rule {name[:60]!r}.{hint}")
        meant |= meanings[name]
    return f"list_contains({list_literal(sorted(meant))}, rule)"


def _meanings(warehouse: Warehouse) -> dict[str, set[str]]:
    """Each name that may be asked for, with the names under which its changes are listed."""
    meanings = {name: {name} for (name,) in warehouse.rows("select distinct rule from own_rules_history").data}
    instruments = set(declared()["t7_words"]["instrument_type"].values())
    for name, rule in declared()["rules"].items():
        if "is_internal" not in rule:
            meanings[name] = {f"{kind}_{name}" for kind in instruments} if rule["type"] == "bands" else {name}
            meanings |= {full_name: {full_name} for full_name in meanings[name]}
    return meanings | {"formerly": {"product_id"}, "product_id": {"product_id"}, "tick_below": {"tick_size"}}
