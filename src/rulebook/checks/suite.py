"""The parts that a suite is described with: its checks, as plain data, and the kinds of check that suites share."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from rulebook.base.declaration import rule_table


@dataclass(frozen=True)
class Check:
    name: str
    expectation: str
    """The name of a class in great_expectations.expectations."""
    arguments: Mapping[str, Any]
    cause: str
    """The start of the finding's message, with the rejected row's columns in braces."""
    subject: str = "product_id"
    """The column that a waiver names."""
    severity: str = "error"
    reference: str | None = None
    """The reference list that is the expectation's value set."""

    def as_warning(self) -> "Check":
        return replace(self, severity="warning")


@dataclass(frozen=True)
class Suite:
    checks: list[Check]
    covers: list[str] = field(default_factory=list)
    """The rule tables whose every version gives this suite a row at least."""
    derived: Mapping[str, tuple[str, Callable[[str], bool]]] = field(default_factory=dict)
    """Columns that SQL cannot give, each as a function of another column's values."""


def is_null(name: str, column: str, cause: str, subject: str = "product_id") -> Check:
    return Check(name, "ExpectColumnValuesToBeNull", {"column": column}, cause, subject)


def is_filled(name: str, column: str, cause: str, subject: str) -> Check:
    return Check(name, "ExpectColumnValuesToNotBeNull", {"column": column}, cause, subject)


def is_in(name: str, column: str, values: list[Any], cause: str, subject: str = "product_id") -> Check:
    return Check(name, "ExpectColumnValuesToBeInSet", {"column": column, "value_set": values}, cause, subject)


def is_true(name: str, column: str, cause: str, subject: str = "product_id") -> Check:
    return is_in(name, column, [True], cause, subject)


def are_equal(name: str, one: str, other: str, cause: str, **arguments: str) -> Check:
    return Check(name, "ExpectColumnPairValuesToBeEqual", {"column_A": one, "column_B": other, **arguments}, cause)


def positive(columns: Iterable[str], name: str, subject: str = "product_id") -> Iterable[Check]:
    for column in columns:
        arguments = {"column": column, "min_value": 0, "strict_min": True}
        cause = f"{{{subject}}} has {column} {{{column}}}, which is not positive"
        yield Check(name, "ExpectColumnValuesToBeBetween", arguments, cause, subject)


def numbers_of(*tables: str) -> Iterable[str]:
    columns = (column for name in tables for column in rule_table(name).columns.values())
    return dict.fromkeys(column.name for column in columns if column.is_number)


def known_market(subject: str) -> Check:
    cause = f"{{{subject}}} names the cash market {{cash_market_id}}, which is not an ISO 10383 code"
    return replace(is_in("cash_market_is_iso_10383", "cash_market_id", [], cause, subject), reference="cash_markets")


def known_currency(name: str) -> Check:
    cause = "{product_id} names the currency {currency}, which is neither an ISO 4217 code nor GBX"
    return replace(is_in(name, "currency", [], cause), reference="currencies")


def hours_in_order(name: str, subject: str = "product_id") -> Check:
    return is_null(name, "disorder", f"In the hours of {{{subject}}}, {{disorder}}", subject)


def thresholds_ascend(name: str) -> Check:
    arguments = {"column_A": "threshold_2", "column_B": "threshold", "ignore_row_if": "either_value_is_missing"}
    cause = "{product_id} has a second threshold of {threshold_2}, not above its first of {threshold}"
    return Check(name, "ExpectColumnPairValuesAToBeGreaterThanB", arguments, cause)


def formerly_is_another(name: str) -> Check:
    return is_true(name, "is_formerly_another", "{product_id} names itself as the ID that it had before")
