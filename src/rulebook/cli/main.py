"""The `rulebook` command and its subcommands."""

import os
from collections import Counter
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import Any

import click

from rulebook.base.errors import suggestion
from rulebook.base.home import Home
from rulebook.base.version import __version__
from rulebook.cli.failures import reported

# By job, each command with its module and its sentence in --help. The module has it as `<name>_command`, and is
# imported only when that is asked for, so neither a query nor --help waits for polars or dbt.
_JOBS = {
    "Look up a rule": {
        "show": ("queries", "Show a product's rules on a day."),
        "find": ("queries", "Find a product or group by its ID, name or ISIN."),
        "explain": ("changes", "Give the evidence behind a product's rules."),
        "table": ("queries", "Print a whole rule table on a day."),
        "sql": ("queries", "Run SQL on the warehouse."),
    },
    "See what changed": {
        "changes": ("products", "List the changes to products' rules between two days."),
        "upcoming": ("changes", "List the changes that are announced for later days."),
        "news": ("products", "Print the nightly mail of what changed since the last one."),
        "history": ("changes", "List every version of a product's or a group's rows."),
        "diff": ("changes", "Compare the printed tables, cell by cell."),
    },
    "Check trades and prove answers": {
        "check": ("trades", "Judge each trade in a file by the rules of its time."),
        "audit": ("outputs", "Write a pack that an auditor can verify alone."),
        "verify": ("chain", "Check the ledger, or an audit pack, against its hashes."),
        "log": ("chain", "List the ledger's entries, and print its head hash."),
    },
    "Set up a home and keep it current": {
        "init": ("homes", "Make a new home."),
        "pull": ("pulls", "Seal Eurex's reference data for today."),
        "build": ("homes", "Check all that is sealed, and build the warehouse from it."),
    },
    "Add rules": {
        "draft": ("drafts", "Draft a release from new values, a circular or your own sheet."),
        "review": ("drafts", "Show what a draft would change."),
        "approve": ("drafts", "Seal someone else's draft, and build the warehouse."),
        "record": ("entries", "Seal a folder of rule tables as a release."),
        "import": ("documents", "Draft a release from one of Eurex's amendments."),
        "reconcile": ("documents", "Compare the warehouse with Eurex's product list."),
    },
    "Use the rules elsewhere": {
        "explore": ("outputs", "Write a web page in which to browse the history."),
        "export": ("outputs", "Write the history as Parquet files."),
        "publish": ("outputs", "Copy the tables to PostgreSQL."),
    },
    "Mend the record": {
        "withdraw": ("entries", "Stop a release, a pull or a waiver from counting."),
        "waive": ("waivers", "Let a finding of the gate stand, with a reason."),
        "reseal": ("entries", "Add the entries that only another copy of this home has."),
    },
}
COMMANDS = {name: command for commands in _JOBS.values() for name, command in commands.items()}


def _warn_of_repeats(command: click.Command, ctx: click.Context, args: list[str]) -> None:
    """Click keeps the last of an option that is given twice, and says nothing. It reports any other fault later."""
    with suppress(click.ClickException):
        for option, count in Counter(command.make_parser(ctx).parse_args(list(args))[2]).items():
            if count > 1 and not option.multiple and "_RULEBOOK_COMPLETE" not in os.environ:
                click.echo(f"Warning: {option.opts[0]} is given {count} times, and only the last counts.", err=True)


class Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            if ctx.resilient_parsing:
                return None
            ctx.fail(f"There is no command {cmd_name!r}.{suggestion(cmd_name, COMMANDS)}")
        module, sentence = COMMANDS[cmd_name]
        command: click.Command = getattr(import_module(f"rulebook.cli.{module}"), f"{cmd_name}_command")
        command.short_help = sentence  # for a shell's completion
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        width = max(map(len, COMMANDS))
        for job, commands in _JOBS.items():
            with formatter.section(job):
                formatter.write_dl([(name.ljust(width), sentence) for name, (_, sentence) in commands.items()])

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        _warn_of_repeats(self, ctx, args)
        return super().parse_args(ctx, args)

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        name, command, rest = super().resolve_command(ctx, args)
        if command:
            _warn_of_repeats(command, command.context_class(command, parent=ctx), rest)
        return name, command, rest

    def invoke(self, ctx: click.Context) -> Any:
        with reported(ctx):
            return super().invoke(ctx)


@click.group(name="rulebook", cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="rulebook", message="%(prog)s %(version)s")
@click.option(
    "--home",
    type=click.Path(file_okay=False, path_type=Path),
    help="The home to use. Default: RULEBOOK_HOME, or else the current folder.",
)
@click.option(
    "--by-publication",
    is_flag=True,
    help="Build or read a second warehouse, in which a release is known from the day that it was published.",
)
@click.pass_context
def main(ctx: click.Context, home: Path | None, by_publication: bool) -> None:
    """What was Eurex's rule on a day, as we knew it at a time, and which document says so?

    \b
    rulebook show AAPG --on 2021-01-04

    `rulebook COMMAND --help` has each command's options and an example.

    Exit status: 0 for success, 1 where data failed a check, 2 for a wrong call or unreadable input.
    """
    ctx.obj = Home(Home.at(home).root, by_publication=True) if by_publication else Home.at(home)
