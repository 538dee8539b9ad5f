"""`init` and `build`."""

import time
from dataclasses import asdict

import click

from rulebook.base.errors import RulebookError
from rulebook.base.home import Home
from rulebook.build.atomic import GateError, build
from rulebook.build.runtime import obstacle
from rulebook.build.summary import Summary
from rulebook.cli.common import notify
from rulebook.ledger.scaffold import init
from rulebook.sources.folders.draft_places import misplaced_files, waiting_ids
from rulebook.warehouse.output import to_json

_WARNINGS_SHOWN = 10


@click.command("init")
@click.option("--empty", is_flag=True, help="Start with no releases and no waivers.")
@click.pass_obj
def init_command(home: Home, empty: bool) -> None:
    """Make a new home, with the shipped releases or none.

    \b
    rulebook --home rules init
    """
    entries = init(home, empty=empty)
    click.echo(f"Made a home in {home.root} with {len(entries)} releases. Next, run `rulebook build` there.")
    if problem := obstacle():
        notify(f"Warning: {problem}")


@click.command("build")
@click.option("--force", is_flag=True, help="Build even if nothing is new.")
@click.option("--format", "form", type=click.Choice(["table", "json"]), default="table", help="The summary's form.")
@click.pass_obj
def build_command(home: Home, force: bool, form: str) -> None:
    """Verify the seeds, run dbt and the gate, and swap in the new warehouse.

    \b
    rulebook build --format json
    """
    started = time.monotonic()

    def report_json(summary: Summary) -> None:
        places = {"warehouse": home.warehouse, "artifacts": home.target, "data_docs": home.data_docs}
        fields = asdict(summary)
        pulls = {name: fields.pop(name) for name in ("pulls", "last_pulled_on")}
        seconds = round(time.monotonic() - started, 2)
        click.echo(
            to_json(
                {
                    **fields,
                    **places,
                    "seconds": seconds,
                    **pulls,
                    "is_pull_stale": summary.is_pull_stale,
                    "drafts": len(waiting),
                }
            )
        )

    waiting = waiting_ids(home)
    for warning in misplaced_files(home):
        notify(f"Warning: {warning}")
    try:
        summary = build(home, force=force, notify=lambda step: notify(f"[{time.monotonic() - started:4.0f}s] {step}"))
    except (RulebookError, OSError) as error:
        if form == "json":
            failed = error.summary if isinstance(error, GateError) else Summary("failed")
            failed.error = str(error)
            report_json(failed)
        raise
    if form == "json":
        report_json(summary)
        return
    for line in summary.unwaived[:_WARNINGS_SHOWN]:
        notify(line)
    if len(summary.unwaived) > _WARNINGS_SHOWN:
        notify(f"All {len(summary.unwaived):,} warnings are in {home.findings}")
    click.echo(
        f"{'Built' if summary.status == 'built' else 'Nothing new for'} {home.warehouse}\n"
        f"releases: {summary.releases:,}   versions: {summary.versions:,}   findings: "
        + ", ".join(f"{count:,} {kind}" for kind, count in summary.findings.items())
        + f"\n{_pulls_line(summary)}\nData Docs: {home.data_docs}"
    )
    if waiting:
        count = "1 draft is" if len(waiting) == 1 else f"{len(waiting):,} drafts are"
        click.echo(f"{count} waiting in seeds/drafts, and left out. `rulebook review` lists them.")


def _pulls_line(summary: Summary) -> str:
    if not summary.last_pulled_on:
        return f"pulls: {summary.pulls:,}, of which none still counts" if summary.pulls else "pulls: none"
    line = f"pulls: {summary.pulls:,}   last pull: {summary.last_pulled_on}"
    if summary.is_pull_stale:
        return f"{line}, which is stale at {summary.pull_age_days:,} days old. Run `rulebook pull`."
    return line
