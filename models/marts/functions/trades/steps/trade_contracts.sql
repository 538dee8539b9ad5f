-- One row per list of expiries, day and expiry among the trades, with what that expiry can mean: one contract, or any
-- of a month's.
-- noqa: disable=LT02
with contents as (
    select list_id, expiries from {{ ref('expiry_lists') }}
    where expiries is not null
),

traded as (
    select distinct list_id, trade_day, expiry, is_month, is_month_after from {{ ref('keyed_trades') }}
    where isfinite(expiry) and fault is null
),

-- Each convention's last day, where the expiry is a month, or a day by which a file may name its regular contract.
regular as (
    select
        given.expiry, given.is_month,
        {% for rule in exact_conventions() %}
            min(days.last_trading_day) filter (days.last_day_rule = '{{ rule }}')
                as by_{{ rule }}{{ ',' if not loop.last }}
        {% endfor %}
    from (select distinct expiry, is_month from traded) as given
    inner join {{ table_ref('regular_last_days') }} as days
        on date_trunc('month', given.expiry)::date = days.contract_month
    where given.is_month or list_contains(days.named_by, given.expiry)
    group by given.expiry, given.is_month
),

-- An option on a future ends in the month before its contract month, and may be named by either. A day may be a
-- contract's last trading day, or the third Friday for one that ends just before it.
spans as (
    select
        *, date_trunc('month', expiry)::date as own_month,
        (own_month - to_months(is_month_after::integer))::date as first_month,
        coalesce(
            [item.expires_on for item in expiries if item.expires_on = expiry][1],
            [item.expires_on for item in expiries if item.last_trading_day = expiry][1],
            [
                item.expires_on for item in expiries
                if item.expires_on in (by_third_friday, by_day_before_third_friday)
                and expiry >= by_third_friday
            ][-1],
            expiry
        ) as own_day,
        case when is_month then first_month else own_day end as first_day,
        case when is_month then last_day(expiry) else own_day end as final_day,
        [item for item in expiries if item.expires_on between first_day and final_day] as meant
    from traded
    left join regular using (expiry, is_month)  -- noqa: ST07
    left join contents using (list_id)  -- noqa: ST07
)

select
    list_id, trade_day, expiry, is_month, is_month_after, first_month,
    datediff('month', trade_day, expiry) as term_months,
    {{ months_begun('trade_day', 'coalesce(meant[1].expires_on, first_day)') }} as shortest_term,
    {{ months_begun('trade_day', 'coalesce(meant[-1].expires_on, final_day)') }} as longest_term,
    unnest(case when expiries is not null then {{ expiry_place('expiries', 'trade_day', 'first_day', 'final_day') }} end),  -- noqa: AL03,LT05
    list_max([coalesce(item.last_trading_day, item.expires_on) for item in meant]) as listed_until,
    -- A weekly expiry has no rank of its own. As one passes, another may join a month beyond the last of them.
    final_day <= coalesce(list_max([item.expires_on for item in expiries if item.rank_step = 0]), final_day)
        as is_month_full,
    isodow(expiry) > 5 and not is_month as is_expiry_at_weekend,
    by_{{ exact_conventions() | join(', by_') }}
from spans
