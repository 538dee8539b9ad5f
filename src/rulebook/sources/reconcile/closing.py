"""The release that would bring the warehouse in line with the product list."""

from collections import defaultdict
from dataclasses import dataclass, field

from rulebook.base.declaration import rule_tables
from rulebook.sources.drafting.state import State
from rulebook.sources.reconcile.comparing import LIST_LACKS, Difference, Held, Values, changed_fields
from rulebook.sources.reconcile.product_list import Listed, ProductList

_THRESHOLDS = "premium_thresholds"


@dataclass
class Closing:
    rows: defaultdict[str, list[Values]] = field(default_factory=lambda: defaultdict(list))
    left_open: list[str] = field(default_factory=list)
    """The differences that no row can close, each with its cause."""
    placed: set[tuple[str, str]] = field(default_factory=set)
    """The group and market that each drafted product would then have."""

    def observe(self, table: str, values: Values, note: str) -> None:
        # A list shows that its own cells hold on its day, and not since when. `observed` claims just that.
        self.rows[table].append({**values, "change": "observed", "note": note})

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
        if listed:
            _observe(closing, listed, held[listed.table].get(product), note)
        for table in tables:
            if not listed or table != listed.table:
                closing.end(table, product, note)
        # An option's threshold repeats its group, and ends with it.
        if threshold := state.of(_THRESHOLDS).get((product,)):
            if not listed or listed.table != "stock_options":
                closing.end(_THRESHOLDS, product, note)
            elif (group := listed.values.get("group_id")) and group != threshold.get("group_id"):
                closing.observe(_THRESHOLDS, {"product_id": product, "group_id": group}, note)
    return closing


def _observe(closing: Closing, listed: Listed, ours: Values | None, note: str) -> None:
    """Draft the cells that differ and those that the list confirms, but never a cell of ours."""
    changed = changed_fields(listed, ours or {})
    if not changed:
        return
    new = (ours or {}) | changed
    # This leaves out only the list's short form of our name, which is neither a change nor our value.
    closing.observe(listed.table, {c: value for c, value in listed.values.items() if new[c] == value}, note)
    if "group_id" in new and rule_tables()[listed.table].has_trading_groups:
        closing.placed.add((new["group_id"], new.get("cash_market_id", "")))


def missing_groups(closing: Closing, state: State) -> tuple[list[tuple[str, str]], list[str]]:
    """The groups and markets of drafted products that group_markets lacks, and the groups with no hours."""
    mapped = {group for group, _ in state.of("group_markets")}
    pairs = closing.placed
    return (
        sorted(pair for pair in pairs if (pair not in state.of("group_markets") if pair[1] else pair[0] not in mapped)),
        sorted({group for group, _ in pairs if (group,) not in state.of("trading_hours")}),
    )
