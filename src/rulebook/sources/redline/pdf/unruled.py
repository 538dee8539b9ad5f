"""Turn the lines of text outside ruled tables into prose and rows, following a table from page to page."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from rulebook.sources.redline.document import Line
from rulebook.sources.redline.furniture import is_omission
from rulebook.sources.redline.marks import SUPERSCRIPTS, Text
from rulebook.sources.redline.outline import PARAGRAPH, is_title
from rulebook.sources.redline.pdf.columns import Columns, columns_at
from rulebook.sources.redline.pdf.glyphs import Strip, unwrapped
from rulebook.sources.redline.tables.rows import anchors, starts_row

Placed = tuple[Strip, Line]
"""A line of the document, and the strip on which it starts."""

_WRAP_GAP = 1.65
"""No two lines of one cell are further apart than this many times the font's size."""


@dataclass
class _Piece:
    strip: Strip
    cells: list[Text]
    is_anchor: bool


def lay_out(strips: list[Strip]) -> Iterator[Placed]:
    """A line that fits no column stays whole, and may still be read as a row by the shapes of its words."""
    yield from ((strip, _whole(strip)) for strip in strips if strip.is_furniture)
    strips = [strip for strip in strips if not strip.is_furniture]
    columns: Columns | None = None
    body: list[Strip] = []
    heading: set[str] = set()
    position = 0
    while position < len(strips):
        strip = strips[position]
        found = columns_at(strips, position)
        line = _whole(strip)
        if found or not columns or (len(strip.runs) <= 2 and (is_title(line) or PARAGRAPH.match(line.text.printed))):
            yield from _body(body, columns) if columns else ()
            columns, body = found, []
            yield strip, Line(0, list(found.header.headings), is_gridded=True) if found else line
            heading = {strip.text.printed for strip in strips[position : position + found.depth]} if found else set()
        elif len(strip.runs) > 1 and strip.text.printed in heading:
            # A new page may repeat only part of a header.
            line.is_furniture = True
            yield strip, line
        else:
            body.append(strip)
        position += found.depth if found else 1
    yield from _body(body, columns) if columns else ()


def _whole(strip: Strip) -> Line:
    # Three runs apart from one another are a table's, even where we do not know the table.
    return Line(0, [run.text for run in strip.runs], len(strip.runs) > 2, is_furniture=strip.is_furniture)


def _body(strips: list[Strip], columns: Columns) -> Iterator[Placed]:
    for strip in strips:
        columns.learn(strip)
    header = columns.header
    anchor = next(column for column in anchors(header.table) if column in header.columns)
    index = header.columns.index(anchor)
    pieces: list[_Piece] = []
    for strip in strips:
        cells, line = columns.place(strip), _whole(strip)
        if cells is None or is_omission(line) or re.match(rf"[*{SUPERSCRIPTS}]", line.text.printed):
            yield from _rows(pieces)
            yield strip, line
            pieces = []
            continue
        above = next((piece.cells[index].printed for piece in reversed(pieces[-3:]) if piece.cells[index]), "")
        pieces.append(_Piece(strip, cells, starts_row(header.table, anchor, cells[index]) and not above.endswith("-")))
    yield from _rows(pieces)


def _rows(pieces: list[_Piece]) -> Iterator[Placed]:
    """Each row has one anchor. Between two anchors, the rows part at a rule or else at the widest gap."""
    gaps = [_gap(above.strip, below.strip) for above, below in pairwise(pieces)]
    cuts = {index + 1 for index, gap in enumerate(gaps) if gap > _WRAP_GAP}
    for first, second in pairwise(index for index, piece in enumerate(pieces) if piece.is_anchor):
        if not cuts.intersection(range(first + 1, second + 1)):
            widest = max(gaps[first:second])
            candidates = [index + 1 for index in range(first, second) if gaps[index] > widest - 0.05]
            # With even spacing nothing shows where a wrapped line belongs. Alone, it is joined with a remark.
            cuts.update(candidates)
    for start, end in pairwise([0, *sorted(cuts), len(pieces)]):
        group = pieces[start:end]
        if not group:
            continue
        is_apart = start == 0 or end == len(pieces) or gaps[start - 1] > _WRAP_GAP
        is_page_top = start > 0 and pieces[start - 1].strip.page != group[0].strip.page
        if any(piece.is_anchor for piece in group) or is_page_top or not is_apart:
            cells = [unwrapped(column) for column in zip(*(piece.cells for piece in group), strict=True)]
            yield group[0].strip, Line(0, cells, is_gridded=True)
        else:
            yield from ((piece.strip, _whole(piece.strip)) for piece in group)


def _gap(above: Strip, below: Strip) -> float:
    if above.page != below.page or below.has_rule_above:
        return float("inf")
    return (below.baseline - above.baseline) / below.size
