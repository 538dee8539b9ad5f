-- One row per line of a sealed t7_terms.csv.
{{ stage_rule_table('t7_terms') }}
