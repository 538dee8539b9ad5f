"""A product's or group's terms on a day: its own rows, and those that it reaches through its group."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime

from rulebook.errors import suggestion
from rulebook.output import NOT_ON_RECORD
from rulebook.warehouse import Record, Rows, Warehouse

COLUMNS = ["rule_table", "key", "field", "value", "release_id", "remark"]
GROUP_TABLES = ("group_markets", "trading_hours")

# Empty here means that the row has no such term, and not that we lack it.
_OPTIONAL_ENDINGS = ("_long", "_2", "_march", "last_day_post_until", "exercise_until")


@dataclass(frozen=True)
class Question:
    subject: str
    on: date
    known_at: datetime | None


@dataclass(frozen=True)
class Answer:
    """One key's row of `rules_as_of`, or the lack of one."""

    rule_table: str | None
    key: str
    version: Record | None

    @property
    def is_in_force(self) -> bool:
        return self.version is not None and not self.version["is_absent"]

    @property
    def remark(self) -> str:
        if self.version is None:
            return NOT_ON_RECORD
        remarks = [f"{NOT_ON_RECORD}: struck or delisted from {self.version['valid_from']}"] * (not self.is_in_force)
        return "; ".join(remarks + ["date not yet certain"] * (not self.version["is_date_certain"]))


def stated_fields(version: Record) -> Iterator[tuple[str, str | None]]:
    """The fields worth showing. A key of one part is left out, since it heads its row."""
    for field, value in version["cells"].items():
        is_key = value == version["key"] and field.endswith("_id")
        if not is_key and (value is not None or not field.endswith(_OPTIONAL_ENDINGS)):
            yield field, value


def find_answers(warehouse: Warehouse, question: Question) -> list[Answer]:
    """The subject's own rows, then its group's markets and hours. An ID may be a product's or a group's."""
    own = _rows_naming(warehouse, question, question.subject)
    products = [answer for answer in own if answer.rule_table not in GROUP_TABLES]
    products.sort(key=lambda answer: (answer.rule_table == "premium_thresholds", not answer.is_in_force))
    group = group_of(warehouse, question) if products else question.subject
    if not own:
        return [Answer(None, question.subject, None)]
    if group is None:
        return products
    reached = own if group == question.subject else _rows_naming(warehouse, question, group)
    for table in GROUP_TABLES:
        found = [answer for answer in reached if answer.rule_table == table]
        products += [answer for answer in found if answer.is_in_force] or found or [Answer(table, group, None)]
    return products


def group_of(warehouse: Warehouse, question: Question) -> str | None:
    """The group that gives a product its markets and hours."""
    found = warehouse.rows(
        "select trading_group_id from product_terms({}, {}, {})",
        question.subject,
        question.on,
        question.known_at,
    )
    return found.data[0][0] if found.data else None


def terms(warehouse: Warehouse, question: Question) -> Rows:
    """One row per field, with the release behind it."""
    rows: list[Record] = []
    for answer in find_answers(warehouse, question):
        cited = {"rule_table": answer.rule_table, "key": answer.key, "remark": answer.remark}
        cited["release_id"] = answer.version["release_id"] if answer.version else None
        if answer.version and answer.is_in_force:
            rows += [
                cited | {"field": field, "value": value} | ({"remark": NOT_ON_RECORD} if value is None else {})
                for field, value in stated_fields(answer.version)
            ]
        elif answer.rule_table is None:
            rows.append(cited | {"remark": f"{NOT_ON_RECORD}.{near_matches(warehouse, answer.key)}"})
        else:
            rows.append(cited)
    return Rows.of(COLUMNS, [row | {"remark": row["remark"] or None} for row in rows])


def near_matches(warehouse: Warehouse, subject: str) -> str:
    """A sentence that suggests other IDs, if this one is in no version at all."""
    known = warehouse.rows(
        "select unnest([product_id, group_id]) from (select product_id, group_id from products_history "
        "union select product_id, group_id from premium_thresholds_history) "
        "union select group_id from trading_hours_history"
    )
    ids = {name for (name,) in known.data}
    return "" if subject in ids else suggestion(subject, sorted(ids))


def _rows_naming(warehouse: Warehouse, question: Question, name: str) -> list[Answer]:
    versions = warehouse.records(
        "select * from rules_as_of({0}, {1}) where rule_table not in ('clauses', 'strike_groups') "
        "and (key = {2} or (rule_table = 'group_markets' and starts_with(key, {2} || '/'))) order by key",
        question.on,
        question.known_at,
        name,
    )
    return [Answer(version["rule_table"], version["key"], version) for version in versions]
