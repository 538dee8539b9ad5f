"""What the gate expects of the annexes."""

from collections.abc import Iterable

from rulebook.base.declaration import rule_tables
from rulebook.checks.suite import EQUAL, IN_SET, NOT_NULL, NULL, Check, Suite, positive


def _numbers(tables: Iterable[str]) -> Iterable[str]:
    columns = (column for name in tables for column in rule_tables()[name].columns.values())
    return dict.fromkeys(column.name for column in columns if column.is_number)


def _known_market(subject: str) -> Check:
    cause = f"{{{subject}}} names the cash market {{cash_market_id}}, which is not an ISO 10383 code"
    return Check(
        "cash_market_is_iso_10383",
        IN_SET,
        {"column": "cash_market_id"},
        subject,
        cause,
        reference="cash_markets",
    )


def annex_suites() -> dict[str, Suite]:
    products = [table.name for table in rule_tables().values() if table.product_type]
    in_trading_groups = [name for name in products if rule_tables()[name].has_trading_groups]
    return {
        "products": Suite(
            [
                _known_market("product_id"),
                Check(
                    "currency_is_iso_4217",
                    IN_SET,
                    {"column": "currency"},
                    "product_id",
                    "{product_id} names the currency {currency}, which is neither an ISO 4217 code nor GBX",
                    reference="currencies",
                ),
                *positive(_numbers(products), "product_id"),
            ],
            covers=products,
        ),
        "thresholds": Suite(
            [
                Check(
                    "thresholds_ascend",
                    "ExpectColumnPairValuesAToBeGreaterThanB",
                    {
                        "column_A": "threshold_2",
                        "column_B": "threshold",
                        "ignore_row_if": "either_value_is_missing",
                    },
                    "product_id",
                    "{product_id} has a second threshold of {threshold_2}, not above its first of {threshold}",
                ),
                *positive(_numbers(["premium_thresholds"]), "product_id"),
            ],
            covers=["premium_thresholds"],
        ),
        "group_markets": Suite([_known_market("group_id")], covers=["group_markets"]),
        "hours": Suite(
            [
                Check(
                    "trading_phases_in_order",
                    NULL,
                    {"column": "disorder"},
                    "group_id",
                    "In the hours of {group_id}, {disorder}",
                )
            ],
            covers=["trading_hours"],
        ),
        "group_links": Suite(
            [
                Check(
                    "group_has_cash_market",
                    NOT_NULL,
                    {"column": "group_cash_markets"},
                    "group_id",
                    "{product_id} is in group {group_id}, which has no cash market{markets_struck}",
                ),
                Check(
                    "group_has_trading_hours",
                    NOT_NULL,
                    {"column": "hours_release_id"},
                    "group_id",
                    "{product_id} is in group {group_id}, which has no trading hours{hours_struck}",
                ),
                Check(
                    "cash_market_matches_group",
                    IN_SET,
                    {"column": "is_market_of_group", "value_set": [True]},
                    "product_id",
                    "{product_id} names {cash_market_id}, but its group {group_id} has {group_cash_markets}",
                ),
            ],
            covers=[*in_trading_groups, "premium_thresholds"],
        ),
        "product_pairs": Suite(
            [
                Check(
                    "threshold_group_matches_product",
                    EQUAL,
                    {
                        "column_A": "group_id",
                        "column_B": "expected_group_id",
                        "ignore_row_if": "either_value_is_missing",
                    },
                    "product_id",
                    "The threshold row of {product_id} has group {group_id}, "
                    "but {other_release_id} puts the product in {other_group_id}",
                ),
                Check(
                    "product_in_one_annex",
                    NULL,
                    {"column": "second_annex"},
                    "product_id",
                    "{product_id} is in {rule_table}, and {other_release_id} has it in {other_table} too",
                ),
            ]
        ),
        "strike_bands": Suite(
            [
                Check(
                    "strike_bands_are_contiguous",
                    NULL,
                    {"column": "flaw"},
                    "grid_id",
                    "In the grid {grid_id}, the band over strike {strike_above} "
                    "and {term_above_months} months has {flaw}",
                ),
                *positive(["interval_size"], "grid_id"),
            ],
            covers=["strike_intervals"],
        ),
        "strike_groups": Suite(
            [
                Check(
                    "group_has_strike_grid",
                    NOT_NULL,
                    {"column": "found_grid_id"},
                    "group_id",
                    "{group_id} uses the strike grid {grid_id}, which is not on record",
                )
            ],
            covers=["strike_groups"],
        ),
        "reprints": Suite(
            [
                Check(
                    "missing_amendment",
                    IN_SET,
                    {"column": "is_contradicted", "value_set": [False]},
                    "key",
                    "We lack an amendment to {key} after {held_release_id}: {difference}, on some day",
                    severity="warning",
                )
            ]
        ),
        "steps": Suite(
            [
                Check(
                    "missing_amendment",
                    IN_SET,
                    {"column": "is_dated", "value_set": [True]},
                    "product_id",
                    "We lack an amendment to {product_id} after {held_release_id}: "
                    "{rule} {held_value} became {shown_value}, on some day",
                    severity="warning",
                )
            ]
        ),
        "amended_rows": Suite(
            [
                Check(
                    "amended_product_is_listed",
                    NULL,
                    {"column": "delisted_on"},
                    "product_id",
                    "{product_id} was delisted on {delisted_on}, and a row that amends it does not list it again",
                    severity="warning",
                )
            ]
        ),
        "partial_rows": Suite(
            [
                Check(
                    "product_has_whole_row",
                    IN_SET,
                    {"column": "has_whole_row", "value_set": [True]},
                    "key",
                    "{key} is known only from partial rows",
                    severity="warning",
                ),
                Check(
                    "whole_row_keeps_cells",
                    NULL,
                    {"column": "emptied_cells"},
                    "key",
                    "A whole row empties {emptied_cells} of {key}, as its file lacks the columns. "
                    "If the document gives only some cells, replace the release and mark the row amended. "
                    "They are empty",
                    severity="warning",
                ),
            ]
        ),
    }
