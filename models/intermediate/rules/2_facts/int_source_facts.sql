-- One row per fact that a source gives about a product's rule, with the rectangle in which it holds. Each kind of fact
-- fills its own columns: a value and its release, a doubt, or the day of the last word.
with cells as (
    select * from {{ ref('int_rule_cells') }}
),

last_words as (
    select * from {{ ref('int_last_words') }}
),

-- A start holds for as long as the last word on its season does, whatever becomes of its cell in the other season.
held as materialized (
    select * from cells
    where season is null or {{ origin_of('source') }} = 'annex'
    union all by name
    select
        cells.* exclude (valid_from, valid_to, known_from, known_to),
        last_words.valid_from,
        last_words.valid_to,
        {{ shared_period('cells', 'last_words', 'known') }}
    from last_words
    inner join cells
        on
            (last_words.rule, last_words.source, last_words.key) = (cells.rule, cells.source, cells.key)
            and last_words.field = cells.field and {{ holds_on('cells', 'last_words.said_on', 'last_words') }}
    where cells.season is not null and {{ origin_of('cells.source') }} != 'annex'
),

-- The versions of these differ in other cells, and we need the day on which this one changed.
spec_values as (
    select { 'rule': rule, 'source': source, 'key': key, 'field': field, 'value': value } as key_id, {{ rectangle() }}
    from cells
    where source = 'product_specs' and rule in ('is_listed', 'continuous_until')
),

-- The last expiry rolls too often to pass through here. This stands in for it.
terms as (
    select product_id as key_id, {{ rectangle() }} from {{ ref('int_last_expiries') }}
),

facts as (
    select * exclude (season, certain_from), if(value = 'false', valid_from, null) as since from held
    union all by name
    select rule, source, key, field, true as is_uncertain, valid_from, least(valid_to, certain_from) as valid_to, known_from, known_to
    from held
    union all by name
    select *, valid_to as shown_on from {{ ref('int_rule_doubts') }}
    union all by name
    select rule, source, key, field, said_on, {{ rectangle() }} from last_words
    where source != 't7_trading_hours' or key in (
        select cells.key from cells
        where cells.season is not null and cells.value < '{{ var("seasonal_before") }}'
    )
    union all by name
    select unnest(key_id), valid_from as unchanged_since, {{ rectangle() }} from ({{ unite('spec_values') }})
    union all by name
    select 'last_expiry' as rule, 't7_terms' as source, key_id as key, 'infinity' as value, {{ rectangle() }}
    from ({{ unite('terms') }})
    union all by name
    select * from {{ ref('int_t7_band_facts') }}
    union all by name
    select * from {{ ref('int_threshold_facts') }}
),

-- A group's facts go to every product that has ever been in it. int_annex_claims keeps those of its group that day.
members as (
    select distinct
        key as product_id,
        unnest(['trading_hours', 'allocation_schemes', 'allocation_schemes']) as source,
        unnest([value, 'stock_options/' || value, 'stock_options/ALL']) as group_key
    from cells
    where rule = 'group_id'
)

select
    if(facts.source in ('trading_hours', 'allocation_schemes'), members.product_id, facts.key) as product_id,
    facts.* exclude (not_for)
from facts
left join members on facts.source = members.source and facts.key = members.group_key
where
    facts.valid_from < facts.valid_to
    and (facts.source not in ('trading_hours', 'allocation_schemes') or members.product_id != coalesce(facts.not_for, ''))
