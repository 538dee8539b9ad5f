"""Read a PDF with a text layer as a document."""

import io
import logging
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import closing, suppress
from itertools import accumulate, pairwise

import pdfplumber
import pypdfium2  # type: ignore[import-untyped]
from pdfminer.pdfdocument import PDFEncryptionError
from pdfplumber.page import Page

from rulebook.base.errors import InputError
from rulebook.sources.redline.document import Document, Line
from rulebook.sources.redline.furniture import is_boilerplate
from rulebook.sources.redline.limits import MAX_LINES, MAX_PDF_PAGES
from rulebook.sources.redline.marks import Text
from rulebook.sources.redline.pdf.glyphs import Strip, glyphs_of, strips_of
from rulebook.sources.redline.pdf.ruled import ruled_rows
from rulebook.sources.redline.pdf.strokes import apply_annotations, apply_marks, strokes_of
from rulebook.sources.redline.pdf.unruled import Placed, lay_out
from rulebook.sources.redline.tables.vocabulary import is_heading_like

# A group, a price, an omission or a footnote: these can fall in one place on two pages by chance.
_CONTENT = re.compile(r"\b[A-Z]{2}\d\d\b|(?<!\S)\d+[.,]\d+(?!\S)|\b(Time|Zeit|Pro.Rata)\b|^[\[*]")
_EDGE_LINES = 5
_FEW_CHARACTERS = 200


def read_pdf(content: bytes, label: str) -> Document:
    logging.getLogger("pdfminer").setLevel(logging.CRITICAL)
    reader = _Reader()
    try:
        with pdfplumber.open(io.BytesIO(content)) as pdf:
            if len(pdf.pages) > MAX_PDF_PAGES:
                raise InputError(f"{label}: the PDF has {len(pdf.pages):,} pages. The limit is {MAX_PDF_PAGES:,}.")
            if any(count > MAX_LINES for count in accumulate(_line_counts(content))):
                raise InputError(f"{label}: the document has too many lines. The limit is {MAX_LINES:,}.")
            for page in pdf.pages:
                reader.read(page)
                page.close()
    except (InputError, MemoryError):
        raise
    except Exception as error:
        # The parser has no one exception for a damaged file.
        if any(isinstance(cause, PDFEncryptionError) for cause in (error, *error.args)):
            raise InputError(f"{label}: the PDF needs a password. Save a copy without one.") from None
        raise InputError(f"{label}: the PDF is damaged and cannot be read. Download it again.") from None
    if not reader.has_text:
        raise InputError(
            f"{label}: the PDF has no text layer that we can read, so it is probably a scan. "
            "Download Eurex's own PDF, or run OCR on this one and import the text."
        )
    return reader.document()


def _line_counts(content: bytes) -> Iterator[int]:
    """Each page's printed lines, by PDFium, which is a hundred times as fast as the reading that this bounds."""
    with suppress(pypdfium2.PdfiumError), closing(pypdfium2.PdfDocument(content)) as pdf:
        for page in pdf:
            text, side = page.get_textpage(), 0 if page.get_rotation() % 180 else 1
            spans = sorted(text.get_rect(index)[side::2] for index in range(text.count_rects()))
            tops = accumulate((top for _, top in spans), max, initial=float("-inf"))
            yield sum((bottom + top) / 2 > reached for (bottom, top), reached in zip(spans, tops, strict=False))
            page.close()


class _Reader:
    def __init__(self) -> None:
        self.strips: list[Strip] = []
        self.placed: list[Placed] = []
        self.problems: list[tuple[Line, str]] = []
        self.has_text = self.has_scanned_page = False

    def read(self, page: Page) -> None:
        glyphs = glyphs_of(page)
        picture = max((image["width"] * image["height"] for image in page.images), default=0) / (
            page.width * page.height
        )
        unmapped = sum(glyph.text.startswith("(cid:") for glyph in glyphs)
        if unmapped * 4 > len(glyphs):
            self._problem(page, "This page's font does not say which letters it draws. Run OCR on it.")
            return
        if (picture > 0.5 and len(glyphs) < _FEW_CHARACTERS) or (not glyphs and (page.images or page.curves)):
            self._problem(page, "This page is a picture, with no text layer. Run OCR on it.")
            return
        if picture > 0.8:
            self.has_scanned_page = True
        elif picture > 0.1:
            self._problem(page, "This page has a picture, which was not read. It may show a table.")
        if unmapped:
            self._problem(page, "Some of this page's characters have no letter, and are read as (cid:N).")
        if sum(not char["upright"] for char in page.chars) > _FEW_CHARACTERS / 4:
            self._problem(page, "This page has text that runs sideways, which was not read.")
        self.has_text |= bool(glyphs)
        across, down = strokes_of(page)
        rules = apply_marks(glyphs, across, down)
        apply_annotations(page, glyphs)
        rows, rest = ruled_rows(page, glyphs, rules, down)
        self.placed += [(Strip([], top, 0, page.page_number), Line(0, cells, True)) for top, cells in rows]
        strips = strips_of(rest)
        for above, strip in pairwise(strips):
            strip.has_rule_above = any(above.baseline < rule.at < strip.baseline for rule in rules)
        for strip in strips:
            strip.page = page.page_number
        self.strips += strips

    def _problem(self, page: Page, why: str) -> None:
        line = Line(0, [Text()], page=page.page_number)
        self.problems.append((line, why))

    def document(self) -> Document:
        _mark_running_heads(self.strips)
        placed = sorted([*self.placed, *lay_out(self.strips)], key=lambda pair: (pair[0].page, pair[0].baseline))
        on_page = Counter[int]()
        for number, (strip, line) in enumerate(placed, 1):
            on_page[strip.page] += 1
            line.number, line.page, line.number_on_page = number, strip.page, on_page[strip.page]
        return Document([line for _, line in placed], not self.has_scanned_page, problems=self.problems)


def _mark_running_heads(strips: list[Strip]) -> None:
    """Eurex's own, and any line near the top or bottom that stands in one place on most pages."""
    pages: defaultdict[int, list[Strip]] = defaultdict(list)
    for strip in strips:
        strip.is_furniture = is_boilerplate(strip.text.printed)
        pages[strip.page].append(strip)
    places: defaultdict[tuple[int, str], list[Strip]] = defaultdict(list)
    for page in pages.values():
        for strip in dict.fromkeys(page[:_EDGE_LINES] + page[-_EDGE_LINES:]):
            printed = strip.text.printed
            if not is_heading_like(printed) and not _CONTENT.search(printed):
                places[round(strip.baseline), re.sub(r"\d+", "0", printed)].append(strip)
    for repeats in places.values():
        if len(repeats) >= max(2, len(pages) - 1):
            for strip in repeats:
                strip.is_furniture = True
