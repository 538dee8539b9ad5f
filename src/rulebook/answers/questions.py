"""The SQL behind `find`, `table`, `changes`, `upcoming` and `diff`, which the commands and the Python API share."""

from collections.abc import Sequence
from datetime import date, datetime
from typing import NamedTuple

from rulebook.answers.evidence.subjects import resolve
from rulebook.answers.products.selection import EVERY_PRODUCT, Selection
from rulebook.base.declaration import rule_table, rule_tables
from rulebook.base.errors import InputError, suggestion
from rulebook.warehouse.reader import Record, Warehouse, filled, identifier, is_known_sql, literal

_BY_PRODUCT = {"products": ("product_id",), "product_rules": ("product_id",), "rule_values": ("product_id", "rule")}
_CLOSING = ("closures", "special_days")
_SHARED_TABLES = ("group_markets", "trading_hours", "strike_groups", "allocation_schemes", *_CLOSING)
_FIRST_DAY, _LAST_DAY = date(1000, 1, 1), date(9999, 1, 1)


class Reach(NamedTuple):
    """The first and last day, and the knowledge, for which a row of a group counts as a product's. Each is SQL."""

    first_day: str
    last_day: str
    is_known: str

    def sql(self, selection: Selection, table: str = "listed.rule_table", key: str = "listed.key") -> str:
        return (
            f"exists (from shared_keys({selection.sql}) as shared where shared.rule_table = {table} "
            f"and shared.key = {key} and shared.valid_from <= {self.last_day} "
            f"and {self.first_day} < coalesce(shared.valid_to, 'infinity') and {self.is_known})"
        )


class Diff(NamedTuple):
    sql: str
    reach: Reach


def find_sql(text: str) -> str:
    if not text.strip():
        raise InputError("Give some text to find: an ID, a name or an ISIN.")
    return f"from find({literal(text)})"


def table_sql(name: str, on: date, known_at: datetime | None, selection: Selection = EVERY_PRODUCT) -> str:
    """With a selection, a table that does not go by product gives the rows that reach those products."""
    name, names = name.strip().lower(), [*rule_tables(), *_BY_PRODUCT]
    if name not in names:
        hint = suggestion(name, names) or f" The tables are {', '.join(names)}."
        raise InputError(f"There is no rule table {name!r}.{hint}")
    key = [identifier(column) for column in _BY_PRODUCT.get(name) or rule_table(name).key]
    if selection.ids is None:
        condition = "true"
    elif '"product_id"' in key:
        condition = f"list_contains({selection.sql}, product_id)"
    elif name in _SHARED_TABLES:
        first, last = (_FIRST_DAY, _LAST_DAY) if name in _CLOSING else (on, on)
        reach = Reach(literal(first), literal(last), is_known_sql(known_at))
        condition = reach.sql(selection, literal(name), f"concat_ws('/', {', '.join(f'listed.{c}' for c in key)})")
    else:
        raise InputError(f"{name} does not go by product or by group, so leave out --product and --watchlist.")
    return (
        f"from {name}_as_of({literal(on)}, {literal(known_at)}) as listed where {condition} order by {', '.join(key)}"
    )


def changes_sql(
    from_day: date | None,
    to_day: date | None,
    selection: Selection,
    known_at: datetime | None,
    known_from: datetime | None,
) -> str:
    """No days mean all time."""
    if from_day and to_day and from_day > to_day:
        raise InputError(f"The first day, {from_day}, is after the last, {to_day}.")
    days = filled("{}, {}, {}", (from_day or _FIRST_DAY, to_day or _LAST_DAY, known_at))
    return f"from product_changes({days}, {selection.sql}, {literal(known_from)})"


def upcoming_sql(on: date, known_at: datetime | None, selection: Selection) -> str:
    sql = filled("from upcoming({}, {}) as listed", (on, known_at))
    if selection.ids is None:
        return sql
    reach = Reach("listed.valid_from - 1", "listed.valid_from", is_known_sql(known_at))
    # A closure is announced by a row that starts before the closed day.
    closed = Reach(literal(on), literal(_LAST_DAY), f"{is_known_sql(known_at)} and rule_table in {_CLOSING}")
    return (
        f"{sql} where list_contains({selection.sql}, split_part(key, '/', 1)) or {reach.sql(selection)} "
        f"or {closed.sql(selection)} order by valid_from, rule_table, key, field"
    )


def diff_query(from_day: date, to_day: date, known_at: datetime | None, known_from: datetime | None) -> Diff:
    sql = filled("from state_changes({}, {}, {}, {})", (from_day, known_from or known_at, to_day, known_at))
    known = f"({is_known_sql(known_at)} or {is_known_sql(known_from or known_at)})"
    return Diff(sql, Reach(literal(min(from_day, to_day)), literal(max(from_day, to_day)), known))


def release_named(warehouse: Warehouse, release_id: str) -> Record:
    """Its row of `releases`. The ID may be in any case."""
    releases = {release["release_id"]: release for release in warehouse.records("from releases")}
    typed = release_id.strip()
    if found := releases.get(typed) or next((r for i, r in releases.items() if i.lower() == typed.lower()), None):
        return found
    hint = " It may be newer than the warehouse." if warehouse.is_stale else suggestion(typed, releases)
    raise InputError(f"There is no release or pull {typed!r}.{hint or ' `rulebook log` lists them.'}")


def release_diff_query(release: Record) -> Diff:
    reach = Reach(
        "listed.valid_from - 1", "coalesce(listed.valid_to, 'infinity')", is_known_sql(release["recorded_at"])
    )
    return Diff(f"from release_changes({literal(release['release_id'])})", reach)


def narrowed(warehouse: Warehouse, diff: Diff, table: str | None, keys: Sequence[str]) -> str:
    """Only the changes of one table, and of keys that have one of `keys` as a part or reach it through its group.

    A name stands for its ID.
    """
    conditions = ["true"]
    if table is not None:
        name = table.strip().lower()
        tables = [t.name for t in rule_tables().values() if t.product_type] if name == "products" else []
        conditions.append(f"rule_table in ({', '.join(map(literal, tables or [rule_table(name).name]))})")
    if ids := [key if is_key(warehouse, key) else _one_id(warehouse, key) for key in keys]:
        shared = diff.reach.sql(Selection([key.strip().upper() for key in ids]))
        conditions.append(f"({' or '.join([*map(_is_of_key, ids), shared])})")
    # The join for a group's rows would lose the macro's order.
    numbered = f"select *, row_number() over () as place from ({diff.sql})"
    return f"select * exclude (place) from ({numbered}) as listed where {' and '.join(conditions)} order by place"


def is_key(warehouse: Warehouse, text: str) -> bool:
    return bool(warehouse.rows(f"select 1 from statements where {_is_of_key(text)} limit 1").data)


def _is_of_key(text: str) -> str:
    return f"contains('/' || upper(key) || '/', upper({literal(f'/{text.strip()}/')}))"


def _one_id(warehouse: Warehouse, text: str) -> str:
    found = resolve(warehouse, text)
    if found.candidates:
        raise InputError(f"{text} could mean {', '.join(match['id'] for match in found.candidates)}. Give one ID.")
    return found.id
