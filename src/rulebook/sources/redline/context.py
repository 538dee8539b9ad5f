"""What the rest of a document, the ISO lists and the warehouse say about a doubtful value."""

import csv
import re
from collections import Counter, defaultdict
from functools import cache

from rulebook.base.project import PROJECT
from rulebook.intake.numbers import decimal_marks
from rulebook.sources.drafting.state import State
from rulebook.sources.redline.document import Document
from rulebook.sources.redline.model import PrintedRow
from rulebook.sources.redline.repair.confusions import GROUP, group_readings
from rulebook.sources.redline.tables.shapes import shape_of

# ISO 4217 also lists units of account that nothing trades in. One of them is a garbled CHF to the letter.
_FUND_CODES = frozenset(["BOV", "CHE", "CHW", "CLF", "COU", "MXV", "USN", "UYI", "UYW"])


@cache
def reference(name: str) -> frozenset[str]:
    with (PROJECT / "seeds" / "reference" / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return frozenset(row[0] for row in list(csv.reader(file))[1:]) - _FUND_CODES


class Context:
    def __init__(self, document: Document, rows: list[PrintedRow], state: State) -> None:
        self.state = state
        self.is_typeset = document.is_typeset
        self.is_ocr = not document.is_typeset and any(map(_shows_damage, rows))
        prices = [
            figure
            for row in rows
            for column, cell in row.cells.items()
            if shape_of(row.table, column) == "price"
            for figure in cell.new.split()
        ]
        marks = decimal_marks(prices)
        self.decimal_mark = marks.pop() if len(marks) == 1 else None
        self.has_weekly_notation = any(
            re.search(r"(?i)in[ck][li]\.? w\b", x.text.printed) for x in document.lines
        ) or any("(" in row.printed("max_term_months") for row in rows)
        self.usual: defaultdict[tuple[str, str], Counter[str]] = defaultdict(Counter)
        """How often each table's column has each value, with a point for its decimal mark."""
        self.groups: set[str] = set()
        self.countries: defaultdict[str, Counter[str]] = defaultdict(Counter)
        """The letters of the groups that trade on each cash market."""
        self.endings: defaultdict[str, set[str]] = defaultdict(set)
        """The digits that each table's groups end in."""

    def learn(self, rows: list[PrintedRow]) -> None:
        """Only from rows that do not look struck, since a line through a character changes it."""
        for table, held in self.state.rows.items():
            for values in held.values():
                self._learn_group(table, values.get("group_id", ""), values.get("cash_market_id", ""))
        for row in rows:
            printed = row.printed("group_id")
            if row.strike_signs:
                # A struck 1 passes for a 4. Other digits still show how the table's groups end.
                found = group_readings(printed)
                if found and "4" not in printed:
                    self.endings[row.table].add(min(found, key=found.__getitem__)[2:])
                continue
            for group in re.findall(rf"\b{GROUP}\b(?!,?-)", printed):
                self._learn_group(row.table, group, row.printed("cash_market_id"))
            for column, cell in row.cells.items():
                self.usual[row.table, column][_plain(cell.new)] += 1

    def _learn_group(self, table: str, group: str, market: str) -> None:
        if re.fullmatch(GROUP, group):
            self.groups.add(group)
            self.endings[table].add(group[2:])
            if market:
                self.countries[market][group[:2]] += 1


def _plain(printed: str) -> str:
    text = printed.rstrip("*").replace(",", ".")
    return text.rstrip("0").rstrip(".") if re.fullmatch(r"\d+\.\d+", text) else text


def _shows_damage(row: PrintedRow) -> bool:
    if row.line.text.is_marked:
        return False
    groups = re.findall(r"[^\s,;*]+", row.printed("group_id"))
    return (row.is_loose and not row.line.is_gridded) or any(
        group_readings(g) and not re.fullmatch(GROUP, g) for g in groups
    )
