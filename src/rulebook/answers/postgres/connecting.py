"""Connect as libpq would, and keep the password out of every message."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import psycopg
from psycopg import errors
from psycopg.conninfo import conninfo_to_dict, make_conninfo

from rulebook.base.errors import InputError, RulebookError

_UNREAD = (
    "--to cannot be read, and is not shown, as it may hold a password. Write it as postgresql://USER@HOST/DATABASE, "
    "and give the password in ~/.pgpass or PGPASSWORD. In a URL, characters such as @ and / must be percent-encoded."
)
_RIGHTS = (
    "`publish` must run as the owner of its tables, which is the role that first published them, or as a member of "
    "that role. It also needs the right to create the schema, or to use it and create tables in it."
)
_ADVICE: dict[type[psycopg.Error], str] = {
    errors.InsufficientPrivilege: _RIGHTS,
    errors.InvalidSchemaName: _RIGHTS,
    errors.UntranslatableCharacter: "`publish` needs a database in UTF-8. Make one with `encoding 'UTF8'`.",
    errors.ForeignKeyViolation: (
        "`publish` deletes its rows and writes them again. So a foreign key to them must be "
        "`on delete no action deferrable initially deferred`, and name only rows that rulebook still has."
    ),
}


@contextmanager
def transaction(target: str) -> Iterator[psycopg.Connection[Any]]:
    """It commits when the block ends. After any failure, the server has what it had before."""
    # libpq would take a part of such a password for the host or the database, and name it.
    if re.match(r"\w+://[^?]*[@/][^?]*@|\w+://[^/]*\?[^=]*@", target):
        raise InputError(_UNREAD)
    try:
        # psql takes a bare name for a database. Anything more could hold a password, which an error would show.
        if re.fullmatch(r"[^=:@/]+", target):
            target = make_conninfo(dbname=target)
        settings = conninfo_to_dict(target)
    except (psycopg.Error, ValueError):
        raise InputError(_UNREAD) from None
    try:
        # Behind a pooler, a prepared statement would stay on a connection that the next run is given.
        with psycopg.connect(
            target, client_encoding="utf8", fallback_application_name="rulebook", prepare_threshold=None
        ) as connection:
            yield connection
    except psycopg.Error as error:
        cause = " ".join(str(error).split())
        if password := settings.get("password"):
            cause = cause.replace(str(password), "***")
        advice = f"\n{_ADVICE[type(error)]}" if type(error) in _ADVICE else ""
        raise RulebookError(f"Nothing was published. PostgreSQL says: {cause}{advice}") from None
