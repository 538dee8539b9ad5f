-- One row per change to a product's rule, and period of knowledge in which it stands so.
{{ after_gate() }}
{{ by_product() }}

with steps as (
    select * from {{ this_batch(ref('int_step_dates')) }}
),

-- A product whose T7 bands were on record has no band that they lack, so one that appears is new.
banded_sets as (
    select distinct
        set_id,
        source
    from {{ this_batch(ref('int_rulings')) }}
    where source in ('t7_tick_rules', 't7_block_sizes')
),

judged as materialized (
    select
        steps.*,
        case
            when steps.rule = 'is_listed' and steps.new_value = 'true' then 'listed'
            when steps.rule = 'is_listed' and steps.new_value = 'false' then 'delisted'
            else 'amended'
        end as change,
        coalesce({{ origin_of('steps.old.source') }} != {{ origin_of('steps.new.source') }}, false)
        and steps.old is not null and steps.new is not null as is_taken_over,
        case
            -- A summer start gains or loses its row when it only repeats winter's.
            when steps.old.rule = steps.rule and steps.new.rule = steps.rule then steps.old.value != steps.new.value
            -- Each source has its own words for some families, such as a longest term and a last expiry.
            when steps.new_value is null then not (is_taken_over and steps.has_family_gained)
            when steps.earlier_value is not null then not (is_taken_over and steps.earlier_value = steps.new_value)
            -- The rest have no earlier value, and are only seen for the first time unless something shows otherwise.
            when steps.rule = 'is_listed'
                then
                    steps.last_pulled_on is not null and steps.new_value = 'true'
                    or steps.is_dated and steps.source != 'premium_thresholds'
                    and (steps.kind != 'partial' or steps.source = 'product_specs')
            when steps.is_dated
                then steps.old is not null or steps.is_stated and not steps.is_label and steps.rule != 'group_id'
            else steps.source like 't7%' and (steps.old.source = steps.source or banded_sets.set_id is not null)
        end as is_change
    from steps
    left join banded_sets on steps.old_set_id = banded_sets.set_id and steps.source = banded_sets.source
),

-- A listing or a delisting is one row. What comes with a new group fell when the product moved.
changes as (
    select
        judged.* replace (
            coalesce(move.earliest_on, judged.earliest_on) as earliest_on,
            coalesce(move.latest_on, judged.latest_on) as latest_on
        )
    from judged
    left join judged as move
        on
            judged.product_id = move.product_id and judged.day = move.day and judged.known_from = move.known_from
            and move.rule = 'group_id' and move.is_change and judged.source in ('trading_hours', 'allocation_schemes')
    left join judged as listing
        on
            judged.product_id = listing.product_id and judged.day = listing.day
            and judged.known_from = listing.known_from and listing.rule = 'is_listed' and judged.rule != 'is_listed'
    where judged.is_change and (listing.is_change and judged.old_value is null) is not true
)

select
    product_id,
    name,
    rule,
    change,
    old_value,
    new_value,
    earliest_on,
    nullif(latest_on, 'infinity') as latest_on,
    source,
    release_id,
    day as valid_from,
    known_from,
    nullif(known_to, 'infinity') as known_to
from ({{ merge_periods('changes', [
    'product_id', 'name', 'rule', 'change', 'old_value', 'new_value', 'earliest_on', 'latest_on', 'source',
    'release_id', 'day',
], 'known') }})
order by product_id, rule, valid_from, known_from
