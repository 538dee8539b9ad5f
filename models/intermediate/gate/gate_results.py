"""One row per row that a Great Expectations suite rejects."""

from typing import Any

from rulebook.build.gate.in_dbt import judge_in_dbt


def model(dbt: Any, session: Any) -> Any:
    # dbt finds a Python model's parents by reading these calls, so each is spelled out.
    return judge_in_dbt(
        session,
        suites={
            "products": dbt.ref("rulebook", "gate_products"),
            "thresholds": dbt.ref("rulebook", "gate_thresholds"),
            "group_markets": dbt.ref("rulebook", "gate_group_markets"),
            "hours": dbt.ref("rulebook", "gate_hours"),
            "group_links": dbt.ref("rulebook", "gate_group_links"),
            "product_pairs": dbt.ref("rulebook", "gate_product_pairs"),
            "strike_bands": dbt.ref("rulebook", "gate_strike_bands"),
            "strike_groups": dbt.ref("rulebook", "gate_strike_groups"),
            "reprints": dbt.ref("rulebook", "gate_reprints"),
            "partial_rows": dbt.ref("rulebook", "gate_partial_rows"),
            "steps": dbt.ref("rulebook", "gate_steps"),
            "amended_rows": dbt.ref("rulebook", "gate_amended_rows"),
            "specs": dbt.ref("rulebook", "gate_specs"),
            "facts": dbt.ref("rulebook", "gate_facts"),
            "t7_products": dbt.ref("rulebook", "gate_t7_products"),
            "t7_bands": dbt.ref("rulebook", "gate_t7_bands"),
            "t7_hours": dbt.ref("rulebook", "gate_t7_hours"),
            "t7_links": dbt.ref("rulebook", "gate_t7_links"),
            "t7_agreement": dbt.ref("rulebook", "gate_t7_agreement"),
        },
        version_counts=dbt.ref("rulebook", "gate_version_counts"),
        cash_markets=dbt.ref("rulebook", "iso_10383"),
        currencies=dbt.ref("rulebook", "currencies"),
    )
