-- One row per version of a key of product_specs, in both time axes.
{{ rule_history('product_specs') }}
