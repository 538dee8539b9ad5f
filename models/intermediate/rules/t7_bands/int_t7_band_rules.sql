-- One row per set of T7 bands and rule that it gives. Each kind of band is a rule in words, which is a repeat where the
-- plain rules say all that it does.
with ladders as (
    select
        set_id,
        concat_ws('_', instrument, channel, 'ticks') as rule,
        string_agg(concat(
            {{ range_text(decimal_text('finest_tick'), decimal_text('coarsest_tick')) }},
            ' from ' || {{ decimal_text('price_from') }}, ' below ' || {{ decimal_text('price_to') }}
        ), ', ' order by price_from nulls first) as value,
        list({{ decimal_text('tick_size') }} order by price_from nulls first) as steps,
        list({{ decimal_text('price_to') }} order by price_from nulls first) as bounds,
        bool_or(price_from is null) and len(list_distinct(list(price_from) || list(price_to))) = count(*) - 1
            as is_whole,
        min(source) as source,
        max(release_id) as release_id,
        max(doubt) as doubt
    from {{ ref('int_t7_ticks') }}
    group by all
    union all by name
    select
        set_id,
        concat_ws('_', instrument, channel, 'blocks') as rule,
        string_agg(
            concat({{ range_text('smallest_size', 'largest_size') }}, ' from expiry ' || (nullif(above, 0) + 1)),
            ', ' order by above
        ) as value,
        list(smallest_size::varchar order by above) as steps,
        true as is_whole,
        't7_block_sizes' as source,
        max(release_id) as release_id,
        max(doubt) as doubt
    from {{ ref('int_t7_blocks') }}
    group by all
),

split as (
    select
        *,
        case
            when rule = 'simple_book_ticks' and is_whole and len(steps) in (2, 3)
                then map {
                    'tick_size': steps[1], 'tick_below': steps[1], 'threshold': bounds[1], 'tick_above': steps[2],
                    'threshold_2': bounds[2], 'tick_above_2': steps[3]
                }
            when rule = 'simple_book_ticks' and is_whole then map { 'tick_size': steps[1] }
            when rule = 'simple_tes_ticks' and is_whole and len(steps) = 1 then map { 'off_book_tick': steps[1] }
            when rule = 'simple_tes_blocks' then map { 'min_block_tes': steps[1] }
            when rule = 'simple_enlight_blocks' then map { 'min_block_enlight': steps[1] }
        end as plain,
        plain is not null and (len(steps) = 1 or cardinality(plain) > 1) and list_count(steps) = len(steps) as is_repeat
    from ladders
)

select * from (
    select set_id, source, release_id, doubt, rule, value, is_repeat from split
    union all
    select set_id, source, release_id, doubt, unnest(map_keys(plain)), unnest(map_values(plain)), false from split
    union all
    select set_id, source, release_id, null, 'has_thresholds', 'true', false from split
    where rule = 'simple_book_ticks' and len(steps) > 1
) as rules
where value is not null
