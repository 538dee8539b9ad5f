-- One row per product and day on which it is or may be listed, with whether it trades, why not, and its rules.
{{ config(materialized='ephemeral') }}
{% set span = asked(
    none, first_day=macro_ref('frankfurt_day') ~ '(from_day)', final_day=macro_ref('frankfurt_day') ~ '(to_day)'
) %}

with calendar as (
    select
        dates.day, {{ is_calendar_open('dates.day') }} as is_calendar_open, {{ season_of('dates.day') }} as season,
        epoch_us(timezone('Europe/Berlin', dates.day::timestamp)) as midnight
    from (
        select unnest(generate_series(asked.asked_first_day, asked.asked_final_day, interval 1 day))::date as day
        from {{ span }}
    ) as dates
),

rules as (
    select
        held.*,
        unnest(generate_series(
            greatest(held.valid_from, asked.asked_first_day), least(held.valid_to - 1, asked.asked_final_day),
            interval 1 day
        ))::date as day
    from {{ span }}
    inner join {{ rows_of('product_rules_history', 'of_products') }} as held on {{ is_known('held') }}
    where
        coalesce(held.is_listed, held.listing_doubt is not null)
        and asked.asked_first_day <= asked.asked_final_day
),

closures as (
    select held.* from {{ span }}
    inner join {{ rows_of('product_closures_history', 'of_products') }} as held
        on {{ is_known('held') }} and held.closed_on between asked.asked_first_day and asked.asked_final_day
)

select
    rules.*, calendar.season, calendar.midnight, calendar.is_calendar_open,
    {{ is_trading_day('closures', 'calendar.is_calendar_open') }}
    and nullif((rules.is_listed and rules.is_listing_certain) is true, false) as is_open,
    case
        when isodow(rules.day) > 5 then 'weekend'
        when closures.cause is not null then closures.cause
        when not calendar.is_calendar_open then 'exchange_holiday'
    end as cause,
    closures.open_until, closures.closed_from, closures.release_id
from rules
inner join calendar on rules.day = calendar.day
left join closures on rules.product_id = closures.product_id and rules.day = closures.closed_on
