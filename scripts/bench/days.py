"""`product_days` on five years of pulls: a desk's products for all of them, and the whole exchange for one year."""

import sys
from datetime import date, timedelta
from pathlib import Path

from bench.measure import GIGABYTE, Run, in_turns, report, rulebook, run
from rulebook.warehouse.reader import list_literal


def compare(home: Path, work: Path, products: list[str], calendar: list[date]) -> None:
    def saved(first: date, of_products: str) -> Run:
        sql = f"from product_days('{first}', '{calendar[-1]}', of_products := {of_products})"
        return rulebook(home, "sql", sql, "--out", work / "days.parquet")

    pair = in_turns(
        15, lambda: saved(calendar[0], list_literal(products)), lambda: run(sys.executable, "-c", "import duckdb")
    )
    report(f"product_days of {len(products)} products for five years, against importing duckdb", *pair, at_most=5)
    year = saved(calendar[-1] - timedelta(364), "null")
    print(
        f"product_days of the whole exchange for a year: {year.seconds:.2f} s, {year.peak_bytes / GIGABYTE:.2f} GB; "
        f"target under 1 GB: {'met' if year.peak_bytes < GIGABYTE else 'MISSED'}"
    )
