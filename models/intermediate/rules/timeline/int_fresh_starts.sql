-- One row per rule of a product that comes back after a long gap. Eurex uses IDs again, so it may be another product,
-- and each of the old rules ends on the gap's last day.
with gaps as (
    select * from {{ ref('int_listings') }}
    where not is_listed and valid_to < 'infinity' and valid_to - valid_from > {{ var('afresh_after_days') }}
),

ended as (
    select
        gaps.product_id as key, rules.rule, null::varchar as value, gaps.valid_to - 1 as valid_from, false as is_dated,
        gaps.valid_to - 1 as certain_from, null::varchar as source, null::varchar as release_id,
        {{ precedence('afresh') }} as precedence, 0 as entry_number, true as is_set_aside,
        false as is_repeated_by_pulls, null as moved_since, gaps.known_from, gaps.known_to
    from gaps
    inner join {{ ref('int_all_rules') }} as rules on rules.rule = rules.timeline and rules.rule != 'is_listed'
)

select {{ statement_columns() }} from ended
