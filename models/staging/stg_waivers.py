"""One row per waiver, as text. People edit the file, so it is read as leniently as a release."""

from typing import Any

from rulebook.build.inputs import waiver_table


def model(dbt: Any, session: Any) -> Any:
    return waiver_table()
