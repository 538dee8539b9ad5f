"""Sort the unknown trades by all that each lacks, so that a row's evidence would settle every trade of that row."""

from datetime import datetime

import polars as pl

from rulebook.answers.trades.tally import RULES
from rulebook.warehouse.reader import Record, Warehouse, is_known_sql

OUTCOMES = (*(f"{rule}_outcome" for rule in RULES), "hours_gap", "is_isin_ambiguous")
ROWS_KEPT = 8
"""The first few rows of each gap are named."""

_RULES = {
    "listing": "the listing",
    "tick": "the tick",
    "block_size": "the minimum block size",
    "hours": "the trading hours",
    "max_term": "the maximum term",
}
_EVIDENCE = {
    "not on record": "a release or pull that gives {}",
    "date uncertain": "the effective date of the release that gives {}",
    "contested": "the amendment that changed {}",
    "too old": "a more recent release or pull that shows {}",
}
_OF_THE_TRADE = {
    "listing": "the product's ID, since several products have its ISIN",
    "hours": "the trade's time of day",
    "block_size": "the trade's expiry or exact kind, and the block size for it",
    "max_term": "the day of the trade's expiry",
}
_PRODUCT = "the product's specification, since no release or pull lists it on those days"
# By `hours_gap`, where it is not the usual hours that are lacking.
_OF_THE_DAY = {
    "closure": "whether the product closes on that holiday",
    "list of closures": "Eurex's list of closures for that year",
    "early close": "the time of that day's early close",
    "last close": "the close on the last trading day",
}
_UNREADABLE = "a readable row in the file of trades"


class Gaps:
    def __init__(self, warehouse: Warehouse, known_at: datetime | None) -> None:
        sql = (
            "select product_id as product, valid_from, group_id from product_rules_history "
            f"where {is_known_sql(known_at)} order by valid_from"
        )
        self.groups = warehouse.connection.sql(sql).pl()
        self.counts = pl.DataFrame()
        self.files: dict[str, int] = {}

    def add(self, unknown: pl.DataFrame, file: str) -> None:
        keys = ["product", *OUTCOMES]
        place = pl.struct(order=pl.lit(self.files.setdefault(file, len(self.files))), row=pl.element())
        days = unknown.group_by(*keys, "day").agg(pl.len(), rows=pl.col("row").head(ROWS_KEPT)).sort("day")
        days = days.with_columns(pl.col("rows").list.eval(place))
        days = days.join_asof(self.groups, left_on="day", right_on="valid_from", by="product", check_sortedness=False)
        new = days.select(*keys, "group_id", "rows", trades=pl.col("len").cast(pl.Int64), first="day", last="day")
        both = pl.concat([self.counts, new], how="diagonal")
        rows = pl.col("rows").explode().sort().head(ROWS_KEPT)
        self.counts = both.group_by(*keys, "group_id").agg(pl.sum("trades"), pl.min("first"), pl.max("last"), rows)

    def ranked(self, *, by_subject: bool) -> list[Record]:
        """What is wanted, with how many trades it would settle, the most first."""
        gaps: dict[tuple[str, tuple[str, ...]], Record] = {}
        for row in self.counts.iter_rows(named=True):
            wanted = _wanted(row)
            subject = _subject(row, wanted) if by_subject else ""
            empty = {"subject": subject, "wanted": wanted, "trades": 0, "products": set(), "days": set(), "rows": []}
            gap = gaps.setdefault((subject, wanted), empty)
            gap["trades"] += row["trades"]
            gap["rows"] = sorted([*gap["rows"], *((at["order"], at["row"]) for at in row["rows"])])[:ROWS_KEPT]
            gap["products"] |= {row["product"]} - {None}
            gap["days"] |= {row["first"], row["last"]} - {None}
        return sorted(gaps.values(), key=lambda gap: (-gap["trades"], gap["subject"], gap["wanted"]))


def _wanted(row: Record) -> tuple[str, ...]:
    if row["listing_outcome"] is None:
        return (_UNREADABLE,)
    if row["is_isin_ambiguous"]:
        return (_OF_THE_TRADE["listing"],)
    lacking = [rule for rule in _OF_THE_TRADE if row[f"{rule}_outcome"] == "needs more input"]
    needs_expiry = row["hours_gap"] == "day of expiry"
    own = list(dict.fromkeys(_OF_THE_TRADE["max_term" if r == "hours" and needs_expiry else r] for r in lacking))
    if row["listing_outcome"] == "not on record":
        return (_PRODUCT, *own)
    of_the_day = _OF_THE_DAY.get(row["hours_gap"])
    wanted = [of_the_day] if of_the_day else []
    for outcome, evidence in _EVIDENCE.items():
        rules = [rule for rule in RULES if row[f"{rule}_outcome"] == outcome]
        if names := [_RULES[rule] for rule in rules if not (rule == "hours" and of_the_day)]:
            wanted.append(evidence.format(" and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))))
    return (*wanted, *own)


def _subject(row: Record, wanted: tuple[str, ...]) -> str:
    if {_UNREADABLE, *(_OF_THE_TRADE[rule] for rule in ("listing", "hours", "max_term"))}.issuperset(wanted):
        return "your own file"
    # An annex gives hours for a whole group.
    others = (row[f"{rule}_outcome"] for rule in RULES if rule != "hours")
    is_of_group = row["group_id"] and all(outcome in ("pass", "not_applicable") for outcome in others)
    return f"group {row['group_id']}" if is_of_group else str(row["product"])
