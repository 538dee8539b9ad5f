-- A later version of rulebook may seal tables that this one does not know. Leaving them out would lose rules.
with sealed as (
    select
        release_id,
        unnest(rule_tables) as rule_table
    from {{ ref('int_releases') }}
)

select
    release_id,
    rule_table
from sealed
where rule_table not in ({{ sql_list(declaration('rule_tables')) }})
