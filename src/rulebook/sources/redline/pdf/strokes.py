"""A page's drawn lines: which of them underline or strike text, and which rule a table."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from pdfplumber.page import Page

from rulebook.sources.redline.marks import DELETED, INSERTED
from rulebook.sources.redline.pdf.glyphs import Glyph

_THIN = 2.5
_TOUCH = 1.5
# Heights above the baseline, as shares of the font's size.
_STRIKE = (0.12, 0.6)
_UNDERLINE = -0.2
_LOW_UNDERLINE = -0.42
_ANNOTATIONS = {"StrikeOut": DELETED, "Underline": INSERTED}


@dataclass(frozen=True)
class Stroke:
    """A horizontal or vertical line: where it lies, and from where to where it runs."""

    at: float
    start: float
    end: float


def strokes_of(page: Page) -> tuple[list[Stroke], list[Stroke]]:
    """The horizontal ones and the vertical.

    Producers draw them as lines, thin boxes or the sides of a box.
    """
    across, down = set(), set()
    for shape in (*page.lines, *page.rects, *page.curves):
        for x0, top, x1, bottom in _sides(shape):
            if bottom - top <= _THIN and x1 - x0 > bottom - top:
                across.add(Stroke((top + bottom) / 2, x0, x1))
            elif x1 - x0 <= _THIN < bottom - top:
                down.add(Stroke((x0 + x1) / 2, top, bottom))
    return sorted(across, key=lambda s: (s.at, s.start)), sorted(down, key=lambda s: (s.at, s.start))


def _sides(shape: dict[str, Any]) -> Iterator[tuple[float, float, float, float]]:
    if min(shape["width"], shape["height"]) <= _THIN:
        yield shape["x0"], shape["top"], shape["x1"], shape["bottom"]
    elif shape["stroke"]:
        points = shape["pts"]
        for (x0, y0), (x1, y1) in zip(points, [*points[1:], points[0]], strict=True):
            yield min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)


def apply_marks(glyphs: list[Glyph], across: list[Stroke], down: list[Stroke]) -> list[Stroke]:
    """Mark the glyphs that a stroke runs through or under. Returns the other strokes, which are rules."""
    ordered = sorted(glyphs, key=lambda glyph: glyph.baseline)
    baselines = [glyph.baseline for glyph in ordered]
    reach = max((glyph.size for glyph in glyphs), default=0)
    rules = []
    for stroke in across:
        near = ordered[bisect_left(baselines, stroke.at - reach / 2) : bisect_right(baselines, stroke.at + reach)]
        heights = [(g, (g.baseline - stroke.at) / g.size) for g in near if stroke.start <= g.middle <= stroke.end]
        through = [g for g, height in heights if _STRIKE[0] <= height <= _STRIKE[1] and not g.is_raised]
        under = [g for g, height in heights if _UNDERLINE <= height < _STRIKE[0]]
        low = [g for g, height in heights if _LOW_UNDERLINE <= height < _UNDERLINE and not g.is_raised]
        if through:
            _mark(through, DELETED)
        elif (under and not _meets(stroke, down)) or (low and _hugs(stroke, low) and not _meets(stroke, down)):
            _mark(under or low, INSERTED)
        else:
            rules.append(stroke)
    return rules


def _mark(glyphs: list[Glyph], mark: str) -> None:
    for glyph in glyphs:
        glyph.mark = DELETED if glyph.mark == DELETED else mark


def _hugs(stroke: Stroke, glyphs: list[Glyph]) -> bool:
    """An underline starts and ends with its text.

    A rule at the same height runs on to the edges of the cell.
    """
    slack = glyphs[0].size / 6
    return min(g.x0 for g in glyphs) - stroke.start < slack and stroke.end - max(g.x1 for g in glyphs) < slack


def _meets(stroke: Stroke, down: list[Stroke]) -> bool:
    """Whether both ends touch an upright rule."""
    uprights = [rule.at for rule in down if rule.start - _TOUCH <= stroke.at <= rule.end + _TOUCH]
    return all(any(abs(end - at) < _TOUCH / 2 for at in uprights) for end in (stroke.start, stroke.end))


def apply_annotations(page: Page, glyphs: list[Glyph]) -> None:
    """A PDF editor keeps its underlines and strikes as annotations, and draws no line."""
    for annotation in page.annots:
        mark = _ANNOTATIONS.get(getattr(annotation["data"].get("Subtype"), "name", ""))
        if mark is None:
            continue
        boxes = [(annotation["x0"], annotation["top"], annotation["x1"], annotation["bottom"])]
        if (points := annotation["data"].get("QuadPoints")) and not page.rotation:
            quads = [(points[i : i + 8 : 2], points[i + 1 : i + 8 : 2]) for i in range(0, len(points) - 7, 8)]
            boxes = [(min(xs), page.height - max(ys), max(xs), page.height - min(ys)) for xs, ys in quads]
        for x0, top, x1, bottom in boxes:
            _mark([g for g in glyphs if x0 <= g.middle <= x1 and top <= g.centre <= bottom], mark)
