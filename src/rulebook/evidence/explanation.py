"""The evidence behind each of a product's or group's values."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from rulebook.declaration import rule_table
from rulebook.evidence.terms import GROUP_TABLES, Question, group_of, near_matches, stated_fields
from rulebook.evidence.versions import describe, versions_naming
from rulebook.output import NOT_ON_RECORD
from rulebook.warehouse import Record, Rows, Warehouse, literal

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
]


@dataclass
class Evidence:
    """All the versions of one key, as rows of the `evidence` macro."""

    rule_table: str
    key: str
    versions: list[Record] = field(default_factory=list)

    def standing(self, standing: str) -> list[Record]:
        return [version for version in self.versions if version["standing"] == standing]

    @property
    def current(self) -> Record | None:
        """The version for the day, which may be an absence."""
        return next(iter(self.standing("in_force")), None)

    @property
    def row(self) -> Record | None:
        return self.current if self.current and not self.current["is_absent"] else None

    @property
    def previous(self) -> Record | None:
        return next(reversed(self.standing("before")), None)

    def nearest(self) -> Iterator[str]:
        """For a key with no row on the day, what we do have."""
        if self.current:
            yield f"absent from {self.current['valid_from']}, by {self.current['release_id']}"
        for label, versions in (("before", self.standing("before")[::-1]), ("after", self.standing("after"))):
            version = next((version for version in versions if not version["is_absent"]), None)
            yield f"nearest evidence {label}: " + (_cited(version) if version else "none")
        if not any(map(self.standing, ("in_force", "before", "after"))):
            for standing, label in (("recorded_later", "recorded later"), ("superseded", "no longer counts")):
                versions = sorted(self.standing(standing), key=lambda v: (not v["covers_day"], v["known_from"]))
                for version in versions[:1]:
                    yield f"{label}: {_cited(version)}, recorded {version['recorded_at']:%Y-%m-%d}"


@dataclass(frozen=True)
class Explanation:
    question: Question
    evidence: list[Evidence]
    findings: list[Record]
    """Those of the current build that bear on the day, each with the reasons of its waivers."""
    hint: str = ""

    def rows(self) -> Rows:
        rows = [row for evidence in self.evidence for row in _value_rows(evidence)]
        rows = rows or [{"key": self.question.subject, "remark": f"{NOT_ON_RECORD}.{self.hint}"}]
        for finding in self.findings:
            named = {"key": finding["subject"], "field": finding["check_name"], "value": finding["message"]}
            rows.append(finding | named | {"rule_table": "findings", "remark": waiver_text(finding)})
        return Rows.of(COLUMNS, rows)


def explain(warehouse: Warehouse, question: Question) -> Explanation:
    own = _keys(warehouse, question.subject)
    is_product = any(rule_table(table).key == ("product_id",) for table, _ in own)
    hint = "" if own else near_matches(warehouse, question.subject)
    if is_product:
        keys = own + _group_keys(warehouse, question, group_of(warehouse, question))
    elif own or _is_a_products_group(warehouse, question.subject):
        keys = _group_keys(warehouse, question, question.subject) + own
    else:
        return Explanation(question, [], [], hint)
    evidence = _evidence(warehouse, question, list(dict.fromkeys(keys)))
    return Explanation(question, evidence, _findings(warehouse, question, evidence))


def waiver_text(finding: Record) -> str:
    return f"waived: {' '.join(finding['reasons'])}" if finding["is_waived"] else finding["severity"]


def _cited(version: Record) -> str:
    until = f" until {version['valid_to']}" if version["valid_to"] else ""
    return f"{version['release_id']}, from {version['valid_from']}{until} ({describe(version)})"


def _keys(warehouse: Warehouse, name: str) -> list[tuple[str, str]]:
    return list(dict.fromkeys((v["rule_table"], v["key"]) for v in versions_naming(warehouse, name)))


def _is_a_products_group(warehouse: Warehouse, name: str) -> bool:
    return bool(warehouse.rows("from products_history where group_id = {} limit 1", name).data)


def _group_keys(warehouse: Warehouse, question: Question, group: str | None) -> list[tuple[str, str]]:
    """The group's markets and hours and, for options, its allocation and strike grid, on record or not."""
    if group is None:
        return []
    named = _keys(warehouse, group)
    keys = [key for table in GROUP_TABLES for key in [k for k in named if k[0] == table] or [(table, group)]]
    (found,) = warehouse.records(
        "select allocation('stock_options', {1}, {0}, {2})['group_id'] as allocated_as, "
        "(select grid_id from strike_groups_as_of({1}, {2}) where group_id = {0}) as grid_id, "
        "(select bool_or(rule_table = 'stock_options') from products_history where group_id = {0}) as has_options",
        *(group, question.on, question.known_at),
    )
    if found["has_options"] is not False:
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


def _evidence(warehouse: Warehouse, question: Question, keys: list[tuple[str, str]]) -> list[Evidence]:
    found = {key: Evidence(*key) for key in keys}
    names = ", ".join(literal(name) for _, name in keys)
    asked = f"{literal(question.on)}, {literal(question.known_at)}"
    for version in warehouse.records(f"select * from evidence([{names}], {asked})"):
        if evidence := found.get((version["rule_table"], version["key"])):
            evidence.versions.append(version)
    return list(found.values())


def _findings(warehouse: Warehouse, question: Question, evidence: list[Evidence]) -> list[Record]:
    findings = warehouse.records(
        "select findings.*, (select list(reason order by valid_from) from waivers "
        "  where waivers.check_name = findings.check_name and upper(waivers.subject) = upper(findings.subject) "
        "  and coalesce(waivers.valid_from < findings.valid_to, true) "
        "  and coalesce(findings.valid_from < waivers.valid_to, true)) as reasons, "
        "coalesce(valid_from <= {0}, true) and coalesce({0} < valid_to, true) as covers_day from findings",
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
        yield (evidence.current or named) | {"remark": "; ".join([NOT_ON_RECORD, *evidence.nearest()])}
        return
    previous = evidence.previous
    for name, value in stated_fields(evidence.row):
        row = evidence.row | {"field": name, "value": value, "remark": None if value else NOT_ON_RECORD}
        if previous and (old := (previous["cells"] or {}).get(name)) != value:
            row |= {"replaced_value": old, "replaced_release_id": previous["release_id"]}
        yield row
