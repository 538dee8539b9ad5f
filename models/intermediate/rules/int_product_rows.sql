-- One row per set of facts, with its rulings side by side. A contested rule is null, and its family has the doubt.
with rulings as (
    select * from {{ ref('int_rulings') }}
    where rule != 'newer_tick'
),

rules as (
    pivot (
        select set_id, rule, value from rulings
        where is_usable and not is_contested and not is_repeat
    ) on rule in ({{ sql_list(rule_names()) }}) using any_value(value)
),

families as (
    pivot (
        select distinct on (set_id, family) set_id, family, release_id, source, doubt, is_date_certain from rulings
        order by place
    ) on family in (
        'listing', 'size', 'tick', 'off_book_tick', 'finest_tick', 'base_tick', 'tes', 'enlight', 'term', 'opening',
        'summer_opening', 'closing', 'off_book_opening', 'off_book_summer_opening', 'off_book_closing', 'last_day',
        'last_day_off_book'
    ) using
        any_value(release_id) as release_id, any_value(source) as source, any_value(doubt) as doubt,
        any_value(is_date_certain) as is_certain
),

-- Products with the same ticks or block sizes share the ID of those bands.
sets as (
    select
        set_id,
        product_id,
        bool_or(is_term) is true as has_t7_term,
        bool_or(rule = 'is_listed' and value = 'true') is true as was_listed,
        bool_or(family = 'tick' and rule not in ('tick_size', 'simple_book_ticks')) is true as has_any_threshold,
        bool_or(rule in ('simple_tes_blocks', 'simple_enlight_blocks') and value like '%,%') is true as has_block_ranks,
        bool_or(rule = 'continuous_from_summer' and is_repeat) filter (family like '%opening' and family not like 'off%')
            as is_start_all_year,
        bool_or(rule = 'off_book_from_summer' and is_repeat) filter (family like 'off%opening')
            as is_off_book_start_all_year,
        sum(fingerprint) filter (family in ('t7_set_id', 'base_tick', 'tick', 'off_book_tick', 'enlight_tick')) as ticks,
        sum(fingerprint) filter (family in ('t7_set_id', 'tes', 'enlight')) as blocks
    from (
        select *, hash(rule, value, source, release_id, is_date_certain, doubt) as fingerprint from rulings
        -- These count though they win nothing: a product in two annexes has a row, and an unlisted one may have terms.
        union all by name
        select set_id, product_id, rule = 'last_expiry' as is_term from {{ ref('int_product_cells') }}
        where (rule = 'is_listed' and value = 'true') or rule = 'last_expiry'
    ) as ruled
    group by set_id, product_id
)

select
    sets.*,
    if(sets.ticks is null, null, hash(sets.ticks) >> 1)::bigint as tick_bands_id,
    if(sets.blocks is null, null, hash(sets.blocks) >> 1)::bigint as block_bands_id,
    {{ typed_rules('rules') }},
    families.* exclude (set_id)
from sets
left join rules on sets.set_id = rules.set_id
left join families on sets.set_id = families.set_id
