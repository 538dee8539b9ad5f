"""Count verdicts for the summary."""

from collections import Counter
from dataclasses import dataclass, field

import polars as pl

from rulebook.answers.warehouse import Rows

RULES = ("listing", "tick", "block_size", "hours", "max_term")
_UNREADABLE_KEPT = 100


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
