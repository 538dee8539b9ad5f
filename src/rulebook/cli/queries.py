"""`sql`, `show`, `find` and `table`."""

from datetime import date, datetime
from pathlib import Path

import click

from rulebook.base.home import Home
from rulebook.cli.common import (
    format_option,
    give_query,
    give_rows,
    known_at_option,
    notify,
    on_option,
    open_rulebook,
    out_option,
)


@click.command("sql")
@click.argument("query")
@format_option
@out_option
@click.pass_obj
def sql_command(home: Home, query: str, form: str, out: Path | None) -> None:
    """Run SQL on the warehouse, which is opened read-only. A QUERY of - is read from stdin.

    \b
    rulebook sql "select * from group_markets_as_of('2021-01-04')"
    """
    give_query(open_rulebook(home), click.get_text_stream("stdin").read() if query == "-" else query, form, out)


@click.command("show")
@click.argument("product")
@on_option
@known_at_option
@format_option
@out_option
@click.pass_obj
def show_command(home: Home, product: str, on: date, known_at: datetime | None, form: str, out: Path | None) -> None:
    """Print a product's terms, market and hours, with the release behind each.

    PRODUCT is an ID, a name or an ISIN, or a group.

    \b
    rulebook show AAPG --on 2021-01-04 --known-at 2021-01-04
    """
    give_rows(open_rulebook(home).terms(product, on, known_at), form, out)


@click.command("find")
@click.argument("words", metavar="TEXT", nargs=-1, required=True)
@format_option
@out_option
@click.pass_obj
def find_command(home: Home, words: tuple[str, ...], form: str, out: Path | None) -> None:
    """List the products and groups that an ID, a name or an ISIN could mean, whatever its case or accents.

    \b
    rulebook find heineken
    """
    from rulebook.answers.evidence.subjects import resolve
    from rulebook.answers.questions import find_sql

    book, text = open_rulebook(home), " ".join(words)
    if not give_query(book, find_sql(text), form, out):
        notify(f"Nothing on record matches {text}.{resolve(book, text).hint}")


@click.command("table")
@click.argument("name")
@on_option
@known_at_option
@format_option
@out_option
@click.pass_obj
def table_command(home: Home, name: str, on: date, known_at: datetime | None, form: str, out: Path | None) -> None:
    """Print a whole rule table on a day, or products, product_rules or rule_values.

    \b
    rulebook table stock_options --on 2024-03-25 --out options.xlsx
    """
    from rulebook.answers.questions import table_sql

    give_query(open_rulebook(home), table_sql(name, on, known_at), form, out)
