"""What changed on each of a pack's days, from the version before to the one that began."""

from collections.abc import Iterator

from rulebook.pages.audit.pack import Asked
from rulebook.pages.audit.state import Version
from rulebook.warehouse.output import text_of
from rulebook.warehouse.reader import Record, Rows

COLUMNS = ["day", "rule_table", "key", "change", "field", "old_value", "new_value", "release_id", "revealed_by"]


def change_rows(versions: list[Version], cells: list[Record], asked: Asked) -> Rows:
    """A release that only shows a value as already in force is in `revealed_by`: the change fell on an earlier day."""
    ended = {(v.table.name, v.key, v.row["valid_to"]): v for v in versions if not v.is_absent}
    begun = {(cell["rule_table"], cell["key"], cell["field"], cell["first_day"]): cell for cell in cells}
    changes = []
    for version in versions:
        table, key, day = version.table.name, version.key, version.row["valid_from"]
        for change in _differences(ended.get((table, key, day)), version) if day >= asked.on else ():
            cited = begun.get((table, key, change.get("field"), day), version.row)
            credit = {"release_id" if cited["is_start_known"] else "revealed_by": cited["release_id"]}
            changes.append({"day": day, "rule_table": table, "key": key} | change | credit)
    return Rows.of(COLUMNS, sorted(changes, key=lambda change: (change["day"], change["rule_table"], change["key"])))


def _differences(old: Version | None, new: Version) -> Iterator[Record]:
    if new.is_absent:
        # An omission says nothing new of a key that we did not hold. A line that strikes one does.
        if old or new.row["source_line"]:
            yield {"change": "delisted"}
    elif old is None:
        yield {"change": "listed" if new.row["is_start_known"] else "first_seen"}
    else:
        for field in new.table.values:
            if old.row[field] != new.row[field]:
                values = {"old_value": text_of(old.row[field]), "new_value": text_of(new.row[field])}
                yield {"change": "amended", "field": field} | values
