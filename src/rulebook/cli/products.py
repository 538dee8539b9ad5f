"""`changes` and `news`: what changed for some products."""

from dataclasses import replace
from datetime import date, datetime
from pathlib import Path

import click

from rulebook.answers.products.rule_names import is_of_rules
from rulebook.answers.questions import changes_sql
from rulebook.base import times
from rulebook.base.errors import printable
from rulebook.base.home import Home
from rulebook.cli import common


@click.command("changes")
@click.argument("from_day", metavar="[FROM]", type=common.DAY, required=False)
@click.argument("to_day", metavar="[TO]", type=common.DAY, required=False)
@common.product_option
@common.watchlist_option
@click.option("--rule", "rules", multiple=True, metavar="RULE", help="Only this rule, or own rule. Repeatable.")
@click.option("--known-from", type=common.INSTANT, help="Only what was learned or retracted since then.")
@common.known_at_option
@common.format_option
@common.out_option
@click.pass_obj
def changes_command(
    home: Home,
    from_day: date | None,
    to_day: date | None,
    products: tuple[str, ...],
    watchlist: Path | None,
    rules: tuple[str, ...],
    known_from: datetime | None,
    known_at: datetime | None,
    form: str,
    out: Path | None,
) -> None:
    """List each change to a product's rules that can have fallen after FROM and by TO.

    With --known-from and no days, it lists all that was learned since then, whatever its date.

    \b
    rulebook changes 2024-01-01 2024-12-31 --product HNK
    rulebook changes --known-from 2024-03-01 --watchlist desk.txt
    """
    if not (to_day or (known_from and not from_day)):
        raise click.UsageError("Give FROM and TO, or --known-from, or both.")
    common.refuse_overwriting(watchlist, out)
    selection = common.selected(book := common.open_rulebook(home), products, watchlist)
    only = f" where {is_of_rules(book, rules or None)}"
    count = common.give_query(book, changes_sql(from_day, to_day, selection, known_at, known_from) + only, form, out)
    if known_from and from_day:
        ((every,),) = book.rows(
            f"select count(*) from ({changes_sql(None, None, selection, known_at, known_from)}{only})"
        ).data
        if every > count:
            common.notify(f"{every - count:,} more fall on other days. Leave out FROM and TO to list them too.")


@click.command("news")
@common.watchlist_option
@click.option("--out", type=common.PATH, metavar="FILE", help="Where to put what is cut. Default: a file in logs/.")
@click.option("--start", is_flag=True, help="Print nothing, and let the first mail cover what is built from now on.")
@click.option("--peek", is_flag=True, help="Print the mail, and leave it to be printed again.")
@click.pass_obj
def news_command(home: Home, watchlist: Path | None, out: Path | None, start: bool, peek: bool) -> None:
    """Print the nightly mail: what changed since the last one. On a quiet day it prints nothing.

    \b
    rulebook news --watchlist desk.txt
    """
    from rulebook.answers.news import memory
    from rulebook.answers.news.gathering import finding_keys, gather
    from rulebook.answers.news.letter import write_letter
    from rulebook.answers.products.selection import select
    from rulebook.answers.saving.files import check_target, save_rows
    from rulebook.warehouse.reader import Rows, Warehouse

    if start and peek:
        raise click.UsageError("Give --start or --peek, and not both.")
    with Warehouse(home) as book:
        book.refuse_drafts("No mail was written.")
        last, today = memory.recall(place := memory.place_of(home, watchlist)), times.today()
        if start:
            last = last if last.head else memory.LastMail(book.head, str(today))
            memory.remember(place, replace(last, findings=finding_keys(book)) if last.findings is None else last)
            return
        selection = select(book, None, watchlist)
        letter = write_letter(home, gather(book, selection, last, today), selection, last.told)
        lines = letter.lines
        if letter.cut and peek and not out:
            lines = [*lines, "Give --out FILE to have all of them."]
        elif letter.cut:
            place.parent.mkdir(exist_ok=True)
            check_target(out := out or place.with_name(f"changes-{times.now():%Y%m%dT%H%M%S}.csv"), home)
            common.refuse_overwriting(watchlist, out)
            save_rows(Rows.of(list(letter.cut[0]), letter.cut), out, home)
            lines = [*lines, f"All of them are in {out}"]
        for line in lines:
            common.print_result(f"{printable(line)}\n")
        if not peek:
            memory.remember(place, memory.LastMail(book.head, str(today), letter.told, finding_keys(book)))
