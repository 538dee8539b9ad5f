"""Reconcile the warehouse with a product list, and write the draft if one is asked for."""

from collections import Counter
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from rulebook.base.declaration import rule_tables
from rulebook.base.disk import write_folder
from rulebook.base.errors import InputError
from rulebook.intake import tables
from rulebook.sources.drafting import markdown
from rulebook.sources.drafting.folder import check_free, details_file, record_command
from rulebook.sources.drafting.state import State, read_rows
from rulebook.sources.folders.releases import REVIEW_REPORT
from rulebook.sources.reconcile.closing import Closing, close_gap, missing_groups
from rulebook.sources.reconcile.comparing import DIFFERS, LIST_LACKS, WE_LACK, Difference, compare
from rulebook.sources.reconcile.product_list import ProductList, read_product_list
from rulebook.warehouse.reader import Rows, Warehouse

COLUMNS = ["difference", "product_id", "product_type", "field", "ours", "listed", "list_row"]
_GROUP_TABLES = ("premium_thresholds", "group_markets", "trading_hours")


@dataclass(frozen=True)
class Reconciled:
    differences: Rows
    notices: list[str]


def reconcile(path: Path, warehouse: Warehouse, day: date, folder: Path | None = None) -> Reconciled:
    if folder:
        check_free(folder, warehouse.home)
        if warehouse.is_stale:
            raise InputError("A draft from a stale warehouse could undo later releases. Run `rulebook build` first.")
    listing = read_product_list(path)
    products = [table.name for table in rule_tables().values() if table.product_type]
    state = State(day, {table: read_rows(warehouse, table, day) for table in (*products, *_GROUP_TABLES)})
    held = {table: {key[0]: values for key, values in state.of(table).items()} for table in products}
    comparison = compare(listing, held)
    notices = [*listing.notices, *comparison.notices, *_tally(listing, comparison.differences, day)]
    if folder:
        closing = close_gap(comparison.differences, listing, held, state)
        notices += [f"Not drafted: {cause}." for cause in closing.left_open]
        notices += (
            _write(folder, closing, state, path, warehouse, notices) if closing.rows else ["There is nothing to draft."]
        )
    rows = [
        (
            d.difference,
            d.product_id,
            rule_tables()[d.table].product_type,
            d.field or None,
            d.ours or None,
            d.listed or None,
            d.list_row,
        )
        for d in comparison.differences
    ]
    return Reconciled(Rows(COLUMNS, rows), [markdown.printable(notice, None) for notice in notices])


def _tally(listing: ProductList, differences: list[Difference], day: date) -> list[str]:
    counts = Counter(kind for kind, _ in {(d.difference, d.product_id) for d in differences})
    skipped = ", ".join(f"{count:,} {kind}" for kind, count in listing.skipped.most_common())
    return [
        *([f"Skipped {listing.skipped.total():,} of types that we do not hold: {skipped}."] if skipped else []),
        f"Compared {len(listing.products):,} listed products with the warehouse on {day}: we lack "
        f"{counts[WE_LACK]:,}, the list lacks {counts[LIST_LACKS]:,}, and {counts[DIFFERS]:,} differ.",
    ]


def _write(
    folder: Path, closing: Closing, state: State, path: Path, warehouse: Warehouse, notices: list[str]
) -> list[str]:
    name = markdown.printable(path.name)
    options = {"id": f"product-list-{state.day}", "effective": state.day, "source": name}
    command = record_command(warehouse.home, folder, options)
    markets, hours = missing_groups(closing, state)
    parts = [
        f"# Review of {markdown.code(name)}",
        "Nothing is recorded yet. An `observed` row has the list's own cells, and leaves our others as they are. "
        "A `deleted` row ends a product that the list lacks. When the draft is right, run:",
        f"    {command}",
        "\n".join(f"- {markdown.text(notice)}" for notice in notices),
    ]
    if markets:
        parts += [
            "## Rows that group_markets lacks",
            "Check each against the annex's table of groups, and put it in `group_markets.csv` in this folder.",
            markdown.table(["group_id", "cash_market_id"], markets),
        ]
    if hours:
        parts += [
            "## Groups that trading_hours lacks",
            "The list has no hours. Take them from Annex C, and put them in `trading_hours.csv` in this folder.",
            " ".join(hours),
        ]
    files = {f"{table}.csv": tables.render(rule_tables()[table], rows) for table, rows in closing.rows.items()}
    files |= details_file(warehouse.home, folder, options)
    write_folder(folder, {**files, REVIEW_REPORT: ("\n\n".join(parts) + "\n").encode()})
    gaps = (
        f" Rows to add: {len(markets)} to group_markets and {len(hours)} to trading_hours." if markets or hours else ""
    )
    return [
        f"Drafted {sum(map(len, closing.rows.values())):,} rows.{gaps} Read {folder / REVIEW_REPORT}, and then run:",
        command,
    ]
