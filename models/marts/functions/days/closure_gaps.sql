-- One row per product and year in which its home market's holidays may have closed it, and no list on record says.
{{ config(meta={'parameters': 'from_day, to_day, known_at := null, of_products := null', 'returns': 'table'}) }}

with years as (
    select
        days.product_id, days.group_id, days.home_country, year(days.day)::integer as year,
        min(days.day) as first_day, max(days.day) as last_day,
        list(days.day) filter (days.cause = 'home_market_closed') as unknown_days
    from {{ ref('listed_days') }} as days
    where
        days.is_calendar_open is not false
        and days.home_country in (select markets.country from {{ table_ref('home_market_days') }} as markets)
    group by days.product_id, days.group_id, days.home_country, year(days.day)
),

lists as (
    select held.* from {{ asked(none) }}
    inner join {{ table_ref('closure_lists_history') }} as held on {{ is_known('held') }}
),

pulled as (
    select held.* from {{ asked(none) }}
    inner join {{ rows_of('t7_holidays_history', 'of_products') }} as held on {{ is_known('held') }}
    where coalesce(held.valid_to >= held.holiday, true)
)

select
    years.product_id, years.year, years.home_country,
    list_sort(flatten(list(coalesce(years.unknown_days, [])))) as unknown_days
from years
anti join lists
    on
        years.year = lists.year and {{ reaches_product('lists.applies_to', 'years') }}
        and years.first_day >= lists.valid_from and years.last_day < coalesce(lists.valid_to, 'infinity')
anti join pulled
    on
        years.product_id = pulled.product_id
        and years.first_day >= pulled.valid_from and years.last_day <= pulled.holiday
group by years.product_id, years.year, years.home_country
order by years.product_id, years.year, years.home_country
