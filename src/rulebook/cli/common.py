"""The options and habits that commands share."""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from rulebook import output, times
from rulebook.errors import printable
from rulebook.home import Home

if TYPE_CHECKING:
    from rulebook.api import Rulebook
    from rulebook.warehouse import Rows


class Parsed(click.ParamType[Any]):
    def __init__(self, name: str, parse: Callable[[str], Any]) -> None:
        self.name, self.parse = name, parse

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        try:
            return self.parse(value) if isinstance(value, str) else value
        except ValueError as cause:
            self.fail(str(cause), param, ctx)


DAY = Parsed("day", times.parse_day)
INSTANT = Parsed("t", times.parse_instant)
WINDOW = Parsed("day[..[day]]", times.parse_window)
PATH = click.Path(path_type=Path)

format_option = click.option(
    "--format", "form", type=click.Choice(output.FORMATS), default="table", help="How to print the rows."
)
on_option = click.option("--on", type=DAY, default=times.today, help="The day asked about. Default: today.")
known_at_option = click.option(
    "--known-at", type=INSTANT, help="Use only what was recorded by then. Default: all that is recorded."
)


def notify(message: str) -> None:
    """Progress and warnings go to stderr, which keeps stdout for results."""
    click.echo(printable(message), err=True)


def print_rows(rows: "Rows", form: str) -> None:
    text = output.render(rows, form)
    # Only CSV can hold a control character as it is, and a program that reads it needs the true value.
    click.echo(printable(text) if sys.stdout.isatty() else text, nl=False)


def open_rulebook(home: Home) -> "Rulebook":
    """The home's warehouse, closed when the command ends."""
    from rulebook.api import Rulebook
    from rulebook.warehouse import STALE

    book = click.get_current_context().with_resource(Rulebook(home))
    if book.is_stale:
        notify(f"Warning: {STALE}")
    return book
