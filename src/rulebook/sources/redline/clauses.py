"""List the prose that an amendment may have changed. Only a person can summarise it."""

import re
from dataclasses import dataclass, field

from rulebook.sources.redline.document import Line
from rulebook.sources.redline.marks import DELETED, INSERTED, Text
from rulebook.sources.redline.outline import CLAUSE, PARAGRAPH, annex_letter, is_part, is_title

PREAMBLE = "no number"


@dataclass
class Clause:
    number: str
    title: str
    lines: list[Line] = field(default_factory=list)

    @property
    def text(self) -> Text:
        return Text.join(line.text for line in self.lines)

    @property
    def inserted(self) -> list[str]:
        return self.text.runs(INSERTED)

    @property
    def deleted(self) -> list[str]:
        return self.text.runs(DELETED)


def amended_clauses(prose: list[Line], *, are_marks_sure: bool) -> list[Clause]:
    """Those with a mark, and where marks may be lost, every numbered one that is printed."""
    clauses = [Clause(PREAMBLE, "")]
    number, title, paragraph = PREAMBLE, "", ""
    for line in prose:
        printed = line.text.printed
        if is_title(line) and ((heading := CLAUSE.fullmatch(printed)) or annex_letter(line) or is_part(line)):
            number = heading[1] if heading else f"Annex {annex_letter(line)}" if annex_letter(line) else PREAMBLE
            title, paragraph = (heading[2] or "").strip("* ") if heading else "", ""
            clauses.append(Clause(number, title, [line] if line.text.is_marked else []))
            continue
        if (label := PARAGRAPH.match(printed)) and number[0].isdigit():
            paragraph = f"({label[1]})" if label[1].isdigit() else paragraph
            clauses.append(Clause(number + paragraph + ("" if label[1].isdigit() else f"({label[1]})"), title))
        if re.search(r"\w", printed):
            clauses[-1].lines.append(line)
    return [
        clause
        for clause in clauses
        if clause.text.is_marked
        or (not are_marks_sure and clause.number[0].isdigit() and len(clause.text.printed.split()) > 4)
    ]
