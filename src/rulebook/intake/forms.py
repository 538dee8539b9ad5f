"""Eurex's cell forms, in which one cell gives several values or several keys."""

import re

from rulebook.base.declaration import Column

_TIME = r"(\d\d?:\d\d(?::\d\d)?)"
_PERIOD = rf"{_TIME} ?(?:[-\u2013\u2014]|to|bis) ?{_TIME}\**"
_LONG_TERM = r"([^()]+?) ?\(([^()]+)\)\**"
_MARCH = rf"{_TIME} ?\([^()\d]*(?:march|märz)[^()\d]*{_TIME}\)\**"
_WEEKLY = re.compile(r"(\d+) ?\( ?in[ck]l\.? ?w(?: ?/ ?in[ck]l\.? ?w)? ?\)\**", re.IGNORECASE)
_NO_MINIMUM = re.compile(r"(none|no minimum|keine?)\**", re.IGNORECASE)

# A column, the form of a cell with two values in it, and the columns that take them.
_PAIRS = {
    column: (re.compile(form, re.IGNORECASE), targets)
    for column, form, targets in (
        ("pre_trading_from", _PERIOD, ("pre_trading_from", "continuous_from")),
        ("continuous_from", _PERIOD, ("continuous_from", "continuous_until")),
        ("post_trading_until", _PERIOD, ("continuous_until", "post_trading_until")),
        ("off_book_from", _PERIOD, ("off_book_from", "off_book_until")),
        ("off_book_post_until", _PERIOD, ("off_book_until", "off_book_post_until")),
        ("last_day_until", _MARCH, ("last_day_until", "last_day_until_march")),
        ("min_block_tes", _LONG_TERM, ("min_block_tes", "min_block_tes_long")),
        ("min_block_enlight", _LONG_TERM, ("min_block_enlight", "min_block_enlight_long")),
    )
}


def split_values(column: str, text: str) -> dict[str, str] | None:
    """The columns that `250 (125)`, `60 (incl. W)`, `07:30-08:56` or `none` fills. None for a plain cell."""
    if column.startswith("min_block_") and _NO_MINIMUM.fullmatch(text):
        return {column: "1"}
    if column == "max_term_months" and (match := _WEEKLY.fullmatch(text)):
        return {column: match[1], "has_weekly_expiries": "true"}
    if column in _PAIRS and (match := _PAIRS[column][0].fullmatch(text)):
        return dict(zip(_PAIRS[column][1], match.groups(), strict=True))
    return None


def split_keys(column: Column, text: str) -> list[str] | None:
    """The IDs in `ASM1/2/4/5` or `BR01, CA01 US01`. None for a cell with one."""
    if column.kind == "product" and (match := re.fullmatch(r"(\w+)(\d(?: ?/ ?\d)+)", text)):
        return [match[1] + week.strip() for week in match[2].split("/")]
    if column.kind == "code" and len(codes := re.findall(r"[^\s,;/]+", text)) > 1:
        # `DE 11` is one group with a stray space, not two.
        return codes if column.name == "country" or all(len(code) > 2 for code in codes) else None
    return None
