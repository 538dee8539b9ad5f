"""Read a workbook's text, which comes in runs with fonts of their own."""

import re
from typing import Literal, NamedTuple
from xml.etree.ElementTree import Element

from rulebook.intake.stored import Broken, Cell, Stored

_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_FOOTNOTE = re.compile(r"[\s,()\[\]*†‡]*(?:(?:\d{1,3}|[a-zA-Z])(?:[\s,()\[\]*†‡]+|$))*")
_RAISED = str.maketrans("0123456789()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾")


class Font(NamedTuple):
    is_struck: bool = False
    is_raised: bool = False


Runs = list[tuple[str, Font | None]]
"""A run with no font of its own has the cell's."""


def is_on(flag: str | None) -> bool:
    return flag in ("1", "true")


def font_of(element: Element) -> Font:
    strike, alignment = element.find("{*}strike"), element.find("{*}vertAlign")
    return Font(
        strike is not None and is_on(strike.get("val") or "1"),
        alignment is not None and alignment.get("val") == "superscript",
    )


def unescaped(text: str) -> str:
    """`_x000D_` is a character that XML cannot hold, and `_x005F_` is the underscore of text that looks like one."""
    if "_x" not in text:
        return text
    units = _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text)
    return units.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def runs_of(item: Element) -> Runs:
    """Phonetic guides are no part of the text."""
    runs: Runs = []
    for child in item:
        if child.tag.endswith("}t"):
            runs.append((unescaped(child.text or ""), None))
        elif child.tag.endswith("}r"):
            font = child.find("{*}rPr")
            runs.append((unescaped(child.findtext("{*}t", "")), None if font is None else font_of(font)))
    return runs


def read_runs(runs: Runs, cell_font: Font) -> Cell:
    if len(runs) == 1 and runs[0][1] is None and not cell_font.is_struck:
        return runs[0][0]
    fonts = [(text, font or cell_font) for text, font in runs]
    has_body = any(text.strip() and not font.is_raised for text, font in fonts)
    kept, whole, strikes, is_split = "", "", set(), False
    for index, (text, font) in enumerate(fonts):
        if has_body and font.is_raised and text.strip() and _FOOTNOTE.fullmatch(text):
            whole += text.translate(_RAISED)
            after = "".join(text for text, font in fonts[index:] if not font.is_raised)
            is_split |= kept[-1:].isdigit() and after[:1].isdigit()
        else:
            kept, whole = kept + text, whole + text
            strikes |= {font.is_struck} if text.strip() else set()
    if is_split:
        return Broken(whole, cause="has a raised mark among its digits. Take the mark out")
    struck: Literal["", "partly", "wholly"] = "partly" if len(strikes) == 2 else "wholly" if True in strikes else ""
    return Stored(kept, whole, struck) if struck or whole != kept else kept
