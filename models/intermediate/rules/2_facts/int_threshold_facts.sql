-- One row per fact on what it means that an option has no threshold row. We lack some circulars, so it may have
-- thresholds if another option of its group has, unless a whole threshold table showed it to have none.
with cells as (
    select *, value as key_id, key as fact_id from {{ ref('int_rule_cells') }}
    where rule = 'group_id' and source = 'premium_thresholds'
),

groups as (
    select { 'key': key_id, 'not_for': if(len(fact_ids) = 1, fact_ids[1], null) } as key_id, {{ rectangle() }}
    from ({{ overlay('cells') }})
)

select 'peers_have_thresholds' as rule, 'trading_hours' as source, key_id.key, key_id.not_for, {{ rectangle() }}
from ({{ unite('groups') }})
union all by name
select
    'thresholds_are_whole' as rule, 'premium_thresholds' as source, options.key, whole.effective_from as said_on,
    whole.effective_from as valid_from, date 'infinity' as valid_to, {{ shared_period('options', 'whole', 'known') }}
from {{ ref('int_rule_cells') }} as options
inner join {{ ref('int_releases') }} as whole on {{ holds_on('options', 'whole.effective_from', 'whole') }}
where
    options.rule = 'is_listed' and options.source = 'stock_options' and options.value = 'true'
    and whole.is_consolidated and list_contains(whole.rule_tables, 'premium_thresholds')
