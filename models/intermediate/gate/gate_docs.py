"""One row per suite, with the gate's verdict on it. Making it writes Great Expectations' Data Docs."""

from typing import Any

from rulebook.gate.data_docs import publish_in_dbt


def model(dbt: Any, session: Any) -> Any:
    return publish_in_dbt(dbt.ref("gate_results"), dbt.ref("gate_findings"))
