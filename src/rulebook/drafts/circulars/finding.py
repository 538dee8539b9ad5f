"""Find the table in a pasted text or a workbook, among titles, greetings and footnotes."""

import re
import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from rulebook.drafts.circulars.columns import AGES
from rulebook.drafts.circulars.trade_types import read_trade_type
from rulebook.intake import limits
from rulebook.intake.cells import FOOTNOTE_MARKS
from rulebook.intake.decoding import decode, tidy
from rulebook.intake.grids import MAX_TITLE_ROWS, Grid, Recognise, Row, find_delimiter, without_declared_separator
from rulebook.intake.layout import Layout, Report, find_layout
from rulebook.intake.splitting import Splitter
from rulebook.intake.stored import as_stored
from rulebook.intake.workbooks import SUFFIXES, read_sheets


def layouts(path: Path, recognise: Recognise, report: Report) -> dict[str, Layout]:
    """One for each sheet, by its name, which a text lacks. Their rows are lists, and so can be read twice."""
    grids = read_sheets(path) if path.suffix.lower() in SUFFIXES else {"": _text_grid(path, recognise)}
    return {sheet: _layout(grid, recognise, report) for sheet, grid in grids.items()}


def _text_grid(path: Path, recognise: Recognise) -> Grid:
    if str(path) != "-":
        limits.check_file(path)
    label = "stdin" if str(path) == "-" else str(path)
    text = decode(sys.stdin.buffer.read(limits.MAX_FILE_BYTES) if label == "stdin" else path.read_bytes(), label)
    # A mail quotes its lines, Markdown rules them, and a PDF lines its columns up with spaces.
    text = re.sub(r"(?m)^(> ?)+|^[ |+:=-]*[=-]{3}[ |+:=-]*$|^```.*", "", without_declared_separator(text))
    spaced = re.sub(r"[ \xa0]{2,}", "\t", re.sub(r"(?m)^[ \xa0]+", "", text))
    found = [list(Splitter(find_delimiter(each, recognise), label).rows(each)) for each in (text, spaced)]
    scores = [
        max((len({recognise(tidy(cell)) for cell in cells} - {None}) for _, cells in top), default=0)
        for top in (rows[: 10 * MAX_TITLE_ROWS] for rows in found)
    ]
    return Grid(
        label, found[scores[1] > scores[0]], find_delimiter(spaced if scores[1] > scores[0] else text, recognise)
    )


def _layout(grid: Grid, recognise: Recognise, report: Report) -> Layout:
    """A heading may span several columns, with only `old` and `new`, or trade types, on the row below."""
    layout = find_layout(grid, recognise, report)
    rows = list(layout.body)
    below = [tidy(cell) for cell in rows[0][1]] if rows else []
    is_lower = [bool(text) and _is_lower_heading(text) for text in below]
    headings = layout.headings
    if not any(is_lower) or any(
        text and not lower and [text] != headings[at : at + 1]
        for at, (text, lower) in enumerate(zip(below, is_lower, strict=True))
        if not headings[at : at + 1] or recognise(headings[at])
    ):
        return replace(layout, body=rows)
    headings, last = [], ""
    for at in range(max(len(below), len(layout.headings))):
        last = own if (own := (layout.headings[at : at + 1] or [""])[0]) else last
        headings.append(f"{last} {below[at]}" if is_lower[at : at + 1] == [True] else own)
    columns = [recognise(heading) for heading in headings]
    return replace(layout, headings=headings, columns=columns, written_width=len(headings), body=rows[1:])


def _is_lower_heading(text: str) -> bool:
    rest = AGES["new"].sub("", AGES["old"].sub("", text))
    return not rest or bool(read_trade_type(rest))


def without_prose(layout: Layout, key_at: int, report: Report) -> Iterator[Row]:
    """A footnote or a greeting is one cell, or is cut at its commas. No ID has a space, or ends in a stop."""
    for number, cells in layout.body:
        filled = [tidy(cell) for cell in cells if tidy(cell) and not as_stored(cell).is_spread]
        key = tidy(cells[key_at]) if key_at < len(cells) else ""
        is_id = re.fullmatch(r"[A-Z0-9/, ]+", key.rstrip(FOOTNOTE_MARKS)) or re.fullmatch(r"\w{1,6}", key)
        if not is_id and (len(filled) == 1 or len(cells) < len(layout.headings)):
            report.notices.append(f"{layout.where(number)}: skipped as a note: {' '.join(filled)[:60]!r}")
        else:
            yield number, cells
