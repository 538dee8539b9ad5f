"""The rule tables and the rules, as the files in declarations/ give them."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from rulebook.base.errors import InputError, suggestion
from rulebook.base.project import PROJECT


@dataclass(frozen=True)
class Column:
    name: str
    kind: str
    sql_type: str = "varchar"
    choices: tuple[str, ...] = ()

    @property
    def is_number(self) -> bool:
        return self.kind in ("price", "size", "count")

    @property
    def decimals(self) -> int:
        """How many decimal places the column stores."""
        return int(self.sql_type.partition(",")[2].rstrip(")") or 0)


FACTS, OWN_RULES = FACT_TABLES = ("product_facts", "own_rules")
"""These have a row for each rule, where the other tables have a column."""
OWN_PREFIX = "own_"

PARTIAL_MARKS = ("amended", "observed")
"""The marks of a row that gives some cells, and is silent on the rest."""

# Every release file ends with these three.
ROW_COLUMNS = (
    Column("change", "word", choices=("inserted", "deleted", "unchanged", "unmarked", *PARTIAL_MARKS)),
    Column("effective_on", "day", "date"),
    Column("note", "text"),
)


@dataclass(frozen=True)
class RuleTable:
    name: str
    title: str
    annex: str
    key: tuple[str, ...]
    values: tuple[str, ...]
    columns: dict[str, Column]
    """A release file's columns in canonical order: the key, the values, then ROW_COLUMNS."""
    product_type: str | None
    has_trading_groups: bool
    is_pulled: bool
    """Whether its rows come from `rulebook pull`, and never from a release."""
    lapses_on: str | None
    """The key's day, after which Eurex stops listing the row."""


def _read(path: Path) -> Any:
    return yaml.load(path.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def declarations() -> dict[str, Any]:
    return {name: part for path in sorted(PROJECT.glob("declarations/*.yml")) for name, part in _read(path).items()}


@cache
def declared() -> Any:
    """The declarations, and the project's settings."""
    return declarations() | _read(PROJECT / "dbt_project.yml")["vars"]


@cache
def rule_tables() -> dict[str, RuleTable]:
    def column(name: str) -> Column:
        kind = declared()["rule_columns"][name]
        if isinstance(kind, list):
            return Column(name, "word", choices=tuple(kind))
        return Column(name, kind, declared()["column_types"][kind])

    return {
        name: RuleTable(
            name=name,
            title=table["title"],
            annex=table["annex"],
            key=tuple(table["key"]),
            values=tuple(table["values"]),
            columns={c.name: c for c in (*map(column, table["key"] + table["values"]), *ROW_COLUMNS)},
            product_type=table.get("product_type"),
            has_trading_groups=table.get("has_trading_groups", True),
            is_pulled=table.get("is_pulled", False),
            lapses_on=table.get("lapses_on"),
        )
        for name, table in declared()["rule_tables"].items()
    }


def rule_table(name: str) -> RuleTable:
    if name not in rule_tables():
        raise InputError(f"There is no rule table {name!r}.{suggestion(name, rule_tables())}")
    return rule_tables()[name]


# A rule may have a SQL type in place of a kind.
_KINDS_OF_SQL = {
    r"u?(tiny|small|big|huge)?int(eger)?": "count",
    r"(decimal|numeric).*|double|float|real": "price",
    r"date": "day",
    r"bool(ean)?": "flag",
}


@cache
def fact_columns() -> dict[str, Column]:
    """Each rule that a row of product_facts can state, as the column that its value is read by."""
    return {
        name: _fact_column(name, rule)
        for name, rule in declared()["rules"].items()
        if rule["type"] != "bands" and "is_internal" not in rule and ("from" in rule or "part_of" not in rule)
    }


def _fact_column(name: str, rule: dict[str, Any]) -> Column:
    types, kind = declared()["column_types"], rule["type"]
    if kind not in types:
        kind = next((ours for form, ours in _KINDS_OF_SQL.items() if re.fullmatch(form, kind, re.I)), "text")
    # It has the vocabulary of the documents' cells that state it.
    for table, _, column in (cell.partition(".") for cell in rule.get("from", ())):
        if table in rule_tables() and not rule_tables()[table].is_pulled:
            if column in declared()["t7_words"]:
                return Column(name, "word", choices=tuple(sorted(set(declared()["t7_words"][column].values()))))
            if isinstance(choices := declared()["rule_columns"].get(column), list):
                return Column(name, "word", choices=tuple(choices))
    return Column(name, kind, rule["type"] if re.fullmatch(r"decimal\(\d+, ?[0-6]\)", rule["type"]) else types[kind])
