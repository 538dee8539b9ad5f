"""`record`, `withdraw` and `reseal`: the commands that add to the ledger."""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import Any

import click

from rulebook.base.errors import CheckError
from rulebook.base.home import DETAILS, Home
from rulebook.base.times import Window
from rulebook.cli.common import DAY, INSTANT, PATH, WINDOW, notify, print_section
from rulebook.intake.layout import Report
from rulebook.ledger.recording import Draft, Outcome, record, withdrawal_draft

recorded_at_option = click.option(
    "--recorded-at", type=INSTANT, help="Backfill the transaction time. Default: the clock."
)
by_option = click.option("--by", metavar="NAME", help="Who records it. Default: git's user, or else the login.")
sign_option = click.option("--sign", type=PATH, metavar="KEYFILE", help="Sign with this OpenSSH private key.")

_RELEASE_OPTIONS = (
    click.option("--effective", type=WINDOW, help="The day it takes effect, or the window in which it did."),
    click.option("--published", type=DAY, help="The day the document was published."),
    click.option("--title", default="", help="What the release is about."),
    click.option("--source", default="", help="The document that it comes from."),
    click.option("--consolidated", is_flag=True, help="Each file is a whole table: other keys are absent."),
    click.option("--replaces", default="", metavar="ID", help="The release that this one corrects."),
    click.option(
        "--document", "documents", type=PATH, multiple=True, metavar="FILE", help="Seal this original with the release."
    ),
)


def release_options(command: Callable[..., None]) -> Callable[..., None]:
    for option in reversed(_RELEASE_OPTIONS):
        command = option(command)
    return command


@click.command("record")
@click.argument("folder", metavar="[DIR]", type=PATH, required=False)
@click.option("--id", "release_id", help="A new ID for the release. With a release.yml, the folder's name will do.")
@release_options
@recorded_at_option
@by_option
@sign_option
@click.option("--batch", type=PATH, metavar="FILE", help="Record every release that this table lists, or none.")
@click.option("--shipped", is_flag=True, help="Record each release that comes with rulebook and that this home lacks.")
@click.option("--dry-run", is_flag=True, help="Show the changes and findings, and write nothing.")
@click.pass_obj
def record_command(
    home: Home,
    /,
    folder: Path | None,
    release_id: str | None,
    effective: Window | None,
    batch: Path | None,
    shipped: bool,
    dry_run: bool,
    by: str | None,
    sign: Path | None,
    **details: Any,
) -> None:
    """Seal a folder of rule tables as a release.

    \b
    rulebook record draft --id 2025-block-sizes --effective 2025-03-24 --dry-run
    """
    from rulebook.build.emptied import emptied_cells
    from rulebook.ledger.shipped import add_waivers, lacking_from
    from rulebook.sources.folders.batch import read_batch
    from rulebook.sources.folders.clearing import remove_draft
    from rulebook.sources.folders.drafts import read_folder

    home.require_ledger()
    report, waivers = Report(), []
    if (batch or shipped) and any([batch and shipped, folder, release_id, effective, *details.values()]):
        whole = "--batch takes everything from its file" if batch else "--shipped takes everything from the package"
        raise click.UsageError(f"{whole}. Only --by, --sign and --dry-run go with it.")
    if batch:
        drafts = read_batch(batch, report)
    elif shipped:
        lacking = lacking_from(home)
        drafts, waivers, report.notices = lacking.drafts, lacking.waivers, lacking.notices
    elif folder and ((release_id and effective) or (folder / DETAILS).is_file()):
        drafts = [*filter(None, [read_folder(home, folder, report, release_id, effective=effective, by=by, **details)])]
    else:
        raise click.UsageError("Give DIR with --id and --effective or a release.yml, or else --batch or --shipped.")
    for notice in report.notices:
        notify(notice)
    report.refuse_if_any("Nothing was recorded:")
    drafts = [replace(draft, by=draft.by or by, sign=sign) for draft in drafts]
    for warning in [] if shipped else emptied_cells(Home(home.root), drafts):
        notify(f"Warning: {warning}")
    if not drafts:
        click.echo("There is no shipped release to add to this home.")
    elif dry_run:
        _print_preview(home, drafts, waivers)
    else:
        outcome = record(home, drafts, notify)
        add_waivers(home, waivers)
        if waivers:
            notify(f"Added {len(waivers)} waivers to {home.waivers}, as the shipped releases need them.")
        print_outcome(home, outcome)
        if folder and folder.resolve() == (home.drafts / drafts[0].entry.release_id).resolve():
            (entry,) = [*outcome.new, *outcome.repeated]
            for notice in remove_draft(home, entry):
                notify(notice)


@click.command("withdraw")
@click.argument("release_id", metavar="ID")
@click.option("--reason", required=True, help="Why it no longer counts.")
@recorded_at_option
@by_option
@sign_option
@click.pass_obj
def withdraw_command(
    home: Home, release_id: str, reason: str, recorded_at: datetime | None, by: str | None, sign: Path | None
) -> None:
    """Stop a release, a pull or a sealed waiver from counting. What was known before stays on record.

    \b
    rulebook withdraw 2025-block-sizes --reason "Eurex cancelled the circular"
    """
    print_outcome(home, record(home, [withdrawal_draft(release_id, reason, recorded_at, by, sign)], notify))


@click.command("reseal")
@click.argument("other", metavar="OTHER_HOME", type=PATH)
@sign_option
@click.pass_obj
def reseal_command(home: Home, other: Path, sign: Path | None) -> None:
    """Add the entries that only another copy of this home has, after this one's and at the present time.

    \b
    rulebook reseal ../my-copy
    """
    from rulebook.sources.resealing import reseal

    outcome = reseal(home, Home.at(other), sign, notify)
    print_outcome(home, outcome)
    if not outcome.new:
        click.echo(f"This home has every entry of {other}.")


def print_outcome(home: Home, outcome: Outcome) -> None:
    _print_repeats(outcome)
    for entry in outcome.new:
        click.echo(f"Sealed entry {entry.entry_number}: {entry.action} {entry.release_id}")
    if outcome.new:
        click.echo(f"Head: {list(outcome.new)[-1].entry_hash}\nRun `{home.build_command}` to update the warehouse.")


def _print_repeats(outcome: Outcome) -> None:
    for warning in outcome.warnings:
        notify(f"Warning: {warning}")
    for entry in outcome.repeated:
        click.echo(f"Already recorded as entry {entry.entry_number}: {entry.action} {entry.release_id}")
        if entry.action == "release" and entry.release_id in outcome.ended:
            notify(f"{entry.release_id} no longer counts. To have its rows count again, record it under a new ID.")


def _print_preview(home: Home, drafts: list[Draft], waivers: list[dict[str, Any]]) -> None:
    from rulebook.build.preview import preview

    result = preview(home, drafts, notify, waivers)
    _print_repeats(result.outcome)
    print_section("Changes", result.changes)
    print_section("Findings", result.findings)
    if not result.would_pass:
        raise CheckError("The gate would fail. Nothing was written.")
    click.echo("The gate would pass. Nothing was written.")
