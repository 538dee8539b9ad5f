-- One row per product, rule and rectangle, as product_rules shows it. A contested rule has no value, and its doubt is
-- in words. A rule of bands has an ID for what they say.
{{ config(materialized='plain_view') }}

with plain as (
    select
        *, rule as doubted_rule, value as doubted_value, release_id as doubted_release_id, other_value as shown_value
    from {{ ref('int_rule_values') }}
    where rule in {{ rule_names() + ['has_signed_prices'] }}
)

select
    product_id,
    rule,
    if(is_contested or is_all_year, null, value) as value,
    source,
    release_id,
    is_date_certain,
    {{ doubt_text('plain') }} as doubt,
    other_release_id,
    is_all_year as is_uniform,
    {{ rectangle() }}
from plain
union all by name
select
    product_id,
    rule,
    source,
    release_id,
    is_date_certain,
    {{ doubt_text('banded') }} as doubt,
    other_release_id,
    if(kind = 'ticks', may_lack_thresholds or later_bands[1] is null, len(bands) = 1 or bands[2].measure = 'months')
        as is_uniform,
    kind,
    (md5_number(concat_ws(
        '|', rule, bands::varchar, other_bands::varchar, source, release_id, later_source, later_release_id,
        is_date_certain, doubt
    )) >> 65)::bigint as bands_id,
    {{ rectangle() }}
from {{ ref('int_band_periods') }} as banded
union all by name
-- A product whose group is contested may still close with the old group's country.
select product_id, 'country' as rule, value[:2] as value, {{ rectangle() }} from plain
where rule = 'group_id'
union all by name
select product_id, 'delisted_on' as rule, valid_from::varchar as value, {{ rectangle() }}
from {{ ref('int_listings') }}
where not is_listed and not {{ is_pulled('source') }}
union all by name
-- With these, a product's rows cover every day and instant, and so do those of its last expiry while it is listed.
select product_id, rule, {{ rectangle() }} from {{ ref('int_rule_periods') }}
where rule in ('is_listed', 'last_expiry') and value is null
