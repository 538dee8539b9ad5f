"""A draft's rows, while they are being written."""

from collections import defaultdict
from datetime import date

from rulebook.base.declaration import FACTS, OWN_RULES, rule_table
from rulebook.drafts.fields import OF_GROUPS
from rulebook.intake import facts, tables
from rulebook.intake.tables import Values


class DraftRows:
    def __init__(self) -> None:
        self._rows: defaultdict[str, dict[tuple[str, tuple[str, ...], date], Values]] = defaultdict(dict)
        """By subject, and then by table, the rest of the key, and day."""

    def __contains__(self, subject: str) -> bool:
        return bool(self._rows.get(subject))

    def row(self, table: str, subject: str, day: date, change: str = "amended", **rest_of_key: str) -> Values:
        """The row to fill. One that exists keeps its mark."""
        key = {**OF_GROUPS[table], "group_id": subject} if table in OF_GROUPS else {}
        row: Values = {rule_table(table).key[0]: subject, **key, **rest_of_key, "change": change}
        return self._rows[subject].setdefault((table, (*rest_of_key.values(),), day), row)

    def fact(self, product: str, rule: str, day: date, change: str = "inserted") -> Values:
        return self.row(OWN_RULES if facts.is_own(rule) else FACTS, product, day, change, rule=rule)

    def forget_fact(self, product: str, rule: str, day: date) -> bool:
        """Whether there was one."""
        return bool(self._rows[product].pop((OWN_RULES if facts.is_own(rule) else FACTS, (rule,), day), None))

    def inserted(self, subject: str, day: date) -> dict[str, Values]:
        """The whole rows that the draft itself gives a subject by that day."""
        rows = self._rows[subject].items()
        return {table: row for (table, _, since), row in rows if since <= day and row["change"] == "inserted"}

    def first_day(self) -> date | None:
        return min((day for rows in self._rows.values() for *_, day in rows), default=None)

    def files(self, effective: date) -> dict[str, bytes]:
        by_table = defaultdict(list)
        for rows in self._rows.values():
            for (table, _, day), row in rows.items():
                by_table[table].append(row | {"effective_on": None if day == effective else str(day)})
        return {f"{name}.csv": tables.render(rule_table(name), rows, ()) for name, rows in by_table.items()}
