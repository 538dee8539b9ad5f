"""`audit`, `explore`, `export` and `publish`: the commands that hand the rules on."""

from datetime import datetime
from pathlib import Path

import click

from rulebook.base.errors import InputError, printable
from rulebook.base.home import Home
from rulebook.base.times import Window, today
from rulebook.cli.common import PATH, WINDOW, known_at_option, notify, open_rulebook, watchlist_option


@click.command("audit")
@click.option("--product", "products", multiple=True, metavar="ID", help="Only what governed this product. Repeatable.")
@watchlist_option
@click.option("--own", is_flag=True, help="Disclose the firm's own rules too.")
@click.option("--on", type=WINDOW, metavar="DAY[..DAY]", help="The day, or the first and last. Default: today.")
@known_at_option
@click.option("--out", type=PATH, required=True, metavar="DIR|FILE.zip", help="A new folder or zip for the pack.")
@click.option("--sign", type=PATH, metavar="KEYFILE", help="Sign the pack with this OpenSSH private key.")
@click.pass_obj
def audit_command(
    home: Home,
    products: tuple[str, ...],
    watchlist: Path | None,
    own: bool,
    on: Window | None,
    known_at: datetime | None,
    out: Path,
    sign: Path | None,
) -> None:
    """Write a pack that an auditor can verify alone: the rules, their evidence, the ledger and a report.

    \b
    rulebook audit --product AAPG --on 2024-01-01..2024-06-30 --out aapg.zip
    """
    from rulebook.pages.audit.contents import question_text
    from rulebook.pages.audit.writing import write_pack

    days = on or Window(today(), today())
    if days.last is None:
        raise click.BadParameter("a period needs its last day, as in 2024-01-01..2024-06-30.", param_hint="--on")
    book = open_rulebook(home)
    manifest, remarks = write_pack(
        book,
        out,
        days.first,
        known_at,
        notify,
        through=days.last,
        products=products,
        watchlist=watchlist,
        with_own=own,
        sign=sign,
    )
    when = "Head" if home.by_publication else "Head at that time"
    click.echo(
        f"Wrote {question_text(manifest)}, to {out}\n"
        f"{when}: entry {manifest['head']['entry_number']}, {manifest['head']['entry_hash']}\n"
        f"Report: {out / 'report.html' if out.is_dir() else f'report.html, in {out}'}"
    )
    click.echo(printable("\n".join(remarks)))


@click.command("explore")
@click.option("--out", type=PATH, required=True, metavar="FILE.html", help="The page to write.")
@click.pass_obj
def explore_command(home: Home, out: Path) -> None:
    """Write one page in which to move through valid time and transaction time.

    \b
    rulebook explore --out explorer.html
    """
    from rulebook.pages.explorer import write_explorer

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
    from rulebook.answers.export import export

    book = open_rulebook(home)
    click.echo(f"Wrote {len(export(book, out))} tables to {out}\nHead: {book.head}")


# Click would print an extra argument, which may be a part of --to with the password in it.
@click.command("publish", context_settings={"allow_extra_args": True})
@click.option("--to", "target", required=True, metavar="postgresql://...", help="A URL or a name, as psql takes it.")
@click.option("--schema", default="rulebook", metavar="NAME", help="The schema to publish in. Default: rulebook.")
@click.pass_obj
def publish_command(home: Home, target: str, schema: str) -> None:
    """Copy the plain tables and today's views to PostgreSQL, in one transaction.

    \b
    rulebook publish --to postgresql://rules@db.example.com/analytics
    """
    if click.get_current_context().args:
        raise click.UsageError("publish takes no arguments. Put the whole of --to in quotes.")
    try:
        from rulebook.answers.postgres.publishing import publish
    except ImportError:
        raise InputError('`publish` needs psycopg. Install it with `pip install "psycopg[binary]"`.') from None

    book = open_rulebook(home)
    kinds = [relation.kind for relation in publish(book, target, schema)]
    counts = f"{kinds.count('table')} tables and {kinds.count('view')} views"
    click.echo(printable(f"Published {counts} in the schema {schema}\nHead: {book.head}"))
