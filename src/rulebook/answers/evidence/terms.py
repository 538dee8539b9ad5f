"""A product's or group's terms on a day: its own rows, and those that it reaches through its group."""

from collections.abc import Iterator
from dataclasses import replace

from rulebook.answers.evidence.cells import Cells, cells_of, is_fact, key_list, stated_fields
from rulebook.answers.evidence.days import closing_keys, unusual_day
from rulebook.answers.evidence.remarks import rules_of, with_remark
from rulebook.answers.evidence.subjects import Question, in_force_sql, resolve
from rulebook.answers.products.worth import worth
from rulebook.warehouse.output import NOT_ON_RECORD, text_of
from rulebook.warehouse.reader import Record, Rows, Warehouse, literal

COLUMNS = ["rule_table", "key", "field", "value", "release_id", "remark", "standing", "evidence_on"]
GROUP_TABLES = ("group_markets", "trading_hours")

_PULLED = ("t7_products", "t7_trading_hours", "t7_tick_rules", "t7_block_sizes", "t7_terms", "t7_holidays")


def terms(warehouse: Warehouse, question: Question) -> Rows:
    """One row per field, with the release behind it and its standing."""
    found = resolve(warehouse, question.subject)
    if found.candidates:
        return Rows.of(COLUMNS, found.choices())
    question = replace(question, subject=found.id)
    rules = rules_of(warehouse, question) if "product" in found.kinds else {}
    versions = _product_versions(warehouse, question, rules) if "product" in found.kinds else []
    if "group" in found.kinds and not versions:
        versions = _group_versions(warehouse, question)
    if not any("cells" in version for version in versions):
        return Rows.of(COLUMNS, [{"key": found.id, "remark": f"{NOT_ON_RECORD}.{found.hint}"}])
    cells = cells_of(warehouse, question, [version["key"] for version in versions])
    rows = [row for version in versions for row in _rows(version, cells, rules)]
    rows = [_as_column(row) if is_fact(row["rule_table"]) else row for row in rows]
    rows += _money(warehouse, question) if rules else []
    if day := rules and unusual_day(warehouse, question):
        named = {"rule_table": "product_calendar", "key": found.id, "field": "is_open"}
        rows.append(day | named | {"value": text_of(day["is_open"]) or None})
    if rules.get("listing_source") == "t7_products" and rules["is_listed"] is False:
        cited = {"rule_table": "t7_products", "key": found.id, "release_id": rules["listing_release_id"]}
        others = [row for row in rows if row["rule_table"] != "t7_products"]
        rows = [cited | {"remark": "not listed: T7's list of products lacks it"}, *others]
    return Rows.of(COLUMNS, rows)


def _as_column(fact: Record) -> Record:
    product, _, rule = fact["key"].partition("/")
    return fact | {"key": product, "field": rule}


def _money(warehouse: Warehouse, question: Question) -> Iterator[Record]:
    """What is worked out from the cells above. A fact's point value is among those cells."""
    if not (found := worth(warehouse, question)):
        return
    named = {"rule_table": "rule_values", "key": question.subject}
    if found["source"] != "product_facts":
        remark = (
            f"contested: {found['other_release_id']} shows {found['other_value']}" if found["is_contested"] else None
        )
        yield found | named | {"field": "point_value", "remark": remark}
    if found["tick_value"]:
        remark = "at the lowest prices" if found["has_thresholds"] else None
        yield named | {"field": "tick_value", "value": found["tick_value"], "remark": remark}


def _versions(warehouse: Warehouse, question: Question, keys: list[str], also: str = "false") -> list[Record]:
    """The rows for the day whose key, or the first part of it, is one of these."""
    return warehouse.records(
        f"from rules_as_of({literal(question.on)}, {literal(question.known_at)}) "
        f"where (list_contains({key_list(keys)}, split_part(key, '/', 1)) or {also}) "
        "and rule_table not in ('clauses', 't7_expiries', 'strike_intervals', 'closure_lists') "
        f"and (rule_table not in ('closures', 'special_days', 't7_holidays') or ends_with(key, '/{question.on}')) "
        "order by key"
    )


def _product_versions(warehouse: Warehouse, question: Question, rules: Record) -> list[Record]:
    group, closing = rules.get("group_id"), closing_keys(warehouse, question) if rules else []
    subjects = [question.subject, *filter(None, [group]), *(key.partition("/")[0] for _, key in closing)]
    found = _versions(warehouse, question, subjects)
    own = [v for v in found if v["key"].partition("/")[0] == question.subject and v["rule_table"] not in GROUP_TABLES]
    annexes = [v for v in own if v["key"] == question.subject and v["rule_table"] not in (*_PULLED, "strike_groups")]
    annexes.sort(key=lambda version: (version["rule_table"] == "premium_thresholds", version["is_absent"]))
    pulled = [v for table in _PULLED for v in own if v["rule_table"] == table]
    pulled = [version for version in pulled if not version["is_absent"] or version["rule_table"] == _PULLED[0]]
    closed = [version for version in found if (version["rule_table"], version["key"]) in closing]
    facts = sorted((v for v in own if is_fact(v["rule_table"])), key=lambda v: v["rule_table"] == "own_rules")
    return [*annexes, *facts, *(_markets_and_hours(found, group) if group else []), *closed, *pulled]


def _group_versions(warehouse: Warehouse, question: Question) -> list[Record]:
    group = question.subject
    ((allocated_as,),) = warehouse.rows(
        "select allocation('stock_options', {}, {}, {})['group_id']", question.on, group, question.known_at
    ).data
    also = (
        f"{literal(group)} in (cells['group_id'], cells['applies_to']) "
        f"or key = {literal(f'stock_options/{allocated_as}')}"
    )
    found = _versions(warehouse, question, [group], also)
    others = [version for version in found if version["rule_table"] not in GROUP_TABLES and not version["is_absent"]]
    # Of its products, it is enough to say which they are.
    members = {
        version["key"]: version | {"cells": {"name": version["cells"]["name"]}}
        for version in sorted(others, key=lambda version: version["rule_table"] != "premium_thresholds")
        if "product_id" in version["cells"]
    }
    members |= {
        product: {"rule_table": "product_facts", "key": f"{product}/group_id", "is_absent": False}
        | {"cells": {"value": group}}
        for (product,) in warehouse.rows(
            "select product_id from rule_values_history where rule = 'group_id' and source = 'product_facts' "
            f"and value = {literal(group)} and {in_force_sql(question)}"
        ).data
    }
    rules = [version for version in others if "product_id" not in version["cells"]]
    return [*_markets_and_hours(found, group), *rules, *(members[key] for key in sorted(members))]


def _markets_and_hours(versions: list[Record], group: str) -> Iterator[Record]:
    for table in GROUP_TABLES:
        found = [v for v in versions if v["rule_table"] == table and v["key"].partition("/")[0] == group]
        yield from [v for v in found if not v["is_absent"]] or found or [{"rule_table": table, "key": group}]


def _rows(version: Record, cells: Cells, rules: Record) -> Iterator[Record]:
    cited = {name: version.get(name) for name in ("rule_table", "key", "release_id")}
    if "cells" not in version:
        yield cited | {"remark": NOT_ON_RECORD}
    elif version["is_absent"]:
        unsure = "" if version["is_date_certain"] else "; date not yet certain"
        yield cited | {"remark": f"{NOT_ON_RECORD}: struck or delisted from {version['valid_from']}{unsure}"}
    else:
        for field, _ in stated_fields(version):
            if cell := cells.get((version["rule_table"], version["key"], field)):
                yield with_remark(cell, rules)
            else:
                yield cited | {"field": field, "remark": NOT_ON_RECORD}
