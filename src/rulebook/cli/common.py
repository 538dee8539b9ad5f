"""The options and habits that commands share."""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from rulebook.base import times
from rulebook.base.errors import InputError, printable
from rulebook.base.home import Home
from rulebook.warehouse import output

if TYPE_CHECKING:
    from rulebook.answers.products.selection import Selection
    from rulebook.api.reading import Rulebook
    from rulebook.warehouse.reader import Rows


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
product_option = click.option(
    "--product", "products", multiple=True, metavar="ID", help="Only this product, by ID, ISIN or name. Repeatable."
)
watchlist_option = click.option(
    "--watchlist", type=PATH, metavar="FILE", help="Only the products in this file, one ID or ISIN on each line."
)


def _writable(ctx: click.Context, _: click.Parameter, path: Path | None) -> Path | None:
    if path is not None and not ctx.resilient_parsing:
        from rulebook.answers.saving.files import check_target

        check_target(path, ctx.obj)
    return path


out_option = click.option(
    "--out", type=PATH, metavar="FILE", callback=_writable, help="Write the rows to a .csv, .xlsx or .parquet file."
)


def refuse_overwriting(read: Path | None, out: Path | None) -> None:
    if read and out and read.exists() and out.exists() and out.samefile(read):
        raise click.BadParameter("that would overwrite the file that is read.", param_hint="--out")


def notify(message: str) -> None:
    """Progress and warnings go to stderr, which keeps stdout for results."""
    click.echo(printable(message), err=True)


def print_result(text: str) -> None:
    """With stdout closed, click would drop the text and report success."""
    if sys.stdout is None:
        raise InputError("Nothing can be printed, as stdout is closed.")
    # Only CSV can hold a control character as it is, and a program that reads it needs the true value.
    click.echo(printable(text) if sys.stdout.isatty() else text, nl=False)


def print_rows(rows: "Rows", form: str) -> None:
    print_result(output.render(rows, form))


def print_section(title: str, rows: "Rows", *, is_aside: bool = False) -> None:
    click.echo(f"{title}: {len(rows.data) or 'none'}", err=is_aside)
    if rows.data:
        click.echo(printable(output.render(rows, "table")), err=is_aside)


def is_for_a_person(out: Path | None) -> bool:
    """Whether a terminal gets the answer, and no flag has asked for the rows that a program gets."""
    is_formatted = click.get_current_context().get_parameter_source("form") != click.core.ParameterSource.DEFAULT
    return bool(sys.stdout and sys.stdout.isatty()) and not (is_formatted or out)


def give_rows(rows: "Rows", form: str, out: Path | None) -> None:
    """Print them, or else write them to `out`."""
    if out is None:
        print_rows(rows, form)
        return
    from rulebook.answers.saving.files import save_rows

    save_rows(rows, out, click.get_current_context().obj)
    _say_written(len(rows.data), out)


def give_query(book: "Rulebook", sql: str, form: str, out: Path | None) -> int:
    """The same for a query's rows. Returns how many there were."""
    if out is None:
        print_rows(rows := book.rows(sql), form)
        return len(rows.data)
    from rulebook.answers.saving.files import save_query

    _say_written(count := save_query(book, sql, out), out)
    return count


def _say_written(count: int, out: Path) -> None:
    notify(f"Wrote {count:,} {'row' if count == 1 else 'rows'} to {out}")


def open_rulebook(home: Home) -> "Rulebook":
    """The home's warehouse, closed when the command ends."""
    from rulebook.api.reading import Rulebook

    book = click.get_current_context().with_resource(Rulebook(home))
    if staleness := book.staleness:
        notify(f"Warning: {staleness}")
    return book


def selected(book: "Rulebook", products: tuple[str, ...], watchlist: Path | None) -> "Selection":
    from rulebook.answers.products.selection import select

    selection = select(book, products or None, watchlist)
    for sentence in (*selection.unknown, *selection.left_out):
        notify(f"Warning: {sentence}")
    return selection
