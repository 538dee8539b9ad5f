-- The last trading day of a month's regular contract, from T7's list of expiries or else by the product's convention.
{{ config(meta={'parameters': 'product_id, "month", known_at := null', 'returns': 'value'}) }}
{% set question = asked(
    none, product='upper(product_id)',
    month="date_trunc('month', " ~ macro_ref('frankfurt_day') ~ '("month"))::date',
) %}

with conventions as (
    select arg_min(held.last_day_rule, held.valid_from) as last_day_rule
    from {{ question }}
    inner join {{ table_ref('product_rules_history') }} as held
        on asked.asked_product = held.product_id and {{ is_known('held') }}
    where coalesce(held.valid_to > asked.asked_month, true)
),

regular as (
    select days.* from {{ question }}
    cross join conventions
    inner join {{ table_ref('regular_last_days') }} as days
        on conventions.last_day_rule = days.last_day_rule and asked.asked_month = days.contract_month
),

expiries as (
    select held.* replace (coalesce(held.valid_to, 'infinity') as valid_to) from {{ question }}
    inner join {{ table_ref('expiry_periods') }} as held
        on asked.asked_product = held.product_id and {{ is_known('held') }}
),

-- A weekly expiry has no rank of its own, unless it is the first of a list.
ranked as (
    select
        expiries.expires_on, max(expiries.valid_to) as valid_to,
        arg_max(coalesce(expiries.last_trading_day, expiries.expires_on), expiries.valid_from) as last_day,
        bool_or(expiries.rank_step > 0 and others.expires_on < expiries.expires_on)
        or bool_and(others.rank_step > 0) as is_regular
    from expiries
    inner join expiries as others on expiries.valid_from >= others.valid_from and expiries.valid_from < others.valid_to
    group by expiries.expires_on
),

listed as (
    select
        coalesce(
            min(ranked.last_day) filter (list_contains(regular.named_by, ranked.expires_on)),
            case when count_if(ranked.is_regular) = 1 then min(ranked.last_day) filter (ranked.is_regular) end
        ) as last_day
    from {{ question }}
    cross join conventions
    inner join ranked
        on date_trunc('month', ranked.expires_on) = case conventions.last_day_rule
            when 'month_before' then asked.asked_month - interval 1 month
            when 'either_month' then null
            else asked.asked_month
        end
    left join regular on true
    -- One that a pull dropped before its day was called off.
    where ranked.valid_to >= ranked.last_day
),

closures as (
    select held.closed_on, held.is_closed from {{ question }}
    inner join {{ table_ref('product_closures_history') }} as held
        on asked.asked_product = held.product_id and {{ is_known('held') }}
    where held.is_closed is not false
),

-- A day on which the product itself is closed gives way to the day before.
by_convention as (
    select
        min(case
            when that_day.closed_on is null then regular.last_trading_day
            when that_day.is_closed and eve.closed_on is null then regular.day_before
        end) as last_day
    from regular
    left join closures as that_day on regular.last_trading_day = that_day.closed_on
    left join closures as eve on regular.day_before = eve.closed_on
)

select coalesce(listed.last_day, by_convention.last_day)
from listed
cross join by_convention
