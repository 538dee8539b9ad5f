"""What every peer is given. This needs only the standard library, since pytemporal runs in its own environment."""

import csv
from bisect import bisect_right, insort
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

VALUES = ["name", "group_id", "cash_market_id", "contract_size", "tick_size", "currency"]
VALUES += ["min_block_tes", "min_block_enlight"]
END_OF_TIME = "2200-01-01"

Row = dict[str, str]


def read_csv(path: Path) -> list[Row]:
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def updates(batch: Path) -> Iterator[tuple[str, list[Row]]]:
    """Each release's recording time in UTC, and its rows with the period that they fill.

    The peers overwrite whatever period they are given. So that a late row stops at the next amendment, as ours
    does, its end is worked out for them here.
    """
    starts: dict[str, list[str]] = defaultdict(list)
    for release in read_csv(batch):
        rows, day = read_csv(batch.parent / release["folder"] / "stock_futures.csv"), release["effective"]
        for row in rows:
            days = starts[row["product_id"]]
            later = days[bisect_right(days, day) :]
            row |= {"effective_from": day, "effective_to": later[0] if later else END_OF_TIME}
            insort(days, day)
        yield release["recorded_at"].removesuffix("Z"), rows
