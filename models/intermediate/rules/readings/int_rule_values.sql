-- One row per product, rule and rectangle in which the rule has a value, whether or not rule_values shows it.
{{ config(materialized='plain_view') }}

with rules as (
    select * from {{ ref('int_all_rules') }}
),

together as (
    select periods.*, false as is_all_year, rules.is_internal
    from {{ ref('int_rule_periods') }} as periods
    inner join rules on periods.rule = rules.rule
    where periods.value is not null and rules.kind is null and rules.partner is null and rules.rule != 'tick_size'
    union all by name
    select *, false as is_unlisted, false as is_internal from {{ ref('int_derived_values') }}
)

select
    product_id,
    rule,
    value,
    is_contested,
    other_value,
    other_release_id,
    source,
    release_id,
    is_date_certain,
    is_all_year,
    not is_internal and not is_all_year and (not is_unlisted or rule = 'is_listed') as is_shown,
    {{ rectangle() }}
from together
