"""About which products the documents list on a day, to hold a first pull against.

A pull needs no warehouse, so this reads the marks in the sealed files. It is an estimate, and no answer rests on it.
"""

from collections.abc import Iterator
from datetime import date

from rulebook.base import times
from rulebook.base.declaration import rule_tables
from rulebook.base.home import Home
from rulebook.ledger import provenance
from rulebook.ledger.chain import ended_ids
from rulebook.ledger.format import Entry

_THRESHOLDS, _SPECS = "premium_thresholds", "product_specs"


def documented_products(home: Home, entries: list[Entry], day: date) -> set[str]:
    listed: dict[str, str] = {}
    for said_on, _, is_listed, product, table in sorted(_marks(home, entries)):
        if said_on > str(day):
            break
        if is_listed:
            listed[product] = table
        elif product:
            listed.pop(product, None)
        else:
            listed = {product: source for product, source in listed.items() if source != table}
    return set(listed)


def _marks(home: Home, entries: list[Entry]) -> Iterator[tuple[str, int, bool, str, str]]:
    """The day, the entry's place, whether it lists, the product and the table. With no product, all the table ends."""
    ended = ended_ids(entries)
    annexes = [name for name, table in rule_tables().items() if table.product_type]
    for at, entry in enumerate(entries):
        if entry.action != "release" or entry.release_id in ended:
            continue
        first = str(times.parse_window(entry.effective).first)
        for table in (name for name in (*annexes, _THRESHOLDS, _SPECS) if f"{name}.csv" in entry.table_files):
            if entry.consolidated:
                yield first, at, False, "", table
            for row in provenance.read_rows(provenance.read_sealed(home, entry, f"{table}.csv")):
                is_struck = row.get("change") == "deleted"
                if (table in annexes or not is_struck) and (table != _SPECS or row.get("is_listed")):
                    is_listed = not is_struck and row.get("is_listed") != "false"
                    yield row.get("effective_on") or first, at, is_listed, row["product_id"], table
