"""The words of Eurex's headings, and how to know them when OCR has cut or garbled them."""

import re
from difflib import get_close_matches
from functools import cache, lru_cache

from rulebook.intake.headings import EUREX_HEADINGS, squeeze

MAX_HEADING_LINE = 600

_MORE = {
    "product_id": "Product ID Produkt",
    "group_id": "Group ID Gruppen kennung",
    "cash_market_id": "Kassa markt",
    "contract_size": "Contract Size Kontrakt größe",
    "tick_size": "änderung",
    "tick_above_2": "II",
    "currency": "Currency",
    "min_block_tes": "Laufzeit Monate Term months",
    "min_block_enlight": "Laufzeit Monate Term months",
    "path_priority": "Path Priority",
    "product_class": "Product Class",
    "scheme": "Zuteilungsverfahren",
    "strike_band": "Exercise Prices EP Ausübungspreise AP Intervals Ausübungspreisintervalle Terms "
    "Laufzeiten "
    "first month months more than including three Monat Monaten ersten mehr einschließlich drei EUR CHF USD",
    "hours_group": "Product Produkt Optionskontrakte LEPOs Aktien gemäß Annex zugewiesener Gruppenkennung "
    "Options Contracts shares group ID assigned pursuant",
}
_FILLERS = frozenset(
    [
        "a",
        "an",
        "and",
        "auf",
        "bzw",
        "der",
        "des",
        "die",
        "fur",
        "for",
        "in",
        "mit",
        "of",
        "on",
        "the",
        "to",
        "und",
        "von",
        "with",
        "zu",
        "den",
        "als",
        "bis",
        "up",
    ]
)


def words_of(text: str) -> list[str]:
    return [word for word in map(squeeze, re.findall(r"[^\W\d_]+", text)) if word]


@cache
def column_words() -> dict[str, frozenset[str]]:
    return {
        column: frozenset(words_of(" ".join((*EUREX_HEADINGS.get(column, ()), _MORE.get(column, "")))))
        for column in (EUREX_HEADINGS.keys() | _MORE.keys()) - {"clause_number"}
    }


@cache
def _all_words() -> list[str]:
    return sorted(frozenset().union(*column_words().values()))


@lru_cache(maxsize=50_000)
def columns_with(word: str) -> frozenset[str]:
    """The columns whose headings have this word: whole, or else as a piece, or else misspelt."""
    known = _all_words()
    if word in known:
        matches = [word]
    elif not 3 <= len(word) <= 40:
        matches = []
    else:
        matches = [whole for whole in known if word in whole and (len(word) > 3 or whole.startswith(word))]
        if not matches and len(word) > 5:
            near = [whole for whole in known if abs(len(whole) - len(word)) <= 2]
            matches = get_close_matches(word, near, n=2, cutoff=0.78)
    return frozenset(column for column, words in column_words().items() if not words.isdisjoint(matches))


@lru_cache(maxsize=1_000)
def heading_words(text: str) -> tuple[int, int]:
    """How many of the line's telling words belong to headings, and how many it has."""
    words = [word for word in words_of(text) if word not in _FILLERS and len(word) > 1]
    return sum(bool(columns_with(word)) for word in words), len(words)


def is_heading_like(text: str) -> bool:
    if len(text) > MAX_HEADING_LINE or re.search(r"\d[.,:]\d|\b[A-Z]{2}\d\d\b", text):
        return False
    known, count = heading_words(text)
    return known > 0 and known >= 0.6 * count
