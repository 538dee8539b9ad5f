"""One row per suite, with the gate's verdict on it. Making it writes Great Expectations' Data Docs."""

from typing import Any

from rulebook.build.gate.in_dbt import publish_in_dbt


def model(dbt: Any, session: Any) -> Any:
    return publish_in_dbt(session, dbt.ref("rulebook", "gate_results"), dbt.ref("rulebook", "gate_findings"))
