"""Decide which of our tables a row of the product list belongs in."""

import re

from rulebook.intake.headings import squeeze

# Products that share a type code with ours, but not an annex.
_OTHER_UNDERLYINGS = r"(?i)\bet[cfn]s?\b|exchange.traded|index|basket|tracking"
# A group ID is a country, a digit for the annex, and a digit for the series. This is Annex D's.
_DIVIDEND_GROUP = r"[A-Z]{2}2[0-9]"


def table_of(product_type: str, product_group: str, group_id: str) -> str | None:
    """None for a product that we do not hold."""
    code, words = product_type.upper(), squeeze(product_group)
    if re.search(_OTHER_UNDERLYINGS, product_group):
        return None
    if code == "OSTK":
        return None if "dividend" in words else "stock_options"
    is_on_one_stock = code == "FSTK" or bool(
        re.search("(equity|stock|aktien).*future", words) and "option" not in words
    )
    if is_on_one_stock and "totalreturn" in words:
        return "total_return_futures"
    if is_on_one_stock and "dividend" in words:
        return "dividend_futures"
    if code == "FSTK":
        return "dividend_futures" if re.fullmatch(_DIVIDEND_GROUP, group_id.upper()) else "stock_futures"
    return None
