"""`check`."""

from datetime import datetime, tzinfo
from pathlib import Path

import click

from rulebook.base.errors import CheckError, InputError
from rulebook.base.home import Home
from rulebook.base.zones import parse_zone
from rulebook.cli.common import PATH, Parsed, format_option, known_at_option, notify, open_rulebook, print_rows


@click.command("check")
@click.argument("trades", type=PATH, nargs=-1, required=True, metavar="FILE...")
@click.option("--out", type=PATH, metavar="FILE", help="The .csv, .xlsx or .parquet file to write the verdicts to.")
@click.option("--report", "page", type=PATH, metavar="FILE.html", help="Write one page for a compliance officer.")
@click.option(
    "--column",
    "columns",
    multiple=True,
    metavar="NAME=HEADING",
    help="The file's heading for one of our columns. traded_at=Date+Time joins two.",
)
@click.option("--product", metavar="ID", help="The product of every trade, for a file with no such column.")
@click.option(
    "--timezone",
    type=Parsed("zone", parse_zone),
    help="The zone of times that name none. Default: the one in their heading, or else Frankfurt's.",
)
@click.option("--sheet", metavar="NAME", help="The sheet of a workbook to read. Default: the one that has trades.")
@click.option(
    "--max-age",
    type=click.IntRange(0, 999_999),
    metavar="DAYS",
    help="Give unknown where a rule was last borne out more than so many days before the trade.",
)
@click.option(
    "--rules",
    multiple=True,
    metavar="RULE,...",
    help="Judge only some of listing, tick, block_size, hours and max_term.",
)
@click.option(
    "--fail-on",
    type=click.Choice(["fail", "unknown"]),
    default="fail",
    help="With unknown, a trade that cannot be judged also makes the exit status 1.",
)
@click.option(
    "--date-order",
    type=click.Choice(["dmy", "mdy"], case_sensitive=False),
    help="Whether the day or the month comes first in 02/04/2024. Default: the one order that the file shows.",
)
@known_at_option
@format_option
@click.pass_obj
def check_command(
    home: Home,
    trades: tuple[Path, ...],
    out: Path | None,
    page: Path | None,
    columns: tuple[str, ...],
    product: str | None,
    timezone: tzinfo | None,
    sheet: str | None,
    max_age: int | None,
    rules: tuple[str, ...],
    fail_on: str,
    date_order: str | None,
    known_at: datetime | None,
    form: str,
) -> None:
    """Judge each trade by the rules in force at its time.

    \b
    rulebook check trades.csv --out verdicts.csv --report report.html

    A FILE is CSV, JSON lines, Parquet or a workbook, a folder of them, or - for stdin, and may be compressed.
    Columns: product_id, traded_at, price, quantity, and optionally channel, expiry, strike and instrument.
    """
    if not (out or page):
        raise click.UsageError("Missing option '--out'. Give it, or --report, or both.")
    from tqdm import tqdm

    from rulebook.answers.trades.checking import Options, check_files
    from rulebook.answers.trades.naming import Naming
    from rulebook.answers.trades.tally import RULES, parse_rules
    from rulebook.intake.layout import Report

    try:
        judged = parse_rules(",".join(rules)) if rules else RULES
    except ValueError as cause:
        raise click.BadParameter(str(cause), param_hint="--rules") from None
    options = Options(known_at, Naming.of_flags(columns, product), timezone, sheet, max_age, judged, date_order)
    book, report = open_rulebook(home), Report()
    with tqdm(unit=" trades", unit_scale=True, leave=False, disable=None) as bar:

        def advance(count: int, total: int | None) -> None:
            bar.total = total
            bar.update(count)

        tally = check_files(book, trades, out, options, report, advance, page)
    for line in [*report.notices, *tally.unreadable]:
        notify(line)
    print_rows(tally.rows(), form)
    if failed := tally.verdicts["fail"]:
        raise CheckError(f"{failed:,} of {tally.verdicts.total():,} trades fail. See {out or page}.")
    if fail_on == "unknown" and (unknown := tally.verdicts["unknown"]):
        raise CheckError(f"{unknown:,} of {tally.verdicts.total():,} trades cannot be judged. See {out or page}.")
    if tally.unreadable_count:
        raise InputError(f"{tally.unreadable_count:,} rows could not be read. They are in {out or page}, as unknown.")
