"""The gate's two Python models. They hand DuckDB's rows to Great Expectations, and do not import it."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

import pyarrow as pa

from rulebook.base.home import Home
from rulebook.build.gate import checks
from rulebook.build.gate.finding import KINDS, RESULT_COLUMNS, Finding
from rulebook.build.gate.worker import WORKER


def judge_in_dbt(suites: Mapping[str, Any], version_counts: Any, **references: Any) -> pa.Table:
    """The rows that the suites reject. A broken suite comes back in a `problem` column, which a hook raises."""
    # pandas has no infinite date.
    dates_as_text = "* replace (valid_from::varchar as valid_from, valid_to::varchar as valid_to)"
    results = WORKER.call(
        "judge_tables",
        {name: relation.project(dates_as_text).to_arrow_table() for name, relation in suites.items()},
        dict(version_counts.fetchall()),
        {name: [row[0] for row in relation.fetchall()] for name, relation in references.items()},
        Home.at(".").data_docs.parent,
    )
    columns = [(name, pa.string()) for name in (*RESULT_COLUMNS, "problem", "suite")]
    return pa.Table.from_pylist(results, pa.schema([*columns, ("check_index", pa.int32())]))


def publish_in_dbt(results: Any, findings: Any) -> pa.Table:
    """Takes the relations of `gate_results` and `gate_findings`."""
    names = ("check_name", "severity", "subject", "product_id", "rule_table", "release_id")
    is_part = " and ".join(f"result.{name} is not distinct from finding.{name}" for name in names) + (
        " and starts_with(finding.message, result.cause)"
        " and result.valid_from::date >= coalesce(finding.valid_from, '-infinity')"
        " and result.valid_to::date <= coalesce(finding.valid_to, 'infinity')"
    )
    joined = results.set_alias("result").join(findings.set_alias("finding"), is_part)
    rows = joined.project(
        "result.suite, result.check_index, if(finding.is_waived, 'waived', finding.severity), "
        "concat(finding.message, ' Waived: ' || finding.waived_because)"
    )
    found = list(map(Finding._make, rows.distinct().fetchall()))
    WORKER.call("publish", found, Home.at(".").data_docs.parent, wait=False)
    counts, suites = Counter((finding.suite, finding.kind) for finding in found), list(checks.suites())
    return pa.table({"suite": suites} | {name: [counts[s, kind] for s in suites] for kind, name in KINDS.items()})
