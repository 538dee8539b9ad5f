"""Open each file of trades by what it holds."""

from collections.abc import Iterable
from contextlib import ExitStack
from pathlib import Path

from rulebook.answers.trades import streams
from rulebook.answers.trades.batches import Source
from rulebook.answers.trades.delimited import text_source
from rulebook.answers.trades.folders import parts_of, with_partitions
from rulebook.answers.trades.json_lines import is_json, json_source
from rulebook.answers.trades.naming import Naming
from rulebook.answers.trades.parquet import parquet_source
from rulebook.answers.trades.sheets import sheet_source
from rulebook.base.errors import InputError
from rulebook.intake.layout import Report
from rulebook.intake.workbooks import COMPOUND_FILE, SUFFIXES

_PARQUET_BATCH_ROWS = 250_000
_TEXT_BATCH_ROWS = 150_000


def files_of(paths: Iterable[Path]) -> list[Path]:
    files = [file for path in paths for file in (parts_of(path) if path.is_dir() else [path])]
    seen: set[Path] = set()
    for file in files:
        if (real := file.resolve()) in seen:
            raise InputError(f"{file}: the file is given twice, so its trades would count twice.")
        seen.add(real)
    return files


def open_trades(given: Path, naming: Naming, sheet: str | None, report: Report, scratch: ExitStack) -> Source:
    """`scratch` removes any temporary copy."""
    label = "stdin" if str(given) == streams.STDIN else str(given)
    path = streams.rereadable(given, scratch)
    start, suffix = next(streams.blocks(path, label, 1000), b""), given.suffix.lower()
    is_parquet = start.startswith(b"PAR1") or suffix == ".parquet"
    is_workbook = start.startswith((streams.ZIP, COMPOUND_FILE)) or suffix in SUFFIXES
    if (is_parquet or is_workbook) and streams.is_compressed(path) and suffix not in SUFFIXES:
        path = streams.spooled(streams.blocks(path, label), scratch)
    if is_parquet:
        source = parquet_source(path, label, _PARQUET_BATCH_ROWS)
    elif is_workbook:
        source = sheet_source(path, label, naming, sheet, report)
    elif is_json(start) or (".json" in given.name.lower() and b'{"' in start):
        source = json_source(path, label)
    else:
        source = text_source(path, label, naming, report, _TEXT_BATCH_ROWS)
    # A broker's preamble can look like data, so this stops nothing.
    report.notices += [f"{problem}, and was skipped" for problem in report.problems]
    report.problems.clear()
    if sheet and not is_workbook:
        report.notices.append(f"{label}: this is no workbook, so --sheet does not apply to it")
    return source if str(given) == streams.STDIN else with_partitions(source, given)
