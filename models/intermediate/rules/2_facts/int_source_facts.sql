-- One row per fact that a source gives about a product's rule, with the rectangle in which it holds. Each kind of fact
-- fills its own columns: a value and its release, a doubt, or the day of the last word.
with cells as (
    select * from {{ ref('int_rule_cells') }}
),

-- A start holds for as long as the last word on its season does, whatever becomes of its cell in the other season.
held as materialized (
    select * from cells
    where not is_seasonal
    union all by name
    select
        cells.* exclude ({{ rectangle() }}), words.valid_from, words.valid_to,
        {{ shared_period('cells', 'words', 'known') }}
    from {{ ref('int_last_words') }} as words
    inner join cells
        on
            words.rule = cells.rule and words.source = cells.source and words.key = cells.key
            and words.field = cells.field and {{ holds_on('cells', 'words.said_on', 'words') }}
    where words.is_seasonal
),

spec_values as (
    select struct_pack(rule, source, key, field, value) as key_id, {{ rectangle() }} from cells
    where origin = 'specs' and rule in ('is_listed', 'continuous_until')
),

terms as (
    select product_id as key_id, {{ rectangle() }} from {{ ref('int_last_expiries') }}
),

facts as (
    select * exclude (season, is_seasonal, origin, certain_from), if(value = 'false', valid_from, null) as since
    from held
    union all by name
    select
        rule, source, key, field, true as is_uncertain, valid_from, least(valid_to, certain_from) as valid_to,
        known_from, known_to
    from held
    union all by name
    select *, valid_to as shown_on from {{ ref('int_rule_doubts') }}
    union all by name
    -- T7's last word is the latest pull, unless its start has ever been of one season.
    select rule, source, key, field, said_on, {{ rectangle() }} from {{ ref('int_last_words') }}
    where
        origin != 't7' or key in (
            select cells.key from cells
            where cells.is_seasonal and cells.value < '{{ var("seasonal_before") }}'
        )
    union all by name
    select key_id.*, valid_from as unchanged_since, {{ rectangle() }} from ({{ unite('spec_values') }})
    union all by name
    -- This stands in for the last expiry, until the marts put each day's in its place.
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
        key as product_id, unnest(['trading_hours', 'allocation_schemes', 'allocation_schemes']) as source,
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
    facts.valid_from < facts.valid_to and coalesce(members.product_id != facts.not_for, true)
    and (members.product_id is not null or facts.source not in ('trading_hours', 'allocation_schemes'))
