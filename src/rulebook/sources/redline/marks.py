"""Text in which each character is plain, underlined or struck."""

import html
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby

from rulebook.intake.decoding import tidy

PLAIN, INSERTED, DELETED = " ", "+", "-"

_TAGS = {"u": INSERTED, "ins": INSERTED, "del": DELETED, "s": DELETED, "strike": DELETED}
_MARKUP = re.compile(
    r"<(?P<close>/?)(?P<tag>u|ins|del|s|strike|b|i|em|strong|span|mark|p|br|sup)(?:\s[^<>]{0,200})?/?>"
    r"|(?P<tildes>~~)|\\(?P<escaped>[!-/:-@\[-`{-~])|(?P<entity>&#?\w{1,8};)",
    re.IGNORECASE,
)
# Stars that follow a word or stand alone are footnote signs. Only a pair that opens before a word is bold.
_BOLD = re.compile(r"(?<![\w*.)])(\*\*|__)(?=[^\s*_/)|])([^*\t|]{1,500}?\**)(?<!\s)\1(?!\*)")
SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
RAISED = str.maketrans("0123456789", SUPERSCRIPTS)


@dataclass(frozen=True)
class Text:
    printed: str = ""
    marks: str = ""
    """One of PLAIN, INSERTED and DELETED for each printed character."""

    @classmethod
    def of(cls, printed: str, mark: str = PLAIN) -> "Text":
        return cls(printed, mark * len(printed))

    @classmethod
    def join(cls, parts: Iterable["Text"], separator: str = " ") -> "Text":
        filled = [part for part in parts if part]
        return cls(
            separator.join(part.printed for part in filled),
            (PLAIN * len(separator)).join(part.marks for part in filled),
        )

    def __bool__(self) -> bool:
        return bool(self.printed)

    def __getitem__(self, span: slice) -> "Text":
        return Text(self.printed[span], self.marks[span])

    @property
    def is_marked(self) -> bool:
        return bool(self.marks.strip())

    @property
    def old(self) -> str:
        """The text before the amendment."""
        return self._without(INSERTED)

    @property
    def new(self) -> str:
        return self._without(DELETED)

    def _without(self, mark: str) -> str:
        if mark not in self.marks:
            return self.printed
        return tidy("".join(c for c, m in zip(self.printed, self.marks, strict=True) if m != mark))

    def runs(self, mark: str) -> list[str]:
        """Each stretch of text that has this mark."""
        pattern = f"[{mark}](?: ?[{mark}])*"
        return [self.printed[slice(*run.span())].strip() for run in re.finditer(pattern, self.marks)]

    def find(self, pattern: str) -> list["Text"]:
        return [self[slice(*match.span())] for match in re.finditer(pattern, self.printed)]

    def split(self, pattern: str) -> list["Text"]:
        edges = [0, *(edge for match in re.finditer(pattern, self.printed) for edge in match.span()), None]
        return [self[start:end].tidied() for start, end in zip(edges[::2], edges[1::2], strict=True)]

    def tidied(self) -> "Text":
        """With single spaces, composed letters and no control characters."""
        return Text.join(Text.join(word._tidy_runs(), "") for word in self.find(r"[^\s\x00-\x1f\x7f-\x9f]+"))

    def _tidy_runs(self) -> Iterator["Text"]:
        for mark, run in groupby(zip(self.printed, self.marks, strict=True), key=lambda pair: pair[1]):
            yield Text.of(tidy("".join(character for character, _ in run)), mark)


class Markup:
    """Reads a document's lines in order, since a mark may open on one line and close on another."""

    def __init__(self) -> None:
        self.open: list[tuple[str, str]] = []
        self.seen: set[str] = set()
        self._is_raised = False

    def read(self, line: str) -> Text:
        line = _BOLD.sub(r"\2", line)
        parts, position = [], 0
        for match in _MARKUP.finditer(line):
            parts.append(self._text(line[position : match.start()]))
            parts.append(self._text(self._apply(match)))
            position = match.end()
        parts.append(self._text(line[position:]))
        self._is_raised = False
        return Text.join(parts, "")

    def _text(self, printed: str) -> Text:
        # Text that was inserted and then struck is in neither version, but struck is the safer reading.
        marks = {mark for _, mark in self.open}
        mark = DELETED if DELETED in marks else INSERTED if marks else PLAIN
        return Text.of(printed.translate(RAISED) if self._is_raised else printed, mark)

    def _apply(self, match: re.Match[str]) -> str:
        if match["escaped"] or match["entity"]:
            # An escaped bar is text. It travels as a broken bar until the line has been cut into cells.
            return (match["escaped"] or html.unescape(match["entity"])).replace("|", "¦")
        tag = (match["tag"] or "~~").lower()
        if tag == "sup":
            self._is_raised = not match["close"]
        elif tag == "~~" or tag in _TAGS:
            entry = (tag, _TAGS.get(tag, DELETED))
            self.seen.add(tag)
            if entry in self.open and (match["close"] or tag == "~~"):
                self.open.remove(entry)
            elif entry not in self.open and not match["close"]:
                self.open.append(entry)
        return " " if tag in ("br", "p") else ""
