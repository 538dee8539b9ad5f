"""Data Docs agree with the gate."""

import re
from html import escape

import test_gate_rejects

from rulebook.checks.catalogue import suites

rejected = test_gate_rejects.rejected


def pages(docs):
    return {path.relative_to(docs).parts[1]: path.read_text() for path in docs.glob("validations/**/*.html")}


def failed(docs):
    """The suites that read as failed, of which the index must have as many."""
    statuses = {
        name: re.search(r"Status:.*?(Succeeded|Failed)", page, re.DOTALL)[1] for name, page in pages(docs).items()
    }
    names = {name for name, status in statuses.items() if status == "Failed"}
    assert set(statuses) == set(suites()) and (docs / "index.html").read_text().count("text-danger") == len(names)
    return names


def test_waived_rows_and_warnings_fail_no_suite_and_stay_visible(pulled, t7):
    assert failed(pulled.data_docs.parent) == set()
    shown = pages(pulled.data_docs.parent)
    assert re.search(r"Waived: 1<.*ZERO has tick_size 0, .* Waived: Made up", shown["products"])
    assert re.search(r"Warnings: \d+<.*ODD", shown["t7_bands"])
    counts = "select count_if(is_waived), count_if(not is_waived) from findings where check_name != 'unused_waiver'"
    assert t7.rows("select sum(waived), sum(warnings) from gate.gate_docs").data == t7.rows(counts).data


def test_a_failing_build_fails_exactly_the_suites_with_errors(rejected):
    checks = {f["check_name"] for f in test_gate_rejects.findings(rejected) if f["severity"] == "error"}
    with_errors = {
        name
        for name, suite in suites().items()
        if any(c.name in checks and c.severity == "error" for c in suite.checks)
    }
    assert failed(rejected.data_docs.parent) == with_errors and 0 < len(with_errors) < len(suites())


def test_a_findings_text_stays_text():
    from rulebook.build.gate.data_docs import Finding, _account

    text = "<script>$icon</script>"
    assert escape(text).replace("$", "&#36;") in _account("check", [Finding("products", 0, "waived", text)])
