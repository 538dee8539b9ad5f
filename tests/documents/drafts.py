"""Draft a document in memory, and look at the result as `record` and a reviewer would."""

import tempfile
from datetime import date
from pathlib import Path

from rulebook.base.declaration import rule_tables
from rulebook.intake.layout import Report
from rulebook.sources.folders.releases import read_release
from rulebook.sources.redline.drafting import draft
from rulebook.sources.redline.furniture import mark_furniture
from rulebook.sources.redline.importing import release_files
from rulebook.sources.redline.pdf.pages import read_pdf
from rulebook.sources.redline.plaintext import read_text
from rulebook.sources.redline.state import State


def drafted(content, state=None):
    document = read_pdf(content, "a.pdf") if isinstance(content, bytes) else read_text(content, "a.txt")
    mark_furniture(document.lines)
    return draft(document, lambda tables, day: state or State())


def rows_of(result):
    """Each table's rows, as their key, values and change with commas between."""
    rows = {}
    for row in result.rows:
        table = rule_tables()[row.table]
        cells = [row.values.get(column, "") for column in table.key + table.values]
        rows.setdefault(row.table, []).append(",".join([*cells, row.change]))
    return rows


def remarks_of(result, kind):
    return [(r.line.number, r.printed, r.drafted) for r in result.remarks if r.kind is kind]


def refusals(result):
    """What `record` would say against the draft."""
    with tempfile.TemporaryDirectory() as folder:
        for name, content in release_files(result).items():
            Path(folder, name).write_bytes(content)
        report = Report()
        read_release(Path(folder), date(2031, 3, 17), report)
        return report.problems
