-- One row per set of T7 bands, with what it says of simple instruments, as one struct for each rule.
-- noqa: disable=LT02
with ticks as (
    select
        set_id,
        channel || '_tick' as rule,
        list(tick_size order by price_from nulls first) as steps,
        list(price_to order by price_from nulls first) as bounds,
        bool_or(price_from is null) and len(list_distinct(list(price_from) || list(price_to))) = count(*) - 1
            as is_whole,
        min(source) as source,
        max(release_id) as release_id,
        max(doubt) as doubt
    from {{ ref('int_t7_ticks') }}
    where instrument = 'simple'
    group by all
),

blocks as (
    select
        set_id,
        channel as rule,
        list(smallest_size order by above) as steps,
        list(up_to order by above) as bounds,
        true as is_whole,
        't7_block_sizes' as source,
        max(release_id) as release_id,
        max(doubt) as doubt
    from {{ ref('int_t7_blocks') }}
    where instrument = 'simple'
    group by all
),

rules as (
    select * from ticks
    union all by name
    select * from blocks
)

select
    set_id,
    {% for rule in ['book_tick', 'tes_tick', 'enlight_tick', 'tes', 'enlight'] %}
        any_value(struct_pack(steps, bounds, is_whole, source, release_id, doubt))
        filter (where rule = '{{ rule }}') as t7_{{ rule }}{{ ',' if not loop.last }}
    {% endfor %}
from rules
group by set_id
