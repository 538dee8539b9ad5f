"""`diff`, `upcoming`, `explain` and `history`: what changed, and why."""

from datetime import date, datetime
from pathlib import Path

import click

from rulebook.api import question
from rulebook.cli import common
from rulebook.cli.common import format_option, known_at_option, notify, on_option, open_rulebook, print_rows
from rulebook.disk import replacing
from rulebook.errors import listing
from rulebook.evidence.explanation import explain
from rulebook.evidence.narrative import narrate
from rulebook.evidence.subjects import resolve
from rulebook.evidence.versions import history_rows, versions_naming
from rulebook.home import Home
from rulebook.output import NOT_ON_RECORD
from rulebook.warehouse import Rows


@click.command("diff")
@click.argument("from_day", metavar="FROM", type=common.DAY)
@click.argument("to_day", metavar="TO", type=common.DAY)
@click.option("--known-from", type=common.INSTANT, help="See FROM as known at this time. Default: as TO.")
@known_at_option
@format_option
@click.pass_obj
def diff_command(
    home: Home,
    from_day: date,
    to_day: date,
    known_from: datetime | None,
    known_at: datetime | None,
    form: str,
) -> None:
    """List each field that differs between two days, or between two states of knowledge.

    \b
    rulebook diff 2024-03-24 2024-03-25
    rulebook diff 2019-02-08 2019-02-08 --known-from 2019-01-15
    """
    changes = open_rulebook(home).diff(from_day, to_day, known_at, known_from)
    print_rows(Rows(changes.columns, changes.rows()), form)


@click.command("upcoming")
@on_option
@known_at_option
@format_option
@click.pass_obj
def upcoming_command(home: Home, on: date, known_at: datetime | None, form: str) -> None:
    """List what is recorded and not yet in force.

    \b
    rulebook upcoming --on 2019-01-15 --known-at 2019-01-15
    """
    print_rows(open_rulebook(home).rows("select * from upcoming({}, {})", on, known_at), form)


@click.command("explain")
@click.argument("product")
@on_option
@known_at_option
@format_option
@click.pass_obj
def explain_command(home: Home, product: str, on: date, known_at: datetime | None, form: str) -> None:
    """Give the evidence behind each value of a product or group.

    \b
    rulebook explain SFZ --on 2024-03-25
    """
    explanation = explain(open_rulebook(home), question(product, on, known_at))
    if form == "table":
        click.echo(narrate(explanation))
    else:
        print_rows(explanation.rows(), form)


@click.command("history")
@click.argument("key")
@click.option("--table", help="Only this rule table.")
@click.option("--plot", "plot_file", type=common.PATH, metavar="FILE.svg", help="Draw the versions too.")
@format_option
@click.pass_obj
def history_command(home: Home, key: str, table: str | None, plot_file: Path | None, form: str) -> None:
    """List a product's or group's versions, in both time axes.

    \b
    rulebook history CH12 --table allocation_schemes --plot ch12.svg
    """
    if plot_file and plot_file.suffix.lower() != ".svg":
        raise click.BadParameter("the plot is SVG, so its name must end in .svg.", param_hint="--plot")
    book, key = open_rulebook(home), key.strip()
    versions = versions_naming(book, key, table)
    if not versions:
        found = resolve(book, key)
        key, versions = (found.id, versions_naming(book, found.id, table)) if found.kinds else (key, [])
    print_rows(history_rows(versions, with_citations=form != "table"), form)
    if not versions and found.candidates:
        notify(listing(f"Several products match {key}:", (f"{m['id']:<6}{m['name']}" for m in found.candidates)))
    elif not versions:
        notify(f"{key} is {NOT_ON_RECORD}.{found.hint}")
    elif plot_file:
        from rulebook.evidence.plot import plot

        with replacing(plot_file) as partial:
            partial.write_text(plot(key, versions), encoding="utf-8")
