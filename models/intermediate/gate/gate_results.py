"""One row per row that a Great Expectations suite rejects."""

from typing import Any

from rulebook.gate.validation import judge_in_dbt


def model(dbt: Any, session: Any) -> Any:
    # dbt finds a Python model's parents by reading these calls, so each is spelled out.
    return judge_in_dbt(
        suites={
            "products": dbt.ref("gate_products"),
            "thresholds": dbt.ref("gate_thresholds"),
            "group_markets": dbt.ref("gate_group_markets"),
            "hours": dbt.ref("gate_hours"),
            "group_links": dbt.ref("gate_group_links"),
            "product_pairs": dbt.ref("gate_product_pairs"),
            "strike_bands": dbt.ref("gate_strike_bands"),
            "strike_groups": dbt.ref("gate_strike_groups"),
            "reprints": dbt.ref("gate_reprints"),
            "partial_rows": dbt.ref("gate_partial_rows"),
            "t7_products": dbt.ref("gate_t7_products"),
            "t7_bands": dbt.ref("gate_t7_bands"),
            "t7_hours": dbt.ref("gate_t7_hours"),
            "t7_links": dbt.ref("gate_t7_links"),
            "t7_agreement": dbt.ref("gate_t7_agreement"),
        },
        version_counts=dbt.ref("gate_version_counts"),
        cash_markets=dbt.ref("iso_10383"),
        currencies=dbt.ref("currencies"),
    )
