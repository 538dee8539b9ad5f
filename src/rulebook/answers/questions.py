"""The SQL behind `find`, `table` and `diff`, which the commands and the Python API share."""

from datetime import date, datetime

from rulebook.answers.evidence.subjects import resolve
from rulebook.answers.warehouse import Record, Warehouse, filled, identifier, literal
from rulebook.base.declaration import rule_table, rule_tables
from rulebook.base.errors import InputError, suggestion

_BY_PRODUCT = {"products": ("product_id",), "product_rules": ("product_id",), "rule_values": ("product_id", "rule")}


def find_sql(text: str) -> str:
    if not text.strip():
        raise InputError("Give some text to find: an ID, a name or an ISIN.")
    return f"from find({literal(text)})"


def table_sql(name: str, on: date, known_at: datetime | None) -> str:
    name, names = name.strip().lower(), [*rule_tables(), *_BY_PRODUCT]
    if name not in names:
        hint = suggestion(name, names) or f" The tables are {', '.join(names)}."
        raise InputError(f"There is no rule table {name!r}.{hint}")
    key = _BY_PRODUCT.get(name) or rule_table(name).key
    return filled(f"from {name}_as_of({{}}, {{}}) order by {', '.join(map(identifier, key))}", (on, known_at))


def diff_sql(from_day: date, to_day: date, known_at: datetime | None, known_from: datetime | None) -> str:
    return filled("from state_changes({}, {}, {}, {})", (from_day, known_from or known_at, to_day, known_at))


def release_named(warehouse: Warehouse, release_id: str) -> Record:
    """Its row of `releases`. The ID may be in any case."""
    releases = {release["release_id"]: release for release in warehouse.records("from releases")}
    typed = release_id.strip()
    if found := releases.get(typed) or next((r for i, r in releases.items() if i.lower() == typed.lower()), None):
        return found
    hint = " It may be newer than the warehouse." if warehouse.is_stale else suggestion(typed, releases)
    raise InputError(f"There is no release or pull {typed!r}.{hint or ' `rulebook log` lists them.'}")


def release_diff_sql(release: Record) -> str:
    return f"from release_changes({literal(release['release_id'])})"


def narrowed(warehouse: Warehouse, sql: str, table: str | None, key: str | None) -> str:
    """Only the changes of one table, and of keys that are `key` or have it as a part. A name stands for its ID."""
    conditions = ["true"]
    if table is not None:
        name = table.strip().lower()
        tables = [t.name for t in rule_tables().values() if t.product_type] if name == "products" else []
        conditions.append(f"rule_table in ({', '.join(map(literal, tables or [rule_table(name).name]))})")
    if key is not None:
        conditions.append(_is_of_key(key if is_key(warehouse, key) else _one_id(warehouse, key)))
    return f"from ({sql}) where {' and '.join(conditions)}"


def is_key(warehouse: Warehouse, text: str) -> bool:
    return bool(warehouse.rows(f"select 1 from statements where {_is_of_key(text)} limit 1").data)


def _is_of_key(text: str) -> str:
    return f"contains('/' || upper(key) || '/', upper({literal(f'/{text.strip()}/')}))"


def _one_id(warehouse: Warehouse, text: str) -> str:
    found = resolve(warehouse, text)
    if found.candidates:
        raise InputError(f"{text} could mean {', '.join(match['id'] for match in found.candidates)}. Give one ID.")
    return found.id
