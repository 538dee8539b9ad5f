"""Count verdicts for the summary."""

from collections import Counter
from dataclasses import dataclass, field

import polars as pl

from rulebook.base.errors import suggestion
from rulebook.warehouse.reader import Rows

RULES = ("listing", "tick", "block_size", "hours", "max_term")
COUNTED = ("verdict", "is_evidence_old", *(f"{rule}_outcome" for rule in RULES))
"""The columns of `judge_trades` that a tally counts."""
_UNREADABLE_KEPT = 100


def parse_rules(text: str) -> tuple[str, ...]:
    """Some of RULES, with commas between them. Raises ValueError with the cause."""
    names = [name.strip().lower().replace("-", "_") for name in text.split(",")]
    for name in names:
        if name not in RULES:
            raise ValueError(f"{name!r} is not one of the rules {', '.join(RULES)}.{suggestion(name, RULES)}")
    return tuple(rule for rule in RULES if rule in names)


@dataclass
class Tally:
    verdicts: Counter[str] = field(default_factory=Counter)
    reasons: Counter[tuple[str, str]] = field(default_factory=Counter)
    """Trades by rule and outcome, passes left out."""
    remarks: Counter[tuple[str, str]] = field(default_factory=Counter)
    """Trades by what their verdicts rest on."""
    unreadable: list[str] = field(default_factory=list)
    """The first few rows that could not be read, each with its file, number and cause."""

    @property
    def unreadable_count(self) -> int:
        return self.reasons["row", "cannot be read"]

    def count(self, judged: pl.DataFrame) -> None:
        for verdict, trades in judged["verdict"].value_counts().iter_rows():
            self.verdicts[verdict] += trades
        self.remarks["evidence", "over a year old"] += int(judged["is_evidence_old"].sum())
        for rule in RULES:
            for outcome, trades in judged[f"{rule}_outcome"].value_counts().iter_rows():
                if outcome not in ("pass", "not_applicable"):
                    self.reasons[rule, outcome] += trades

    def count_unreadable(self, label: str, reasons: list[str]) -> None:
        self.reasons["row", "cannot be read"] += len(reasons)
        self.verdicts["unknown"] += len(reasons)
        self.unreadable += [f"{label}, {reason}" for reason in reasons[: _UNREADABLE_KEPT - len(self.unreadable)]]

    def rows(self) -> Rows:
        totals = [("all", verdict, self.verdicts[verdict]) for verdict in ("pass", "fail", "unknown")]
        counts = [*sorted(self.reasons.items()), *sorted(self.remarks.items())]
        return Rows(["rule", "outcome", "trades"], totals + [(*kind, count) for kind, count in counts if count])
