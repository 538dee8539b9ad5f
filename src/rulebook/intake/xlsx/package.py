"""Find a workbook's sheets, and what they share: styles, strings and settings."""

import posixpath
from collections.abc import Iterator
from typing import NamedTuple
from urllib.parse import unquote
from xml.etree import ElementTree
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from rulebook.intake.xlsx.formats import BUILT_IN
from rulebook.intake.xlsx.text import Font, Runs, font_of, is_on, runs_of, unescaped


class Style(NamedTuple):
    number_format: str = "General"
    font: Font = Font()


class SheetPart(NamedTuple):
    name: str
    part: str
    is_hidden: bool


class Package:
    def __init__(self, archive: ZipFile) -> None:
        self.archive = archive
        self._members = {name.replace("\\", "/").lower(): name for name in archive.namelist()}
        main = next(part for kind, part in self._related("").values() if kind == "officeDocument")
        book, related = self._tree(main), self._related(main)
        # A module of macros is listed as a sheet that leads nowhere.
        sheets = [
            SheetPart(unescaped(sheet.get("name", "")), related[key][1], (sheet.get("state") or "visible") != "visible")
            for sheet in book.iterfind("{*}sheets/{*}sheet")
            for attribute, key in sheet.items()
            if attribute.endswith("}id") and key in related and related[key][0] == "worksheet"
        ]
        self.sheets = [sheet for sheet in sheets if self._has(sheet.part)]
        self.lost_sheets = [sheet.name for sheet in sheets if not self._has(sheet.part)]
        if self.lost_sheets and not self.sheets:
            raise ValueError(f"the sheet {self.lost_sheets[0]!r} has no part in the file")
        self.is_1904 = any(is_on(e.get("date1904")) for e in book.iterfind("{*}workbookPr"))
        # A program that writes formulas without working them out asks for this, and saves 0 as each result.
        self.awaits_calculation = any(
            is_on(e.get("fullCalcOnLoad")) or not is_on(e.get("calcCompleted") or "1")
            for e in book.iterfind("{*}calcPr")
        )
        parts = dict(related.values())
        styles = self._tree(parts["styles"]) if self._has(parts.get("styles")) else Element("none")
        self.styles = dict(enumerate(_styles(styles)))
        self.striking_formats = {
            str(number)
            for number, change in enumerate(styles.iterfind("{*}dxfs/{*}dxf"))
            if any(font_of(font).is_struck for font in change.iterfind("{*}font"))
        }
        self.strings = list(self._strings(parts["sharedStrings"])) if self._has(parts.get("sharedStrings")) else []

    def member(self, part: str) -> str:
        """A part's name in the archive, which may differ in case."""
        return self._members[part.lower()]

    def elements(self, part: str) -> Iterator[tuple[str, Element]]:
        """Each element as it ends, with its name. Transitional and strict workbooks differ only in namespace."""
        with self.archive.open(self.member(part)) as file:
            for _, element in ElementTree.iterparse(file):
                yield element.tag.rpartition("}")[2], element

    def _has(self, part: str | None) -> bool:
        return (part or "").lower() in self._members

    def _tree(self, part: str) -> Element:
        return ElementTree.fromstring(self.archive.read(self.member(part)))

    def _related(self, part: str) -> dict[str, tuple[str, str]]:
        folder, name = posixpath.split(part)
        return {
            link.attrib["Id"]: (
                link.attrib["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, unquote(link.attrib["Target"]))).lstrip("/"),
            )
            for link in self._tree(posixpath.join(folder, "_rels", f"{name}.rels"))
        }

    def _strings(self, part: str) -> Iterator[Runs]:
        for name, element in self.elements(part):
            if name == "si":
                yield runs_of(element)
                element.clear()


def _styles(styles: Element) -> Iterator[Style]:
    own = {e.get("numFmtId"): e.get("formatCode") or "General" for e in styles.iterfind("{*}numFmts/{*}numFmt")}
    codes = BUILT_IN | {int(number): code for number, code in own.items() if number}
    fonts = dict(enumerate(map(font_of, styles.iterfind("{*}fonts/{*}font"))))
    for style in styles.iterfind("{*}cellXfs/{*}xf"):
        code, font = (int(style.get(name) or 0) for name in ("numFmtId", "fontId"))
        yield Style(codes.get(code, "General"), fonts.get(font, Font()))
