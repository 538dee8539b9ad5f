"""`check`."""

from datetime import datetime
from pathlib import Path

import click

from rulebook.cli.common import PATH, format_option, known_at_option, notify, open_rulebook, print_rows
from rulebook.errors import CheckError, InputError
from rulebook.home import Home


@click.command("check")
@click.argument("trades", type=PATH)
@click.option("--out", type=PATH, required=True, metavar="FILE", help="The .csv or .parquet file to write.")
@known_at_option
@format_option
@click.pass_obj
def check_command(home: Home, trades: Path, out: Path, known_at: datetime | None, form: str) -> None:
    """Judge each trade in a CSV, Parquet or Excel file by the rules in force at its time.

    \b
    rulebook check trades.csv --out verdicts.csv

    Columns: product_id, traded_at, price, quantity, and optionally channel, expiry and strike.
    """
    from tqdm import tqdm

    from rulebook.intake.layout import Report
    from rulebook.trades.checking import check_file

    book, report = open_rulebook(home), Report()
    with tqdm(unit=" trades", unit_scale=True, leave=False, disable=None) as bar:

        def advance(count: int, total: int | None) -> None:
            bar.total = total
            bar.update(count)

        tally = check_file(book, trades, out, known_at, report, advance)
    for line in [*report.notices, *(f"{trades}, {cause}" for cause in tally.unreadable)]:
        notify(line)
    print_rows(tally.rows(), form)
    if failed := tally.verdicts["fail"]:
        raise CheckError(f"{failed:,} of {tally.verdicts.total():,} trades fail. See {out}.")
    if tally.unreadable_count:
        raise InputError(f"{tally.unreadable_count:,} rows could not be read. They are in {out}, as unknown.")
