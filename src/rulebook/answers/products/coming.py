"""What `upcoming` prints at a terminal: the changes to products' rules, and the printed rows that those leave out."""

from collections import defaultdict
from datetime import date, datetime
from functools import cache
from itertools import groupby
from itertools import product as every
from operator import itemgetter

from rulebook.answers.evidence.cells import is_fact
from rulebook.answers.products.selection import Selection
from rulebook.answers.questions import changes_sql, upcoming_sql
from rulebook.base.declaration import declared, rule_table, rule_tables
from rulebook.warehouse.reader import Record, Rows, Warehouse


def coming(warehouse: Warehouse, on: date, known_at: datetime | None, selection: Selection) -> tuple[Rows, Rows]:
    """Rows of `product_changes`, and then of `upcoming`. A window that is open, and has begun, is in force."""
    sql = changes_sql(on, None, selection, known_at, None)
    changes = warehouse.rows(f"{sql} where coalesce(latest_on, earliest_on) > date '{on}'")
    printed = warehouse.rows(upcoming_sql(on, known_at, selection))
    told = _told(warehouse, changes.records(), selection)
    others = [row for row in printed.records() if (row["valid_from"], row["rule_table"], _subject(row)) not in told]
    return changes, Rows.of(printed.columns, _by_whole_rows(others))


def _told(warehouse: Warehouse, changes: list[Record], selection: Selection) -> set[tuple[date, str, str]]:
    """The day, the table and the product or shared key of the rows that these changes come from."""
    shared = defaultdict(list)
    sql = f"select distinct product_id, rule_table, key from shared_keys({selection.sql})"
    for product, table, key in warehouse.rows(sql).data:
        shared[product, table].append(key)
    of_products = [name for name, table in rule_tables().items() if table.key[0] == "product_id"]
    told = set()
    for change in changes:
        product, source = change["product_id"], change["source"]
        # A listing, a delisting or a rename stands for every row that comes or goes with it.
        tables = [source] if change["change"] == "amended" else of_products
        subjects = [product, *shared[product, source], *[change["old_value"]] * (change["change"] == "renamed")]
        told |= set(every((change["earliest_on"], change["latest_on"]), tables, subjects))
    return told


def _subject(row: Record) -> str | None:
    """The product or the shared key of a row of `upcoming`. None for a cell that states no rule of a product."""
    table = rule_table(row["rule_table"])
    is_plain_cell = row["change"] == "amended" and not (table.is_pulled or is_fact(table.name))
    if is_plain_cell and row["field"] not in _stating_columns():
        return None
    return str(row["key"].partition("/")[0] if table.key[0] == "product_id" else row["key"])


@cache
def _stating_columns() -> set[str]:
    rules = {name: rule for name, rule in declared()["rules"].items() if "is_internal" not in rule}
    return {*rules, *(cell.partition(".")[2] for rule in rules.values() for cell in rule.get("from", ()))}


def _by_whole_rows(cells: list[Record]) -> list[Record]:
    """A row that comes or goes is one line, with its values in one cell."""
    lines: list[Record] = []
    for (_, table, _, change), group in groupby(cells, itemgetter("valid_from", "rule_table", "key", "change")):
        row = list(group)
        values = [cell for cell in row if cell["field"] not in rule_table(table).key]
        joined = {
            side: ", ".join(f"{cell['field']}={cell[side]}" for cell in values if cell[side] is not None)
            for side in ("old_value", "new_value")
        }
        lines += row if change == "amended" else [row[0] | joined | {"field": None}]
    return lines
