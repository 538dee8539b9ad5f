-- One row per day of the trades, with the calendar and each table's pulls on either side.
-- noqa: disable=LT02
with _rulebook_days as (
    select distinct {{ macro_ref('frankfurt_clock') }}(traded_at)::date as trade_day from query_table(trades)
),

pulls as (
    select held.* from {{ asked(none) }}
    inner join {{ table_ref('pull_periods') }} as held on {{ is_known('held') }}
),

days as (
    select
        traded.trade_day,
        {% for table in pulled_tables() if table != 't7_holidays' %}
            max(pulls.valid_from) filter (pulls.rule_table = '{{ table }}') as {{ table }}_pulled_on,
            max(pulls.valid_to) filter (pulls.rule_table = '{{ table }}') as {{ table }}_next_on,
        {% endfor %}
        max(pulls.release_id) filter (pulls.rule_table = 't7_expiries') as expiries_release_id
    from _rulebook_days as traded
    left join pulls on traded.trade_day >= pulls.valid_from and traded.trade_day < coalesce(pulls.valid_to, 'infinity')
    where isfinite(traded.trade_day)
    group by traded.trade_day
),

strike_changes as (
    {% call(source) union_in_pairs([
        ('strike_groups_history', 'true'), ('strike_intervals_history', 'true'), ('doubts_history', "rule_table like 'strike%'")
    ]) %}
        select unnest([valid_from, valid_to]) as changed_on from {{ table_ref(source[0]) }} where {{ source[1] }}
    {% endcall %}
)

select
    days.*, {{ is_calendar_open('days.trade_day') }} as is_calendar_open,
    (days.trade_day - interval 1 year)::date as year_ago, month(days.trade_day) = 3 as is_march,
    (
        select min(later.day) from (select days.trade_day + unnest([1, 2, 3, 4, 5, 6, 7]) as day) as later
        where isodow(later.day) < 6 and later.day not in (select holiday from {{ table_ref('holidays') }})
    ) as next_trading_day,
    -- Strike grids seldom change, so one day stands for all those until the next change.
    (
        select max(changes.changed_on) from strike_changes as changes
        where changes.changed_on <= days.trade_day
    ) as grid_day
from days
