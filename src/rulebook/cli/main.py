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

# Each command, and the module of this package that has it as `<name>_command`. Only the one asked for is
# imported, so a query does not wait for polars or dbt.
COMMANDS = {
    "init": "homes",
    "build": "homes",
    "draft": "drafts",
    "review": "drafts",
    "approve": "drafts",
    "record": "entries",
    "pull": "pulls",
    "withdraw": "entries",
    "reseal": "entries",
    "waive": "waivers",
    "log": "chain",
    "verify": "chain",
    "sql": "queries",
    "find": "queries",
    "show": "queries",
    "table": "queries",
    "check": "trades",
    "changes": "products",
    "news": "products",
    "diff": "changes",
    "upcoming": "changes",
    "explain": "changes",
    "history": "changes",
    "audit": "outputs",
    "explore": "outputs",
    "export": "outputs",
    "publish": "outputs",
    "import": "documents",
    "reconcile": "documents",
}
_NEED_NO_WAREHOUSE = ("homes", "drafts", "entries", "pulls", "waivers", "chain")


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
        module = import_module(f"rulebook.cli.{COMMANDS[cmd_name]}")
        command: click.Command = getattr(module, f"{cmd_name}_command")
        return command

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

    Exit status: 0 for success, 1 where data failed a check, 2 for a wrong call or unreadable input.
    """
    ctx.obj = Home(Home.at(home).root, by_publication=True) if by_publication else Home.at(home)
    is_read = ctx.invoked_subcommand and COMMANDS[ctx.invoked_subcommand] not in _NEED_NO_WAREHOUSE
    if ctx.obj.by_publication and is_read and ctx.obj.ledger.is_file() and not ctx.obj.warehouse.is_file():
        click.echo(f"This home has no warehouse by publication yet. Run `{ctx.obj.build_command}`.", err=True)
