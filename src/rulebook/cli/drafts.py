"""`draft`, `review` and `approve`."""

import sys
import time
from pathlib import Path
from shlex import quote
from typing import TYPE_CHECKING, Any

import click

from rulebook.base.errors import CheckError, printable
from rulebook.base.home import Home
from rulebook.cli.common import PATH, format_option, notify, print_rows, print_section
from rulebook.cli.entries import release_options, sign_option

if TYPE_CHECKING:
    from rulebook.drafts.review import Review


@click.command("draft")
@click.argument("draft_id", metavar="ID")
@click.option(
    "--set",
    "cells",
    multiple=True,
    metavar="SUBJECT.FIELD=VALUE",
    help="A new value for a product, a group or a kind of product.",
)
@click.option(
    "--end", "ends", multiple=True, metavar="SUBJECT.RULE", help="A rule that is not on record from that day."
)
@click.option(
    "--from", "table", type=PATH, metavar="FILE", help="A circular's table or your own sheet, or - for stdin."
)
@click.option(
    "--column",
    "columns",
    multiple=True,
    metavar="NAME=HEADING",
    help="The table's heading for a field, own_NAME, valid_from, valid_to or skip.",
)
@click.option("--rename", "renames", type=(str, str), multiple=True, metavar="OLD NEW", help="A product's new ID.")
@click.option("--correct", default="", metavar="RELEASE", help="Copy this release to edit. The draft replaces it.")
@click.option("--new", "is_new", is_flag=True, help="Accept IDs that are not on record, as new products or groups.")
@release_options
@click.option("--by", metavar="NAME", help="Who drafts it. Default: git's user, or else the login.")
@click.pass_obj
def draft_command(home: Home, /, draft_id: str, **flags: Any) -> None:
    """Write a release to seeds/drafts, where it waits to be reviewed and approved.

    \b
    rulebook draft 2027-blocks --effective 2027-03-22 --set HNK.min_block_tes=500
    rulebook draft 2027-blocks --effective 2027-03-22 --from attachment.xlsx
    rulebook draft 2027-desk --from sheet.csv --column valid_from=Since --column valid_to=Through
    """
    from rulebook.drafts.writing import Changes, write_draft

    changes = Changes(**{name: flags.pop(name) for name in Changes.__dataclass_fields__})
    needs_day = bool(changes.cells or changes.ends or changes.renames)
    if (needs_day or bool(changes.table)) == bool(changes.correct):
        raise click.UsageError("Give --set, --end, --from or --rename, or else --correct alone.")
    if needs_day and not flags["effective"]:
        raise click.UsageError("Missing option '--effective', the day that it takes effect.")
    if changes.columns and not changes.table:
        raise click.UsageError("--column goes with --from.")
    written = write_draft(Home(home.root), draft_id, changes, flags)
    for notice in written.notices:
        notify(notice)
    for name, content in written.files.items():
        if "/" not in name:
            count = len(content.splitlines()) - 1
            click.echo(f"Wrote {count:,} {'row' if count == 1 else 'rows'} to seeds/drafts/{draft_id}/{name}")
    click.echo(f"{'Edit it, and then' if changes.correct else 'Next,'} run `rulebook review {quote(draft_id)}`.")


@click.command("review")
@click.argument("draft_id", metavar="[ID]", required=False)
@format_option
@click.pass_obj
def review_command(home: Home, draft_id: str | None, form: str) -> None:
    """Show what a draft would change in each product's rules, and what the gate finds. With no ID, list the drafts.

    It ends with the draft's fingerprint, for `approve --reviewed`. Exits with 1 if the gate would fail.

    \b
    rulebook review 2027-blocks
    """
    from rulebook.drafts.review import list_drafts, review

    home.require_ledger()
    if draft_id is None:
        print_rows(list_drafts(home), form)
        return
    found, fingerprint = review(Home(home.root), draft_id, notify)
    # After CSV or JSON, any other line would spoil the output for the program that reads it.
    if is_aside := form != "table":
        print_rows(found.rules, form)
    _print_review(found, is_aside=is_aside, with_rules=not is_aside)
    if found.would_pass:
        click.echo(f"The gate would pass. Someone else can now run `rulebook approve {quote(draft_id)}`.", err=is_aside)
    click.echo(f"Fingerprint: {fingerprint}", err=is_aside)
    if not found.would_pass:
        raise CheckError("The gate would fail.")


@click.command("approve")
@click.argument("draft_ids", metavar="ID...", nargs=-1, required=True)
@click.option(
    "--reviewed", multiple=True, metavar="FINGERPRINT", help="What `review` ended with. Give one for each draft."
)
@click.option("--by", metavar="NAME", help="Who approves it. Default: git's user, or else the login.")
@sign_option
@click.pass_obj
def approve_command(
    home: Home, draft_ids: tuple[str, ...], reviewed: tuple[str, ...], by: str | None, sign: Path | None
) -> None:
    """Run the gate on someone else's drafts, seal them, publish the warehouse, and print what changed.

    A draft that was edited after its review is refused. At a terminal, you are asked about one that had no review.

    \b
    rulebook approve 2027-blocks
    """
    from rulebook.drafts.approval import approve

    started = time.monotonic()
    approval = approve(
        home,
        draft_ids,
        by,
        sign,
        lambda step: notify(f"[{time.monotonic() - started:4.0f}s] {step}"),
        reviewed=reviewed,
        confirm=_confirm if sys.stdin and sys.stdin.isatty() else None,
    )
    for verb, entries in (("Sealed", approval.outcome.new), ("Already recorded as", approval.outcome.repeated)):
        for entry in entries:
            click.echo(f"{verb} entry {entry.entry_number}: release {entry.release_id}")
    _print_review(approval.sealed)
    click.echo(f"Head: {approval.summary.head}\nBuilt {Home(home.root).warehouse}")
    for notice in approval.kept:
        notify(notice)


def _confirm(found: "Review") -> bool:
    _print_review(found, is_aside=True)
    return click.confirm("Not all of this has had a review in this home. Seal it for good?", err=True)


def _print_review(found: "Review", *, is_aside: bool = False, with_rules: bool = True) -> None:
    sections = {"Products' rules": found.rules} if with_rules else {}
    for title, rows in (sections | {"Other changes": found.others, "Findings": found.findings}).items():
        print_section(title, rows, is_aside=is_aside)
    for slip in found.slips:
        click.echo(printable(f"Check: {slip}"), err=is_aside)
