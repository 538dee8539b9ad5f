-- One row per version of a key of t7_products, in both time axes.
{{ rule_history('t7_products') }}
