"""The rule tables, as dbt_project.yml declares them."""

from dataclasses import dataclass
from functools import cache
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


@cache
def declared() -> Any:
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    return yaml.load((PROJECT / "dbt_project.yml").read_bytes(), loader)["vars"]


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
