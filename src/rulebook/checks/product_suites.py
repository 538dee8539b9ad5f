"""What the gate expects of product_specs, product_facts and own_rules. A fact's type was checked when it was read."""

from rulebook.base.declaration import FACT_TABLES, declared
from rulebook.checks import suite
from rulebook.checks.suite import Suite, is_in, is_null, is_true

_NO_STEP = "The ticks of {product_id} lack {missing_step}, so some prices cannot be judged"
_NO_KIND = "{product_id} has the type {product_type}, which is not a word of product_kind"
_NO_RULE = "{product_id} has a fact on {rule}, which is not a rule, and so has no effect"
_NO_PRODUCT = "{product_id} has a value for {rule}, and no source names or lists that product"


def product_suites() -> dict[str, Suite]:
    kinds = sorted(set(declared()["t7_words"]["product_type"].values()))
    specs = [
        *suite.positive(suite.numbers_of("product_specs"), "specs_are_positive"),
        suite.known_currency("specs_currency_is_iso_4217"),
        suite.hours_in_order("specs_hours_in_order"),
        suite.thresholds_ascend("specs_thresholds_ascend"),
        is_null("specs_ladder_is_whole", "missing_step", _NO_STEP).as_warning(),
        suite.formerly_is_another("specs_formerly_is_another_id"),
        is_in("specs_type_is_known", "product_type", kinds, _NO_KIND).as_warning(),
    ]
    facts = [
        suite.known_currency("facts_currency_is_iso_4217"),
        suite.hours_in_order("facts_hours_in_order"),
        suite.formerly_is_another("facts_formerly_is_another_id"),
        is_true("facts_rule_is_known", "is_rule_known", _NO_RULE).as_warning(),
        is_true("facts_product_is_known", "is_product_known", _NO_PRODUCT).as_warning(),
    ]
    return {"specs": Suite(specs, covers=["product_specs"]), "facts": Suite(facts, covers=list(FACT_TABLES))}
