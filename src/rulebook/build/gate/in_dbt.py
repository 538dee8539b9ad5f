"""The gate's two Python models. They hand DuckDB's rows to Great Expectations, and do not import it."""

import tempfile
from collections import Counter
from collections.abc import Mapping
from typing import Any

from rulebook.base.home import Home
from rulebook.build.gate.finding import KINDS, RESULT_COLUMNS, Finding
from rulebook.build.gate.worker import WORKER
from rulebook.build.relations import relation_of
from rulebook.checks import catalogue


def judge_in_dbt(session: Any, suites: Mapping[str, Any], version_counts: Any, **references: Any) -> Any:
    """The rows that the suites reject. A broken suite comes back in a `problem` column, which a hook raises."""
    # pandas has no infinite date.
    dates_as_text = "* replace (valid_from::varchar as valid_from, valid_to::varchar as valid_to)"
    with tempfile.TemporaryDirectory(prefix="rulebook-") as folder:
        files = {name: f"{folder}/{name}.parquet" for name in suites}
        for name, relation in suites.items():
            relation.project(dates_as_text).to_parquet(files[name])
        results = WORKER.call(
            "judge_files",
            files,
            dict(version_counts.fetchall()),
            {name: [row[0] for row in relation.fetchall()] for name, relation in references.items()},
            Home.at(".").data_docs.parent,
        )
    WORKER.has_broken_suite = any("problem" in result for result in results)
    types = dict.fromkeys((*RESULT_COLUMNS, "problem", "suite"), "varchar") | {"check_index": "integer"}
    return relation_of(session, results, types)


def publish_in_dbt(session: Any, results: Any, findings: Any) -> Any:
    """Takes the relations of `gate_results` and `gate_findings`."""
    names = ("check_name", "severity", "subject", "product_id", "rule_table", "release_id", "cause")
    is_part = " and ".join(f"result.{name} is not distinct from finding.{name}" for name in names) + (
        " and result.valid_from::date >= coalesce(finding.valid_from, '-infinity')"
        " and result.valid_to::date <= coalesce(finding.valid_to, 'infinity')"
    )
    joined = results.set_alias("result").join(findings.set_alias("finding"), is_part)
    rows = joined.project(
        "result.suite, result.check_index, if(finding.is_waived, 'waived', finding.severity), "
        "concat(finding.message, ' Waived: ' || finding.waived_because)"
    )
    found = list(map(Finding._make, rows.distinct().fetchall()))
    WORKER.call("publish", found, Home.at(".").data_docs.parent, is_last=True)
    counts = Counter((finding.suite, finding.kind) for finding in found)
    verdicts = (
        {"suite": suite} | {name: counts[suite, kind] for kind, name in KINDS.items()} for suite in catalogue.suites()
    )
    return relation_of(session, verdicts, {"suite": "varchar"} | dict.fromkeys(KINDS.values(), "bigint"))
