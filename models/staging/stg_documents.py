"""One row per document that an entry seals or names, as text."""

from typing import Any

from rulebook.build.inputs import document_table


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("stg_ledger")
    return document_table()
