"""Find when an amendment takes effect, and when it was published."""

import re
from dataclasses import dataclass, field
from datetime import date

from rulebook.base.times import parse_day
from rulebook.sources.redline.document import Line

_DAY = (
    r"(\d{4}-\d\d-\d\d|\d\d?[./-] ?\d\d?[./-] ?\d{4}"
    r"|\d\d?(?:st|nd|rd|th|\.)? [a-zä]{3,9}\.?,? \d{4}|[a-z]{3,9}\.? \d\d?(?:st|nd|rd|th)?,? \d{4})"
)
_WEEKDAY = r"(?:\w{3,6}(?:day|tag|woch),? (?:de[nm] )?)?"
_EFFECTIVE = (
    rf"(?:takes? effect|(?:enters?|comes?) into (?:force|effect)|becomes? effective)\b[^.]{{0,150}}?"
    rf"\b(?:on|from|as of) {_WEEKDAY}{_DAY}",
    rf"(?:with effect|\beffective)(?: date)?(?: on| from| as of| as from|:)? {_WEEKDAY}{_DAY}",
    rf"mit wirkung (?:zum|vom|ab(?: dem)?) {_WEEKDAY}{_DAY}",
    rf"\b(?:am|zum) {_WEEKDAY}{_DAY} in kraft",
)
# The running head names the day from which the printed version applies.
_AS_OF = (rf"^(?:[^.]{{0,80}}[\d.]*e? )?(?:stand|as of):? {_DAY}(?= (?:seite|page)|$)",)
_PUBLISHED = (
    rf"^frankfurt(?: am main| ?/ ?main| a\. ?m\.)?, (?:den )?{_DAY}",
    rf"(?:published(?: on)?|publication date|date of publication|veröffentlicht am):? {_DAY}",
)


@dataclass
class Dating:
    """Every day that the document gives for one purpose, with where it first does."""

    found: dict[date, Line] = field(default_factory=dict)
    unreadable: list[tuple[Line, str]] = field(default_factory=list)

    @property
    def day(self) -> date | None:
        """None unless the document agrees with itself."""
        return next(iter(self.found)) if len(self.found) == 1 and not self.unreadable else None


def effective_date(lines: list[Line]) -> Dating:
    stated = _find(lines, _EFFECTIVE)
    return stated if stated.found or stated.unreadable else _find(lines, _AS_OF, is_wrapped=False)


def publication_date(lines: list[Line]) -> Dating:
    return _find(lines, _PUBLISHED, is_wrapped=False)


def _find(lines: list[Line], forms: tuple[str, ...], *, is_wrapped: bool = True) -> Dating:
    dating = Dating()
    for index, line in enumerate(lines):
        if not re.search(r"\d{4}", line.text.new):
            continue
        before = " ".join(x.text.new for x in lines[max(index - 2, 0) : index]) + " " if is_wrapped else ""
        after = " " + "".join(x.text.new[:20] for x in lines[index + 1 : index + 2]) if is_wrapped else ""
        for form in forms:
            for match in re.finditer(form, before + line.text.new + after, re.IGNORECASE):
                if len(before) < match.end(1) <= len(before) + len(line.text.new):
                    try:
                        dating.found.setdefault(parse_day(match[1]), line)
                    except ValueError as cause:
                        dating.unreadable.append((line, str(cause)))
    return dating
