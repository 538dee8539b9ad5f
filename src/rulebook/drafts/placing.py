"""Find the rule table that a product's or a group's new value belongs in."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date

from rulebook.base.declaration import FACTS, rule_table
from rulebook.drafts import fields
from rulebook.drafts.fields import ANNEXES, FIRST_TICK, LATER_TICKS, SPECS, THRESHOLDS
from rulebook.drafts.gathering import Gatherer
from rulebook.drafts.givens import Given
from rulebook.drafts.rows import DraftRows


class Placer:
    """Writes each value in its row. Problems go in the gatherer's report."""

    def __init__(self, gatherer: Gatherer, rows: DraftRows) -> None:
        self.holdings, self.report, self.is_group = gatherer.holdings, gatherer.report, gatherer.is_group
        self.rows = rows
        self._placed: dict[tuple[str, tuple[str, str], date], tuple[str | None, str]] = {}
        """Each value and where it was given, by table, timeline and day."""

    def place(self, givens: Sequence[Given]) -> None:
        together = defaultdict(list)
        for given in sorted(givens, key=lambda given: given.days.first):
            together[given.subject, given.days.first].append(given)
        # Only a fact can end, so a rule that ends has all its values there.
        ending = {given.timeline for given in givens if given.days.end}
        for (subject, day), group in together.items():
            values = {fields.column_of(given.name): given.value for given in group}
            if subject not in self.holdings.kinds and subject not in self.rows and not self.is_group(subject):
                annex = ANNEXES.get(str(values.get("product_type")).lower()) if "group_id" in values else None
                self.rows.row(annex or SPECS, subject, day, "inserted").update({} if annex else {"is_listed": "true"})
                group = [given for given in group if not (annex and fields.column_of(given.name) == "product_type")]
            # A rename has copied the old ID's facts, and these values take their place.
            rules = {given.timeline[1] for given in group} | ({"point_value"} if "contract_size" in values else set())
            copied = {rule for rule in rules if self.rows.forget_fact(subject, rule, day)}
            for given in group:
                # On one day a fact beats every other document, so only another fact can take its place.
                is_stated = day in self.holdings.fact_days.get(given.timeline, ()) or given.timeline[1] in copied
                try:
                    self._place(given, set(values), needs_fact=is_stated or given.timeline in ending)
                except ValueError as cause:
                    self.report.problems.append(f"{given.where}: {cause}")

    def _place(self, given: Given, beside: set[str], *, needs_fact: bool) -> None:
        """`beside` has every column that the subject is given on that day."""
        subject, day, name = given.subject, given.days.first, fields.column_of(given.name)
        held = self.holdings.rows(subject, day) | (drafted := self.rows.inserted(subject, day))
        annex = next((table for table in ANNEXES.values() if table in held), None)
        table = FACTS
        if self.is_group(subject) and (of_group := fields.group_table(name)):
            table = of_group
        elif needs_fact and fields.has_row_of_its_own(name):
            table = FACTS
        elif (name, given.value) == ("is_listed", "false") and annex:
            for table in held.keys() & {annex, THRESHOLDS}:
                self.rows.row(table, subject, day, "deleted")
            return
        elif drafted.get(SPECS, {}).get(name):
            table = SPECS
        elif name in (*FIRST_TICK, *LATER_TICKS):
            has_ladder = THRESHOLDS in held or bool(beside & {"tick_below", *LATER_TICKS})
            table = self._ladder_table(given, annex, is_in_annexes=bool(annex or THRESHOLDS in held), has=has_ladder)
            name = name if name in LATER_TICKS else "tick_below" if table == THRESHOLDS else "tick_size"
        elif annex and name in rule_table(annex).values:
            table = annex
        elif name in rule_table(SPECS).values:
            table = SPECS
        elif not fields.has_row_of_its_own(name):
            group = self.holdings.value(subject, "group_id", day)
            advice = f" Set it for the group, {group}" if group and fields.group_table(name) else ""
            raise ValueError(f"{subject} is in {annex or 'no annex'} on {day}, and so has no {name}.{advice}")
        self._put(table, name, given)
        is_bare_size = name == "contract_size" and table != annex and "point_value" not in beside
        if is_bare_size and self.holdings.value(subject, "point_value", day):
            self.report.say(
                f"{subject}'s new contract_size leaves its point_value not on record, unless you give that too."
            )

    def _ladder_table(self, given: Given, annex: str | None, *, is_in_annexes: bool, has: bool) -> str:
        """A ladder wins whole, so a part that went to another table would take the place of all of it."""
        rules = self.holdings.rules(given.subject, given.days.first)
        # A fact gives only the first tick, and so does not say where the ladder is.
        held = (rules[rule] for rule in ("tick_size", "threshold", "simple_book_ticks") if rule in rules)
        source = next((period.source for period in held if period.source != FACTS), "")
        if source.startswith("t7_") and ("threshold" in rules or "simple_book_ticks" in rules):
            self.report.say(
                f"{given.subject}'s ladder of ticks is T7's. A document's takes the place of all of it, "
                "so give every part."
            )
        if source == SPECS or not is_in_annexes:
            return SPECS
        if has:
            return THRESHOLDS if annex in (None, "stock_options") else SPECS
        return annex if annex and "tick_size" in rule_table(annex).values else SPECS

    def _put(self, table: str, name: str, given: Given) -> None:
        subject, day, value = given.subject, given.days.first, given.value
        if table == FACTS:
            value = fields.rule_value(name, str(value))
            row, column = self.rows.fact(subject, fields.rule_of(given.name), day), "value"
        else:
            row, column = self.rows.row(table, subject, day), name
        if row["change"] == "deleted":
            raise ValueError(f"{subject} is delisted by this same draft")
        if (earlier := self._placed.setdefault((table, given.timeline, day), (value, given.where)))[0] != value:
            raise ValueError(f"{subject} is given two values of {name}: {value} here, and {earlier[0]} in {earlier[1]}")
        row[column] = value
        row.update(given.note)
