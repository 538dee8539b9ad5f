"""Each cell over a pack's days, cut wherever its value, its citation or its standing changes."""

from collections import defaultdict
from datetime import date, timedelta

from rulebook.answers.warehouse import Record, Warehouse, list_literal, literal
from rulebook.base.declaration import rule_tables
from rulebook.pages.audit.pack import Asked
from rulebook.pages.audit.state import Version

_SAID = ("value", "release_id", "source_file", "source_line", "is_start_known", "is_date_certain", "standing")
_DOUBTED = ("other_value", "other_release_id")
COLUMNS = ["rule_table", "key", "field", "first_day", "last_day", *_SAID, "evidence_on", *_DOUBTED, "note"]

# With more keys than this, it is quicker to ask for all and pick.
_KEYS_WORTH_NAMING = 200

Key = tuple[str, str]


def read_cells(warehouse: Warehouse, asked: Asked, versions: list[Version]) -> list[Record]:
    """One record per cell and stretch of days. Its `evidence_on` is that of the stretch's first day."""
    keys = list(dict.fromkeys((v.table.name, v.key) for v in versions if not v.is_absent))
    stretches: dict[Key, list[Record]] = {key: [] for key in keys}
    running: dict[Key, dict[str, Record]] = {key: {} for key in keys}
    for day, due in sorted(_turning_days(warehouse, asked, set(keys)).items()):
        found = _cells_on(warehouse, asked, day, due)
        for key in due:
            before, running[key] = running[key], {}
            for cell in found[key]:
                held = before.get(cell["field"])
                if held and all(held[name] == cell[name] for name in (*_SAID, *_DOUBTED)):
                    running[key][cell["field"]] = before.pop(cell["field"])
                else:
                    running[key][cell["field"]] = cell | {"first_day": day, "last_day": asked.through}
                    stretches[key].append(running[key][cell["field"]])
            for ended in before.values():
                ended["last_day"] = day - timedelta(1)
    return [cell for key in keys for cell in stretches[key]]


def _cells_on(warehouse: Warehouse, asked: Asked, day: date, due: set[Key]) -> dict[Key, list[Record]]:
    names = sorted({key for _, key in due})
    named = list_literal(names) if 0 < len(names) <= _KEYS_WORTH_NAMING else "null"
    found = defaultdict(list)
    for cell in warehouse.records(f"from cells_as_of({literal(day)}, {literal(asked.known_at)}, {named})"):
        if cell["field"] in rule_tables()[cell["rule_table"]].values:
            found[cell["rule_table"], cell["key"]].append(cell)
    return found


def _turning_days(warehouse: Warehouse, asked: Asked, keys: set[Key]) -> dict[date, set[Key]]:
    """The days on which a key's cells may differ from the day before."""
    days: dict[date, set[Key]] = defaultdict(set, {asked.on: keys})
    if asked.on == asked.through:
        return days
    spoken, bounds = "valid_from, valid_from + 1", "valid_from, valid_to"
    turns = {
        "statements": spoken,
        "omissions": spoken,
        "doubts_history": bounds,
        "rule_versions": f"{bounds}, certain_from",
        "cell_sources_history": "certain_from",
    }
    selects = [
        f"select rule_table, key, unnest([{turns[name]}]) as day from {name} where {asked.is_known_sql}"
        for name in turns
    ]
    # Nothing confirms a row after the last pull.
    selects.append(
        f"select rule_table, null, valid_from + 1 from pull_periods where valid_to is null and {asked.is_known_sql}"
    )
    for table, key, day in warehouse.rows(
        f"from ({' union '.join(selects)}) where day > {literal(asked.on)} and day <= {literal(asked.through)}"
    ).data:
        if due := {held for held in keys if held[0] == table} if key is None else {(table, key)} & keys:
            days[day] |= due
    return days
