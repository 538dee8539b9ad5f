"""`diff`, `upcoming`, `explain` and `history`: what changed, and why."""

from datetime import date, datetime
from pathlib import Path

import click

from rulebook.answers import questions
from rulebook.answers.evidence.explanation import explain
from rulebook.answers.evidence.narrative import narrate
from rulebook.answers.evidence.renames import other_ids, rename_text, renames_of
from rulebook.answers.evidence.subjects import resolve
from rulebook.answers.evidence.versions import history_rows, shared_versions, versions_naming
from rulebook.answers.products.coming import coming
from rulebook.api.reading import question
from rulebook.base.disk import replacing
from rulebook.base.errors import listing
from rulebook.base.home import Home
from rulebook.base.protection import check_writable
from rulebook.cli import common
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
from rulebook.warehouse.output import NOT_ON_RECORD


@click.command("diff")
@click.argument("from_day", metavar="[FROM]", type=common.DAY, required=False)
@click.argument("to_day", metavar="[TO]", type=common.DAY, required=False)
@click.option("--release", metavar="ID", help="In place of two days: what this release or pull changed.")
@click.option("--table", metavar="NAME", help="Only this rule table.")
@click.option("--key", "keys", multiple=True, metavar="KEY", help="Only this key, with its group's rows. Repeatable.")
@click.option("--known-from", type=common.INSTANT, help="See FROM as known at this time. Default: as TO.")
@known_at_option
@format_option
@out_option
@click.pass_obj
def diff_command(
    home: Home,
    from_day: date | None,
    to_day: date | None,
    release: str | None,
    table: str | None,
    keys: tuple[str, ...],
    known_from: datetime | None,
    known_at: datetime | None,
    form: str,
    out: Path | None,
) -> None:
    """List each field that differs between two days or two states of knowledge, or that one release changed.

    \b
    rulebook diff 2024-03-24 2024-03-25 --table stock_options
    rulebook diff 2019-02-08 2019-02-08 --known-from 2019-01-15
    rulebook diff --release 2019-us-groups-merged --key BELL
    """
    if release is None and from_day and to_day:
        book, diff = open_rulebook(home), questions.diff_query(from_day, to_day, known_at, known_from)
    elif release is not None and not (from_day or known_from or known_at):
        found = questions.release_named(book := open_rulebook(home), release)
        diff = questions.release_diff_query(found)
        if found["known_to"]:
            fate = f"replaced by {found['replaced_by']}" if found["replaced_by"] else "withdrawn"
            shown = "This is what it changed then" if found["known_to"] > found["recorded_at"] else "It never counted"
            notify(f"{found['release_id']} was {fate}. {shown}.")
    else:
        raise click.UsageError("Give FROM and TO, or else --release, which takes no days and no times.")
    give_query(book, questions.narrowed(book, diff, table, keys), form, out)
    for key in keys:
        if not (questions.is_key(book, key) or (subject := resolve(book, key)).kinds):
            notify(f"{key} is {NOT_ON_RECORD}.{subject.hint}")


@click.command("upcoming")
@common.product_option
@common.watchlist_option
@on_option
@known_at_option
@format_option
@out_option
@click.pass_obj
def upcoming_command(
    home: Home,
    products: tuple[str, ...],
    watchlist: Path | None,
    on: date,
    known_at: datetime | None,
    form: str,
    out: Path | None,
) -> None:
    """List what is recorded and not yet in force.

    A terminal gets the changes to products' rules, as `changes` lists them, and then any others, such as closures.
    A pipe or --format gets each cell of the printed tables.

    \b
    rulebook upcoming --on 2019-01-15 --known-at 2019-01-15
    """
    common.refuse_overwriting(watchlist, out)
    selection = common.selected(book := open_rulebook(home), products, watchlist)
    if common.is_for_a_person(out):
        rules, others = coming(book, on, known_at, selection)
        common.print_section("Products' rules", rules)
        common.print_section("Other changes", others)
    else:
        give_query(book, questions.upcoming_sql(on, known_at, selection), form, out)


@click.command("explain")
@click.argument("product")
@on_option
@known_at_option
@format_option
@out_option
@click.pass_obj
def explain_command(home: Home, product: str, on: date, known_at: datetime | None, form: str, out: Path | None) -> None:
    """Give the evidence behind each value of a product or group.

    \b
    rulebook explain SFZ --on 2024-03-25
    """
    explanation = explain(open_rulebook(home), question(product, on, known_at))
    if form == "table" and not out:
        click.echo(narrate(explanation))
    else:
        give_rows(explanation.rows(), form, out)


@click.command("history")
@click.argument("key")
@click.option("--table", help="Only this rule table.")
@click.option("--plot", "plot_file", type=common.PATH, metavar="FILE.svg", help="Draw the versions too.")
@format_option
@out_option
@click.pass_obj
def history_command(
    home: Home, key: str, table: str | None, plot_file: Path | None, form: str, out: Path | None
) -> None:
    """List a product's or group's versions in both time axes, with those that reach a product through its group.

    \b
    rulebook history CH12 --table allocation_schemes --plot ch12.svg
    """
    if plot_file and plot_file.suffix.lower() != ".svg":
        raise click.BadParameter("the plot is SVG, so its name must end in .svg.", param_hint="--plot")
    if plot_file:
        check_writable(plot_file, home)
    book, key = open_rulebook(home), key.strip()
    versions = versions_naming(book, key, table)
    if not versions:
        found = resolve(book, key)
        key, versions = (found.id, versions_naming(book, found.id, table)) if found.kinds else (key, [])
    renames = renames_of(book, key)
    versions += [version for other in other_ids(renames, key) for version in versions_naming(book, other, table)]
    versions += shared_versions(book, [key.upper(), *other_ids(renames, key)], table)
    for link in renames:
        notify(rename_text(link))
    give_rows(history_rows(versions, with_citations=form != "table" or bool(out)), form, out)
    if not versions and found.candidates:
        notify(listing(f"Several products match {key}:", (f"{m['id']:<6}{m['name']}" for m in found.candidates)))
    elif not versions:
        notify(f"{key} is {NOT_ON_RECORD}.{found.hint}")
    elif plot_file:
        from rulebook.answers.evidence.plot import plot

        with replacing(plot_file) as partial:
            partial.write_text(plot(key, versions), encoding="utf-8")
