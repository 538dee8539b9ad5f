"""`log` and `verify`: the commands that read the ledger."""

import re
from pathlib import Path

import click

from rulebook import ledger
from rulebook.cli.common import PATH, format_option, notify, print_rows
from rulebook.disk import locked
from rulebook.home import Home
from rulebook.integrity import entries_through, verify
from rulebook.ledger import Entry
from rulebook.warehouse import Rows

_BRIEF = [
    "entry_number",
    "action",
    "release_id",
    "effective",
    "recorded_at",
    "backfill",
    "replaces",
    "remark",
]


def _verified(home: Home) -> list[Entry]:
    home.require_ledger()
    with locked(home.root, notify, shared=True):
        return verify(home)


@click.command("log")
@format_option
@click.pass_obj
def log_command(home: Home, form: str) -> None:
    """List the ledger's entries, mark backfills, and print the head hash.

    \b
    rulebook log
    """
    entries = _verified(home)
    records = [entry.typed() for entry in entries]
    if form == "table":
        for record in records:
            record["recorded_at"] = record["recorded_at"].replace(microsecond=0)
            record["backfill"] = f"backfilled {record['sealed_at']:%Y-%m-%d}" if record["is_backfilled"] else ""
            record["remark"] = record["title"] or record["reason"]
    print_rows(Rows.of(_BRIEF if form == "table" else [*ledger.COLUMNS, "is_backfilled"], records), form)
    click.echo(f"Head: {ledger.head_of(entries)}", err=form != "table")


@click.command("verify")
@click.option("--head", metavar="HASH", help="Also prove that this head, kept elsewhere, is in the chain.")
@click.option("--pack", type=PATH, metavar="DIR", help="Also check an audit pack, and derive its state again.")
@click.pass_obj
def verify_command(home: Home, head: str | None, pack: Path | None) -> None:
    """Check every sealed file and ledger line against its hash.

    \b
    rulebook verify --pack audit-2024-03-25
    """
    if head is not None and not re.fullmatch(r"[0-9a-f]{64}", head := head.strip().lower()):
        raise click.BadParameter("a head is the 64 hex digits that `rulebook log` prints.", param_hint="--head")
    entries = _verified(home)
    if head:
        click.echo(f"That head is entry {len(entries_through(entries, head))} of this chain.")
    if pack:
        from rulebook.audit.verification import verify_pack

        for line in verify_pack(home, entries, pack, notify):
            click.echo(line)
    click.echo(f"{len(entries)} entries are as they were sealed.\nHead: {ledger.head_of(entries)}")
