"""Read a header whose cells are lost, so that each line holds a few words of every heading."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from rulebook.base.declaration import rule_tables
from rulebook.intake.headings import squeeze
from rulebook.sources.redline.model import Header
from rulebook.sources.redline.tables.headers import product_table
from rulebook.sources.redline.tables.terms import BAND, term_columns
from rulebook.sources.redline.tables.vocabulary import columns_with, words_of

Order = tuple[str, ...]

# Each kind of table in Eurex's usual order. A column is there if the header's words match its sign.
_PRODUCT = {"name": "", "product_id": "produ", "group_id": ""}
_PRODUCTS = {
    **_PRODUCT,
    "cash_market_id": "kassa|cash",
    "max_term_years": "jahre|years",
    "contract_size": r"kontraktgr|\b(kon|con|kontrakt|contract)\b",
    "max_term_months": r"maxima|maximu",
    "tick_size": "preis|price",
    "currency": "hrung|rrency",
    "min_block_tes": "mindest|block",
    "min_block_enlight": "enlight",
}
_TWO = "zwischen|between"
_THRESHOLDS = {
    **_PRODUCT,
    "tick_below": "unterhalb|below",
    "threshold": "schwelle|threshold",
    "tick_above": "oberhalb|above",
    "threshold_2": _TWO,
    "tick_above_2": _TWO,
}
_HOURS = {
    "group_id": "grupp|group|produ",
    "pre_trading_from": r"\bpre\b",
    "continuous_from": "continu|fortlauf",
    "post_trading_until": "post",
    "off_book_from": r"\boff\b|\btes\b",
    "off_book_post_until": r"\boff\b.*\boff\b.*post|\boff book post",
    "last_day_until": r"\blast\b|letzter",
    "exercise_until": "exercise|bung",
}
_MARKETS = {"group_id": "grupp|group", "market_name": "relevant|geblich", "cash_market_id": "kassa|cash"}
_SCHEMES = {"product_class": "class|klasse", "scheme": "allo[ck]ation|zuteilung", "path_priority": "priorit"}


def tangled_headers(lines: Sequence[str], annex: str) -> Iterator[Header]:
    """Each table that these words could head, with its columns in Eurex's usual order."""
    words = " ".join(words_of(" ".join(lines)))

    def present(signs: dict[str, str]) -> Order:
        return tuple(column for column, sign in signs.items() if re.search(sign, words))

    if len(columns := present(_THRESHOLDS)) >= 6:
        yield Header("premium_thresholds", columns)
    elif (
        "product_id" in (columns := present(_PRODUCTS))
        and len(columns) >= 5 + (not re.search("grupp|group", words)) * 2
    ):
        title = squeeze(words) + ("totalreturn" if "return" in words else "")
        if table := product_table(title, columns, annex):
            yield Header(table, tuple(column for column in columns if column in rule_tables()[table].columns))
    if {"group_id", "continuous_from"} <= set(columns := present(_HOURS)):
        yield Header("trading_hours", columns)
    if len(columns := present(_MARKETS)) == 3:
        yield Header("group_markets", columns)
    if {"product_class", "scheme"} <= set(columns := present(_SCHEMES)):
        yield Header("allocation_schemes", columns)
    if re.search("exercise price|bungspreis", words) and re.search("month|monat", words):
        yield Header("strike_intervals", (BAND, *term_columns(" ".join(lines))[:12]))


@lru_cache(maxsize=1_000)
def likeliest_orders(lines: tuple[str, ...], table: str, start: Order) -> list[Order]:
    """The order of columns that lets most words run left to right, then any that fit the words as well."""
    if table == "strike_intervals":
        return [start]
    owners = [[_owners(word, table, start) for word in words_of(line)] for line in lines]
    owners = [[columns for columns in line if columns] for line in owners]
    best, best_fit = start, _fit(owners, start)
    while True:
        fits = {order: _fit(owners, order) for order in _moves(best)}
        better = max(fits, key=fits.__getitem__)
        if fits[better] <= best_fit:
            return [best, *(order for order, fit in fits.items() if fit == best_fit and order != best)]
        best, best_fit = better, fits[better]


def _owners(word: str, table: str, columns: Order) -> frozenset[str]:
    owners = columns_with(word)
    if table == "trading_hours" and "hours_group" in owners:
        owners |= {"group_id"}
    return owners.intersection(columns)


def _moves(order: Order) -> Iterator[Order]:
    """The order with one column moved, or two swapped."""
    for i, column in enumerate(order):
        rest = order[:i] + order[i + 1 :]
        for j in range(len(order)):
            yield (*rest[:j], column, *rest[j:])
        for j in range(i + 2, len(order)):
            yield (*order[:i], order[j], *order[i + 1 : j], column, *order[j + 1 :])


def _fit(owners: list[list[frozenset[str]]], order: Order) -> int:
    """How many words can be given to a column without a line ever going back to an earlier one."""
    total = 0
    for line in owners:
        best = [0] * len(order)
        for columns in line:
            before = 0
            for i, column in enumerate(order):
                best[i] = before = max(before, best[i] + (column in columns))
        total += best[-1]
    return total
