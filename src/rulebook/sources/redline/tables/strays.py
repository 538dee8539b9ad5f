"""Tell what a line is, when it is neither a header nor a row."""

import re

from rulebook.sources.redline.document import Line
from rulebook.sources.redline.marks import SUPERSCRIPTS
from rulebook.sources.redline.outline import PARAGRAPH
from rulebook.sources.redline.repair.confusions import GROUP
from rulebook.sources.redline.tables.shapes import SCHEME
from rulebook.sources.redline.tables.vocabulary import is_heading_like


def is_footnote(line: Line) -> bool:
    return bool(re.match(rf"[*{SUPERSCRIPTS}]|GBX:", line.text.printed))


def has_cells(line: Line) -> bool:
    """A tab also indents a paragraph, or follows its number."""
    filled = [cell.printed for cell in line.cells if cell]
    is_labelled = len(filled) == 2 and re.fullmatch(rf"\(\w{{1,2}}\)|[-•*{SUPERSCRIPTS}]+", filled[0])
    is_indented = len(line.cells) == 2 and not line.cells[0]
    return line.is_gridded and len(line.cells) > 1 and not (is_labelled or is_indented)


def is_wordy_row(line: Line) -> bool:
    """Several cells and no figure: most likely the header of a table that we do not know."""
    return has_cells(line) and sum(map(bool, line.cells)) > 1 and not re.search(r"\d", line.text.printed)


def is_broken_header(line: Line) -> bool:
    printed = line.text.printed
    return len(printed) > 30 and " ID" in printed and is_heading_like(printed) and not is_footnote(line)


def looks_like_data(line: Line) -> bool:
    """Whether a line has the figures and codes of a table's row, and not the words of a sentence."""
    printed = line.text.printed
    if re.search(rf"{SCHEME} n/a$", printed):
        return True
    figures = re.findall(rf"(?<!\S)(?:[0-9][0-9.,:-]*|{GROUP},?|X[A-Z]{{3}})(?!\S)", printed)
    words = re.findall(r"(?<!\S)[a-zäöü]{2,}(?!\S)", printed)
    return len(figures) >= 3 and len(words) <= 2 and not re.match(r"\(?\d+(\.\d+)+\s+[A-Z]", printed)


def is_wreck(line: Line) -> bool:
    """OCR turns the rules of a table into bars and brackets, and may leave little else of a row."""
    return len(line.cells) - 1 + len(re.findall(r"[\[\]{}]", line.text.printed.replace("[...]", ""))) > 2


def is_scrap(line: Line) -> bool:
    """Short enough to be part of a wrapped cell."""
    printed = line.text.printed
    is_sentence = len(re.findall(r"\b[a-zäöü]{2,}\b", printed)) > 4
    return len(printed) <= 90 and not (is_sentence or is_footnote(line) or PARAGRAPH.match(printed))


def has_values(line: Line) -> bool:
    """More figures and groups than the end of a name would have."""
    return len(re.findall(r"(?<![\w(])[0-9][0-9.,:]*(?![\w)])|\b[A-Z]{2}[0-9O][0-9]\b", line.text.printed)) > 1
