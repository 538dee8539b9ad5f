"""Every suite of the gate. Each judges the dbt model `gate_<suite>`."""

from rulebook.checks.annex_suites import annex_suites
from rulebook.checks.product_suites import product_suites
from rulebook.checks.suite import Suite
from rulebook.checks.t7_suites import t7_suites


def suites() -> dict[str, Suite]:
    return annex_suites() | product_suites() | t7_suites()


def check_names() -> list[str]:
    return sorted({check.name for suite in suites().values() for check in suite.checks})
