-- One row per run of trading days with no pull, from its `first_day` to its `last_day`, both included.
-- With `from_entry`, it has only the runs that the pulls from that entry of the ledger on have skipped.
{{ config(meta={'parameters': 'from_entry := null, known_at := null', 'returns': 'table'}) }}

with counting as (
    select
        held.entry_number,
        held.held_on,
        coalesce(held.entry_number >= asked.asked_entry, true) as is_new
    from {{ asked(none, entry='from_entry::integer') }}
    inner join {{ table_ref('pulls') }} as held on {{ is_known('held') }}
),

-- The tables of one pull can have different dates.
entries as (
    select
        counting.is_new,
        mode(counting.held_on order by counting.held_on) as day
    from counting
    group by counting.entry_number, counting.is_new
),

span as (
    select
        coalesce(max(entries.day) filter (not entries.is_new), min(entries.day)) as first_day,
        max(entries.day) filter (entries.is_new) as last_day
    from entries
),

calendar as (
    select unnest(generate_series(span.first_day, span.last_day, interval 1 day))::date as day from span
),

trading_days as (
    select
        calendar.day,
        calendar.day in (select counting.held_on from counting) as is_pulled
    from calendar
    where {{ is_calendar_open('calendar.day') }} is not false
),

runs as (
    select
        trading_days.*,
        count(*) filter (trading_days.is_pulled) over (order by trading_days.day) as pulls_before
    from trading_days
)

select
    min(runs.day) as first_day,
    max(runs.day) as last_day
from runs
where not runs.is_pulled
group by runs.pulls_before
order by min(runs.day)
