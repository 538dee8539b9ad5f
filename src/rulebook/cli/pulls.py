"""`pull`: seal Eurex's reference data for today."""

from datetime import date
from pathlib import Path
from shlex import quote
from typing import TYPE_CHECKING, Any

import click

from rulebook.base.home import Home
from rulebook.cli.common import DAY, PATH, give_rows, notify, out_option, print_rows, refuse_overwriting
from rulebook.cli.entries import by_option, sign_option
from rulebook.sources.pull.changes import Change
from rulebook.warehouse.reader import Rows

if TYPE_CHECKING:
    from rulebook.sources.pull.sealing import Pulled

_CHANGES_SHOWN = 50


@click.command("pull")
@click.option("--url", help="The API's address. Default: Eurex's.")
@click.option("--from", "file", type=PATH, metavar="FILE", help="Read a saved answer or Eurex's product file.")
@click.option("--on", type=DAY, help="The day that the product file is for.")
@click.option("--save", type=PATH, metavar="FILE.json", help="Only fetch the answer into a file. It needs no home.")
@click.option("--dry-run", is_flag=True, help="Show what changed, and write nothing.")
@click.option("--accept-shrink", is_flag=True, help="Record it even if so much is gone that it may not be whole.")
@out_option
@by_option
@sign_option
@click.pass_obj
def pull_command(
    home: Home,
    /,
    url: str | None,
    file: Path | None,
    on: date | None,
    save: Path | None,
    out: Path | None,
    **options: Any,
) -> None:
    """Seal Eurex's reference data for every product, and print what changed.

    The API's key is read from EUREX_API_KEY. A file needs none. --out gets every change.

    \b
    rulebook pull --dry-run
    rulebook pull --save answer.json
    rulebook pull --from answer.json
    rulebook pull --from products.xlsx --on 2020-11-24
    """
    from rulebook.sources.pull.pulling import pull, pull_file, save_answer

    if save:
        if file or on or out or any(options.values()):
            raise click.UsageError("--save only fetches, and takes no flag but --url. Seal the file with --from.")
        save_answer(home, save, url, notify=notify)
        click.echo(f"Saved the answer in {save}. Seal it in a home with `rulebook pull --from {quote(save.name)}`.")
        return
    refuse_overwriting(file, out)
    if file and url is None:
        pulled = pull_file(home, file, on, notify=notify, **options)
    elif file:
        raise click.UsageError("--from reads a file, and takes no --url.")
    elif on:
        raise click.UsageError("--on goes with --from. The API has no past, and dates its own answer.")
    else:
        pulled = pull(home, url, notify=notify, **options)
    for notice in pulled.notices:
        notify(notice)
    entry = pulled.entry
    if pulled.status == "repeated":
        click.echo(f"Already recorded as entry {entry.entry_number}: pull {entry.release_id}. Nothing changed.")
    elif pulled.status == "dry_run":
        _print_changes(pulled)
        click.echo(f"This would be sealed as {entry.release_id}. Nothing was {'recorded' if out else 'written'}.")
    else:
        _print_changes(pulled)
        click.echo(f"Sealed entry {entry.entry_number}: pull {entry.release_id}\nHead: {entry.entry_hash}")
        click.echo("Run `rulebook build` to update the warehouse.")
    if out:
        give_rows(Rows(list(Change._fields), list(pulled.changes)), "table", out)


def _print_changes(pulled: "Pulled") -> None:
    kinds = ("added", "removed", "changed")
    counts = [
        (t.name, t.held_on, t.row_count, t.previous_id, *(t.count(kind) if t.previous_id else None for kind in kinds))
        for t in pulled.tables
    ]
    print_rows(Rows(["rule_table", "held_on", "rows", "compared_with", *kinds], counts), "table")
    if not pulled.changes:
        is_quiet = all(table.previous_id for table in pulled.tables)
        click.echo("\nNo rule changed." if is_quiet else "\nA table's first pull has nothing to compare with.")
        return
    click.echo(f"\nChanges: {len(pulled.changes):,}")
    # New expiries and holidays come in thousands, and must not crowd out a changed one.
    by_table = [sorted(table.changes, key=lambda line: line.change == "added") for table in pulled.tables]
    shown = [tuple(line) for lines in by_table for line in lines[:_CHANGES_SHOWN]]
    print_rows(Rows(list(Change._fields), shown), "table")
    if len(shown) < len(pulled.changes):
        rest = len(pulled.changes) - len(shown)
        click.echo(f"and {rest:,} more, which `rulebook diff --release {pulled.entry.release_id}` lists once built")
    click.echo()
