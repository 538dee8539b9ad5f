"""One row per ledger entry and draft, as text, once the chain and every sealed file have been verified."""

from typing import Any

from rulebook.build.inputs import ledger_table


def model(dbt: Any, session: Any) -> Any:
    home = dbt.ref("rulebook", "stg_home")
    ((folder, has_drafts),) = home.fetchall()
    return ledger_table(session, folder, with_drafts=has_drafts)
