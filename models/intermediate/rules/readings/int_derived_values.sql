-- One row per product and rectangle of each rule that is read from two timelines: the parts of some bands, and a summer
-- start, which says whether it is winter's too.
-- noqa: disable=LT02
with periods as (
    select * from {{ ref('int_rule_periods') }}
),

banded as (
    select
        *,
        rule = 'simple_book_ticks' as is_book,
        {{ band_rules('bands', 'first_size', 'later_bands') }} as held,
        case when is_contested then {{ band_rules('bands', 'other_first_size', 'other_later_bands') }} end as shown
    from {{ ref('int_band_periods') }} as bands
    where
        (rule = 'simple_book_ticks' or later_bands is not null) and not may_lack_thresholds
        and rule not in (
            select rules.rule from {{ ref('int_rules') }} as rules
            where rules.is_internal
        )
),

-- The book's ladder is contested whole. Other bands leave their first size alone, and it them.
parts as (
    select
        product_id, part.key as rule, part.value, later_source as source, later_release_id as release_id,
        is_date_certain, is_contested and (is_book or (shown[part.key] is distinct from part.value)) as is_contested,
        shown[part.key] as other_value, other_release_id, {{ rectangle() }}
    from (select *, unnest(map_entries(held)) as part from banded) as entries
    union all
    select
        product_id, unnest(if(len(later_bands) > 0, ['tick_size', 'tick_below'], ['tick_size'])) as rule,
        first_size as value, source, release_id, is_date_certain, is_contested, other_first_size as other_value,
        other_release_id, {{ rectangle() }}
    from banded
    where is_book
),

summers as (
    select
        summer.* exclude (is_unlisted) replace (
            {{ shared_period('summer', 'winter', 'valid') }}, {{ shared_period('summer', 'winter', 'known') }}
        ),
        (
            (summer.value, summer.source, summer.is_date_certain, summer.is_contested, summer.other_value)
            is not distinct from
            (winter.value, winter.source, winter.is_date_certain, winter.is_contested, winter.other_value)
        ) as is_all_year
    from periods as summer
    inner join {{ ref('int_rules') }} as rules on summer.rule = rules.rule and rules.season = 'summer'
    inner join periods as winter
        on
            summer.product_id = winter.product_id and rules.partner = winter.rule
            and {{ periods_overlap('summer', 'winter') }} and {{ periods_overlap('summer', 'winter', 'known') }}
),

together as (
    select * from parts
    union all by name
    select * from summers
),

keyed as (
    select
        struct_pack(
            product_id, rule, value, source, release_id, is_date_certain, is_contested,
            other_value := if(is_contested, other_value, null),
            other_release_id := if(is_contested, other_release_id, null), is_all_year := is_all_year is true
        ) as key_id,
        {{ rectangle() }}
    from together
    where value is not null
)

select
    key_id.product_id,
    key_id.rule,
    key_id.value,
    key_id.source,
    key_id.release_id,
    key_id.is_date_certain,
    key_id.is_contested,
    key_id.other_value,
    key_id.other_release_id,
    key_id.is_all_year,
    {{ rectangle() }}
from ({{ unite('keyed') }})
