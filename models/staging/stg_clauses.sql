-- One row per line of a sealed clauses.csv.
{{ stage_rule_table('clauses') }}
