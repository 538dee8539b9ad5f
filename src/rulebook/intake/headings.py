"""Match a heading, ours or Eurex's, English or German, to a column."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache

from rulebook.intake.grids import Recognise

_BLOCK = "Minimum Block Trade Size"
_BLOCK_GERMAN = "Mindestanzahl der zu handelnden Kontrakte"
_TICK = "Minimum price change"
_TICK_GERMAN = "Minimale Preisänderung"

EUREX_HEADINGS: dict[str, tuple[str, ...]] = {
    "product_id": ("Produkt-ID", "Produktkennung"),
    "name": (
        "Product name",
        "Futures on Shares of",
        "Futures auf Aktien der",
        "Options on Shares of",
        "Optionen auf Aktien der",
        "Futures contracts on the dividends of Shares",
        "Futures contracts on the dividends of Shares (Single Stock Dividend Futures)",
        "Futures-Kontrakte auf Aktiendividenden",
        "Futures-Kontrakte auf Aktiendividenden (Aktiendividenden-Futures)",
        "Total-Return-Futures contracts on equities",
        "Total-Return-Futures contracts on equities (Equity-Total-Return-Futures)",
        "Total-Return-Futures-Kontrakte auf Aktien",
        "Total-Return-Futures-Kontrakte auf Aktien (Aktien-Total-Return-Futures)",
    ),
    "group_id": ("Gruppenkennung", "Gruppen-ID", *(f"Group ID pursuant to Annex {annex}" for annex in "ABD")),
    "cash_market_id": ("Cash Market", "ID of Cash Market", "Kassamarkt-ID", "ID des Kassamarktes"),
    "market_name": ("Relevant Cash Market", "Maßgeblicher Kassamarkt"),
    "contract_size": ("Kontraktgröße",),
    "tick_size": (_TICK, _TICK_GERMAN, "Minimale Preisveränderung"),
    "currency": ("Währung",),
    "min_block_tes": (_BLOCK, f"{_BLOCK} (TES)", _BLOCK_GERMAN, f"{_BLOCK_GERMAN} (TES)"),
    "min_block_enlight": (
        f"{_BLOCK} (Eurex EnLight)",
        f"{_BLOCK} (EnLight)",
        f"{_BLOCK} (Eurex EnLight and QTPIP entered Transactions)",
        f"{_BLOCK_GERMAN} (Eurex EnLight)",
        f"{_BLOCK_GERMAN} (Eurex EnLight und von QTPIP getätigte Eingaben)",
    ),
    "max_term_months": ("Maximum Term (Months)", "Maximale Laufzeit (Monate)"),
    "max_term_years": ("Maximum term (years)", "Maximale Laufzeit (Jahre)"),
    "tick_below": (
        f"{_TICK} below threshold",
        f"{_TICK} below threshold (I)",
        f"{_TICK_GERMAN} unterhalb der Schwelle",
        f"{_TICK_GERMAN} unterhalb der Schwelle (I)",
    ),
    "threshold": ("Premium Threshold", "Premium Threshold (I)", "Prämienschwelle", "Prämienschwelle (I)"),
    "tick_above": (
        f"{_TICK} above threshold",
        f"{_TICK} between thresholds (I-II)",
        f"{_TICK_GERMAN} oberhalb der Schwelle",
        f"{_TICK_GERMAN} zwischen den Schwellen (I-II)",
    ),
    "threshold_2": ("Premium Threshold (II)", "Prämienschwelle (II)"),
    "tick_above_2": (f"{_TICK} above threshold (II)", f"{_TICK_GERMAN} oberhalb der Schwelle (II)"),
    "pre_trading_from": ("Pre-Trading Period", "Pre-Trading-Periode"),
    "continuous_from": ("Continuous Trading", "Fortlaufender Handel"),
    "post_trading_until": (
        "Post-Trading Period Until",
        "Post-Trading Period",
        "Post-Trading Full-Period",
        "Post-Trading Periode bis",
    ),
    "off_book_from": ("Off-book Trading Period", "Off-book Trading Periode", "TES Block Trading"),
    "off_book_post_until": ("Off-book Post-Trading Period until", "Off-book Post-Trading Periode bis"),
    "last_day_until": (
        "Last Trading Day",
        "Last Trading Day Trading Until",
        "Trading Until",
        "Letzter Handelstag",
        "Letzter Handelstag Handel bis",
        "Handel bis",
    ),
    "exercise_until": ("Last Trading Day Exercise until", "Ausübung bis"),
    "scheme": ("Allocation Scheme", "Allokationsverfahren"),
    "path_priority": ("Pfadpriorität",),
    "product_class": ("Produktklasse",),
    "clause_number": ("Clause", "Number", "Ziffer"),
}


def squeeze(heading: str) -> str:
    """A heading's letters and digits, so that case, spacing, accents and footnote stars do not matter."""
    letters = unicodedata.normalize("NFKD", re.sub("[⁰¹²³⁴-⁹]", "", heading.casefold()))
    return re.sub(r"([aou])e", r"\1", re.sub(r"[^a-z0-9]", "", letters))


def recogniser(columns: Iterable[str], aliases: Mapping[str, tuple[str, ...]] = EUREX_HEADINGS) -> Recognise:
    known = {squeeze(text): column for column in columns for text in (*aliases.get(column, ()), column)}

    @lru_cache(maxsize=10_000)
    def recognise(heading: str) -> str | None:
        if len(heading) > 500:
            return None
        # This remark explains the bracketed figure in `250 (125)`.
        heading = re.sub(r"\((?:Laufzeit|Term)\s*>[^()]*\)", "", heading, flags=re.IGNORECASE)
        if column := known.get(squeeze(heading)):
            return column
        found = {known.get(squeeze(language)) for language in heading.split("/")}
        return found.pop() if len(found) == 1 else None

    return recognise


@cache
def table_recogniser(columns: tuple[str, ...]) -> Recognise:
    return recogniser(columns)
