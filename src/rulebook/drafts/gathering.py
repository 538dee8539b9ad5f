"""Gather what a draft is asked for, and find the products that a group or a kind of product stands for."""

import re
from collections.abc import Container, Iterator
from dataclasses import replace
from datetime import date

from rulebook.answers.products.cohorts import Cohort
from rulebook.base.declaration import rule_table
from rulebook.base.errors import some_of, suggestion
from rulebook.drafts.fields import (
    SPECS,
    field_named,
    group_table,
    has_row_of_its_own,
    product_kinds,
    read_field,
    rule_of,
)
from rulebook.drafts.givens import Days, Given, overlaps
from rulebook.drafts.holdings import Holdings
from rulebook.intake.cells import canonical
from rulebook.intake.decoding import tidy
from rulebook.intake.layout import Report
from rulebook.intake.numbers import Marks
from rulebook.intake.stored import Cell

_GROUP_ID = re.compile(r"[A-Z]{2}\d\d")
_POINTS = Marks(price=".", size=None)


def missed_by(groups: list[str], day: date, cohorts: list[Cohort], reached: Container[str] = ()) -> Iterator[str]:
    """A change to one country's groups does not reach a product that is in one of them, but not on record as such."""
    country = groups[0][:2]
    ungrouped = (each.products for each in cohorts if (each.day, each.is_listed, each.country) == (day, True, country))
    if missed := [product for product in next(ungrouped, []) if product not in reached]:
        noun, verb = ("product", "has") if len(missed) == 1 else ("products", "have")
        yield (
            f"{len(missed):,} listed {noun} of {country} {verb} no group on record on {day}, so the "
            f"change to {some_of(groups)} misses {some_of(missed)}. `draft --set ID.group_id=GROUP` gives one."
        )


def kind_named(subject: str) -> str | None:
    """The kind of product in `stock_option` or `Stock options`."""
    word = re.sub(r"[ -]+", "_", subject.lower()).removesuffix("s")
    return word if word in product_kinds() else None


class Gatherer:
    """Problems go in the report."""

    def __init__(self, holdings: Holdings, report: Report, *, allows_new: bool) -> None:
        self.holdings, self.report, self.allows_new = holdings, report, allows_new
        self.renamed: dict[str, str] = {}
        """The new ID of each product that this same draft renames."""
        self._givens: list[Given] = []

    def add(self, subject: str, name: str, cell: Cell | None, days: Days, where: str, marks: Marks = _POINTS) -> None:
        """With no cell, the rule ends."""
        subject = kind_named(tidy(subject)) or tidy(subject).upper()
        try:
            name = field_named(tidy(name))
            if cell is None:
                self._givens.append(Given(subject, name, None, days, where))
            elif values := read_field(name, cell, marks):
                self._givens += [Given(subject, target, value, days, where) for target, value in values]
            else:
                raise ValueError(f"the value is empty. To end a rule, use --end {subject}.{name}")
        except ValueError as cause:
            self.report.problems.append(f"{where}: {cause}")

    def is_group(self, subject: str) -> bool:
        kinds = self.holdings.kinds.get(subject)
        return "group" in kinds if kinds else bool(_GROUP_ID.fullmatch(subject))

    def givens(self) -> list[Given]:
        """Each is for a product, or is a cell of a group's table. A product beats its group, and a group a kind."""
        first_places = {given.subject: given.where for given in reversed(self._givens)}
        refused = {subject for subject, where in reversed(first_places.items()) if not self._is_allowed(subject, where)}
        ending = {given.timeline for given in self._givens if given.days.end or not given.value}
        allowed = (given for given in self._givens if given.subject not in refused)
        reached = [each for given in allowed for each in self._reached(given, has_end=given.timeline in ending)]
        if problems := list(overlaps(reached)):
            self.report.problems += problems
            return []
        nearest: dict[tuple[tuple[str, str], date], int] = {}
        for given in sorted(reached, key=_distance):
            nearest.setdefault((given.timeline, given.days.first), _distance(given))
        return [given for given in reached if _distance(given) == nearest[given.timeline, given.days.first]]

    def _is_allowed(self, subject: str, where: str) -> bool:
        if subject in self.holdings.kinds or subject in product_kinds():
            return True
        try:
            if "_" in subject or " " in subject:
                hint = suggestion(subject, product_kinds()) or f" The kinds are {', '.join(sorted(product_kinds()))}"
                raise ValueError(f"{subject.lower()[:40]} is no ID, and no kind of product.{hint}")
            canonical(subject, rule_table(SPECS).columns["product_id"])
            if not self.allows_new:
                hint = suggestion(subject, self.holdings.kinds)
                raise ValueError(f"{subject} is not on record.{hint} If it is new, add --new")
        except ValueError as cause:
            self.report.problems.append(f"{where}: {cause}")
            return False
        self.report.notices.append(f"{subject} is new.")
        return True

    def _reached(self, given: Given, *, has_end: bool) -> Iterator[Given]:
        subject, day = given.subject, given.days.first
        # A group's own cell cannot end, but each of its products' rules can.
        is_groups_cell = group_table(given.name) and not (has_end and has_row_of_its_own(given.name))
        if subject in product_kinds():
            by_kind = self.holdings.listed_by("product_kind", day)
            products = by_kind.get(subject, [])
            if unsorted := by_kind.get(None):
                self.report.say(
                    f"No kind of product is on record for {some_of(unsorted)}, so the draft leaves them out."
                )
        elif self.is_group(subject) and not is_groups_cell and "product" not in self.holdings.kinds.get(subject, ()):
            products = self.holdings.members(subject, day)
            for notice in missed_by([subject], day, self.holdings.cohorts(day)):
                self.report.say(notice)
        else:
            yield given
            return
        if not products:
            self.report.problems.append(f"{given.where}: no listed product is on record for {subject} on {day}")
            return
        self.report.say(f"On {day}, {subject} stands for {some_of(products)}.")
        if given.value is None:
            products = [p for p in products if rule_of(given.name) in self.holdings.rules(p, day)] or products[:1]
        yield from (replace(given, subject=self.renamed.get(product, product), through=subject) for product in products)


def _distance(given: Given) -> int:
    return bool(given.through) + (given.through in product_kinds())
