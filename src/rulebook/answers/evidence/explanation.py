"""The evidence behind each of a product's or group's values."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from rulebook.answers.evidence.cells import stated_fields
from rulebook.answers.evidence.citations import gather
from rulebook.answers.evidence.days import closing_keys, unusual_day
from rulebook.answers.evidence.remarks import rules_of
from rulebook.answers.evidence.renames import other_ids, rename_text, renames_of
from rulebook.answers.evidence.subjects import Found, Question, resolve
from rulebook.answers.evidence.terms import GROUP_TABLES
from rulebook.answers.evidence.trail import Evidence
from rulebook.answers.evidence.versions import versions_naming
from rulebook.base.declaration import rule_table
from rulebook.warehouse.output import NOT_ON_RECORD
from rulebook.warehouse.reader import Record, Rows, Warehouse

COLUMNS = [
    "rule_table",
    "key",
    "field",
    "value",
    "release_id",
    "source",
    "source_file",
    "source_line",
    "effective",
    "published_on",
    "recorded_at",
    "is_backfilled",
    "valid_from",
    "valid_to",
    "is_start_known",
    "is_date_certain",
    "last_confirmed_by",
    "replaced_value",
    "replaced_release_id",
    "replaces",
    "note",
    "remark",
    "standing",
    "evidence_on",
    "other_value",
    "other_release_id",
    "document",
    "document_sha256",
    "document_file",
    "document_place",
    "drafted_by",
    "approved_by",
]


@dataclass(frozen=True)
class Explanation:
    question: Question
    evidence: list[Evidence]
    findings: list[Record]
    """Those of the current build that bear on the day, each with the reasons of its waivers."""
    found: Found
    renames: list[Record] = field(default_factory=list)
    day: Record = field(default_factory=dict)
    """Its row of `product_calendar`, unless the day is an ordinary one."""

    def rows(self) -> Rows:
        rows = [row for evidence in self.evidence for row in _value_rows(evidence)]
        rows = rows or self.found.choices() or [{"key": self.found.id, "remark": f"{NOT_ON_RECORD}.{self.found.hint}"}]
        for link in self.renames:
            named = {"rule_table": "product_specs", "key": link["product_id"], "field": "formerly"}
            if not any(named.items() <= row.items() for row in rows):
                rows.append(link | named | {"value": link["formerly"], "remark": rename_text(link)})
        for finding in self.findings:
            named = {"key": finding["subject"], "field": finding["check_name"], "value": finding["message"]}
            rows.append(finding | named | {"rule_table": "findings", "remark": waiver_text(finding)})
        return Rows.of(COLUMNS, rows)


def explain(warehouse: Warehouse, question: Question) -> Explanation:
    found = resolve(warehouse, question.subject)
    question = replace(question, subject=found.id)
    own = _keys(warehouse, found.id)
    rules = rules_of(warehouse, question)
    renames = renames_of(warehouse, found.id, question.known_at)
    if "product" in found.kinds:
        keys = own + _group_keys(warehouse, question, rules.get("group_id")) + _day_keys(warehouse, question)
        keys.sort(key=lambda key: rule_table(key[0]).is_pulled)
    elif own or found.kinds:
        keys = _group_keys(warehouse, question, found.id) + own
    else:
        return Explanation(question, [], [], found)
    evidence = gather(warehouse, question, list(dict.fromkeys(keys)), rules)
    # Of T7's bands, those that have come and gone are only noise here.
    evidence = [item for item in evidence if item.row or not (item.rule_table.startswith("t7_") and "/" in item.key)]
    if not any(item.row for item in evidence):
        # On this day the product may have had another ID.
        others = [key for other in other_ids(renames, found.id) for key in _keys(warehouse, other)]
        evidence += [item for item in gather(warehouse, question, others, {}) if item.row] if others else []
    findings = _findings(warehouse, question, evidence)
    return Explanation(question, evidence, findings, found, renames, unusual_day(warehouse, question) if rules else {})


def waiver_text(finding: Record) -> str:
    return f"waived: {finding['waived_because']}" if finding["is_waived"] else finding["severity"]


def _keys(warehouse: Warehouse, name: str) -> list[tuple[str, str]]:
    return list(dict.fromkeys((v["rule_table"], v["key"]) for v in versions_naming(warehouse, name)))


def _day_keys(warehouse: Warehouse, question: Question) -> list[tuple[str, str]]:
    """A closure or holiday on the day, and the expiries that are still to come."""
    return (
        closing_keys(warehouse, question)
        + warehouse.rows(
            "select 't7_holidays', product_id || '/' || holiday from t7_holidays_as_of({0}, {1}) "
            "where product_id = {2} and holiday = {0} "
            "union all select 't7_expiries', product_id || '/' || expires_on from t7_expiries_as_of({0}, {1}) "
            "where product_id = {2} and expires_on >= {0} order by all",
            *(question.on, question.known_at, question.subject),
        ).data
    )


def _group_keys(warehouse: Warehouse, question: Question, group: str | None) -> list[tuple[str, str]]:
    """The group's markets and hours and, for options, its allocation and strike grid, on record or not."""
    if group is None:
        return []
    named = _keys(warehouse, group)
    keys = [key for table in GROUP_TABLES for key in [k for k in named if k[0] == table] or [(table, group)]]
    (found,) = warehouse.records(
        "select allocation('stock_options', {1}, {0}, {2})['group_id'] as allocated_as, "
        "(select grid_id from strike_groups_as_of({1}, {2}) where group_id = {0}) as grid_id, "
        "has_stock_options({0}) as has_options",
        *(group, question.on, question.known_at),
    )
    if found["has_options"]:
        keys += [
            ("allocation_schemes", f"stock_options/{found['allocated_as'] or group}"),
            ("strike_groups", group),
        ]
        keys += warehouse.rows(
            "select rule_table, key from rules_as_of({}, {}) where rule_table = 'strike_intervals' "
            "and cells['grid_id'] = {} order by cells['strike_above']::double, cells['term_above_months']::integer",
            *(question.on, question.known_at, found["grid_id"]),
        ).data
    return keys + [key for key in named if key[0] == "entry_intervals"]


def _findings(warehouse: Warehouse, question: Question, evidence: list[Evidence]) -> list[Record]:
    findings = warehouse.records(
        "select *, coalesce(valid_from <= {0}, true) and coalesce({0} < valid_to, true) as covers_day from findings",
        question.on,
    )
    cited = {(item.rule_table, item.key, item.current and item.current["release_id"]) for item in evidence}
    subjects = {part for item in evidence for part in (item.key, item.key.partition("/")[0])}

    def bears_on_it(finding: Record) -> bool:
        if finding["product_id"] and question.subject not in (finding["product_id"], finding["subject"]):
            return False
        # A missing amendment lies before the row that revealed it, and bears on that row too.
        is_revealed_here = (finding["rule_table"], finding["subject"], finding["release_id"]) in cited
        return finding["subject"] in subjects and (finding["covers_day"] or is_revealed_here)

    return list(filter(bears_on_it, findings))


def _value_rows(evidence: Evidence) -> Iterator[Record]:
    named = {"rule_table": evidence.rule_table, "key": evidence.key}
    if evidence.row is None:
        yield (evidence.current or named) | {
            "remark": "; ".join([NOT_ON_RECORD, *evidence.nearest()]),
            "standing": None,
        }
        return
    previous = evidence.previous
    for name, value in stated_fields(evidence.row):
        row = evidence.row | {"field": name, "standing": None} | evidence.cells.get(name, {"remark": NOT_ON_RECORD})
        if previous and (old := (previous["cells"] or {}).get(name)) != value:
            row |= {"replaced_value": old, "replaced_release_id": previous["release_id"]}
        yield row
