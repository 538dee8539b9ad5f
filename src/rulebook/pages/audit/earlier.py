"""A pack whose rules an earlier version worked out. Its other files follow from those rules, and not from today's."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date

from rulebook.base.errors import listing
from rulebook.ledger.provenance import read_rows
from rulebook.pages.audit import pack, rules, scope
from rulebook.pages.audit.state import Version
from rulebook.warehouse.reader import Rows, Warehouse

_IN_THE_SAME_GROUP = """(
    select product_id, greatest(theirs.first_day::date, ours.first_day) as first_day,
        least(theirs.last_day::date, ours.last_day) as last_day
    from written_rules as theirs inner join pack_rules as ours using (product_id, rule, value, source)
    where rule = 'group_id'
)"""

_Name = tuple[str, str, str]


@dataclass
class Earlier:
    files: Mapping[str, bytes]
    written: Mapping[str, Rows]
    """Those of its rules, changes and rulings that have been corrected since. See `claims`."""
    unverified: list[str] = field(default_factory=list)

    def cited(self) -> set[str]:
        records = (row for rows in self.written.values() for row in rows.records())
        return {row[name] for row in records for name in rules.CITING if row.get(name)}

    def bearing(self, warehouse: Warehouse, governing: list[Version], asked: pack.Asked) -> list[Version]:
        """Which shared rows reach a product follows from its group and its listing.

        So the pack must hold a row where its rules have the product in the same group as ours do. Of the other rows
        that govern its products it may hold any, and we say where it differs from us.
        """
        today = set(map(_name, scope.bearing(warehouse, governing, asked)))
        needed = scope.bearing(warehouse, governing, asked, on=_IN_THE_SAME_GROUP)
        held = {_name(version) for version in needed if version.reaches(asked.on)}
        held |= {_name(version) for version in governing if "product_id" in version.table.key}
        held |= set(self._rows(governing))
        # A row that ended on the first day is in no file. Without it, `changes.csv` has the next one as new.
        replaced = {name[:2] for name in held if name[2] == str(asked.on)}
        ended = {_name(v) for v in governing if not v.reaches(asked.on) and "product_id" not in v.table.key}
        today -= {name for name in ended if name[:2] not in replaced}
        replaced -= self._new_keys(asked.on)
        held |= {name for name in ended if name[:2] in replaced}
        if lines := [
            f"{'only in the pack:' if name in held else 'not in the pack: '} {name[0]} {name[1]}, from {name[2]}"
            for name in sorted(held ^ today)
        ]:
            heading = "which shared rows reach its products is unverified, as that follows from their rules:"
            self.unverified.append(listing(heading, lines))
        return [version for version in governing if _name(version) in held]

    def _rows(self, versions: list[Version]) -> Iterator[_Name]:
        """Those of the versions that the pack has a line for."""
        lines = {(r.get("rule_table"), r.get("key"), r.get("valid_from")) for r in read_rows(self.files[pack.ABSENCES])}
        for table in {version.table.name: version.table for version in versions}.values():
            for row in read_rows(self.files.get(f"{table.name}.csv", b"")):
                lines.add((table.name, "/".join(row.get(name, "") for name in table.key), row.get("valid_from")))
        return (name for name in map(_name, versions) if name in lines)

    def _new_keys(self, day: date) -> set[tuple[str, str]]:
        return {
            (row["rule_table"], row["key"])
            for row in read_rows(self.files[pack.CHANGES])
            if row["day"] == str(day) and row["change"] in ("listed", "first_seen")
        }


def _name(version: Version) -> _Name:
    return version.table.name, version.key, str(version.row["valid_from"])
