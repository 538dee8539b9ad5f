"""Replacing our rows must change none of the user's. Each check raises InputError, which rolls everything back."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from psycopg import Connection

from rulebook.answers.postgres.layout import Relation
from rulebook.base.errors import InputError, listing
from rulebook.warehouse.reader import identifier


@contextmanager
def left_alone(server: Connection[Any], tables: list[Relation]) -> Iterator[None]:
    """Guard the block that replaces the rows of these tables."""
    for table in tables:
        # Readers pass this lock, and nobody can add a constraint or a column after we have looked.
        server.execute(f"lock table only {table.name} in row exclusive mode")
    _refuse(
        [line for table in tables for line in _acting_keys(server, table)],
        "Drop each constraint, or make it `on delete no action deferrable initially deferred`.",
    )
    _refuse(
        # A table that is no part of the interface may have columns from another version of rulebook.
        [line for table in tables if not table.name.startswith("_") for line in _filled_columns(server, table)],
        "Move those values to a table of your own. If you renamed one of our columns, give it its name back.",
    )
    before = _changed_rows(server, tables)
    yield
    server.execute("set constraints all immediate")
    _refuse(
        [f"rows of {name}" for name, _ in sorted(_changed_rows(server, tables) - before)],
        "A trigger or a rule on one of rulebook's tables does that. Drop it, and run its work after `publish`.",
    )


def _refuse(lines: list[str], advice: str) -> None:
    if lines:
        heading = "Nothing was published, because replacing rulebook's rows would change yours:"
        raise InputError(f"{listing(heading, lines)}\n{advice}")


def _acting_keys(server: Connection[Any], table: Relation) -> Iterator[str]:
    """Foreign keys that cascade, or set null or a default. Any other is the server's to enforce."""
    for name, owner, definition in server.execute(
        "select conname, conrelid::regclass::text, pg_get_constraintdef(oid) from pg_constraint "
        "where confrelid = %s::regclass and confdeltype in ('c', 'n', 'd') and conparentid = 0 order by 2, 1",
        [table.name],
    ):
        yield f"the constraint {name} of {owner}: {definition}"


def _filled_columns(server: Connection[Any], table: Relation) -> Iterator[str]:
    """Columns that the user added and wrote to. The server fills in again one that it computes, such as a serial."""
    for name, default in server.execute(
        "select attname, format('(%%s)::%%s', coalesce(pg_get_expr(adbin, adrelid), 'null'), "
        "format_type(atttypid, atttypmod)) "
        "from pg_attribute left join pg_attrdef on (adrelid, adnum) = (attrelid, attnum) "
        "where attrelid = %s::regclass and attnum > 0 and not attisdropped and attname != all(%s) "
        "and attidentity = '' and (adbin is null or starts_with(adbin::text, '{CONST')) order by attnum",
        [table.name, [column.name for column in table.columns]],
    ).fetchall():
        written = f"select 1 from only {table.name} where {identifier(name)}::text is distinct from {default}::text"
        if server.execute(f"{written} limit 1").fetchone():
            yield f"the column {name}, which rulebook did not put in {table.name}"


def _changed_rows(server: Connection[Any], tables: list[Relation]) -> set[tuple[str, int]]:
    """How many rows this session has updated or deleted in each other table."""
    return set(
        server.execute(
            "select relid::regclass::text, n_tup_upd + n_tup_del from pg_stat_xact_user_tables "
            "where n_tup_upd + n_tup_del > 0 and not (schemaname = current_schema() and relname = any(%s))",
            [[table.name for table in tables]],
        )
    )
