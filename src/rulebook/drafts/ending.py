"""End rules: those that `--end` names, and those of a row that has a last day."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date

from rulebook.base.errors import suggestion
from rulebook.drafts import fields
from rulebook.drafts.fields import LATER_TICKS, SPECS, THRESHOLDS
from rulebook.drafts.gathering import Gatherer
from rulebook.drafts.givens import Given
from rulebook.drafts.holdings import Period
from rulebook.drafts.rows import DraftRows

_WHOLE_LADDER = "Put a whole row in the draft's product_specs.csv, with the tick_size and any thresholds that stay"


class Ender:
    """It comes after the placer. Problems go in the gatherer's report."""

    def __init__(self, gatherer: Gatherer, rows: DraftRows, replaces: str) -> None:
        self.holdings, self.report, self.rows, self.replaces = gatherer.holdings, gatherer.report, rows, replaces
        self._old_ids = {new: old for old, new in gatherer.renamed.items()}
        self._starts: defaultdict[tuple[str, str], set[date]] = defaultdict(set)
        """The days from which the draft gives each product's rule a value."""

    def end(self, givens: Sequence[Given]) -> None:
        for given in givens:
            if given.value:
                self._starts[given.timeline].add(given.days.first)
        for given in givens:
            try:
                if not given.value:
                    self._end_rule(given, self._starts[given.timeline])
                elif given.days.row:
                    self._keep_to_days(given, self._starts[given.timeline])
            except ValueError as cause:
                self.report.problems.append(f"{given.where}: {cause}")

    def _end_rule(self, given: Given, starts: set[date]) -> None:
        (product, rule), day = given.timeline, given.days.first
        rules = self.holdings.rules(self._old_ids.get(product, product), day)
        if day in starts:
            raise ValueError(f"this same draft gives {product} a value of {rule} from {day}")
        if rule not in LATER_TICKS:
            _check_can_end(given)
        if rule not in rules and (rule in LATER_TICKS or not any(start < day for start in starts)):
            subject = f"no product of {given.through} has" if given.through else f"{product} has no"
            raise ValueError(f"{subject} {rule} on record on {day}.{suggestion(rule, rules)}")
        if rule in LATER_TICKS:
            has_new_ticks = product in self._old_ids or any(
                day in self._starts[product, name] for name in ("tick_size", *LATER_TICKS)
            )
            self._end_thresholds(given, rules, has_new_ticks=has_new_ticks)
        else:
            self.rows.fact(product, rule, day).update(given.note, change="deleted", value=None)

    def _end_thresholds(self, given: Given, rules: dict[str, Period], *, has_new_ticks: bool) -> None:
        """A threshold goes with the tick above it, and the first takes the second with it."""
        product, day, source = given.subject, given.days.first, rules[given.name].source
        held, is_first = self.holdings.rows(product, day), given.name in LATER_TICKS[:2]
        if has_new_ticks:
            raise ValueError(f"this same draft changes {product}'s ticks. {_WHOLE_LADDER}")
        if is_first and source == THRESHOLDS and "stock_options" in held:
            row = self.rows.row(THRESHOLDS, product, day, "deleted")
        elif is_first and "tick_size" in rules and not any(map(held.get(SPECS, {}).get, LATER_TICKS)):
            # There, a tick with no thresholds holds at every price.
            (row := self.rows.row(SPECS, product, day))["tick_size"] = rules["tick_size"].value
        elif not is_first and source == THRESHOLDS:
            row = self.rows.row(THRESHOLDS, product, day, "inserted")
            row |= held[THRESHOLDS] | dict.fromkeys(LATER_TICKS[2:])
        else:
            raise ValueError(f"this part of {product}'s ladder cannot end by itself. {_WHOLE_LADDER}")
        row.update(given.note)

    def _keep_to_days(self, given: Given, starts: set[date]) -> None:
        """A sheet's row ends its own value after its last day, and no value that another release has put there."""
        (product, rule), (first, end, where) = given.timeline, given.days
        if end:
            _check_can_end(given)
        if not fields.has_row_of_its_own(rule):
            return
        value = fields.rule_value(given.name, str(given.value))
        later = [
            held
            for held in self.holdings.later_periods(product, rule, first)
            if held.release_id != self.replaces and held.first <= (end or date.max)
            if held.first == end or fields.comparable(held.value) != fields.comparable(value)
        ]
        if later and later[0].first not in starts:
            self.report.notices.append(
                f"{where}: {product}'s {rule} stays {later[0].value} from {later[0].first}, as {later[0].release_id} "
                "has it. To overrule that, give a row from that day, or use --replaces."
            )
        elif end and end not in starts:
            self.rows.fact(product, rule, end, "deleted").update(given.note)
        # An earlier sheet may have had an earlier last day.
        for day, is_ending in self.holdings.fact_days.get(given.timeline, {}).items():
            if is_ending and first < day < (later[0].first if later else end or date.max):
                self.rows.fact(product, rule, day).update(given.note, value=value)


def _check_can_end(given: Given) -> None:
    if given.name == "is_listed":
        raise ValueError(f"a listing does not end in this way. To delist, use --set {given.subject}.is_listed=false")
    if not fields.has_row_of_its_own(given.name):
        raise ValueError(f"{given.name} cannot end by itself. Give what holds afterwards, from the day when it starts")
