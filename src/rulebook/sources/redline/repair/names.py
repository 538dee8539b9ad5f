"""Mend and cross-check the company names of an OCR text."""

import re
import unicodedata
from collections import Counter, defaultdict
from difflib import SequenceMatcher

from rulebook.intake.headings import squeeze
from rulebook.sources.drafting.legal_forms import DOTTED, LEGAL_FORM
from rulebook.sources.redline.marks import Text
from rulebook.sources.redline.model import Kind, PrintedRow

_JOINED_FORM = rf"\w-(?:{LEGAL_FORM}|S-A|N-V)"
_MAX_LOOK_ALIKES = 12


def is_legal_form(word: str) -> bool:
    return bool(re.fullmatch(LEGAL_FORM, word))


def ends_in_legal_form(name: str) -> bool:
    """A share class, such as `N` or `PS`, may follow it."""
    return bool(re.search(rf" {LEGAL_FORM}[ -]*\w{{0,2}}\.?$", name))


def has_two_names(name: str) -> bool:
    """A company that changes its name is printed with both, and only the marks part them."""
    return bool(re.search(rf" {LEGAL_FORM} (?!&|Co\b)\w.* {LEGAL_FORM}$", name))


def is_hyphenated(name: str) -> bool:
    """A line through a name joins its words. Real names have hyphens too, but not before their legal form."""
    return bool(re.search(_JOINED_FORM, name)) or len(re.findall(r"[a-z]-[A-Z]", name)) > 1


def likeness(one: str, other: str) -> float:
    return SequenceMatcher(None, squeeze(one[:80]), squeeze(other[:80])).ratio()


def rename(row: PrintedRow, name: str, why: str) -> None:
    if name != row.printed("name"):
        row.remark(Kind.REPAIR, why, "name", drafted=name)
        row.cells["name"] = Text.of(name)


def mend_spacing(row: PrintedRow) -> None:
    name = " ".join(unicodedata.normalize("NFKC", row.printed("name")).replace("_", " ").split())
    if len(row.strike_signs) > 1 or re.search(_JOINED_FORM, name):
        name = re.sub(r"(?<=\w)-(?=\w)", " ", re.sub(r"\b([NS])-([VA])[:.-]?$", r"\1.\2.", name))
    name = re.sub(rf"(?<=[A-Za-z]{{2}})(?={DOTTED})|(?<=[a-z]{{2}})(?=(?:AG|PLC|SE|SA|NV)\b)", " ", name)
    rename(row, name, "Spaces were lost, or read as hyphens.")
    last = name.split()[-1:]
    if re.search(r"[^\w\s&.,'\u2019()/+!:\u2013\u2014-]|[a-z][0-9]|\b[A-Z]{2}[a-z]{3}", name) or (
        last and re.fullmatch(r"(\w{1,2}\.){2,}", last[0]) and not is_legal_form(last[0])
    ):
        row.remark(Kind.DOUBT, "The name looks garbled.", "name")


def cross_check(rows: list[PrintedRow]) -> None:
    """A company has several products, so most names are printed more than once.

    Compare those that nearly match.
    """
    counts = Counter(row.printed("name") for row in rows)
    alike: defaultdict[tuple[str, ...], dict[str, str]] = defaultdict(dict)
    for name in counts:
        words = name.split()[:12]
        for index, word in enumerate(words if len(words) > 1 else ()):
            alike[(*words[:index], "", *words[index + 1 :])][name] = word
    rivals: dict[str, tuple[str, bool]] = {}
    for spellings in alike.values():
        for name, word in spellings.items() if len(spellings) <= _MAX_LOOK_ALIKES else ():
            for other, other_word in spellings.items():
                if other != name and len(word) > 3 and SequenceMatcher(None, word, other_word).ratio() >= 0.8:
                    is_outvoted = counts[name] == 1 < counts[other] and len(word) > 5
                    rivals[name] = other, is_outvoted
    for row in rows:
        other, is_outvoted = rivals.get(row.printed("name"), ("", False))
        name = row.printed("name")
        if umlaut := _umlaut(name, other) or _umlaut(other, name):
            rename(row, umlaut, f"OCR reads ü as ii, i or u, and another row spells the name {other!r}.")
        elif is_outvoted:
            rename(row, other, "Other rows spell the name this way.")
        elif other:
            row.remark(Kind.DOUBT, f"Another row spells the name {other!r}.", "name")


def _umlaut(one: str, other: str) -> str:
    is_umlaut = "ii" in one and other in (one.replace("ii", letter) for letter in "iuü")
    return one.replace("ii", "ü") if is_umlaut else ""
