"""`sql`, `show`, `find` and `table`."""

from datetime import date, datetime
from pathlib import Path

import click

from rulebook.base.errors import printable
from rulebook.base.home import Home
from rulebook.cli.common import (
    format_option,
    give_query,
    give_rows,
    is_for_a_person,
    known_at_option,
    notify,
    on_option,
    open_rulebook,
    out_option,
    product_option,
    refuse_overwriting,
    selected,
    watchlist_option,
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

    PRODUCT is an ID, a name or an ISIN, or a group. A terminal gets a short card. A pipe or --format gets each cell.

    \b
    rulebook show AAPG --on 2021-01-04 --known-at 2021-01-04
    """
    book = open_rulebook(home)
    if is_for_a_person(out):
        from rulebook.answers.evidence.subjects import Question, resolve
        from rulebook.answers.products.card import card

        if text := card(book, Question(resolve(book, product).id, on, known_at)):
            click.echo(printable(text))
            return
    give_rows(book.terms(product, on, known_at), form, out)


@click.command("find")
@click.argument("words", metavar="TEXT", nargs=-1, required=True)
@format_option
@out_option
@click.pass_obj
def find_command(home: Home, words: tuple[str, ...], form: str, out: Path | None) -> None:
    """List the products and groups that an ID, a name, an ISIN or a cash market could mean.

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
@product_option
@watchlist_option
@on_option
@known_at_option
@format_option
@out_option
@click.pass_obj
def table_command(
    home: Home,
    name: str,
    products: tuple[str, ...],
    watchlist: Path | None,
    on: date,
    known_at: datetime | None,
    form: str,
    out: Path | None,
) -> None:
    """Print a whole rule table on a day, or products, product_rules or rule_values.

    \b
    rulebook table stock_options --on 2024-03-25 --out options.xlsx
    """
    from rulebook.answers.questions import table_sql

    refuse_overwriting(watchlist, out)
    selection = selected(book := open_rulebook(home), products, watchlist)
    give_query(book, table_sql(name, on, known_at, selection), form, out)
