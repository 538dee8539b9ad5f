-- One row per statement on a product's day by T7's list of holidays, and period of knowledge.
with t7_holidays as materialized (
    select product_id, holiday, release_id, valid_from, known_from, known_to
    from ({{ typed_rows('t7_holidays', ref('int_versions')) }})
    -- One that a pull dropped before its day was called off.
    where valid_to >= holiday
),

-- T7's list has whole days, and never an early close.
claims as (
    select * from {{ ref('int_day_statements') }}
    where statement in ('closure', 'country_closure', 'home_market_closed')
),

days as (
    select distinct product_id, closed_on, false as is_in_calendar from claims
    union all
    select horizons.product_id, calendar.holiday as closed_on, true as is_in_calendar
    from (
        select t7_holidays.product_id, min(t7_holidays.valid_from) as first_day, max(t7_holidays.holiday) as last_day
        from t7_holidays
        group by t7_holidays.product_id
    ) as horizons
    inner join {{ ref('eurex_holidays') }} as calendar
        on calendar.holiday between horizons.first_day and horizons.last_day
),

-- T7's list reaches a day if it had, by then, a holiday that is no earlier. That matters only while it lacks the day.
reaches as (
    select
        days.product_id, days.closed_on, later.known_from, later.known_to,
        if(days.is_in_calendar, 'holiday_reached_by_t7', 'reached_by_t7') as statement
    from days
    left join t7_holidays as listed
        on days.product_id = listed.product_id and days.closed_on = listed.holiday and listed.known_to = 'infinity'
    inner join t7_holidays as later
        on days.product_id = later.product_id and days.closed_on between later.valid_from and later.holiday
    where coalesce(later.known_from < listed.known_from, true)
),

latest_pulls as (
    select claimed.closed_on, pulls.valid_from as said_on, pulls.known_from, pulls.known_to
    from (select distinct claims.closed_on from claims) as claimed
    inner join {{ ref('int_pull_periods') }} as pulls
        on claimed.closed_on >= pulls.valid_from and claimed.closed_on < pulls.valid_to
    where pulls.rule_table = 't7_holidays'
),

statements as (
    select product_id, holiday as closed_on, 'listed_by_t7' as statement, release_id, known_from, known_to
    from t7_holidays
    union all by name
    select * from reaches
    union all by name
    select
        claims.product_id, claims.closed_on, 'announced_since_the_pull' as statement,
        {{ shared_period('claims', 'latest_pulls', 'known') }}
    from claims
    inner join latest_pulls
        on
            claims.closed_on = latest_pulls.closed_on
            and claims.said_on > latest_pulls.said_on
            and {{ periods_overlap('claims', 'latest_pulls', 'known') }}
)

{{ merge_periods('statements', ['product_id', 'closed_on', 'statement', 'release_id'], 'known') }}
