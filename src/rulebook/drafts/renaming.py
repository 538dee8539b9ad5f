"""End a product's ID, and start another with its rules."""

from rulebook.base.declaration import rule_table
from rulebook.base.errors import InputError, suggestion
from rulebook.drafts.placing import ANNEXES, SPECS, THRESHOLDS, Placer
from rulebook.intake.cells import canonical


def rename(placer: Placer, old: str, new: str) -> None:
    try:
        old, new = (canonical(text, rule_table(SPECS).columns["product_id"]) or "" for text in (old, new))
    except ValueError as cause:
        raise InputError(f"--rename: {cause}.") from None
    rules = placer.rules(old)
    if rules.get("is_listed", [""])[0] != "true":
        hint = "" if old in placer.kinds else suggestion(old, placer.kinds)
        raise InputError(f"--rename: {old} is not on record as listed on {placer.day}.{hint}")
    if not new or placer.value(new, "is_listed") == "true" or any(new in rows for rows in placer.rows.values()):
        raise InputError(f"--rename: the ID {new} is in use on {placer.day}.")
    in_annexes = placer.held(old).keys() & {*ANNEXES.values(), THRESHOLDS}
    for table in sorted(in_annexes):
        placer.row(table, old, "deleted")
        placer.row(table, new, "inserted").update(placer.held(old)[table] | {"product_id": new})
    if not in_annexes or placer.held(old).get(SPECS, {}).get("is_listed"):
        placer.row(SPECS, old)["is_listed"] = "false"

    # What the annexes do not give, or no longer do, is the product's own. So the new ID has it from its first day.
    own = placer.row(SPECS, new, "inserted")
    for rule, (value, source, _) in rules.items():
        name = "product_type" if rule == "product_kind" else rule
        if name in rule_table(SPECS).values and (source == SPECS or source.startswith("t7_")):
            own[name] = value
    own |= {"formerly": old, "is_listed": None if in_annexes else "true"}
    placer.kinds[new].add("product")
    if contested := sorted(rule for rule, (*_, is_contested) in rules.items() if is_contested):
        placer.report.notices.append(f"{new} starts with our last word on {', '.join(contested)}, which is contested.")
    if any(rule.endswith(("_ticks", "_blocks")) for rule in rules):
        placer.report.notices.append(
            f"No document can hold the rest of T7's bands, so {new} has them from its first pull."
        )
