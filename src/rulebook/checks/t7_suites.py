"""What the gate expects of T7's reference data. Every check only warns: an oddity must not stop a nightly build."""

from collections.abc import Iterator, Mapping
from typing import Any

from rulebook.checks.suite import EQUAL, IN_SET, NULL, Check, Suite, positive

_ISINS = ("product_isin", "underlying_isin")


def _warning(name: str, expectation: str, arguments: Mapping[str, Any], cause: str) -> Check:
    return Check(name, expectation, arguments, "product_id", cause, "warning")


def _positive(*columns: str) -> Iterator[Check]:
    return positive(columns, "product_id", "t7_sizes_are_positive", "warning")


def _has_check_digit(text: str) -> bool:
    """Not `isin.is_valid`, which also refuses any prefix that is newer than its list of countries."""
    from stdnum import isin

    is_shaped = len(text) == 12 and text.isascii() and text.isalnum() and text[:2].isalpha() and text.isupper()
    return is_shaped and isin.calc_check_digit(text[:-1]) == text[-1]


def t7_suites() -> dict[str, Suite]:
    isin_checks = [
        _warning(
            "t7_isin_has_check_digit",
            IN_SET,
            {"column": f"is_{column}_valid", "value_set": [True]},
            f"{{product_id}} has {column} {{{column}}}, which is no ISIN with the right check digit",
        )
        for column in _ISINS
    ]
    return {
        "t7_products": Suite(
            [*isin_checks, *_positive("contract_size", "tick_size")],
            covers=["t7_products"],
            derived={f"is_{column}_valid": (column, _has_check_digit) for column in _ISINS},
        ),
        "t7_bands": Suite(
            [
                *_positive("price_step", "min_lot_size", "off_book_tick"),
                _warning(
                    "t7_bands_are_contiguous",
                    NULL,
                    {"column": "flaw"},
                    "The tick rule {band} of {product_id} has {flaw}",
                ),
                _warning(
                    "t7_words_are_known",
                    NULL,
                    {"column": "unknown_word"},
                    "{product_id} has rows for {unknown_word}, which we do not know and judge nothing by",
                ),
            ],
            covers=["t7_tick_rules", "t7_block_sizes"],
        ),
        "t7_hours": Suite(
            [_warning("t7_hours_in_order", NULL, {"column": "disorder"}, "In the hours of {product_id}, {disorder}")],
            covers=["t7_trading_hours"],
        ),
        "t7_links": Suite(
            [
                _warning(
                    "t7_product_is_known",
                    IN_SET,
                    {"column": "is_product_known", "value_set": [True]},
                    "{product_id} has rows, but is not in T7's list of products",
                ),
                _warning("t7_row_is_readable", NULL, {"column": "oddity"}, "In a row of {product_id}, {oddity}"),
            ]
        ),
        "t7_agreement": Suite(
            [
                _warning(
                    "t7_agrees_with_annex",
                    EQUAL,
                    {"column_A": "annex_value", "column_B": "t7_value"},
                    "The {rule} of {product_id} is {annex_value} in {annex_release_id}, but {t7_value} in T7",
                )
            ]
        ),
    }
