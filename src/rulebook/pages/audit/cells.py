"""Each cell over a pack's days, cut wherever its value, its citation or its standing changes."""

from typing import NamedTuple

from rulebook.base.declaration import rule_tables
from rulebook.ledger import provenance
from rulebook.ledger.format import Entry
from rulebook.pages.audit.pack import Asked
from rulebook.pages.audit.quick_csv import csv_of, register_texts
from rulebook.pages.audit.state import Version
from rulebook.warehouse.reader import Record, Warehouse, list_literal, literal

_COLUMNS = (
    "rule_table, key, field, first_day, last_day, value, release_id, source_file, source_line, is_start_known, "
    "is_date_certain, standing, evidence_on, other_value, other_release_id, note"
)


class Cells(NamedTuple):
    csv: bytes
    cited: set[str]
    of_documents: list[Record]
    """Those that no pull gave. Only they can cite another release than their row does."""


def read_cells(warehouse: Warehouse, asked: Asked, basis: list[Entry], versions: list[Version]) -> Cells:
    held = [version for version in versions if not version.is_absent]
    fields = [(table.name, field) for table in rule_tables().values() for field in table.values]
    register_texts(warehouse, "pack_fields", ("rule_table", "field"), fields)
    register_texts(warehouse, "pack_notes", ("source_file", "line", "note"), _notes(warehouse, asked, basis))
    periods = [(v.table.name, v.key, str(v.row["valid_from"]), str(v.row["valid_to"] or "infinity")) for v in held]
    register_texts(warehouse, "pack_versions", ("rule_table", "key", "valid_from", "valid_to"), periods)
    keys = list_literal(sorted({version.key for version in held})) if asked.products else "null"
    warehouse.connection.execute(
        f"""
        create or replace temporary table pack_cells as
        select cells.*, notes.note, min(versions.place) over (partition by cells.rule_table, cells.key) as key_place,
            fields.place as field_place
        from cell_periods({literal(asked.on)}, {literal(asked.through)}, {literal(asked.known_at)}, {keys}) as cells
        inner join pack_fields as fields using (rule_table, field)
        inner join pack_versions as versions
            on cells.rule_table = versions.rule_table and cells.key = versions.key
            and cells.first_day >= versions.valid_from::date and cells.first_day < versions.valid_to::date
        left join pack_notes as notes
            on cells.source_file = notes.source_file and cells.source_line = notes.line::integer
        """
    )
    cited = warehouse.rows("select distinct unnest([release_id, other_release_id]) from pack_cells").data
    documents = list_literal(table.name for table in rule_tables().values() if not table.is_pulled)
    return Cells(
        csv_of(warehouse, f"select {_COLUMNS} from pack_cells order by key_place, first_day, field_place"),
        {release_id for (release_id,) in cited},
        warehouse.records(f"from pack_cells where list_contains({documents}, rule_table)"),
    )


def _notes(warehouse: Warehouse, asked: Asked, basis: list[Entry]) -> list[tuple[str, ...]]:
    """A line's note starts with its place in the document."""
    return [
        (f"seeds/{entry.folder}/{name}", str(line), row["note"])
        for entry in basis
        if entry.action == "release"
        for name in (f"{table.name}.csv" for table in asked.tables)
        for line, row in enumerate(provenance.read_rows(provenance.read_sealed(warehouse.home, entry, name)), 2)
        if row.get("note")
    ]
