"""What the gate expects of product_specs."""

from rulebook.base.declaration import declared, rule_tables
from rulebook.checks.suite import IN_SET, NULL, Check, Suite, positive


def _check(name: str, expectation: str, cause: str, severity: str = "error", **arguments: object) -> Check:
    return Check(name, expectation, arguments, "product_id", cause, severity)


def specs_suite() -> Suite:
    numbers = [column.name for column in rule_tables()["product_specs"].columns.values() if column.is_number]
    checks = [
        *positive(numbers, "product_id", name="specs_are_positive"),
        Check(
            "specs_currency_is_iso_4217",
            IN_SET,
            {"column": "currency"},
            "product_id",
            "{product_id} names the currency {currency}, which is neither an ISO 4217 code nor GBX",
            reference="currencies",
        ),
        _check("specs_hours_in_order", NULL, "In the hours of {product_id}, {disorder}", column="disorder"),
        _check(
            "specs_thresholds_ascend",
            "ExpectColumnPairValuesAToBeGreaterThanB",
            "{product_id} has a second threshold of {threshold_2}, not above its first of {threshold}",
            column_A="threshold_2",
            column_B="threshold",
            ignore_row_if="either_value_is_missing",
        ),
        _check(
            "specs_ladder_is_whole",
            NULL,
            "The ticks of {product_id} lack {missing_step}, so some prices cannot be judged",
            "warning",
            column="missing_step",
        ),
        _check(
            "specs_formerly_is_another_id",
            IN_SET,
            "{product_id} names itself as the ID that it had before",
            column="is_formerly_another",
            value_set=[True],
        ),
        _check(
            "specs_type_is_known",
            IN_SET,
            "{product_id} has the type {product_type}, which is not a word of product_kind",
            "warning",
            column="product_type",
            value_set=sorted(set(declared()["t7_words"]["product_type"].values())),
        ),
    ]
    return Suite(checks, covers=["product_specs"])
