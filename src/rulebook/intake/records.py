"""Read a small table whose columns each have a parser: a batch of releases, or the waivers."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from rulebook.base.spreadsheet import unguard
from rulebook.intake.cells import checked_text
from rulebook.intake.headings import recogniser
from rulebook.intake.layout import Report, read_layout


def read_records(
    path: Path, parsers: Mapping[str, Callable[[str], Any]], required: Iterable[str], report: Report
) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each sound row's place and its filled cells, parsed. The others go in the report."""
    layout = read_layout(path, recogniser(parsers, {}), report)
    report.problems += layout.header_problems(required, parsers)
    if not set(required) <= set(layout.columns):
        return
    for number, cells in layout.records(report):
        values, problems = {}, []
        for column, parse in parsers.items():
            try:
                if text := unguard(checked_text(cells.get(column, ""))):
                    values[column] = parse(text)
                elif column in required:
                    raise ValueError("this may not be empty")
            except ValueError as cause:
                problems.append(f"{layout.where(number, column)}: {cause}")
        report.problems += problems
        if not problems:
            yield layout.where(number), values
