"""The parts that a suite is described with, as plain data."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any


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
    derived: Mapping[str, tuple[str, Callable[[str], bool]]] = field(default_factory=dict)
    """Columns that SQL cannot give, each as a function of another column's values."""


IN_SET = "ExpectColumnValuesToBeInSet"
NOT_NULL = "ExpectColumnValuesToNotBeNull"
NULL = "ExpectColumnValuesToBeNull"
EQUAL = "ExpectColumnPairValuesToBeEqual"


def positive(
    columns: Iterable[str], subject: str, name: str = "sizes_and_ticks_are_positive", severity: str = "error"
) -> Iterator[Check]:
    for column in columns:
        arguments = {"column": column, "min_value": 0, "strict_min": True}
        cause = f"{{{subject}}} has {column} {{{column}}}, which is not positive"
        yield Check(name, "ExpectColumnValuesToBeBetween", arguments, subject, cause, severity)
