"""One row per document that an entry seals or names, as text."""

from typing import Any

from rulebook.build.inputs import document_table


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("rulebook", "stg_ledger")
    home = dbt.ref("rulebook", "stg_home")
    return document_table(session, home.fetchall()[0][0])
