"""The versions that a pack is about: those in force on its days, as known at its time."""

from dataclasses import dataclass
from datetime import date

from rulebook.base.declaration import RuleTable, rule_tables
from rulebook.pages.audit.pack import CITATION, Asked
from rulebook.warehouse.output import text_of
from rulebook.warehouse.reader import Record, Rows, Warehouse, literal


@dataclass(frozen=True)
class Version:
    table: RuleTable
    key: str
    row: Record
    is_absent: bool = False

    @property
    def key_cells(self) -> dict[str, str]:
        return dict(zip(self.table.key, self.key.split("/", len(self.table.key) - 1), strict=False))

    def reaches(self, day: date) -> bool:
        """Whether it had not ended by this day."""
        return self.row["valid_to"] is None or self.row["valid_to"] > day


def read_versions(warehouse: Warehouse, asked: Asked) -> list[Version]:
    """In order of table, key and day. Those that end on the first day are here too, to show what it changed."""
    first, products = literal(asked.on), ", ".join(map(literal, asked.products))
    is_current = (
        f"{asked.is_known_sql} and valid_from <= {literal(asked.through)} and {first} <= coalesce(valid_to, 'infinity')"
    )
    versions = []
    for table in asked.tables:
        is_narrowed = asked.products and table.key[0] == "product_id"
        rows = warehouse.records(
            f"select *, coalesce(certain_from <= greatest(valid_from, {first}), false) as is_date_certain "
            f"from {table.name}_history where {is_current} {f'and product_id in ({products})' if is_narrowed else ''} "
            f"order by {', '.join(table.key)}, valid_from"
        )
        versions += [Version(table, "/".join(text_of(row[name]) for name in table.key), row) for row in rows]
    absences = warehouse.records(f"from absences_history where {is_current} order by rule_table, key, valid_from")
    return versions + [Version(rule_tables()[row["rule_table"]], row["key"], row, is_absent=True) for row in absences]


def table_rows(versions: list[Version], asked: Asked) -> dict[str, Rows]:
    """Each table's file."""
    rows: dict[str, list[Record]] = {name: [] for name in rule_tables()}
    for version in versions:
        if not version.is_absent:
            rows[version.table.name].append(version.row)
    return {f"{t.name}.csv": Rows.of([*t.key, *t.values, *CITATION], rows[t.name]) for t in asked.tables}


def absence_rows(versions: list[Version]) -> Rows:
    columns = ["rule_table", "key", "valid_from", "valid_to", "release_id", "source_file", "source_line"]
    return Rows.of(columns, [version.row for version in versions if version.is_absent])
