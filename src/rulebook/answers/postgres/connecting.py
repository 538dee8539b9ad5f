"""Connect as libpq would, and keep the password out of every message."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import psycopg
from psycopg.conninfo import conninfo_to_dict

from rulebook.base.errors import InputError, RulebookError

_UNREAD = (
    "--to cannot be read, and is not shown, as it may hold a password. Write it as postgresql://USER@HOST/DATABASE, "
    "and give the password in ~/.pgpass or PGPASSWORD. In a URL, characters such as @ and / must be percent-encoded."
)


@contextmanager
def transaction(target: str) -> Iterator[psycopg.Connection[Any]]:
    """It commits when the block ends. After any failure, the server has what it had before."""
    # libpq would take a part of such a password for the host or the database, and name it.
    if re.match(r"\w+://[^?]*[@/][^?]*@|\w+://[^/]*\?[^=]*@", target):
        raise InputError(_UNREAD)
    try:
        settings = conninfo_to_dict(target)
    except (psycopg.Error, ValueError):
        raise InputError(_UNREAD) from None
    try:
        with psycopg.connect(target, client_encoding="utf8", fallback_application_name="rulebook") as connection:
            yield connection
    except psycopg.Error as error:
        cause = " ".join(str(error).split())
        if password := settings.get("password"):
            cause = cause.replace(str(password), "***")
        raise RulebookError(f"Nothing was published. PostgreSQL says: {cause}") from None
