"""The differences between the product list and the warehouse."""

import re
from dataclasses import dataclass, field

from rulebook.base.declaration import rule_tables
from rulebook.intake.headings import squeeze
from rulebook.sources.drafting.legal_forms import LEGAL_FORM
from rulebook.sources.reconcile.product_list import Listed, ProductList

Values = dict[str, str]
Held = dict[str, dict[str, Values]]
"""Our rows, by table and product ID."""

WE_LACK, LIST_LACKS, DIFFERS = "we lack", "list lacks", "differs"
# It is not known whether Eurex's list carries these, so their absence from it says nothing.
_OPTIONAL_TABLE = "total_return_futures"


@dataclass(frozen=True)
class Difference:
    difference: str
    product_id: str
    table: str
    field: str = ""
    ours: str = ""
    listed: str = ""
    list_row: int | None = None


@dataclass
class Comparison:
    differences: list[Difference] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)


def compare(listing: ProductList, held: Held) -> Comparison:
    found = Comparison()
    short_names = 0
    for product, listed in listing.products.items():
        tables = [table for table, rows in held.items() if product in rows]
        if not tables:
            name = listed.values.get("name", "")
            found.differences.append(Difference(WE_LACK, product, listed.table, listed=name, list_row=listed.row))
        for table in tables:
            ours = held[table][product]
            fields = changed_fields(listed, ours)
            short_names += "name" not in fields and listed.values.get("name") not in (None, ours.get("name"))
            pairs = {column: (ours.get(column, ""), value) for column, value in fields.items()}
            if table != listed.table:
                pairs = {"product_type": (_type(table), _type(listed.table)), **pairs}
            found.differences += [
                Difference(DIFFERS, product, table, c, *pair, listed.row) for c, pair in pairs.items()
            ]
    covered = {listed.table for listed in listing.products.values()}
    for table, rows in held.items():
        missing = [product for product in rows if product not in listing.products]
        if missing and table not in covered:
            effect = "ours were not compared." if table == _OPTIONAL_TABLE else "it lacks all of ours. Is it filtered?"
            found.notices.append(f"The list has no {rule_tables()[table].title.lower()}, so {effect}")
        for product in missing if table in covered or table != _OPTIONAL_TABLE else ():
            if product in listing.other_types:
                row, kind = listing.other_types[product]
                found.differences.append(Difference(DIFFERS, product, table, "product_type", _type(table), kind, row))
            else:
                found.differences.append(Difference(LIST_LACKS, product, table, ours=rows[product].get("name", "")))
    if short_names:
        found.notices.append(
            f"Names that differ only in case, punctuation or legal form count as equal: {short_names}."
        )
    found.differences.sort(key=lambda d: ((WE_LACK, LIST_LACKS, DIFFERS).index(d.difference), d.product_id))
    return found


def changed_fields(listed: Listed, ours: Values) -> Values:
    """The list's values where they are not ours."""
    return {
        column: value
        for column, value in listed.values.items()
        if value != ours.get(column) and not (column == "name" and _is_same_name(value, ours.get(column, "")))
    }


def _is_same_name(one: str, other: str) -> bool:
    """The list writes `Covestro` where the annex has `Covestro AG`."""
    bare, other_bare = (squeeze(re.sub(rf" {LEGAL_FORM}", " ", name, flags=re.IGNORECASE)) for name in (one, other))
    return bool(bare) and (bare == other_bare or squeeze(one) == squeeze(other))


def _type(table: str) -> str:
    return str(rule_tables()[table].product_type)
