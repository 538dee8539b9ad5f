"""Find the columns of a table with no upright rules, from where its headings stand."""

import re
from dataclasses import dataclass
from itertools import pairwise

from rulebook.sources.redline.marks import Text
from rulebook.sources.redline.model import Header
from rulebook.sources.redline.pdf.glyphs import Run, Strip, unwrapped
from rulebook.sources.redline.tables.headers import header_of
from rulebook.sources.redline.tables.vocabulary import heading_words, is_heading_like

Span = tuple[float, float]

_MAX_HEADER_LINES = 30
_HEADER_GAP = 2.4


@dataclass
class Columns:
    header: Header
    spans: list[Span]
    """How far each column's text is known to reach."""
    depth: int
    """How many lines the header has."""

    def learn(self, strip: Strip) -> None:
        """A line with text in every column shows where a right-aligned figure or a long name stands."""
        if len(strip.runs) == len(self.spans):
            wider = [(min(x0, run.x0), max(x1, run.x1)) for (x0, x1), run in zip(self.spans, strip.runs, strict=True)]
            if all(left[1] < right[0] for left, right in pairwise(wider)):
                self.spans = wider

    def place(self, strip: Strip) -> list[Text] | None:
        """The line's cells, or None if a run of it lies across two columns."""
        cells: list[list[Text]] = [[] for _ in self.spans]
        for run in strip.runs:
            overlaps = [_overlap(span, run) for span in self.spans]
            if sum(overlap > 0 for overlap in overlaps) > 1:
                return None
            cells[overlaps.index(max(overlaps))].append(run.text)
        return [Text.join(cell) for cell in cells]


def columns_at(strips: list[Strip], start: int) -> Columns | None:
    """The table whose header starts on this line, unless the line is only a title above that header."""
    found = _columns(strips[start : start + _MAX_HEADER_LINES])
    if found and len(strips[start].runs) == 1:
        later = _columns(strips[start + 1 : start + found.depth])
        gap = strips[start + 1].baseline - strips[start].baseline
        if later and (
            _known(later) > _known(found) or gap > 1.5 * strips[start].size or strips[start + 1].has_rule_above
        ):
            return None if _known(later) >= _known(found) else found
    return found


def _columns(strips: list[Strip]) -> Columns | None:
    if not strips or not (is_heading_like(strips[0].text.printed) or len(strips[0].runs) > 2):
        return None
    best = None
    for depth, strip in enumerate(strips, 1):
        gap = strip.baseline - strips[max(depth - 2, 0)].baseline
        if not 0 <= gap <= _HEADER_GAP * strip.size or not _may_head(strip, is_headed=best is not None):
            break
        stacks = _stacks(strips[:depth])
        header = header_of([unwrapped(run.text for run in stack) for _, stack in stacks])
        found = header and Columns(header, [span for span, _ in stacks], depth)
        # A further line is the header's if it is set as close as a wrapped one, or is plainly a subheading.
        known, count = heading_words(strip.text.printed)
        is_close = (gap < 1.4 * strip.size and not strip.has_rule_above) or known == count > 1
        if found and (not best or _known(found) > _known(best) or (_known(found) == _known(best) and is_close)):
            best = found
    return best


def _may_head(strip: Strip, *, is_headed: bool) -> bool:
    printed = strip.text.printed
    if re.search(r"\d[.,:]\d|\b[A-Z]{2}\d\d\b|\b(Time|Zeit|Pro.Rata)\b|\[", printed):
        return False
    if len(strip.runs) == 1 and re.match(r"Annex \w.{9}", printed):
        return False
    known, count = heading_words(printed)
    return not is_headed or known * 2 >= count or max(map(len, printed.split())) <= 4


def _stacks(strips: list[Strip]) -> list[tuple[Span, list[Run]]]:
    """The runs that stand above one another.

    From the bottom up, so that a heading over two columns parts them.
    """
    stacks: list[tuple[Span, list[Run]]] = []
    for strip in reversed(strips):
        for run in reversed(strip.runs):
            below = sorted(
                (i for i, (span, _) in enumerate(stacks) if _overlap(span, run) > 0),
                key=lambda i: stacks[i][0],
            )
            if not below:
                stacks.append(((run.x0, run.x1), [run]))
                continue
            (x0, x1), stack = stacks[below[0]]
            span = (x0, x1) if len(below) > 1 else (min(x0, run.x0), max(x1, run.x1))
            stacks[below[0]] = span, [run, *stack]
    return sorted(stacks, key=lambda stack: stack[0])


def _overlap(span: Span, run: Run) -> float:
    """Negative for a gap."""
    return min(span[1], run.x1) - max(span[0], run.x0)


def _known(columns: Columns) -> int:
    return sum(column is not None for column in columns.header.columns)
