-- One row per convention and contract month, with the last trading day that it gives by Eurex's own calendar.
{{ after_gate() }}

with holidays as (
    select holiday from {{ ref('eurex_holidays') }}
),

days as (
    select unnest(generate_series(make_date(year(min(holiday)), 1, 1), max(holiday), interval 1 day))::date as day
    from holidays
),

marked as (
    select
        day,
        case when isodow(day) < 6 and day not in (select holiday from holidays) then day end as trading_day
    from days
),

calendar as materialized (
    select
        day,
        max(trading_day) over (order by day) as on_or_before,
        max(trading_day) over (order by day rows between unbounded preceding and 1 preceding) as day_before,
        min(trading_day) over (order by day desc) as on_or_after
    from marked
),

fridays as (
    select
        date_trunc('month', day)::date as contract_month,
        day as friday,
        on_or_before as last_day,
        lead(day) over (order by day) as next_friday,
        lead(on_or_before) over (order by day) as next_last_day
    from calendar
    where isodow(day) = 5 and day(day) between 15 and 21
),

last_days as (
    select
        'third_friday' as last_day_rule,
        contract_month,
        last_day,
        [friday, last_day] as named_by
    from fridays
    union all
    select
        'day_before_third_friday' as last_day_rule,
        fridays.contract_month,
        calendar.day_before as last_day,
        [fridays.friday, fridays.last_day] as named_by
    from fridays
    inner join calendar on fridays.last_day = calendar.day
    union all
    select
        'two_days_before_tenth' as last_day_rule,
        tenths.day - 9 as contract_month,
        eves.day_before as last_day,
        [tenths.day, tenths.on_or_after] as named_by
    from calendar as tenths
    inner join calendar as eves on tenths.day_before = eves.day
    where day(tenths.day) = 10
    union all
    select
        'thirty_days_before_next_third_friday' as last_day_rule,
        fridays.contract_month,
        calendar.on_or_before as last_day,
        [fridays.next_friday - 30] as named_by
    from fridays
    inner join calendar on fridays.next_last_day - 30 = calendar.day
)

select
    last_days.last_day_rule,
    last_days.contract_month,
    last_days.last_day as last_trading_day,
    calendar.day_before,
    list_sort(list_distinct(list_append(last_days.named_by, last_days.last_day))) as named_by
from last_days
inner join calendar on last_days.last_day = calendar.day
order by last_days.last_day_rule, last_days.contract_month
