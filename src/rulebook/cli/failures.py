"""How a failure becomes a message and an exit status."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager

import click

from rulebook.errors import RulebookError


@contextmanager
def reported(ctx: click.Context) -> Iterator[None]:
    try:
        yield
    except RulebookError as error:
        click.echo(f"Error: {error}", err=True)
        ctx.exit(error.exit_status)
    except OSError as error:
        if error.errno == errno.EPIPE:
            raise
        click.echo(": ".join(map(str, filter(None, ["Error", error.filename, error.strerror or error]))), err=True)
        ctx.exit(2)
