"""The review report: what a person must look at before a draft is recorded."""

from collections import Counter
from collections.abc import Iterator

from rulebook.base.declaration import PARTIAL_MARKS, ROW_COLUMNS
from rulebook.sources.drafting import markdown
from rulebook.sources.drafting.state import key_of
from rulebook.sources.redline.clauses import Clause
from rulebook.sources.redline.dates import Dating
from rulebook.sources.redline.drafting import Draft
from rulebook.sources.redline.model import Kind, Remark
from rulebook.warehouse.reader import Rows

CHANGES = tuple(mark for mark in ROW_COLUMNS[0].choices if mark not in PARTIAL_MARKS)


def summary(draft: Draft) -> Rows:
    """How many rows each table has, by their change, and how many of them the report remarks on."""
    counts = Counter((row.table, row.change) for row in draft.rows)
    flagged = Counter(row.table for row in draft.rows if row.source.remarks)
    tables = dict.fromkeys(row.table for row in draft.rows)
    return Rows(["table", *CHANGES, "flagged"], [(t, *(counts[t, c] for c in CHANGES), flagged[t]) for t in tables])


def render(draft: Draft, document_name: str, warehouse_note: str, command: str) -> str:
    counts = summary(draft)
    parts = [
        f"# Review of {markdown.code(document_name)}",
        f"Nothing is recorded yet. Check each item against the document, mend the CSVs, and then run:\n\n    {command}"
        if command
        else "No row was drafted, so there is nothing to record until you add one.",
        "## Dates",
        f"- Effective: {_dating(draft.effective)}\n- Published: {_dating(draft.published)}",
        "## Drafted rows",
        markdown.table(counts.columns, ([str(cell) for cell in row] for row in counts.data)) if draft.rows else "None.",
        *_cautions(draft),
        markdown.text(warehouse_note),
    ]
    keys: dict[int, dict[str, None]] = {}
    for row in draft.rows:
        if row.table != "strike_intervals":
            keys.setdefault(row.source.line.number, {})[key_of(row.table, row.values)[0]] = None
    for kind in Kind:
        if remarks := [remark for remark in draft.remarks if remark.kind is kind]:
            lines = (_remark(remark, " ".join(keys.get(remark.line.number, ()))) for remark in remarks)
            parts += [
                f"## {kind.value}",
                markdown.table(["place", "table", "key", "column", "printed", "drafted", "why"], lines),
            ]
    if settled := [row for row in draft.rows if row.settled]:
        lines = (
            [r.source.line.place, r.table, " ".join(key_of(r.table, r.values)), str(r.change), r.settled]
            for r in settled
        )
        parts += [
            "## Marks that the warehouse settled",
            "A row whose strike was lost also matches the warehouse. If one of these is struck, set it to `deleted`.",
            markdown.table(["place", "table", "key", "change", "why"], lines),
        ]
    if draft.clauses:
        parts += [
            "## Clauses to summarise",
            "Put each amended clause in `clauses.csv`, with the columns `clause_number`, `title` and "
            "`summary`. "
            "Parameters that it sets, such as those of `entry_intervals`, are not drafted either.",
            markdown.table(["clause", "title", "place", "inserted", "struck"], map(_clause, draft.clauses)),
        ]
    parts += ["## Lines that hold no row", *_passed_over(draft)]
    return "\n\n".join(parts) + "\n"


def _cautions(draft: Draft) -> Iterator[str]:
    if any(row.change == "unmarked" for row in draft.rows):
        yield (
            "An `unmarked` row is printed, but its mark is lost. It is recorded as in force from the "
            "effective "
            "date, so set any that the original strikes to `deleted`."
        )
    if draft.is_ocr:
        yield "The text looks like OCR. A misread name or digit that still looks right cannot be flagged."


def _dating(dating: Dating) -> str:
    days = [f"{day} ({line.place})" for day, line in dating.found.items()]
    days += [f"{markdown.text(cause)} ({line.place})" for line, cause in dating.unreadable]
    if dating.day or not days:
        return "".join(days) or "not printed"
    return f"not settled. The document gives {'; '.join(days)}. A row can have its own `effective_on`."


def _remark(remark: Remark, key: str) -> list[str]:
    columns = ", ".join(remark.columns)
    return [
        remark.line.place,
        remark.table,
        key,
        columns,
        markdown.code(remark.printed),
        markdown.code(remark.drafted),
        markdown.text(remark.why),
    ]


def _clause(clause: Clause) -> list[str]:
    first, last = clause.lines[0].place, clause.lines[-1].place
    marks = [", ".join(map(markdown.code, runs[:20])) for runs in (clause.inserted, clause.deleted)]
    place = first if first == last else f"{first} to {last}"
    return [
        clause.number,
        markdown.text(clause.title),
        place,
        *(marks if any(marks) else ["no mark survives", ""]),
    ]


def _passed_over(draft: Draft) -> Iterator[str]:
    """So that every line is accounted for, and one that was passed over wrongly can be found."""
    found = draft.found
    kinds = {
        "Headers": [line for table in found.tables for line in table.lines],
        "Page furniture and omissions": found.passed_over,
        "Titles, prose and footnotes": found.prose,
        "Wrapped ends of cells": found.wrapped,
    }
    for title, lines in kinds.items():
        if lines:
            pages: dict[int | None, list[int]] = {}
            for line in sorted(lines, key=lambda line: line.number):
                pages.setdefault(line.page, []).append(line.number_on_page or line.number)
            places = (f"{f'page {page}, ' if page else ''}lines {_ranges(numbers)}" for page, numbers in pages.items())
            yield f"{title}: {'; '.join(places)}."


def _ranges(numbers: list[int]) -> str:
    runs: list[list[int]] = []
    for number in numbers:
        if runs and number == runs[-1][1] + 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    return ", ".join(str(first) if first == last else f"{first}-{last}" for first, last in runs)
