-- One row per expiry and rectangle of the two times in which the latest pull lists it. That outlasts its day until
-- the next pull.
{{ after_gate() }}

with expiries as materialized (
    {{ typed_rows('t7_expiries', ref('int_versions')) }}
),

next_pulls as (
    select
        days.expires_on,
        pulls.valid_to,
        pulls.known_from,
        pulls.known_to
    from (select distinct expiries.expires_on from expiries) as days
    inner join {{ ref('int_pull_periods') }} as pulls
        on days.expires_on >= pulls.valid_from and days.expires_on < pulls.valid_to
    where pulls.rule_table = 't7_expiries'
),

lapses as (
    {{ merge_periods('next_pulls', ['expires_on', 'valid_to'], 'known') }}
),

listed as (
    select
        expiries.product_id,
        expiries.expires_on,
        expiries.last_trading_day,
        coalesce(expiries.rank_step, 1) as rank_step,
        expiries.valid_from,
        least(expiries.valid_to, lapses.valid_to) as valid_to,
        {{ shared_period('expiries', 'lapses', 'known') }}
    from expiries
    inner join lapses
        on expiries.expires_on = lapses.expires_on and {{ periods_overlap('expiries', 'lapses', 'known') }}
    where expiries.valid_from < lapses.valid_to
)

select
    listed.product_id,
    listed.expires_on,
    listed.last_trading_day,
    listed.rank_step,
    {{ published_periods('listed') }}
from listed
order by listed.product_id, listed.expires_on, listed.known_from
