"""Measure `rulebook import` against the shipped releases, which are transcriptions of the same documents.

    python scripts/measure_import.py FOLDER [--details]

FOLDER holds the source documents. No warehouse is consulted. docs/importing.md defines each figure.
"""

import argparse
import csv
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from rulebook.base.declaration import rule_tables
from rulebook.base.project import PROJECT
from rulebook.sources.redline.drafting import Draft, draft
from rulebook.sources.redline.model import Kind, Row
from rulebook.sources.redline.reading import read_document
from rulebook.sources.redline.state import key_of
from rulebook.warehouse.output import render
from rulebook.warehouse.reader import Rows

RELEASES = PROJECT / "seeds" / "releases"
PROSE_TABLES = ("clauses", "entry_intervals")
FIGURES = (
    "rows",
    "right",
    "right_but_name",
    "wrong",
    "missing",
    "extra",
    "wrong_values",
    "unflagged",
    "right_but_flagged",
    "mark_same",
    "mark_open",
    "mark_wrong",
)


@dataclass(frozen=True)
class Shipped:
    table: str
    line: int
    values: dict[str, str]
    change: str


def shipped_rows(release: Path) -> Iterator[Shipped]:
    for path in sorted(release.glob("*.csv")):
        if path.stem not in PROSE_TABLES:
            table = rule_tables()[path.stem]
            for row in csv.DictReader(path.read_text(encoding="utf-8").splitlines()):
                line = re.match(r"line (\d+)", row["note"])
                values = {column: row[column] for column in table.key + table.values if row[column]}
                yield Shipped(path.stem, int(line[1]) if line else 0, values, row["change"])


def differing(ours: Row, theirs: Shipped) -> list[str]:
    return sorted(c for c in ours.values.keys() | theirs.values.keys() if ours.values.get(c) != theirs.values.get(c))


def pair_up(drafted: list[Row], shipped: list[Shipped]) -> tuple[list[tuple[Shipped, Row | None]], list[Row]]:
    """Each shipped row with the likest drafted row of its line, and the drafted rows left over."""
    free, pairs = list(drafted), dict[int, Row]()
    options = [
        (
            key_of(s.table, s.values) != key_of(d.table, d.values),
            len(differing(d, s)),
            d.change != s.change,
            i,
            j,
        )
        for i, s in enumerate(shipped)
        for j, d in enumerate(drafted)
        if (d.table, d.source.line.number) == (s.table, s.line)
    ]
    for *_, i, j in sorted(options):
        if i not in pairs and any(row is drafted[j] for row in free):
            pairs[i] = drafted[j]
            free = [row for row in free if row is not drafted[j]]
    return [(row, pairs.get(i)) for i, row in enumerate(shipped)], free


def is_flagged(row: Row, column: str) -> bool:
    """A remark must name the column, unless it says that the whole row looks struck."""
    return any(column in r.columns or (r.kind is Kind.STRUCK and not r.columns) for r in row.source.remarks)


def score(drafted: Draft, shipped: list[Shipped], details: list[str]) -> Counter[str]:
    pairs, extra = pair_up(drafted.rows, shipped)
    counts = Counter(rows=len(shipped), extra=len(extra))
    details += [f"line {row.source.line.number}: extra {row.values}" for row in extra]
    reported = {remark.line.number for remark in drafted.remarks}
    for theirs, ours in pairs:
        where = f"line {theirs.line}, {' '.join(key_of(theirs.table, theirs.values))}"
        if ours is None:
            counts["missing"] += 1
            details.append(f"{where}: missing, and the line is {'' if theirs.line in reported else 'not '}flagged")
            continue
        wrong = differing(ours, theirs)
        counts["wrong" if wrong else "right"] += 1
        counts["right_but_name"] += wrong in (["name"], ["market_name"])
        counts["right_but_flagged"] += not wrong and bool(ours.source.remarks)
        for column in wrong:
            counts["wrong_values"] += 1
            counts["unflagged"] += not is_flagged(ours, column)
            flag = "flagged" if is_flagged(ours, column) else "NOT FLAGGED"
            details.append(f"{where}: {column} {ours.values.get(column)!r} for {theirs.values.get(column)!r}, {flag}")
        mark = "same" if ours.change == theirs.change else "open" if ours.change == "unmarked" else "wrong"
        counts[f"mark_{mark}"] += 1
        if mark == "wrong" or (mark == "open" and theirs.change == "deleted"):
            flag = "flagged" if ours.source.remarks else "not flagged"
            details.append(f"{where}: {ours.change} for {theirs.change}, {flag}")
    return counts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--details", action="store_true", help="list every difference")
    arguments = parser.parse_args()
    results, details = [], list[str]()
    for path in sorted(arguments.folder.glob("*")):
        if releases := [release for release in RELEASES.iterdir() if release.name in path.stem]:
            details.append(f"\n{path.name}")
            counts = score(draft(read_document(path)), list(shipped_rows(releases[0])), details)
            results.append((releases[0].name, *(counts[figure] for figure in FIGURES)))
    if not results:
        parser.error(f"no file in {arguments.folder} is named after a shipped release")
    print(render(Rows(["release", *FIGURES], results), "table"), end="")
    if arguments.details:
        print("\n".join(details))


if __name__ == "__main__":
    main()
