"""`record` and `withdraw`: the commands that add to the ledger."""

from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import Any

import click

from rulebook.cli.common import DAY, INSTANT, PATH, WINDOW, notify, print_rows
from rulebook.errors import CheckError
from rulebook.home import Home
from rulebook.intake.layout import Report
from rulebook.recording import Draft, Outcome, record, release_draft, withdrawal_draft
from rulebook.times import Window

recorded_at_option = click.option(
    "--recorded-at", type=INSTANT, help="Backfill the transaction time. Default: the clock."
)
by_option = click.option("--by", metavar="NAME", help="Who records it. Default: git's user, or else the login.")
sign_option = click.option("--sign", type=PATH, metavar="KEYFILE", help="Sign with this OpenSSH private key.")


@click.command("record")
@click.argument("folder", metavar="[DIR]", type=PATH, required=False)
@click.option("--id", "release_id", help="A new ID for the release.")
@click.option("--effective", type=WINDOW, help="The day it takes effect, or the window in which it did.")
@click.option("--published", type=DAY, help="The day the document was published.")
@click.option("--title", default="", help="What the release is about.")
@click.option("--source", default="", help="The document that it comes from.")
@click.option("--consolidated", is_flag=True, help="Each file is a whole table: other keys are absent.")
@click.option("--replaces", default="", metavar="ID", help="The release that this one corrects.")
@recorded_at_option
@click.option(
    "--document", "documents", type=PATH, multiple=True, metavar="FILE", help="Seal this original with the release."
)
@by_option
@sign_option
@click.option("--batch", type=PATH, metavar="FILE", help="Record every release that this table lists, or none.")
@click.option("--dry-run", is_flag=True, help="Show the changes and findings, and write nothing.")
@click.pass_obj
def record_command(
    home: Home,
    /,
    folder: Path | None,
    release_id: str | None,
    effective: Window | None,
    batch: Path | None,
    dry_run: bool,
    by: str | None,
    sign: Path | None,
    **details: Any,
) -> None:
    """Seal a folder of rule tables as a release.

    \b
    rulebook record draft --id 2025-block-sizes --effective 2025-03-24 --dry-run
    """
    from rulebook.intake.batch import read_batch
    from rulebook.intake.releases import read_release

    home.require_ledger()
    report = Report()
    if batch:
        if any([folder, release_id, effective, *details.values()]):
            raise click.UsageError(
                "--batch takes everything from its file. Only --by, --sign and --dry-run go with it."
            )
        drafts = read_batch(batch, report)
    elif folder and release_id and effective:
        files = read_release(folder, effective.first, report, consolidated=details["consolidated"])
        drafts = [release_draft(release_id, files, effective, **details)]
    else:
        raise click.UsageError("Give DIR with --id and --effective, or else --batch.")
    for notice in report.notices:
        notify(notice)
    report.refuse_if_any("Nothing was recorded:")
    drafts = [replace(draft, by=draft.by or by, sign=sign) for draft in drafts]
    if dry_run:
        _print_preview(home, drafts)
    else:
        _print_outcome(record(home, drafts, notify))


@click.command("withdraw")
@click.argument("release_id", metavar="ID")
@click.option("--reason", required=True, help="Why the release no longer counts.")
@recorded_at_option
@by_option
@sign_option
@click.pass_obj
def withdraw_command(
    home: Home, release_id: str, reason: str, recorded_at: datetime | None, by: str | None, sign: Path | None
) -> None:
    """Stop a release from counting. What was known before stays on record.

    \b
    rulebook withdraw 2025-block-sizes --reason "Eurex cancelled the circular"
    """
    _print_outcome(record(home, [withdrawal_draft(release_id, reason, recorded_at, by, sign)], notify))


def _print_outcome(outcome: Outcome) -> None:
    _print_repeats(outcome)
    for entry in outcome.new:
        click.echo(f"Sealed entry {entry.entry_number}: {entry.action} {entry.release_id}")
    if outcome.new:
        click.echo(f"Head: {list(outcome.new)[-1].entry_hash}\nRun `rulebook build` to update the warehouse.")


def _print_repeats(outcome: Outcome) -> None:
    for warning in outcome.warnings:
        notify(f"Warning: {warning}")
    for entry in outcome.repeated:
        click.echo(f"Already recorded as entry {entry.entry_number}: {entry.action} {entry.release_id}")
        if entry.action == "release" and entry.release_id in outcome.ended:
            notify(f"{entry.release_id} no longer counts. To have its rows count again, record it under a new ID.")


def _print_preview(home: Home, drafts: list[Draft]) -> None:
    from rulebook.build.preview import preview
    from rulebook.warehouse import Rows

    result = preview(home, drafts, notify)
    _print_repeats(result.outcome)
    findings = Rows.of(["severity", "check_name", "subject", "is_waived", "message"], result.findings.records())
    for title, rows in (("Changes", result.changes), ("Findings", findings)):
        click.echo(f"{title}: {len(rows.data) or 'none'}")
        if rows.data:
            print_rows(rows, "table")
        click.echo()
    if not result.would_pass:
        raise CheckError("The gate would fail. Nothing was written.")
    click.echo("The gate would pass. Nothing was written.")
