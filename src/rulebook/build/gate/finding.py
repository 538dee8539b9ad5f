"""What passes between dbt and Great Expectations."""

from typing import NamedTuple

_TEXT_COLUMNS = ("check_name", "severity", "subject", "product_id", "rule_table", "release_id", "cause")
RESULT_COLUMNS = (*_TEXT_COLUMNS, "valid_from", "valid_to")
KINDS = {"error": "errors", "warning": "warnings", "waived": "waived"}


class Finding(NamedTuple):
    suite: str
    check_index: int
    kind: str
    """`error`, `warning` or `waived`."""
    message: str
