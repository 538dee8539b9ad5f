"""Tell the lines that carry no rule: page furniture, the legend of marks, and signs of omission."""

import re
from collections import Counter

from rulebook.sources.redline.document import Line
from rulebook.sources.redline.tables.vocabulary import is_heading_like

_PAGE = r"(?:(?:seite|page) ?/? ?){1,2}\d{1,4}(?: ?(?:of|von|/) ?\d{1,4})?|- ?\d{1,4} ?-"
_PIECE = (
    rf"{_PAGE}|(?:(?:stand|as of):? ?/? ?){{1,2}}[\d./-]{{8,10}}"
    r"|eurex ?[\d.]*e?(?:, annexe?s?(?: ?/ ?annexes)?)?"
    r"|public|internal|confidential|\d{3,5}-\d\d ?_\w{1,4}|eurex deutschland"
    r"|kontraktspezifikationen f\w{2,3} futures-kontrakte|und optionskontrakte an der eurex deutschland"
    r"|contract specifications for futures contracts(?= and|$)|and options contracts at eurex deutschland"
    r"|alle zeiten (?:in )?mez|all times (?:in )?cet"
)
_FURNITURE = re.compile(rf"(?:(?>{_PIECE})[ ,/]*)+", re.IGNORECASE)
_PAGE_NUMBER = re.compile(_PAGE, re.IGNORECASE)
_LEGEND = re.compile(
    r"marked as follows|are underlined|are crossed out|kenntlich gemacht|sind (unter|durchge)strichen",
    re.IGNORECASE,
)
_OMISSION = re.compile(r"(?:[\[(L]? ?[.…]{1,4} ?[\])]? ?|\])+")
_NEAR = 4


def is_omission(line: Line) -> bool:
    """`[...]`, or what OCR leaves of it."""
    return len(line.text.printed) < 100 and bool(_OMISSION.fullmatch(line.text.printed))


def is_boilerplate(printed: str) -> bool:
    return len(printed) < 200 and bool(_FURNITURE.fullmatch(printed) or _LEGEND.search(printed))


def mark_furniture(lines: list[Line]) -> None:
    """Eurex's running heads, and any short line that keeps coming back beside a page number."""
    for line in lines:
        line.is_furniture |= is_boilerplate(line.text.printed)
    pages = [i for i, line in enumerate(lines) if line.is_furniture and _PAGE_NUMBER.search(line.text.printed)]
    everywhere = Counter(line.text.printed for line in lines)
    for step in (-1, 1):
        fronts = pages
        for _ in range(_NEAR):
            fronts = [i + step for i in fronts if 0 <= i + step < len(lines)]
            beside = Counter(lines[i].text.printed for i in fronts)
            # Below a page number comes the table's repeated header, which must stay.
            fronts = [
                i
                for i in fronts
                if lines[i].is_furniture
                or (2 <= beside[lines[i].text.printed] == everywhere[lines[i].text.printed] and _is_plain(lines[i]))
            ]
            for i in fronts:
                lines[i].is_furniture = True


def _is_plain(line: Line) -> bool:
    return len(line.cells) == 1 and not is_omission(line) and not is_heading_like(line.text.printed)
