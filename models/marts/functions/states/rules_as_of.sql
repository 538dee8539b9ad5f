-- One row per key of any rule table that is in force, or known to be absent, on a day.
{{ config(meta={'parameters': 'valid_on, known_at := null', 'returns': 'table'}) }}

select
    held.rule_table,
    held.key,
    held.is_absent,
    held.cells,
    {{ as_of_columns('held') }}
from {{ asked() }}
inner join {{ table_ref('rule_versions') }} as held on {{ in_force('held') }}
