"""Give the wrapped ends of cells back to their rows."""

import re
from difflib import SequenceMatcher

from rulebook.sources.redline.document import Line
from rulebook.sources.redline.marks import Text
from rulebook.sources.redline.model import Header, Kind, PrintedRow
from rulebook.sources.redline.repair.names import ends_in_legal_form, is_hyphenated, is_legal_form
from rulebook.sources.redline.tables.shapes import FREE_TEXT, GROUP_LIST, misfit

Body = list[PrintedRow | Line | None]
"""A table from top to bottom: rows, scraps of text, and None where anything else comes between."""

# The end of `60 (inkl. W / incl. W)`, which a narrow column spreads over three lines.
_WEEKLY_END = r"(?i)(?<!\S)(?:w ?/ ?(?:in[ck][li]\.?)?(?: ?w\)*)?|(?:in[ck][li]\.? ?)?w ?\)+)(?!\S)"
_WEEKLY_START = r"(?i)\( ?in[ck][li]\.?(?: ?w ?\)*)?"
_LONG_TERM = r"\([0-9]+\)"


def join_cells(row: PrintedRow, line: Line, header: Header) -> None:
    for column, cell in zip(header.columns, line.cells, strict=False):
        if column and cell:
            row.cells[column] = Text.join((row.cells[column], cell))
            why = f"Joined with {line.place}, which has no row of its own."
            row.remark(Kind.DOUBT, why, column, printed=cell.printed, drafted=row.printed(column))


def join_wrapped(body: Body) -> list[Line]:
    """Returns the scraps that belong to no row."""
    left: list[Line] = []
    scraps: list[Line] = []
    above: PrintedRow | None = None
    for item in [*body, None]:
        if isinstance(item, Line):
            scraps.append(item)
            continue
        split = _split(above, scraps, item)
        left += [line for line in scraps[:split] if not (above and _attach(above, line, is_before=False))]
        left += [line for line in scraps[split:][::-1] if not (item and _attach(item, line, is_before=True))]
        above, scraps = item, []
    rows = [item for item in body if isinstance(item, PrintedRow) and item.printed("market_name").endswith("/")]
    return [line for line in left if not _attach_translation(rows[:50], line)]


def _split(above: PrintedRow | None, scraps: list[Line], below: PrintedRow | None) -> int:
    """How many of the scraps go to the row above. A cell's text usually starts on its row's line."""
    if not above or not below or "name" not in above.cells:
        return len(scraps) if above else 0
    name, next_name = above.printed("name"), below.printed("name")
    for index, scrap in enumerate(scraps[:6]):
        text = scrap.text.printed
        is_sibling = text.split()[:1] == name.split()[:1]
        # Annexes list names in alphabetical order, which a row that starts mid-name breaks.
        restores_order = (
            name.lower() <= text.lower() and not name[:1].lower() <= next_name[:1].lower() <= text[:1].lower()
        )
        is_headless = not next_name or is_legal_form(next_name.split()[0])
        if is_sibling or (
            ends_in_legal_form(name) and (is_headless or (restores_order and text[0] == name[0] != next_name[0]))
        ):
            return index
        name = f"{name} {text}"
    return len(scraps)


def _attach(row: PrintedRow, line: Line, *, is_before: bool) -> bool:
    text = line.text
    if "max_term_months" in row.cells and not is_before:
        if text.find(_WEEKLY_START) and "(" not in row.printed("max_term_months"):
            row.cells["max_term_months"] = Text.join((row.cells["max_term_months"], text.find(_WEEKLY_START)[0]))
            row.remark(Kind.DOUBT, f"Joined with {line.place}.", "max_term_months", "has_weekly_expiries")
        if "(" in row.printed("max_term_months"):
            text = Text.join(Text.join(text.split(_WEEKLY_START)).split(_WEEKLY_END))
        blocks = [column for column in row.cells if column.startswith("min_block")]
        if (long_terms := text.find(_LONG_TERM)) and len(long_terms) != len(blocks):
            row.remark(Kind.DOUBT, f"The bracketed figure on {line.place} may be this row's.", *blocks)
            return False
        for block, figure in zip(blocks, long_terms, strict=False):
            row.cells[block] = Text.join((row.cells[block], figure))
            row.remark(Kind.DOUBT, f"Joined with {line.place}.", block)
        text = Text.join(text.split(_LONG_TERM))
    # An underline that misses its word is read as dashes, and now and then as a letter.
    specks = r"(?<!\S)(?:\S )?(?:[_\u2014]+|-{2,})(?!\S)(?: \S{1,2}(?!\S))*"
    text = Text.join(text.split(specks))
    if not re.search(r"\w", text.printed):
        return True
    if row.table in ("trading_hours", "group_markets"):
        return _attach_beside_groups(row, line, text, is_before)
    name = row.printed("name")
    # A struck row can leave nothing but its name, or the end of it.
    is_other_name = ends_in_legal_form(f" {text.printed}") and (is_before or ends_in_legal_form(name))
    if is_other_name or (is_hyphenated(text.printed) and not is_hyphenated(name)):
        return False
    column = next((column for column in FREE_TEXT if column in row.cells), None)
    return column is not None and _extend(row, column, line, text, is_before)


def _attach_beside_groups(row: PrintedRow, line: Line, text: Text, is_before: bool) -> bool:
    words = text.find(r"\S+")
    groups = [word for word in words if re.search(r"\d", word.printed) and misfit(GROUP_LIST, word.printed) == 0]
    rest = Text.join(word for word in words if word not in groups)
    if groups:
        _extend(row, "group_id", line, Text.join(groups), is_before)
    if not rest:
        return True
    if "market_name" in row.cells:
        name = row.printed("market_name")
        is_other = name.endswith("/") and _likeness(name, rest.printed) < 0.6 and len(rest.printed.split()) > 5
        return not is_other and _extend(row, "market_name", line, rest, is_before)
    if "last_day_until" in row.cells and re.search(r"(?i)[()]|march|m.rz", rest.printed):
        return _extend(row, "last_day_until", line, rest, is_before)
    return False


def _attach_translation(rows: list[PrintedRow], line: Line) -> bool:
    """OCR may move the English half of a market's name away from its row. Both halves end alike."""
    for row in rows:
        if row.printed("market_name").endswith("/") and _likeness(row.printed("market_name"), line.text.printed) > 0.8:
            return _extend(row, "market_name", line, line.text, is_before=False)
    return False


def _likeness(german: str, english: str) -> float:
    return SequenceMatcher(None, german.rstrip("/ ")[-12:], english[-12:]).ratio()


def _extend(row: PrintedRow, column: str, line: Line, text: Text, is_before: bool) -> bool:
    if len(row.printed(column)) > 300:
        return False
    row.cells[column] = Text.join((text, row.cells[column]) if is_before else (row.cells[column], text))
    why = f"Joined with {line.place}, taken as part of a wrapped cell."
    row.remark(Kind.DOUBT, why, column, printed=line.text.printed, drafted=row.printed(column))
    return True
