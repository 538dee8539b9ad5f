-- One row per set of facts, with its rulings side by side. A contested rule is null, and its family has the doubt.
{{ by_product() }}

with rulings as (
    select * from {{ this_batch(ref('int_rulings')) }}
    where rule != 'newer_tick'
),

rules as (
    pivot (
        select set_id, rule, value from rulings
        where is_usable and not is_contested and not is_repeat
    ) on rule in ({{ sql_list(rule_names()) }}) using any_value(value)
),

-- A family cites the release of its first rule.
families as (
    pivot (
        select set_id, family, arg_min(struct_pack(release_id, source, doubt, is_date_certain), place) as about
        from rulings
        group by set_id, family
    ) on family in (
        'listing', 'size', 'tick', 'off_book_tick', 'finest_tick', 'base_tick', 'tes', 'enlight', 'term', 'opening',
        'summer_opening', 'closing', 'off_book_opening', 'off_book_summer_opening', 'off_book_closing', 'last_day',
        'last_day_off_book'
    ) using any_value(about) as about
),

members as (
    select *, hash(rule, value, source, release_id, is_date_certain, doubt, other_value) as fingerprint from rulings
    -- These count though they win nothing: a product in two annexes has a row, and an unlisted one may have terms.
    union all by name
    select set_id, product_id, rule = 'last_expiry' as is_term from {{ this_batch(ref('int_product_cells')) }}
    where (rule = 'is_listed' and value = 'true') or rule = 'last_expiry'
),

-- Products with the same ticks or block sizes share the ID of those bands.
sets as (
    select
        set_id, product_id, bool_or(is_term) is true as has_t7_term,
        bool_or(rule = 'is_listed' and value = 'true') is true as was_listed,
        bool_or(family = 'tick' and rule not in ('tick_size', 'simple_book_ticks')) is true as has_any_threshold,
        bool_or(rule in ('simple_tes_blocks', 'simple_enlight_blocks') and value like '%,%') is true as has_block_ranks,
        bool_or(is_repeat) filter (family in ('opening', 'summer_opening')) as is_start_all_year,
        bool_or(is_repeat) filter (family in ('off_book_opening', 'off_book_summer_opening'))
            as is_off_book_start_all_year,
        sum(fingerprint) filter (family in ('t7_set_id', 'base_tick', 'tick', 'off_book_tick', 'enlight_tick'))
            as ticks,
        sum(fingerprint) filter (family in ('t7_set_id', 'tes', 'enlight')) as blocks,
        if(ticks is null, null, hash(ticks) >> 1)::bigint as tick_bands_id,
        if(blocks is null, null, hash(blocks) >> 1)::bigint as block_bands_id
    from members
    group by set_id, product_id
)

select sets.*, {{ typed_rules('rules') }}, families.* exclude (set_id) from sets
left join rules on sets.set_id = rules.set_id
left join families on sets.set_id = families.set_id
