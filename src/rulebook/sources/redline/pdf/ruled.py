"""Cut a page's ruled tables into rows and cells."""

import re
from typing import Any

from pdfplumber.page import Page
from pdfplumber.table import merge_edges

from rulebook.sources.redline.marks import Text
from rulebook.sources.redline.pdf.glyphs import Glyph, Strip, strips_of, unwrapped
from rulebook.sources.redline.pdf.strokes import Stroke

Edge = dict[str, Any]
RuledRow = tuple[float, list[Text]]
"""Where a row starts, down the page, and its cells."""

_VALUE = re.compile(r"\b[A-Z]{2}\d\d|\d[.,]\d|^(Time|Zeit|Pro.Rata)")
_SNAP = 3
_MAX_RULES = 1_000


def ruled_rows(
    page: Page, glyphs: list[Glyph], across: list[Stroke], down: list[Stroke]
) -> tuple[list[RuledRow], list[Glyph]]:
    """The rows of every table with rules both ways, and the glyphs that are in none."""
    horizontal, vertical = _merged(across, "h"), _merged(down, "v")
    if not horizontal or not vertical or len(horizontal) + len(vertical) > _MAX_RULES:
        return [], glyphs
    drawn = list(horizontal)
    for upright in list(vertical):
        # A table may have no outer rules, or none where a page cuts it.
        crossed = [h for h in drawn if _crosses(upright, h)]
        if crossed:
            x0, x1 = min(h["x0"] for h in crossed), max(h["x1"] for h in crossed)
            vertical += [_edge(Stroke(x, upright["top"], upright["bottom"]), "v") for x in (x0, x1)]
            ends = (upright["top"], upright["bottom"])
            open_ends = [y for y in ends if all(abs(h["top"] - y) > _SNAP for h in crossed)]
            horizontal += [_edge(Stroke(y, x0, x1), "h") for y in open_ends]
    if len(vertical) < 2 or len(horizontal) < 2:
        return [], glyphs
    settings = {
        "vertical_strategy": "explicit",
        "horizontal_strategy": "explicit",
        "explicit_vertical_lines": vertical,
        "explicit_horizontal_lines": horizontal,
    }
    rows: list[RuledRow] = []
    for table in page.find_tables(settings):
        found, taken = [], set[int]()
        for row in table.rows:
            _, top, _, bottom = row.bbox
            band = [glyph for glyph in glyphs if top <= glyph.centre < bottom]
            cells = [[glyph for glyph in band if box and _holds(box, glyph)] for box in row.cells]
            taken |= {id(glyph) for cell in cells for glyph in cell}
            found.append((top, [strips_of(cell) for cell in cells]))
        # A frame round prose, or a table that rules only its columns, is left to be read line by line.
        if len(table.columns) > 1 and not any(_holds_several_rows(cells) for _, cells in found):
            rows += [(top, [unwrapped(s.text for s in cell) for cell in cells]) for top, cells in found if any(cells)]
            glyphs = [glyph for glyph in glyphs if id(glyph) not in taken]
    return rows, glyphs


def _holds_several_rows(cells: list[list[Strip]]) -> bool:
    """Every cell has several lines, and some are values. A wrapped row has cells that fit on one."""
    is_stacked = all(len(cell) > 1 for cell in cells)
    return is_stacked and any(_VALUE.search(strip.text.printed) for cell in cells for strip in cell)


def _holds(box: tuple[float, float, float, float], glyph: Glyph) -> bool:
    return box[0] <= glyph.middle < box[2] and box[1] <= glyph.centre < box[3]


def _crosses(upright: Edge, level: Edge) -> bool:
    is_within = level["x0"] - _SNAP <= upright["x0"] <= level["x1"] + _SNAP
    return bool(is_within and upright["top"] - _SNAP <= level["top"] <= upright["bottom"] + _SNAP)


def _merged(strokes: list[Stroke], orientation: str) -> list[Edge]:
    return merge_edges([_edge(stroke, orientation) for stroke in strokes], _SNAP, _SNAP, _SNAP, _SNAP)


def _edge(stroke: Stroke, orientation: str) -> Edge:
    along, at = (stroke.start, stroke.end), (stroke.at, stroke.at)
    (x0, x1), (top, bottom) = (along, at) if orientation == "h" else (at, along)
    box = {
        "x0": x0,
        "x1": x1,
        "top": top,
        "bottom": bottom,
        "doctop": top,
        "width": x1 - x0,
        "height": bottom - top,
    }
    return {**box, "orientation": orientation, "object_type": "rect_edge"}
