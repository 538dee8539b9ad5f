"""How badly a piece of text fits a column. Zero is a clean value, and None is no fit at all."""

import re
from functools import lru_cache

from rulebook.sources.redline.repair.confusions import GROUP, group_readings
from rulebook.sources.redline.tables.terms import BAND, band_bounds

FREE_TEXT = ("name", "market_name", "product_class")
GROUP_LIST = "groups"
PAIR = 1.25
"""The cost of two values in one cell."""

TIME = r"[0-9OolI]{1,2}[:.][0-9OolI]{2}"
PERIOD = rf"{TIME}(?: ?(?:[-\u2013\u2014]|to|bis) ?{TIME})?(?: ?\([^()]{{0,60}}\)?)?\**"
WEEKLY = r" ?\( ?[il1]n[ck][lI1]\.?(?: ?[Ww](?: ?/(?: ?[il1]n[ck][lI1]\.?(?: ?[Ww])?)?)?)? ?\)*"
COUNT = r"[0-9]+(?:[.,'][0-9]{3})*(?: 000)?(?: ?\([0-9.,]+\))?\**"
SCHEME = r"(?i:time|zeit|pro[ -]?rata|time-pro[ -]?rata)\**"
_DECIMAL = r"[0-9]*[.,][0-9]+\**"
_GARBLED = r"(?=\S*[0-9])\S{1,9}"

_FORMS: dict[str, tuple[tuple[str, float], ...]] = {
    "product": ((GROUP, 1.5), (r"[A-Z0-9]{2,4}(?:/[0-9])*\**", 0), (r"\w{2,6}", 1), (r"\S{2,6}", 2)),
    "group": ((rf"{GROUP}\**", 0), (rf"{GROUP} ?{GROUP}", PAIR), (r"(?=\S*[0-9])(?=\S*[A-Z])\S{3,6}", 2)),
    "market": ((r"[A-Z]{4}\**", 0), (r"[A-Z]{4} ?[A-Z]{4}", PAIR), (r"(?=.*[A-Za-z]{2})\S{4,6}", 0.75)),
    "currency": ((r"[A-Z]{3}\**", 0), (r"[A-Z]{3} [A-Z]{3}", PAIR), (r"(?=.*[A-Za-z]{2})\S{2,5}\**", 0.75)),
    "count": (
        (rf"(?!0){COUNT}|[0-9]+{WEEKLY}\**", 0),
        (rf"{COUNT} {COUNT}|[0-9]+(?:{WEEKLY})? [0-9]+(?:{WEEKLY})?", PAIR),
        (_DECIMAL, 1.75),
        (rf"{_GARBLED}(?: ?\(\S{{1,6}}\))?", 1.5),
    ),
    "price": ((_DECIMAL, 0), (r"[0-9]+", 0.125), (r"[0-9.,]+ [0-9.,]+", PAIR), (_GARBLED, 1)),
    "time": ((PERIOD, 0), (rf"{PERIOD} {PERIOD}", PAIR), (r"(?=.*[0-9]{2})\S{4,12}", 1.5)),
    "scheme": ((SCHEME, 0), (rf"{SCHEME} {SCHEME}", PAIR)),
    "priority": ((r"(?i:n[/.]?a\.?)", 0), (r"\S+(?: \S+){0,3}", 0.5)),
}
_SHAPES = {
    "product_id": "product",
    "cash_market_id": "market",
    "currency": "currency",
    "contract_size": "count",
    "scheme": "scheme",
    "path_priority": "priority",
    BAND: BAND,
}


def shape_of(table: str, column: str) -> str:
    if column == "group_id":
        return GROUP_LIST if table in ("trading_hours", "group_markets") else "group"
    if column in FREE_TEXT:
        return "text"
    if column.startswith(("min_block", "max_term")):
        return "count"
    return _SHAPES.get(column) or ("time" if column.endswith(("_from", "_until")) else "price")


@lru_cache(maxsize=200_000)
def misfit(shape: str, text: str) -> float | None:
    if shape == "text":
        # A name can hold anything, but must not swallow the values beside it for free.
        return 1.5 * len(re.findall(rf"(?<!\S)(?:{GROUP}|[0-9]+[.,:][0-9]\S*)(?!\S)", text))
    if shape == BAND:
        return 0 if band_bounds(text) else None
    if shape == GROUP_LIST:
        pieces = re.findall(r"[^\s,;/*-]+", re.sub(r"\b(and|und)\b", "", text))
        is_list = all(
            group_readings(piece) or re.fullmatch(r"(?=.*[0-9])(?=.*[A-Z])[^:]{3,9}", piece) for piece in pieces
        )
        return 0 if pieces and is_list else None
    if len(text) > 150:
        return None
    cost = next((cost for form, cost in _FORMS[shape] if re.fullmatch(form, text)), None)
    return 0.5 if shape == "group" and cost != 0 and group_readings(text) else cost
