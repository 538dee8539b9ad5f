"""`waive`."""

from datetime import date
from pathlib import Path

import click

from rulebook.base.home import Home
from rulebook.cli.common import DAY, notify
from rulebook.cli.entries import print_outcome, sign_option
from rulebook.ledger.waivers import waive


@click.command("waive")
@click.argument("check_name", metavar="CHECK")
@click.argument("subject")
@click.option("--reason", required=True, help="Why the finding may stand.")
@click.option("--from", "valid_from", type=DAY, help="The first day that is waived. Default: from the start.")
@click.option("--to", "valid_to", type=DAY, help="The first day that is no longer waived. Default: none.")
@click.option("--product", "product_id", metavar="ID", help="Waive a group's finding for this product alone.")
@click.option("--by", metavar="NAME", help="Who approves it. Default: git's user, or else the login.")
@sign_option
@click.pass_obj
def waive_command(home: Home, /, by: str | None, sign: Path | None, **cells: str | date | None) -> None:
    """Seal a waiver of a finding, with its approver. `withdraw` ends it.

    \b
    rulebook waive group_has_trading_hours US01 --from 2025-03-24 --reason "Annex C follows next week"
    """
    print_outcome(home, waive(home, cells, by, sign, notify))
