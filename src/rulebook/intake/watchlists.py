"""Read a watchlist: IDs or ISINs as people type them, or a spreadsheet's export."""

import re
from pathlib import Path

from rulebook.base.errors import InputError
from rulebook.intake.decoding import decode, tidy
from rulebook.intake.grids import DELIMITERS, find_delimiter, without_declared_separator
from rulebook.intake.headings import EUREX_HEADINGS, recogniser
from rulebook.intake.limits import MAX_WATCHLIST_BYTES, check_file
from rulebook.intake.splitting import Splitter

Line = tuple[int, list[str]]

_HEADINGS = (*EUREX_HEADINGS["product_id"], "Product", "Products", "Produkt", "ID", "ISIN", "Symbol", "Ticker")
_recognise = recogniser(["product_id"], {"product_id": _HEADINGS})
_CELL = re.compile(rf'\s*"[^"]*"|[^{DELIMITERS}]+')


def read_watchlist(path: Path) -> list[Line]:
    """Each line's number, and its cells that may name a product. Under a header, that is one column."""
    check_file(path, MAX_WATCHLIST_BYTES)
    text = re.sub(r'(?m)^[ \t"]*#.*', "", without_declared_separator(decode(path.read_bytes(), str(path))))
    lines = [
        (number, _filled(_CELL.findall(line.partition("#")[0]))) for number, line in enumerate(text.split("\n"), 1)
    ]
    lines = [(number, cells) for number, cells in lines if cells]
    if lines and any(map(_recognise, lines[0][1])):
        lines = _column(text, lines[0][0], str(path))
    if not lines:
        raise InputError(f"{path}: the watchlist names no product. Write one ID or ISIN on each line.")
    return lines


def _column(text: str, header_line: int, label: str) -> list[Line]:
    rows = Splitter(find_delimiter(text, _recognise), label).rows(text)
    header, *body = (row for row in rows if row[0] >= header_line)
    at = next((at for at, heading in enumerate(header[1]) if _recognise(heading)), 0)
    found = ((number, _filled([cell.partition("#")[0] for cell in cells[at : at + 1]])) for number, cells in body)
    return [(number, cells) for number, cells in found if cells and not _recognise(cells[0])]


def _filled(cells: list[str]) -> list[str]:
    return [text for cell in cells if (text := tidy(cell).strip("\"' "))]
