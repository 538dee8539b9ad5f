-- One row per set of T7 bands and rule that it gives. Each kind of band is a rule in words, which is a repeat where the
-- plain rules say all that it does.
with ladders as (
    select
        set_id, concat_ws('_', instrument, channel, 'ticks') as rule,
        string_agg(concat(
            {{ range_text(decimal_text('list_min(ticks)'), decimal_text('list_max(ticks)')) }},
            ' from ' || {{ decimal_text('price_from') }}, ' below ' || {{ decimal_text('price_to') }}
        ), ', ' order by price_from nulls first) as value,
        list({{ decimal_text('tick_size') }} order by price_from nulls first) as steps,
        list({{ decimal_text('price_to') }} order by price_from nulls first) as bounds,
        bool_or(price_from is null) and len(list_distinct(list(price_from) || list(price_to))) = count(*) - 1
            as is_whole,
        min(source) as source, max(release_id) as release_id, max(doubt) as doubt
    from {{ ref('int_t7_ticks') }}
    where not is_other and list_count(ticks) = len(ticks)
    group by all
    union all by name
    select
        set_id, concat_ws('_', instrument, channel, 'blocks') as rule,
        string_agg(concat(
            {{ range_text('smallest_size', 'largest_size') }}, ' from expiry ' || (nullif(above, 0) + 1)
        ), ', ' order by above) as value,
        list(primary_size::varchar order by above) as steps, bool_and(smallest_size = largest_size) as is_whole,
        't7_block_sizes' as source, max(release_id) as release_id, max(doubt) as doubt
    from {{ ref('int_t7_blocks') }}
    where not is_other
    group by all
),

plain as (
    select
        *,
        rule = 'simple_book_ticks' and is_whole and len(steps) in (2, 3) as is_short_ladder,
        if(rule = 'simple_book_ticks' and is_whole, steps[1], null) as tick_size,
        if(is_short_ladder, steps[1], null) as tick_below,
        if(is_short_ladder, bounds[1], null) as threshold,
        if(is_short_ladder, steps[2], null) as tick_above,
        if(is_short_ladder, bounds[2], null) as threshold_2,
        if(is_short_ladder, steps[3], null) as tick_above_2,
        if(rule = 'simple_book_ticks' and len(steps) > 1, 'true', null) as has_thresholds,
        if(rule = 'simple_tes_ticks' and is_whole and len(steps) = 1, steps[1], null) as off_book_tick,
        if(rule = 'simple_tes_blocks', steps[1], null) as min_block_tes,
        if(rule = 'simple_enlight_blocks', steps[1], null) as min_block_enlight
    from ladders
)

select
    set_id, source, release_id, doubt, rule, value,
    coalesce(tick_size, off_book_tick, min_block_tes, min_block_enlight) is not null and is_whole
    and (len(steps) = 1 or is_short_ladder) and list_count(steps) = len(steps) as is_repeat
from plain
union all by name
select set_id, source, release_id, doubt, rule, value, false as is_repeat
from (select * exclude (rule, value, steps, bounds, is_whole, is_short_ladder) from plain) as plain_rules
unpivot (value for rule in (columns(* exclude (set_id, source, release_id, doubt))))
