"""The tables and views that a warehouse has in PostgreSQL."""

from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

from rulebook.base.declaration import rule_tables
from rulebook.base.times import FRANKFURT
from rulebook.base.version import __version__
from rulebook.warehouse.reader import Warehouse, identifier, literal

# These hold the engine's own rows, whose cells are maps.
_NOT_PLAIN = ("statements", "omissions", "rule_versions")
_TYPES = {"VARCHAR": "text", "DECIMAL": "numeric"}
_INDEXED = ("product_id", "rule", "tick_bands_id", "block_bands_id", "release_id")
_EVIDENCE = "_rulebook_rule_evidence"
_TODAY = f"(now() at time zone '{FRANKFURT.key}')::date"

# PostgreSQL has none of our macros, so these repeat the last step of the as-of macros. A test compares the two.
_EVIDENCE_ON = "coalesce(evidence.said_on, pulls.valid_from)"
_CONFIRMED_BY = (
    "case when held.is_contested then null "
    f"when {_EVIDENCE_ON} = {_TODAY} then coalesce(pulls.release_id, evidence.release_id) "
    "when evidence.said_on is null then next_pulls.release_id "
    "when evidence.is_repeated then evidence.next_release_id end"
)
_WORKED_OUT = {
    "is_date_certain": f"coalesce(held.certain_from <= {_TODAY}, false)",
    "evidence_on": _EVIDENCE_ON,
    "standing": (
        f"case when held.is_contested then 'contested' when {_CONFIRMED_BY} is null then 'carried' else 'confirmed' end"
    ),
    "confirmed_by": _CONFIRMED_BY,
}


class Column(NamedTuple):
    name: str
    type: str
    """PostgreSQL's."""
    comment: str | None = None


@dataclass(frozen=True)
class Relation:
    name: str
    kind: str
    """`table` or `view`."""
    comment: str | None
    columns: list[Column]
    sql: str
    """What DuckDB reads a table's rows with, or PostgreSQL's definition of a view."""

    @property
    def index(self) -> list[str]:
        """The columns by which its rows are looked up."""
        names, table = [column.name for column in self.columns], rule_tables().get(self.name.removesuffix("_history"))
        key = table.key if table else [name for name in _INDEXED if name in names][: 2 if "rule" in names else 1]
        return [*key, *["valid_from"] * ("valid_from" in names)] if key else []


def relations_of(warehouse: Warehouse) -> list[Relation]:
    """The tables come before the views that read them."""
    here = "database_name = 'warehouse' and schema_name = 'main'"
    columns, comments = defaultdict(list), dict[str, str | None]()
    for table, comment, *column in warehouse.rows(
        "select table_name, about.comment, column_name, data_type, columns.comment "
        f"from (from duckdb_columns() where {here}) as columns inner join ("
        f"select table_name, comment from duckdb_tables() where {here} union all "
        f"select view_name, comment from duckdb_views() where {here}) as about using (table_name) "
        "where not starts_with(table_name, '_') order by table_name, column_index"
    ).data:
        columns[table].append(_column(*column))
        comments[table] = comment
    views = [name for name in columns if f"{name}_history" in columns]
    tables = [name for name in columns if name not in (*views, *_NOT_PLAIN)]
    return [
        *(_table(name, comments[name], columns[name], name) for name in tables),
        *_own_tables(warehouse),
        *(Relation(name, "view", comments[name], columns[name], _today(name, columns)) for name in views),
    ]


def _column(name: str, data_type: str, comment: str | None = None) -> Column:
    for ours, theirs in _TYPES.items():
        data_type = data_type.replace(ours, theirs)
    return Column(name, data_type.lower(), comment)


def _table(name: str, comment: str | None, columns: list[Column], source: str) -> Relation:
    def as_text(column: Column) -> str:
        name = identifier(column.name)
        return f"'{{' || (to_json({name}::varchar[])::varchar)[2:-2] || '}}'" if column.type.endswith("]") else name

    return Relation(name, "table", comment, columns, f"select {', '.join(map(as_text, columns))} from {source}")


def _own_tables(warehouse: Warehouse) -> list[Relation]:
    head = (
        f"(select {literal(warehouse.head)} as head, count(*)::integer as entry_number, now() as published_at, "
        f"{literal(__version__)} as software_version, {warehouse.home.by_publication} as is_by_publication "
        "from ledger_entries)"
    )
    evidence = "(from rule_evidence() where valid_to >= current_date - 1)"
    return [
        _table(name, comment, [_column(*row[:2]) for row in warehouse.rows(f"describe from {source}").data], source)
        for name, comment, source in (
            ("ledger_head", "One row, with the hash of the last ledger entry that these tables rest on.", head),
            (_EVIDENCE, "What the view rule_values reads for its standing. It is no part of the interface.", evidence),
        )
    ]


def _today(name: str, columns: dict[str, list[Column]]) -> str:
    stored = {column.name for column in columns[f"{name}_history"]}
    selected = (
        f"{f'held.{identifier(column.name)}' if column.name in stored else _WORKED_OUT[column.name]} "
        f"as {identifier(column.name)}"
        for column in columns[name]
    )
    joins = (
        f"inner join {_EVIDENCE} as evidence on held.product_id = evidence.product_id and held.rule = evidence.rule "
        f"and {_holds('evidence')} left join pull_periods as pulls on evidence.said_on is null "
        f"and evidence.source = pulls.rule_table and pulls.known_to is null and {_holds('pulls')} "
        "left join pull_periods as next_pulls on pulls.rule_table = next_pulls.rule_table "
        "and pulls.valid_to = next_pulls.valid_from and next_pulls.known_to is null"
    ) * (name == "rule_values")
    return (
        f"select {', '.join(selected)} from {name}_history as held {joins} "
        f"where held.known_to is null and {_holds('held')}"
    )


def _holds(row: str) -> str:
    return f"{row}.valid_from <= {_TODAY} and ({row}.valid_to is null or {_TODAY} < {row}.valid_to)"
