-- One row per fact that T7's bands give about a product's rule. The other value is that of the set in the next pull.
with periods as (
    select * from {{ ref('int_t7_band_periods') }}
),

rules as (
    select * from {{ ref('int_t7_band_rules') }}
),

held as materialized (
    select periods.product_id as key, rules.*, {{ rectangle('periods') }} from periods
    inner join rules on periods.set_id = rules.set_id
),

doubts as (
    select distinct product_id, doubt, other_release_id, valid_to as shown_on from {{ ref('int_t7_band_rows') }}
),

contested as materialized (
    select held.*, doubts.other_release_id, doubts.shown_on from held
    inner join doubts on held.key = doubts.product_id and held.doubt = doubts.doubt
)

select * exclude (set_id) from held
where doubt is null
union all by name
select * exclude (set_id) from contested
union all by name
select
    contested.* exclude (set_id, known_from, known_to),
    if(contested.is_repeat and rules.is_repeat, contested.value, rules.value) as other_value,
    {{ shared_period('contested', 'periods', 'known') }}
from contested
inner join periods on contested.key = periods.product_id and {{ holds_on('periods', 'contested.shown_on', 'contested') }}
inner join rules on periods.set_id = rules.set_id and contested.rule = rules.rule
union all by name
select product_id as key, 't7_set_id' as rule, 't7_tick_rules' as source, set_id as value, {{ rectangle() }} from periods
