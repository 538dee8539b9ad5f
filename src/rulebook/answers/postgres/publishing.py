"""Replace the rows of our tables in one transaction.

No table is ever dropped or truncated. So grants and users' views stay, and a reader neither waits nor sees it empty.
"""

import tempfile
from pathlib import Path
from typing import Any

from psycopg import Connection
from psycopg.sql import Literal

from rulebook.answers.postgres.connecting import transaction
from rulebook.answers.postgres.layout import Relation, relations_of
from rulebook.answers.postgres.users_rows import left_alone
from rulebook.base.errors import InputError
from rulebook.warehouse.reader import Warehouse, identifier, literal

# A regclass follows its table through a rename, a dump and an upgrade, and never passes to another of the same name.
_OWNED = "_rulebook_relations"
_MAX_NAME_BYTES = 63
_CHUNK_BYTES = 1 << 20


def publish(warehouse: Warehouse, target: str, schema: str) -> list[Relation]:
    warehouse.refuse_drafts("Nothing was published.")
    if not 0 < len(schema.encode(errors="replace")) <= _MAX_NAME_BYTES or not schema.isprintable():
        raise InputError(f"--schema needs a name of 1 to {_MAX_NAME_BYTES} bytes that can be printed.")
    relations = relations_of(warehouse)
    with transaction(target) as server, tempfile.TemporaryDirectory(prefix="rulebook-") as folder:
        ours = _enter(server, schema, relations)
        tables = [relation for relation in relations if relation.kind == "table"]
        for table in tables:
            _shape(server, table, is_new=table.name not in ours)
        with left_alone(server, tables):
            for table in tables:
                _fill(server, warehouse, table, Path(folder, "rows.csv"))
        for relation in relations:
            if relation.kind == "table":
                if relation.name not in ours and relation.index:
                    server.execute(f"create index on {relation.name} ({', '.join(map(identifier, relation.index))})")
                server.execute(f"analyze {relation.name}")
            elif ours.get(relation.name) != _definition(server, relation):
                # This makes readers wait, so it is done only after an upgrade, or a rename of what the view reads.
                server.execute(f"create or replace view {relation.name} as {_in_held_order(server, relation)}")
            _describe(server, relation)
    return relations


def _enter(server: Connection[Any], schema: str, relations: list[Relation]) -> dict[str, str]:
    """Take our turn in the schema. Returns the definition of each relation that we made there before."""
    server.execute("set transaction isolation level read committed")
    server.execute("select pg_advisory_xact_lock(hashtext(%s))", [f"rulebook {schema}"])
    # A user who may not make schemas can still be given one.
    if not server.execute("select 1 from pg_namespace where nspname = %s", [schema]).fetchone():
        server.execute(f"create schema {identifier(schema)}")
    server.execute("select set_config('search_path', %s, true)", [identifier(schema)])
    server.execute(f"create table if not exists {_OWNED} (relation regclass primary key, definition text not null)")
    found = server.execute(
        f"select relname, definition from pg_class left join {_OWNED} on relation = pg_class.oid "
        "where relnamespace = (select oid from pg_namespace where nspname = %s) and relname = any(%s)",
        [schema, [relation.name for relation in relations]],
    ).fetchall()
    if others := sorted(name for name, definition in found if definition is None):
        raise InputError(
            f"Nothing was published. The schema {schema} has {', '.join(others)}, which rulebook did not make. "
            "Choose another with --schema."
        )
    server.execute(f"delete from {_OWNED} where relation not in (select oid from pg_class)")
    return dict(found)


def _shape(server: Connection[Any], table: Relation, *, is_new: bool) -> None:
    """A later version of rulebook only ever adds columns."""
    columns = {column.name: f"{identifier(column.name)} {column.type}" for column in table.columns}
    if is_new:
        server.execute(f"create table {table.name} ({', '.join(columns.values())})")
    held = {column.name for column in server.execute(f"select * from {table.name} limit 0").description or ()}
    for name in [name for name in columns if name not in held]:
        server.execute(f"alter table {table.name} add column {columns[name]}")
    # Under a publication, the server deletes no row that it cannot name to the subscribers. Ours have no key.
    if server.execute(
        "select 1 from pg_class where oid = %s::regclass and relreplident = 'd' "
        "and oid not in (select indrelid from pg_index where indisprimary)",
        [table.name],
    ).fetchone():
        server.execute(f"alter table {table.name} replica identity full")


def _fill(server: Connection[Any], warehouse: Warehouse, table: Relation, file: Path) -> None:
    warehouse.rows(f"copy ({table.sql}) to {literal(str(file))} (format csv, header false)")
    server.execute(f"delete from only {table.name}")
    names = ", ".join(identifier(column.name) for column in table.columns)
    with server.cursor().copy(f"copy {table.name} ({names}) from stdin (format csv)") as copy, file.open("rb") as rows:
        while chunk := rows.read(_CHUNK_BYTES):
            copy.write(chunk)


def _in_held_order(server: Connection[Any], view: Relation) -> str:
    """The server lets a view gain columns only at its end, so those that it has keep their places."""
    held = server.execute(
        "select attname from pg_attribute where attrelid = to_regclass(%s) and attnum > 0 order by attnum", [view.name]
    )
    names = dict.fromkeys([*(name for (name,) in held), *(column.name for column in view.columns)])
    return f"select {', '.join(map(identifier, names))} from ({view.sql}) as today"


def _definition(server: Connection[Any], relation: Relation) -> str:
    """A view as we write it and as the server has it. The second follows a table or a column that is renamed."""
    if relation.kind == "table":
        return ""
    held = server.execute("select pg_get_viewdef(to_regclass(%s))", [relation.name]).fetchone()
    return f"{relation.sql}\n{held and held[0]}"


def _describe(server: Connection[Any], relation: Relation) -> None:
    comments = {f"{relation.kind} {relation.name}": relation.comment}
    comments |= {f"column {relation.name}.{identifier(column.name)}": column.comment for column in relation.columns}
    server.execute(
        "; ".join(f"comment on {what} is {Literal(text).as_string(server)}" for what, text in comments.items())
    )
    server.execute(
        f"insert into {_OWNED} values (%s::regclass, %s) on conflict (relation) do update "
        "set definition = excluded.definition",
        [relation.name, _definition(server, relation)],
    )
