"""What the gate expects of the rules, as plain data. Each suite judges the dbt model `gate_<suite>`."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from rulebook.declaration import rule_tables


@dataclass(frozen=True)
class Check:
    name: str
    expectation: str
    """The name of a class in great_expectations.expectations."""
    arguments: Mapping[str, Any]
    subject: str
    """The column that a waiver names."""
    cause: str
    """The start of the finding's message, with the rejected row's columns in braces."""
    severity: str = "error"
    reference: str | None = None
    """The reference list that is the expectation's value set."""


@dataclass(frozen=True)
class Suite:
    checks: list[Check]
    covers: list[str] = field(default_factory=list)
    """The rule tables whose every version gives this suite a row at least."""


_IN_SET = "ExpectColumnValuesToBeInSet"
_NOT_NULL = "ExpectColumnValuesToNotBeNull"
_NULL = "ExpectColumnValuesToBeNull"


def _positive(columns: Iterable[str], subject: str) -> Iterator[Check]:
    for column in columns:
        arguments = {"column": column, "min_value": 0, "strict_min": True}
        cause = f"{{{subject}}} has {column} {{{column}}}, which is not positive"
        yield Check("sizes_and_ticks_are_positive", "ExpectColumnValuesToBeBetween", arguments, subject, cause)


def _numbers(tables: Iterable[str]) -> Iterable[str]:
    columns = (column for name in tables for column in rule_tables()[name].columns.values())
    return dict.fromkeys(column.name for column in columns if column.is_number)


def _known_market(subject: str) -> Check:
    cause = f"{{{subject}}} names the cash market {{cash_market_id}}, which is not an ISO 10383 code"
    return Check(
        "cash_market_is_iso_10383",
        _IN_SET,
        {"column": "cash_market_id"},
        subject,
        cause,
        reference="cash_markets",
    )


def suites() -> dict[str, Suite]:
    products = [table.name for table in rule_tables().values() if table.product_type]
    in_trading_groups = [name for name in products if rule_tables()[name].has_trading_groups]
    return {
        "products": Suite(
            [
                _known_market("product_id"),
                Check(
                    "currency_is_iso_4217",
                    _IN_SET,
                    {"column": "currency"},
                    "product_id",
                    "{product_id} names the currency {currency}, which is neither an ISO 4217 code nor GBX",
                    reference="currencies",
                ),
                *_positive(_numbers(products), "product_id"),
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
                *_positive(_numbers(["premium_thresholds"]), "product_id"),
            ],
            covers=["premium_thresholds"],
        ),
        "group_markets": Suite([_known_market("group_id")], covers=["group_markets"]),
        "hours": Suite(
            [
                Check(
                    "trading_phases_in_order",
                    _NULL,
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
                    _NOT_NULL,
                    {"column": "group_cash_markets"},
                    "group_id",
                    "{product_id} is in group {group_id}, which has no cash market{markets_struck}",
                ),
                Check(
                    "group_has_trading_hours",
                    _NOT_NULL,
                    {"column": "hours_release_id"},
                    "group_id",
                    "{product_id} is in group {group_id}, which has no trading hours{hours_struck}",
                ),
                Check(
                    "cash_market_matches_group",
                    _IN_SET,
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
                    "ExpectColumnPairValuesToBeEqual",
                    {"column_A": "group_id", "column_B": "expected_group_id"},
                    "product_id",
                    "The threshold row of {product_id} has group {group_id}, "
                    "but {other_release_id} puts the product in {other_group_id}",
                ),
                Check(
                    "product_in_one_annex",
                    _NULL,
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
                    _NULL,
                    {"column": "flaw"},
                    "grid_id",
                    "In the grid {grid_id}, the band over strike {strike_above} "
                    "and {term_above_months} months has {flaw}",
                ),
                *_positive(["interval_size"], "grid_id"),
            ],
            covers=["strike_intervals"],
        ),
        "strike_groups": Suite(
            [
                Check(
                    "group_has_strike_grid",
                    _NOT_NULL,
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
                    _IN_SET,
                    {"column": "is_contradicted", "value_set": [False]},
                    "key",
                    "We lack an amendment to {key} after {held_release_id}: {difference}, on some day",
                    severity="warning",
                )
            ]
        ),
    }


def check_names() -> list[str]:
    return sorted({check.name for suite in suites().values() for check in suite.checks})
