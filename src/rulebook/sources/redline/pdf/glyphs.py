"""A page's characters, and the lines and runs that they form."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from pdfplumber.page import Page

from rulebook.sources.redline.marks import PLAIN, RAISED, Text

# As shares of the font's size.
_SAME_LINE = 0.25
_WORD_GAP = 0.15
_CELL_GAP = 0.6
_LIGATURES = str.maketrans({"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl"})


@dataclass(slots=True)
class Glyph:
    text: str
    x0: float
    x1: float
    baseline: float
    """Measured down from the top of the page."""
    size: float
    mark: str = PLAIN
    is_raised: bool = False
    leads_on: bool = False
    """A space whose word is followed by another, however far justified text has pushed that."""

    @property
    def middle(self) -> float:
        return (self.x0 + self.x1) / 2

    @property
    def centre(self) -> float:
        return self.baseline - self.size / 3


@dataclass(frozen=True)
class Run:
    """Words on one line with no wide gap between them."""

    text: Text
    x0: float
    x1: float


@dataclass(eq=False)
class Strip:
    """One line of a page or of a cell."""

    runs: list[Run]
    baseline: float
    size: float
    page: int = 0
    has_rule_above: bool = False
    is_furniture: bool = False

    @cached_property
    def text(self) -> Text:
        return Text.join(run.text for run in self.runs)


def glyphs_of(page: Page) -> list[Glyph]:
    """The upright characters, in the order in which they are drawn."""
    glyphs: dict[tuple[str, int, int], Glyph] = {}
    for char in page.chars:
        if char["upright"] and char["size"] > 0.5:
            baseline = char["bottom"] - (char["matrix"][5] - char["y0"])
            # A raised character keeps its line's matrix, so its own box must say where it stands.
            if not char["top"] + char["size"] / 2 <= baseline <= char["bottom"] + char["size"] / 20:
                baseline = char["bottom"] - char["size"] / 5
            glyph = Glyph(char["text"].translate(_LIGATURES), char["x0"], char["x1"], baseline, char["size"])
            # Bold is sometimes faked by drawing a character twice.
            glyphs.setdefault((glyph.text, round(glyph.x0 * 1.5), round(baseline)), glyph)
    drawn = list(glyphs.values())
    _find_raised(drawn)
    # A word processor ends each cell with a space. Other producers draw one only between two words.
    ends = [glyph for glyph, after in pairwise(drawn) if after.baseline - glyph.baseline > glyph.size / 2]
    if sum(glyph.text.isspace() for glyph in ends) * 2 < len(ends):
        for before, glyph, after in zip(drawn, drawn[1:], drawn[2:], strict=False):
            is_mid_line = abs(after.baseline - glyph.baseline) < _SAME_LINE * glyph.size
            glyph.leads_on = glyph.text.isspace() and is_mid_line and not before.text.isspace()
    return drawn


def _find_raised(drawn: list[Glyph]) -> None:
    """A footnote's number must not be read as one more digit of the figure before it."""
    for pairs in (pairwise(drawn), pairwise(reversed(drawn))):
        for other, glyph in pairs:
            is_beside = min(abs(glyph.x0 - other.x1), abs(other.x0 - glyph.x1)) < other.size
            rise = (other.baseline - glyph.baseline) / other.size
            if is_beside and not glyph.is_raised and glyph.size < 0.9 * other.size and 0.15 < rise < 0.7:
                glyph.text, glyph.is_raised = glyph.text.translate(RAISED), True
                glyph.baseline, glyph.size = other.baseline, other.size


def strips_of(glyphs: Iterable[Glyph]) -> list[Strip]:
    lines: list[list[Glyph]] = []
    for glyph in sorted(glyphs, key=lambda glyph: glyph.baseline):
        if not lines or glyph.baseline - lines[-1][0].baseline > _SAME_LINE * glyph.size:
            lines.append([])
        lines[-1].append(glyph)
    strips = [Strip(_runs(line), line[0].baseline, max(glyph.size for glyph in line)) for line in lines]
    return [strip for strip in strips if strip.runs]


def _runs(line: list[Glyph]) -> list[Run]:
    groups: list[list[Glyph]] = []
    spaces: list[Glyph] = []
    # Where words are parted by spaces that are drawn, a much smaller gap with no space is already a cell's
    # edge.
    bare_gap = 2 * _WORD_GAP if any(glyph.text.isspace() for glyph in line) else _CELL_GAP
    for glyph in sorted(line, key=lambda glyph: glyph.x0):
        if glyph.text.isspace():
            spaces.append(glyph)
            continue
        gap = (glyph.x0 - groups[-1][-1].x1) / glyph.size if groups else 0
        is_stretched = len(spaces) == 1 and spaces[0].leads_on
        if not groups or (gap > (_CELL_GAP + _WORD_GAP if spaces else bare_gap) and not is_stretched):
            groups.append([])
        elif spaces or gap > _WORD_GAP:
            groups[-1].append(Glyph(" ", glyph.x0, glyph.x0, glyph.baseline, glyph.size))
        groups[-1].append(glyph)
        spaces = []
    runs = (
        Run(Text.join((Text.of(g.text, g.mark) for g in group), "").tidied(), group[0].x0, group[-1].x1)
        for group in groups
    )
    return [run for run in runs if run.text]


def unwrapped(parts: Iterable[Text]) -> Text:
    """A cell's lines as one. A line that breaks after a hyphen inside a word goes on with no space."""
    text = Text()
    for part in parts:
        is_broken = text.printed.endswith("-") and text.printed[-2:-1].isalnum()
        text = Text.join((text, part), "" if is_broken else " ")
    return text
