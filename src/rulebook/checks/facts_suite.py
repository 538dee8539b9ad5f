"""What the gate expects of product_facts and own_rules. Each value's type was checked when its file was read."""

from rulebook.checks.suite import IN_SET, NULL, Check, Suite


def _is_true(name: str, column: str, cause: str, severity: str = "error") -> Check:
    return Check(name, IN_SET, {"column": column, "value_set": [True]}, "product_id", cause, severity)


def facts_suite() -> Suite:
    checks = [
        Check(
            "facts_currency_is_iso_4217",
            IN_SET,
            {"column": "currency"},
            "product_id",
            "{product_id} names the currency {currency}, which is neither an ISO 4217 code nor GBX",
            reference="currencies",
        ),
        Check(
            "facts_hours_in_order",
            NULL,
            {"column": "disorder"},
            "product_id",
            "In the hours of {product_id}, {disorder}",
        ),
        _is_true(
            "facts_formerly_is_another_id",
            "is_formerly_another",
            "{product_id} names itself as the ID that it had before",
        ),
        _is_true(
            "facts_rule_is_known",
            "is_rule_known",
            "{product_id} has a fact on {rule}, which is not a rule, and so has no effect",
            "warning",
        ),
        _is_true(
            "facts_product_is_known",
            "is_product_known",
            "{product_id} has a value for {rule}, and no source names or lists that product",
            "warning",
        ),
    ]
    return Suite(checks, covers=["product_facts", "own_rules"])
