"""The titles and numbers that divide a document."""

import re

from rulebook.sources.redline.document import Line

PARAGRAPH = re.compile(r"(?:[-*•] )?\((\d{1,2}|[a-z])\) ")
CLAUSE = re.compile(r"\**(?:§ ?)?([1-9]\d?(?:\.\d{1,2}){1,4})\.?(?: ([A-ZÄÖÜ][^<≤]{0,200}))?")
_PART = re.compile(r"\**(?:\d\. )?(?:Part|Subpart|Abschnitt|Teilabschnitt)\b:? ?[\d.]*(?: [A-ZÄÖÜ].{0,150})?")
_ANNEX = re.compile(r"\**(?:Annex|Anhang) ([A-Z])(?:\**$|:| (?:zu|in relation|to|[-\u2013/(]|[A-Z]))")
_SECTION = re.compile(r"(?i).{0,150}\((?:Ziffer|Subsection|Number) \d[\d.]*\)\**")


def annex_letter(line: Line) -> str:
    match = _ANNEX.match(line.text.printed)
    return match[1] if match else ""


def is_part(line: Line) -> bool:
    return bool(_PART.fullmatch(line.text.printed))


def is_title(line: Line) -> bool:
    printed = line.text.printed
    if sum(map(bool, line.cells)) > 2:
        return False
    return bool(annex_letter(line) or is_part(line) or CLAUSE.fullmatch(printed) or _SECTION.fullmatch(printed))
