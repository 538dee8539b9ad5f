-- One row per version of a key of product_facts, in both time axes.
{{ rule_history('product_facts') }}
