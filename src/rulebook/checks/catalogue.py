"""Every suite of the gate. Each judges the dbt model `gate_<suite>`."""

from rulebook.checks.annex_suites import annex_suites
from rulebook.checks.facts_suite import facts_suite
from rulebook.checks.specs_suite import specs_suite
from rulebook.checks.suite import Suite
from rulebook.checks.t7_suites import t7_suites


def suites() -> dict[str, Suite]:
    return annex_suites() | {"specs": specs_suite(), "facts": facts_suite()} | t7_suites()


def check_names() -> list[str]:
    return sorted({check.name for suite in suites().values() for check in suite.checks})
