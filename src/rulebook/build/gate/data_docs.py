"""Write Data Docs in which an expectation fails only if the gate found an unwaived error in its rows."""

import html
import shutil
import tempfile
from collections import defaultdict
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from rulebook.base.errors import printable
from rulebook.build.gate.context import gx, new_context
from rulebook.build.gate.finding import KINDS, Finding

Validation = dict[str, Any]
"""One suite's result, as Great Expectations writes it in JSON."""

_FINDINGS_SHOWN = 100


def write_data_docs(validations: list[Validation], findings: Iterable[Finding], docs: Path) -> None:
    from great_expectations.data_context.types import resource_identifiers as keys

    by_check = defaultdict(list)
    for finding in findings:
        by_check[finding.suite, finding.check_index].append(finding)
    # Great Expectations would read a dollar sign in the home's path as a variable, so it writes elsewhere.
    with tempfile.TemporaryDirectory(prefix="rulebook-") as folder:
        context, run = new_context(folder), gx.RunIdentifier(run_name="gate")
        for validation in validations:
            name = validation["suite_name"]
            expectations = [dict(outcome["expectation_config"]) for outcome in validation["results"]]
            context.suites.add(gx.ExpectationSuite(name=name, expectations=expectations))
            key = keys.ValidationResultIdentifier(keys.ExpectationSuiteIdentifier(name), run, name)
            context.validation_results_store.set(key, _as_judged(validation, by_check, run))
        context.build_data_docs()
        shutil.rmtree(docs, ignore_errors=True)
        shutil.copytree(folder, docs)
        docs.chmod(docs.parent.stat().st_mode)


def _as_judged(validation: Validation, by_check: Mapping[tuple[str, int], list[Finding]], run: Any) -> Any:
    outcomes = validation["results"]
    for outcome in outcomes:
        config = outcome["expectation_config"]
        # A failure with no finding to explain it, such as a crash, stays a failure.
        if findings := by_check.get((validation["suite_name"], config["meta"].get("index"))):
            outcome["success"] = all(finding.kind != "error" for finding in findings)
            config["description"] = _account(config["meta"]["check_name"], findings)
    passed = sum(bool(outcome["success"]) for outcome in outcomes)
    statistics = {
        "evaluated_expectations": len(outcomes),
        "successful_expectations": passed,
        "unsuccessful_expectations": len(outcomes) - passed,
        "success_percent": 100 * passed / len(outcomes),
    }
    judged = {"success": passed == len(outcomes), "statistics": statistics}
    return gx.core.ExpectationSuiteValidationResult(
        **validation | judged | {"meta": validation["meta"] | {"run_id": run}}
    )


def _account(check_name: str, findings: list[Finding]) -> str:
    """HTML, which Great Expectations takes as a template, and does not escape."""
    parts = [f"<b>{check_name}</b>"]
    for kind, heading in KINDS.items():
        if messages := sorted(finding.message for finding in findings if finding.kind == kind):
            lines = [html.escape(printable(text)).replace("$", "&#36;") for text in messages[:_FINDINGS_SHOWN]]
            if len(messages) > len(lines):
                lines.append(f"and {len(messages) - len(lines):,} more, in findings.csv")
            parts.append(
                f"<details{' open' * (kind == 'error')}><summary>{heading.capitalize()}: {len(messages):,}</summary>"
                f"<ul>{''.join(f'<li>{line}</li>' for line in lines)}</ul></details>"
            )
    return "".join(parts)
