"""One row per waiver, sealed or not, as text. People edit waivers.csv, so it is read as leniently as a release."""

from typing import Any

from rulebook.build.inputs import waiver_table


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("rulebook", "stg_ledger")
    home = dbt.ref("rulebook", "stg_home")
    return waiver_table(session, home.fetchall()[0][0])
