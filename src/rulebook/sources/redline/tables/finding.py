"""Find the header that starts on a line, if one does."""

import re
from dataclasses import replace
from itertools import zip_longest

from rulebook.base.declaration import rule_tables
from rulebook.sources.redline.document import Line
from rulebook.sources.redline.furniture import is_omission
from rulebook.sources.redline.marks import Text
from rulebook.sources.redline.model import Header, Kind, PrintedTable, Remark
from rulebook.sources.redline.outline import is_title
from rulebook.sources.redline.tables.alignment import align
from rulebook.sources.redline.tables.headers import header_of
from rulebook.sources.redline.tables.rows import read_row
from rulebook.sources.redline.tables.shapes import shape_of
from rulebook.sources.redline.tables.tangled import likeliest_orders, tangled_headers
from rulebook.sources.redline.tables.vocabulary import MAX_HEADING_LINE, heading_words, is_heading_like

Found = tuple[PrintedTable, list[Remark]]

_MAX_HEADER_ROWS = 12
_MAX_TANGLED_LINES = 60
_SAMPLE = 12
# Every edition of an annex has those of these that its table can hold.
_USUAL = (
    "name",
    "cash_market_id",
    "contract_size",
    "tick_size",
    "currency",
    "max_term_months",
    "min_block_tes",
    "tick_below",
    "tick_above",
)


def find_header(lines: list[Line], start: int, annex: str, current: PrintedTable | None) -> Found | None:
    line = lines[start]
    if re.search(r"\d[.,:]\d|\b[A-Z]{2}\d\d\b", line.text.printed):
        return None
    found = _in_cells(lines[start : start + _MAX_HEADER_ROWS], annex) if len(line.cells) > 1 else None
    if not found and current and line.is_gridded and line.cells == current.lines[0].cells:
        # A new page may repeat only the first row of a header.
        return PrintedTable(current.header, [line], []), []
    if not (found or line.is_gridded or (current and read_row(line, current.header))):
        found = _tangled(lines, start, annex, current)
    if found and not (current and current.header.columns == found[0].header.columns):
        header = found[0].header
        usual = (column for column in _USUAL if column in rule_tables()[header.table].values)
        if lacking := tuple(column for column in usual if column not in header.columns):
            why = "The header has none of these columns, so the rows leave them empty."
            found[1].append(Remark(Kind.DOUBT, line, why, header.table, lacking, line.text.printed))
    return found


def _in_cells(lines: list[Line], annex: str) -> Found | None:
    """A heading may go on in the rows below: wrapped, or as a subheading."""
    best: tuple[Header, int] | None = None
    headings: list[Text] = []
    for depth, line in enumerate(lines, 1):
        is_heading = is_heading_like(line.text.printed) and not (best and read_row(line, best[0]))
        if depth > 1 and not (is_heading and len(line.cells) > 1):
            break
        if not line.is_gridded and len(line.cells) != len(lines[0].cells):
            return None
        headings = [Text.join(pair) for pair in zip_longest(headings, line.cells, fillvalue=Text())]
        header = header_of(headings, annex)
        if header and (not best or _known(header) >= _known(best[0])):
            best = header, depth
    if best is None:
        return None
    header, depth = best
    if not lines[0].is_gridded and (None in header.columns or not _fits_bars(header, lines[depth:])):
        return None
    remarks = []
    for heading, column in zip(header.headings, header.columns, strict=True):
        if heading and not column:
            why = "This heading is no column of the table, so the cells under it were not drafted."
            remarks.append(Remark(Kind.UNREAD, lines[0], why, header.table, printed=heading.printed))
    return PrintedTable(header, lines[:depth], []), remarks


def _fits_bars(header: Header, lines: list[Line]) -> bool:
    """Bars that OCR strews over a header may have missed a column. Real ones divide the rows too."""
    return any(len(line.cells) == len(header.columns) for line in lines)


def _known(header: Header) -> int:
    return sum(column is not None for column in header.columns)


def _tangled(lines: list[Line], start: int, annex: str, current: PrintedTable | None) -> Found | None:
    printed = lines[start].text.printed
    if not is_heading_like(printed) or (heading_words(printed)[0] < 2 and not re.search(r"/$| (auf|on)$", printed)):
        return None
    end = start + 1
    while end < min(len(lines), start + _MAX_TANGLED_LINES) and _goes_on(lines[end]):
        end += 1
    while not is_heading_like(lines[end - 1].text.printed) and not _is_speck(lines[end - 1]):
        end -= 1
    texts = tuple(line.text.printed for line in lines[start:end])
    sample = [line for line in lines[end : end + 3 * _SAMPLE] if not is_omission(line)][:_SAMPLE]
    choices = []
    for header in tangled_headers(texts, annex):
        if current and set(current.header.columns) == set(header.columns):
            header = replace(header, columns=current.header.columns)
        orders = likeliest_orders(texts, header.table, tuple(filter(None, header.columns)))
        choices += [Header(header.table, order) for order in orders[:20]]
    if not choices:
        return None
    header = min(choices, key=lambda choice: _misfit(choice, sample))
    remarks = []
    is_repeat = current is not None and current.header.columns == header.columns
    if not is_repeat and (unsure := _unsure_columns(header, choices)):
        why = "The header does not show the order of these columns, so it is taken to be Eurex's usual one."
        remarks.append(Remark(Kind.DOUBT, lines[start], why, header.table, unsure, printed))
    return PrintedTable(header, lines[start:end], []), remarks


def _goes_on(line: Line) -> bool:
    printed = line.text.printed
    if is_omission(line) or line.is_gridded or (is_title(line) and len(printed) > len("Annex B /")):
        return False
    if len(printed) > MAX_HEADING_LINE or re.search(r"\d[.,:]\d|\b[A-Z]{2}\d\d\b", printed):
        return False
    known, count = heading_words(printed)
    return (count <= 1 or known * 2 > count) and not re.search(r"\b(Time|Zeit|Pro.Rata)\b", printed)


def _is_speck(line: Line) -> bool:
    return not re.search(r"[^\W\d]{3}", line.text.printed)


def _misfit(header: Header, sample: list[Line]) -> float:
    return sum(min(a.cost, 6) if (a := align(line.text, header)) else 6 for line in sample)


def _unsure_columns(header: Header, choices: list[Header]) -> tuple[str, ...]:
    """Columns of one shape whose places the header's words leave open: no row could show a swap."""
    if header.table == "strike_intervals":
        return ("interval_size",)

    def shapes(choice: Header) -> list[str]:
        return [shape_of(choice.table, column) for column in choice.columns if column]

    rivals = [choice for choice in choices if choice.table == header.table and shapes(choice) == shapes(header)]
    return tuple(c for i, c in enumerate(header.columns) if c and any(r.columns[i] != c for r in rivals))
