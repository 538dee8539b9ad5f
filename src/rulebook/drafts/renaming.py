"""End a product's ID, and start another with its rules and with the changes that are announced for it."""

from datetime import date, timedelta

from rulebook.base.declaration import FACT_TABLES, FACTS, OWN_RULES, declared, fact_columns, rule_table
from rulebook.base.errors import InputError, suggestion
from rulebook.drafts.fields import ANNEXES, SPECS, THRESHOLDS, column_of
from rulebook.drafts.holdings import Holdings, Period, Statement
from rulebook.drafts.rows import DraftRows
from rulebook.intake.cells import canonical
from rulebook.intake.layout import Report

_IN_ANNEXES = {*ANNEXES.values(), THRESHOLDS}
_DATED = ("inserted", "amended", "deleted")


def rename(holdings: Holdings, rows: DraftRows, report: Report, ids: tuple[str, str], day: date) -> dict[str, str]:
    """Returns the new ID by the old, as we spell them."""
    try:
        old, new = (canonical(text, rule_table(SPECS).columns["product_id"]) or "" for text in ids)
    except ValueError as cause:
        raise InputError(f"--rename: {cause}.") from None
    rules, held = holdings.rules(old, day), holdings.rows(old, day)
    if "is_listed" not in rules or rules["is_listed"].value != "true":
        hint = "" if old in holdings.kinds else suggestion(old, holdings.kinds)
        raise InputError(f"--rename: {old} is not on record as listed on {day}.{hint}")
    if not new or holdings.value(new, "is_listed", day) == "true" or new in rows:
        raise InputError(f"--rename: the ID {new} is in use on {day}.")
    in_annexes = held.keys() & _IN_ANNEXES
    for table in sorted(in_annexes):
        rows.row(table, old, day, "deleted")
        rows.row(table, new, day, "inserted").update(held[table] | {"product_id": new})
    if not in_annexes or held.get(SPECS, {}).get("is_listed"):
        rows.row(SPECS, old, day)["is_listed"] = "false"
    _copy_rules(rows, rules, new, day)
    for (product, rule), days in holdings.fact_days.items():
        # The annex's row or the group may give the new ID a rule that has been ended for the old one.
        if product == old and rule in fact_columns().keys() - rules and min(days) <= day:
            rows.fact(new, rule, day, "deleted")
    rows.row(SPECS, new, day).update(formerly=old, is_listed=None if in_annexes else "true")
    holdings.kinds.setdefault(new, set()).add("product")
    if contested := sorted(rule for rule, period in rules.items() if period.is_contested):
        report.notices.append(f"{new} starts with our last word on {', '.join(contested)}, which is contested.")
    if any(rule.endswith(("_ticks", "_blocks")) for rule in rules):
        report.notices.append(f"No document can hold the rest of T7's bands, so {new} has them from its first pull.")
    statements = holdings.statements(old)
    _move_announced(statements, rows, report, new, day)
    _move_closures(statements, rows, new, day)
    return {old: new}


def _copy_rules(rows: DraftRows, rules: dict[str, Period], new: str, day: date) -> None:
    """What the annexes do not give, or no longer do, is the product's own. So the new ID has it from its first day."""
    own = rows.row(SPECS, new, day, "inserted")
    for rule, held in rules.items():
        is_pulled = held.source.startswith("t7_")
        if rule in ("is_listed", "formerly") or not (is_pulled or held.source in (SPECS, *FACT_TABLES)):
            continue
        if column_of(rule) in rule_table(SPECS).values and held.source not in FACT_TABLES:
            own[column_of(rule)] = held.value
        elif held.source == OWN_RULES or (rule in fact_columns() and not (is_pulled and _is_t7s_word(rule))):
            rows.fact(new, rule, day)["value"] = held.value


def _is_t7s_word(rule: str) -> bool:
    """Whether a document's cell takes its place, as one does that of the finest tick. The next pull gives it."""
    entry = declared()["rules"][rule]
    is_only_pulled = all(cell.startswith("t7_") for cell in entry.get("from", ()))
    return is_only_pulled and any(not cell.startswith("t7_") for cell in entry.get("set_aside_by", ()))


def _move_announced(statements: list[Statement], rows: DraftRows, report: Report, new: str, day: date) -> None:
    """The rows stay in their sealed releases, so the old ID is struck again on their days."""
    later = [said for said in statements if said.day > day and said.table in (*_IN_ANNEXES, SPECS, *FACT_TABLES)]
    # After a delisting, the ID may be another product's.
    last = min((said.day for said in later if _listing(said) == "false"), default=date.max)
    later = [said for said in later if said.day <= last]
    moved = [said for said in later if said.kind != "witness" and said.change in _DATED]
    for said in moved:
        old, _, rule = said.key.partition("/")
        row = rows.row(said.table, new, said.day, said.change, **({"rule": rule} if rule else {}))
        if said.change != "amended" or row["change"] == "deleted":
            row |= dict.fromkeys(rule_table(said.table).values) | {"change": said.change}
        if (said.table, said.change) == (SPECS, "inserted"):
            row |= {name: rows.row(SPECS, new, day)[name] for name in ("formerly", "is_listed")}
        row |= {name: value for name, value in (said.cells or {}).items() if value}
        row |= {"product_id": new, "note": f"announced for {old} in {said.release_id}"}
        if said.table in _IN_ANNEXES and said.change != "deleted":
            rows.row(said.table, old, said.day, "deleted")
    if moved:
        named = ", ".join(dict.fromkeys(f"{said.release_id} from {said.day}" for said in moved))
        report.notices.append(f"{new} takes over what is announced for its old ID: {named}.")
    announced = {(said.release_id, said.table, said.day) for said in moved}
    for said in (said for said in later if _listing(said) == "true"):
        old = said.key.partition("/")[0]
        if (said.release_id, said.table, said.day + timedelta(said.kind == "witness")) not in announced:
            report.notices.append(f"{said.release_id} shows {old} on {said.day}, and so lists that ID again.")
        elif said.table in _IN_ANNEXES:
            rows.row(said.table, old, said.day, "deleted")
        elif said.table == SPECS:
            rows.row(SPECS, old, said.day)["is_listed"] = "false"
        else:
            rows.fact(old, "is_listed", said.day)["value"] = "false"


def _move_closures(statements: list[Statement], rows: DraftRows, new: str, day: date) -> None:
    """Rows on single days of the product's own, which are still to come."""
    for said in statements:
        table, of_day = rule_table(said.table), said.key.partition("/")[2]
        is_of_a_day = [table.columns[name].kind for name in table.key[1:]] == ["day"] and table.key[0] != "country"
        if is_of_a_day and of_day >= str(day) and (said.change != "deleted" or said.kind == "deletion"):
            row = rows.row(table.name, new, max(said.day, day), **{table.key[1]: of_day})
            row |= {name: value for name, value in (said.cells or {}).items() if value and name in table.values}
            row["change"] = "inserted" if said.cells else "deleted"


def _listing(said: Statement) -> str | None:
    """What the statement says of whether its product is listed."""
    if said.table in _IN_ANNEXES and said.change != "amended":
        return "true" if said.cells else None if said.table == THRESHOLDS else "false"
    is_listing_fact = said.table == FACTS and said.key.endswith("/is_listed")
    return (said.cells or {}).get("value" if is_listing_fact else "is_listed")
