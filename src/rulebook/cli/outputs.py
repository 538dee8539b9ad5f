"""`audit`, `explore` and `export`: the commands that write files to hand on."""

from datetime import date, datetime
from pathlib import Path

import click

from rulebook.cli.common import PATH, known_at_option, notify, on_option, open_rulebook
from rulebook.home import Home


@click.command("audit")
@on_option
@known_at_option
@click.option("--out", type=PATH, required=True, metavar="DIR", help="A new folder for the pack.")
@click.pass_obj
def audit_command(home: Home, on: date, known_at: datetime | None, out: Path) -> None:
    """Write a pack that an auditor can verify: every table's state, its evidence and a report.

    \b
    rulebook audit --on 2024-03-25 --known-at 2024-04-01 --out audit-2024-03-25
    """
    from rulebook.audit.writing import write_pack

    manifest = write_pack(open_rulebook(home), out, on, known_at, notify)
    click.echo(
        f"Wrote the state on {on}, as known at {manifest['known_at']}, to {out}\n"
        f"Head at that time: entry {manifest['head']['entry_number']}, {manifest['head']['entry_hash']}\n"
        f"Report: {out / 'report.html'}"
    )


@click.command("explore")
@click.option("--out", type=PATH, required=True, metavar="FILE.html", help="The page to write.")
@click.pass_obj
def explore_command(home: Home, out: Path) -> None:
    """Write one page in which to move through valid time and transaction time.

    \b
    rulebook explore --out explorer.html
    """
    from rulebook.explorer import write_explorer

    if out.suffix.lower() not in (".html", ".htm"):
        raise click.BadParameter("the page is HTML, so its name must end in .html.", param_hint="--out")
    write_explorer(open_rulebook(home), out)
    click.echo(f"Wrote {out}")


@click.command("export")
@click.option("--out", type=PATH, required=True, metavar="DIR", help="The folder to write to.")
@click.pass_obj
def export_command(home: Home, out: Path) -> None:
    """Write every history table as Parquet, with the ledger head.

    \b
    rulebook export --out rules-parquet
    """
    from rulebook.export import export

    book = open_rulebook(home)
    click.echo(f"Wrote {len(export(book, out))} tables to {out}\nHead: {book.head}")
