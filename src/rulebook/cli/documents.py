"""`import` and `reconcile`: from Eurex's own documents to a draft release."""

from datetime import date
from pathlib import Path

import click

from rulebook.base.home import Home
from rulebook.base.times import Window
from rulebook.cli.common import (
    PATH,
    WINDOW,
    format_option,
    give_rows,
    notify,
    on_option,
    open_rulebook,
    out_option,
    print_rows,
    refuse_overwriting,
)


@click.command("import")
@click.argument("document", type=PATH)
@click.option("--out", type=PATH, required=True, help="A new or empty folder, such as seeds/drafts/<id>.")
@click.option("--effective", type=WINDOW, help="When it takes effect. Default: the date that it prints.")
@format_option
@click.pass_obj
def import_command(home: Home, document: Path, out: Path, effective: Window | None, form: str) -> None:
    """Draft a release from an amendment: a PDF, text or Markdown.

    Writes CSVs for `record`, and review.md, which lists every repair and doubt. It records nothing.

    \b
    rulebook import amendment.pdf --out seeds/drafts/amendment
    """
    from rulebook.sources.redline.importing import import_document
    from rulebook.sources.redline.review import summary

    imported = import_document(document, out, home, effective)
    print_rows(summary(imported.draft), form)
    for notice in imported.notices:
        notify(notice)
    if imported.command:
        # After CSV or JSON, one more line would spoil the output for the program that reads it.
        click.echo(imported.command, err=form != "table")


@click.command("reconcile")
@click.argument("file", type=PATH)
@on_option
@click.option("--draft", type=PATH, help="A new or empty folder for the release that would close the gap.")
@format_option
@out_option
@click.pass_context
def reconcile_command(
    ctx: click.Context, file: Path, on: date, draft: Path | None, form: str, out: Path | None
) -> None:
    """Compare the warehouse with Eurex's productlist.csv.

    Prints the products that we lack, those that the list lacks, and each field that differs.
    Exits with 1 if there is any.

    \b
    rulebook reconcile productlist.csv --on 2024-03-25 --draft seeds/drafts/list
    """
    from rulebook.sources.reconcile.product_list import refuse_product_file
    from rulebook.sources.reconcile.reconciling import reconcile

    refuse_overwriting(file, out)
    if out and draft and out.resolve().is_relative_to(draft.resolve()):
        raise click.BadParameter("in the draft's folder, it would be taken for a rule table.", param_hint="--out")
    if not ctx.obj.warehouse.is_file():
        refuse_product_file(file)
    outcome = reconcile(file, open_rulebook(ctx.obj), on, draft)
    give_rows(outcome.differences, form, out)
    for notice in outcome.notices:
        notify(notice)
    ctx.exit(1 if outcome.differences.data else 0)
