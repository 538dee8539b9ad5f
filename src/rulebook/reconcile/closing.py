"""The release that would bring the warehouse in line with the product list."""

from collections import defaultdict
from dataclasses import dataclass, field

from rulebook.declaration import rule_tables
from rulebook.reconcile.comparing import LIST_LACKS, Difference, Held, Values, changed_fields
from rulebook.reconcile.product_list import ProductList
from rulebook.redline.state import State

_THRESHOLDS = "premium_thresholds"


@dataclass
class Closing:
    rows: defaultdict[str, list[Values]] = field(default_factory=lambda: defaultdict(list))
    left_open: list[str] = field(default_factory=list)
    """The differences that no row can close, each with its cause."""

    def state(self, table: str, values: Values, note: str) -> None:
        # A list shows that a row holds on its day, and not since when. `unmarked` claims just that.
        kept = {column: value for column, value in values.items() if column in rule_tables()[table].columns}
        self.rows[table].append({**kept, "change": "unmarked", "note": note})

    def end(self, table: str, product: str, note: str) -> None:
        # With values, the row would also claim that they held the day before, which the list does not show.
        self.rows[table].append({"product_id": product, "change": "deleted", "note": note})


def close_gap(differences: list[Difference], listing: ProductList, held: Held, state: State) -> Closing:
    closing = Closing()
    for product, difference in {d.product_id: d for d in differences}.items():
        tables = [table for table, rows in held.items() if product in rows]
        listed = listing.products.get(product)
        if listed is None and difference.difference != LIST_LACKS:
            closing.left_open.append(
                f"{product} is listed on row {difference.list_row} under a type that we do not hold"
            )
            continue
        note = f"row {listed.row} of the product list" if listed else "not in the product list"
        new: Values = {}
        if listed:
            ours = held[listed.table].get(product) or (held[tables[0]][product] if tables else {})
            new = ours | changed_fields(listed, ours)
            if "group_id" not in new:
                closing.left_open.append(f"{product} has no group on row {listed.row}, and a product needs one")
                continue
            if product not in held[listed.table] or new != ours:
                closing.state(listed.table, new, note)
        for table in tables:
            if not listed or table != listed.table:
                closing.end(table, product, note)
        # An option's threshold repeats its group, and ends with it.
        if threshold := state.of(_THRESHOLDS).get((product,)):
            if not listed or listed.table != "stock_options":
                closing.end(_THRESHOLDS, product, note)
            elif threshold["group_id"] != new["group_id"]:
                closing.state(_THRESHOLDS, threshold | {"group_id": new["group_id"]}, note)
    return closing


def missing_groups(closing: Closing, state: State) -> tuple[list[tuple[str, str]], list[str]]:
    """The groups and markets of drafted products that group_markets lacks, and the groups with no hours."""
    traded = [
        values
        for table, rows in closing.rows.items()
        for values in rows
        if table != _THRESHOLDS and rule_tables()[table].has_trading_groups and "group_id" in values
    ]
    mapped = {group for group, _ in state.of("group_markets")}
    pairs = {(values["group_id"], values.get("cash_market_id", "")) for values in traded}
    return (
        sorted(pair for pair in pairs if (pair not in state.of("group_markets") if pair[1] else pair[0] not in mapped)),
        sorted({group for group, _ in pairs if (group,) not in state.of("trading_hours")}),
    )
