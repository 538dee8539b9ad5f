"""What the gate expects of T7's reference data. Every check only warns: an oddity must not stop a nightly build."""

from dataclasses import replace

from rulebook.checks.suite import Suite, are_equal, hours_in_order, is_null, is_true, positive

_ISINS = ("product_isin", "underlying_isin")
_POSITIVE = "t7_sizes_are_positive"
_NO_ISIN = "{{product_id}} has {0} {{{0}}}, which is no ISIN with the right check digit"
_UNKNOWN_WORD = "{product_id} has rows for {unknown_word}, which we do not know and judge nothing by"
_UNLISTED = "{product_id} has rows, but is not in T7's list of products"
_DISAGREES = "The {rule} of {product_id} is {annex_value} in {annex_release_id}, but {t7_value} in T7"


def _has_check_digit(text: str) -> bool:
    """Not `isin.is_valid`, which also refuses any prefix that is newer than its list of countries."""
    from stdnum import isin

    is_shaped = len(text) == 12 and text.isascii() and text.isalnum() and text[:2].isalpha() and text.isupper()
    return is_shaped and isin.calc_check_digit(text[:-1]) == text[-1]


def t7_suites() -> dict[str, Suite]:
    isins = [is_true("t7_isin_has_check_digit", f"is_{column}_valid", _NO_ISIN.format(column)) for column in _ISINS]
    suites = {
        "t7_products": Suite(
            [*isins, *positive(["contract_size", "tick_size"], _POSITIVE)],
            covers=["t7_products"],
            derived={f"is_{column}_valid": (column, _has_check_digit) for column in _ISINS},
        ),
        "t7_bands": Suite(
            [
                *positive(["price_step", "min_lot_size", "off_book_tick"], _POSITIVE),
                is_null("t7_bands_are_contiguous", "flaw", "The tick rule {band} of {product_id} has {flaw}"),
                is_null("t7_words_are_known", "unknown_word", _UNKNOWN_WORD),
            ],
            covers=["t7_tick_rules", "t7_block_sizes"],
        ),
        "t7_hours": Suite([hours_in_order("t7_hours_in_order")], covers=["t7_trading_hours"]),
        "t7_links": Suite(
            [
                is_true("t7_product_is_known", "is_product_known", _UNLISTED),
                is_null("t7_row_is_readable", "oddity", "In a row of {product_id}, {oddity}"),
            ]
        ),
        "t7_agreement": Suite([are_equal("t7_agrees_with_annex", "annex_value", "t7_value", _DISAGREES)]),
    }
    return {name: replace(one, checks=[check.as_warning() for check in one.checks]) for name, one in suites.items()}
