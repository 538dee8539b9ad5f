"""The values that a draft is asked for, each for one product or group, and the days on which it holds."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from rulebook.drafts.fields import product_kinds, rule_of


class Days(NamedTuple):
    first: date
    end: date | None = None
    """The first day on which the value does not hold."""
    row: str = ""
    """The row's place, if its table has a column of last days. With no `end`, it then says that the value holds on."""


@dataclass(frozen=True)
class Given:
    subject: str
    name: str
    value: str | None
    """None ends the rule."""
    days: Days
    where: str
    through: str = ""
    """The group or the kind of product that was named, if the product itself was not."""

    @property
    def timeline(self) -> tuple[str, str]:
        return self.subject, rule_of(self.name)

    @property
    def note(self) -> dict[str, str]:
        """The cell that says why a product which was not named has a row."""
        start = "for each " if self.through in product_kinds() else "for the group "
        return {"note": start + self.through} if self.through else {}


def overlaps(givens: Iterable[Given]) -> Iterator[str]:
    """A problem for each two rows that give one rule of one product for the same day."""
    timelines, seen = defaultdict(list), set()
    for given in givens:
        if given.days.row:
            timelines[given.timeline].append(given.days)
    for (subject, rule), rows in timelines.items():
        longest, *others = sorted(rows, key=lambda days: days.first)
        for days in others:
            pair = longest.row, days.row
            if days.first < (longest.end or date.max) and pair not in seen and days.row != longest.row:
                seen.add(pair)
                yield (
                    f"{days.row}: it overlaps {longest.row}, which gives {subject}'s {rule} for {days.first} too"
                    + ("" if longest.end else ", and has no last day")
                )
            longest = max(longest, days, key=lambda days: days.end or date.max)
