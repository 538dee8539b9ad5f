"""`sql` and `show`."""

from datetime import date, datetime

import click

from rulebook.cli.common import format_option, known_at_option, on_option, open_rulebook, print_rows
from rulebook.home import Home


@click.command("sql")
@click.argument("query")
@format_option
@click.pass_obj
def sql_command(home: Home, query: str, form: str) -> None:
    """Run SQL on the warehouse, which is opened read-only. A QUERY of - is read from stdin.

    \b
    rulebook sql "select * from group_markets_as_of('2021-01-04')"
    """
    print_rows(open_rulebook(home).rows(click.get_text_stream("stdin").read() if query == "-" else query), form)


@click.command("show")
@click.argument("product")
@on_option
@known_at_option
@format_option
@click.pass_obj
def show_command(home: Home, product: str, on: date, known_at: datetime | None, form: str) -> None:
    """Print a product's terms, market and hours, with the release behind each.

    \b
    rulebook show AAPG --on 2021-01-04 --known-at 2021-01-04
    """
    print_rows(open_rulebook(home).terms(product, on, known_at), form)
