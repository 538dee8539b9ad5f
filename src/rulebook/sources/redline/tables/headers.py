"""Know a table by the headings in its cells."""

import re
from collections.abc import Collection, Sequence
from functools import lru_cache

from rulebook.base.declaration import rule_tables
from rulebook.intake.headings import EUREX_HEADINGS, recogniser, squeeze
from rulebook.sources.redline.marks import SUPERSCRIPTS, Text
from rulebook.sources.redline.model import Header
from rulebook.sources.redline.tables.terms import BAND, term_column

_SECOND = r"(?:threshold|schwelle)(?:ii|2|il|ll)"
# For a heading that is not word for word one of Eurex's: the first of these that its letters match.
_KEYWORDS = {
    BAND: r"^(exerciseprices?|strikeprices?|strikes?|ausubungspreise?)(?!.*interval)",
    "exercise_until": r"exerciseuntil|ausubungbis",
    "last_day_until": r"lasttradingday|letzterhandelstag",
    "off_book_post_until": r"(offbook|tes).*posttrading",
    "off_book_from": r"offbook|blocktrading",
    "post_trading_until": r"posttrading",
    "pre_trading_from": r"pretrading",
    "continuous_from": r"continuous|fortlaufend",
    "tick_below": r"belowthe?(first)?threshold|belowthreshold|unterhalbder",
    "tick_above_2": rf"(above|oberhalbder){_SECOND}",
    "tick_above": r"betweenthreshold|zwischenden|above(the)?threshold|oberhalbder",
    "threshold_2": _SECOND,
    "threshold": r"premiumthreshold|pramienschwelle",
    "min_block_enlight": r"enlight",
    "min_block_tes": r"blocktrade|mindestanzah|^min(imum)?block",
    "tick_size": r"pricechange|preis(ver)?.nderung|^(minimum)?tick(size)?$",
    "max_term_years": r"(max.*term|laufzeit).*(year|jahr)",
    "max_term_months": r"(max.*term|laufzeit).*(month|monat)",
    "contract_size": r"contractsize|kontraktgr",
    "currency": r"currency|w.hrung",
    "group_id": r"groupid|gruppenkenn|gruppenid|^gro?upp?e?$",
    "product_id": r"produ[ck]t(id|kennung)",
    "market_name": r"relevantcash|geblicherkassa",
    "cash_market_id": r"cashmarket|kassamarkt",
    "scheme": r"allocation|allokation|zuteilung",
    "path_priority": r"pathpriority|pfadprior",
    "product_class": r"productclass|produktklasse",
    "name": r"(futures|option).*(shares|aktien|equities|stocks)|^(underlying|basiswert|company|produ[ck]t)+$",
}
# The words over a product table's names say which annex it is.
PRODUCT_TITLES = {
    "total_return_futures": r"totalreturn",
    "dividend_futures": r"dividend",
    "stock_options": r"option",
    "stock_futures": r"futures",
}
_exact = recogniser([column for column in EUREX_HEADINGS if column != "clause_number"])


@lru_cache(maxsize=10_000)
def column_of(heading: str) -> str | None:
    if not heading or len(heading) > 500:
        return None
    letters = squeeze(re.sub(f"[{SUPERSCRIPTS}]", "", heading))
    found = _exact(heading) or next((c for c, form in _KEYWORDS.items() if re.search(form, letters)), None)
    return found


def header_of(headings: Sequence[Text], annex: str = "") -> Header | None:
    """`annex` is the letter of the annex around the table. It decides only if the headings do not."""
    columns = [column_of(heading.new or heading.printed) for heading in headings]
    if BAND in columns:
        columns = [c if c == BAND else term_column(h.new or h.printed) for h, c in zip(headings, columns, strict=True)]
    if "pre_trading_from" in columns or "continuous_from" in columns:
        if "product_id" in columns:
            return None  # We hold hours by group only.
        columns = ["group_id" if column == "name" and "group_id" not in columns else column for column in columns]
    title = next((squeeze(h.printed) for h, column in zip(headings, columns, strict=True) if column == "name"), "")
    table = _table_with({column for column in columns if column}, title, annex)
    if table is None:
        return None
    ours = [c if c and _belongs(c, table) and c not in columns[:i] else None for i, c in enumerate(columns)]
    return Header(table, tuple(ours), tuple(headings))


def _belongs(column: str, table: str) -> bool:
    if table == "strike_intervals":
        return column == BAND or column.startswith("term ")
    return column in rule_tables()[table].columns


def _table_with(columns: Collection[str], title: str, annex: str) -> str | None:
    def has(*wanted: str) -> bool:
        return all(column in columns for column in wanted)

    if has(BAND) and any(column.startswith("term ") for column in columns):
        return "strike_intervals"
    if has("product_class", "scheme"):
        return "allocation_schemes"
    if has("group_id") and (has("continuous_from") or has("pre_trading_from")):
        return "trading_hours"
    if not has("product_id"):
        return "group_markets" if has("group_id", "cash_market_id") else None
    if not has("group_id"):
        return None
    return "premium_thresholds" if has("threshold") else product_table(title, columns, annex)


def product_table(title: str, columns: Collection[str], annex: str) -> str | None:
    if named := next((table for table, form in PRODUCT_TITLES.items() if re.search(form, title)), None):
        return named
    products = [table for table in rule_tables().values() if table.product_type]
    fitting = [table for table in products if all(column in table.columns for column in columns)]
    if len(fitting) != 1:
        fitting = [table for table in products if table.annex == f"Annex {annex}"]
    return fitting[0].name if fitting else None
