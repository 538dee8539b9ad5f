-- One row per fact that T7's bands give about a product's rule. The other value is that of the set in the next pull.
with held as materialized (
    select periods.product_id as key, rules.* exclude (set_id), {{ rectangle('periods') }}
    from {{ ref('int_t7_band_periods') }} as periods
    inner join {{ ref('int_t7_band_rules') }} as rules on periods.set_id = rules.set_id
    where not rules.is_repeat or rules.doubt is not null
),

doubts as (
    select distinct product_id, doubt, other_release_id, valid_to as shown_on from {{ ref('int_t7_band_rows') }}
),

doubted as materialized (
    select held.*, doubts.other_release_id, doubts.shown_on from held
    left join doubts on held.key = doubts.product_id and held.doubt = doubts.doubt
)

select * from doubted
union all by name
select
    doubted.* exclude (known_from, known_to), {{ shared_period('doubted', 'held', 'known') }}, held.value as other_value
from doubted
inner join held
    on doubted.key = held.key and doubted.rule = held.rule and {{ holds_on('held', 'doubted.shown_on', 'doubted') }}
where not held.is_repeat
union all by name
select product_id as key, 't7_set_id' as rule, 't7_tick_rules' as source, set_id as value, {{ rectangle() }}
from {{ ref('int_t7_band_periods') }}
