"""Find the rule table that a product's or a group's new value belongs in."""

import re
from collections import defaultdict
from datetime import date
from functools import cache

from rulebook.base.declaration import rule_table, rule_tables
from rulebook.base.errors import suggestion
from rulebook.intake import tables
from rulebook.intake.cells import canonical
from rulebook.intake.decoding import tidy
from rulebook.intake.headings import EUREX_HEADINGS, recogniser
from rulebook.intake.layout import Report
from rulebook.intake.numbers import Marks
from rulebook.intake.stored import Cell
from rulebook.intake.tables import Values
from rulebook.warehouse.reader import Warehouse

SPECS, THRESHOLDS = "product_specs", "premium_thresholds"
ANNEXES = {table.product_type: name for name, table in rule_tables().items() if table.product_type}
_OF_PRODUCTS = (*ANNEXES.values(), THRESHOLDS, SPECS)
# A group's tables, each with the other part of its key.
_OF_GROUPS = {"trading_hours": {}, "strike_groups": {}, "allocation_schemes": {"product_class": "stock_options"}}
_LADDER = ("tick_size", "tick_below", "threshold", "tick_above", "threshold_2", "tick_above_2")
FIELDS = tuple(dict.fromkeys(name for table in (*_OF_PRODUCTS, *_OF_GROUPS) for name in rule_table(table).values))
_GROUP_ID = re.compile(r"[A-Z]{2}\d\d")
_POINTS = Marks(price=".", size=None)
_recognise = recogniser(FIELDS, EUREX_HEADINGS | {"scheme": ("allocation_scheme",), "product_type": ("product_kind",)})


class Placer:
    """Gathers cells by subject, and then gives each table's rows. Problems go in the report."""

    def __init__(self, warehouse: Warehouse, day: date, report: Report, *, allows_new: bool) -> None:
        self.warehouse, self.day, self.report, self.allows_new = warehouse, day, report, allows_new
        self.rows: defaultdict[str, dict[str, Values]] = defaultdict(dict)
        """By table and subject."""
        self._cells: defaultdict[str, list[tuple[str, Cell, str, Marks]]] = defaultdict(list)
        self.kinds: defaultdict[str, set[str]] = defaultdict(set)
        for subject, kind in warehouse.rows("select id, kind from subjects").data:
            self.kinds[subject].add(kind)
        self._held: defaultdict[str, dict[str, Values]] = defaultdict(dict)
        sql = "select rule_table, key, cells from rules_as_of({}) where not is_absent and rule_table not like 't7%'"
        for table, key, cells in warehouse.rows(sql, day).data:
            self._held[key.removeprefix("stock_options/")][table] = cells
        self.rules = cache(self._rules)

    def held(self, subject: str) -> dict[str, Values]:
        """The subject's row in each document's table on the day."""
        return self._held.get(subject, {})

    def value(self, subject: str, name: str) -> str | None:
        """What we hold for a field, as text."""
        if name in self.rules(subject):
            return self.rules(subject)[name][0]
        return next((row[name] for row in self.held(subject).values() if row.get(name)), None)

    def add(self, subject: str, name: str, cell: Cell, where: str, marks: Marks = _POINTS) -> None:
        if not (known := _recognise(tidy(name))):
            self.report.problems.append(f"{where}: there is no field {name!r}.{suggestion(name, FIELDS)}")
        elif not tidy(cell):
            self.report.problems.append(f"{where}: the value is empty. Only a whole row can empty a cell")
        else:
            self._cells[tidy(subject).upper()].append((known, cell, where, marks))

    def files(self) -> dict[str, bytes]:
        for subject, cells in self._cells.items():
            if self._is_allowed(subject, cells[0][2]):
                self._place_all(subject, cells)
        return {
            f"{name}.csv": tables.render(rule_table(name), [*rows.values()], ()) for name, rows in self.rows.items()
        }

    def row(self, table: str, subject: str, change: str = "amended") -> Values:
        key: Values = {**_OF_GROUPS[table], "group_id": subject} if table in _OF_GROUPS else {"product_id": subject}
        return self.rows[table].setdefault(subject, {**key, "change": change})

    def _rules(self, subject: str) -> dict[str, tuple[str, str, bool]]:
        """Each rule's value, its source, and whether it is contested."""
        sql = (
            "select rule, value, source, is_contested from rule_values_history where product_id = {0} "
            "and known_to is null and valid_from <= {1} and {1} < coalesce(valid_to, 'infinity')"
        )
        return {
            rule: (value, source, doubt)
            for rule, value, source, doubt in self.warehouse.rows(sql, subject, self.day).data
        }

    def _is_allowed(self, subject: str, where: str) -> bool:
        try:
            canonical(subject, rule_table(SPECS).columns["product_id"])
            if subject not in self.kinds and not self.allows_new:
                raise ValueError(
                    f"{subject} is not on record.{suggestion(subject, self.kinds)} If it is new, add --new"
                )
        except ValueError as cause:
            self.report.problems.append(f"{where}: {cause}")
            return False
        return True

    def _place_all(self, subject: str, cells: list[tuple[str, Cell, str, Marks]]) -> None:
        given, new_annex = {name: tidy(cell).lower() for name, cell, *_ in cells}, None
        is_group = "group" in self.kinds[subject] if subject in self.kinds else bool(_GROUP_ID.fullmatch(subject))
        if subject not in self.kinds:
            self.report.notices.append(f"{subject} is new.")
            new_annex = ANNEXES.get(given.get("product_type", "")) if "group_id" in given else None
            if not is_group:
                self.row(new_annex or SPECS, subject, "inserted").update({} if new_annex else {"is_listed": "true"})
        for name, cell, where, marks in cells:
            try:
                if is_group and (table := next((t for t in _OF_GROUPS if name in rule_table(t).values), None)):
                    self._put(table, subject, name, cell, marks)
                elif is_group and "product" not in self.kinds.get(subject, ()):
                    raise ValueError(f"{subject} is a group, and {name} is a product's own. Name each product")
                elif not (new_annex and name == "product_type"):
                    self._place(subject, new_annex, name, cell, marks)
            except ValueError as cause:
                self.report.problems.append(f"{where}: {cause}")

    def _place(self, product: str, new_annex: str | None, name: str, cell: Cell, marks: Marks) -> None:
        held = {table for table, rows in self.rows.items() if rows.get(product, {}).get("change") == "inserted"}
        held |= self.held(product).keys()
        annex = new_annex or next((table for table in ANNEXES.values() if table in held), None)
        if name == "is_listed" and annex and canonical(cell, rule_table(SPECS).columns[name]) == "false":
            for table in held & {annex, THRESHOLDS}:
                self.row(table, product, "deleted")
        elif name in _LADDER:
            table = self._ladder_table(product, name, annex, held)
            name = name if name not in _LADDER[:2] else "tick_below" if table == THRESHOLDS else "tick_size"
            self._put(table, product, name, cell, marks)
        elif annex and name in rule_table(annex).values:
            self._put(annex, product, name, cell, marks)
        elif name in rule_table(SPECS).values:
            self._put(SPECS, product, name, cell, marks)
        elif annex or product in self.kinds:
            group = self.value(product, "group_id")
            advice = (
                f" Set it for the group, {group}"
                if group and any(name in rule_table(t).values for t in _OF_GROUPS)
                else ""
            )
            raise ValueError(f"{product} is in {annex or 'no annex'} on {self.day}, and so has no {name}.{advice}")
        else:
            raise ValueError(
                f"only an annex has {name}. Give {product} its group_id and one product_type of {', '.join(ANNEXES)}"
            )

    def _ladder_table(self, product: str, name: str, annex: str | None, held: set[str]) -> str:
        """A ladder wins whole, so a part that went to another table would take the place of all of it."""
        rules = self.rules(product)
        _, source, _ = rules.get("tick_size") or rules.get("simple_book_ticks") or ("", "", False)
        if source.startswith("t7_") and ("threshold" in rules or "simple_book_ticks" in rules):
            notice = (
                f"{product}'s ladder of ticks is T7's. A document's takes the place of all of it, so give every part."
            )
            self.report.notices += [notice] * (notice not in self.report.notices)
        if source == SPECS or not (annex or THRESHOLDS in held):
            return SPECS
        has_ladder = THRESHOLDS in held or any(cell[0] in _LADDER[1:] for cell in self._cells[product])
        if has_ladder:
            return THRESHOLDS if annex in (None, "stock_options") else SPECS
        return annex if annex and name in rule_table(annex).values else SPECS

    def _put(self, table: str, subject: str, name: str, cell: Cell, marks: Marks) -> None:
        row = self.row(table, subject)
        if row["change"] == "deleted":
            raise ValueError(f"{subject} is delisted by this same draft")
        for target, value in tables.read_values(table, name, cell, marks):
            if row["change"] == "amended" and row.get(target, value) != value:
                raise ValueError(f"{subject} is given two values of {target}: {row[target]} and {value}")
            row[target] = value
