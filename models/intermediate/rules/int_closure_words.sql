-- One row per word on whether a product is closed on a day, and period of knowledge in which it counts.
with t7_holidays as materialized (
    select
        product_id,
        holiday,
        release_id,
        valid_from,
        known_from,
        known_to
    from ({{ typed_rows('t7_holidays', ref('int_versions')) }})
    -- One that a pull dropped before its day was called off.
    where valid_to >= holiday
),

closures as (
    select * from ({{ typed_rows('closures', ref('int_settled_versions')) }})
    where valid_from <= closed_on and closed_on < valid_to
),

products as (
    select
        product_id,
        country,
        follows_closures,
        valid_from,
        coalesce(valid_to, 'infinity') as valid_to,
        known_from,
        coalesce(known_to, 'infinity') as known_to
    from {{ ref('product_rules_history') }}
),

claims as (
    select
        products.product_id,
        closures.closed_on,
        closures.release_id,
        closures.valid_from as said_on,
        (closures.country = 'ALL' or products.follows_closures) and closures.certain_from <= closures.closed_on
            as is_sure,
        {{ shared_period('closures', 'products', 'known') }}
    from closures
    inner join products
        on
            closures.closed_on >= products.valid_from
            and closures.closed_on < products.valid_to
            and {{ periods_overlap('closures', 'products', 'known') }}
    where closures.country in ('ALL', products.country)
),

days as (
    select distinct
        product_id,
        closed_on,
        false as is_in_calendar
    from claims
    union all
    select
        horizons.product_id,
        calendar.holiday as closed_on,
        true as is_in_calendar
    from (
        select
            t7_holidays.product_id,
            min(t7_holidays.valid_from) as first_day,
            max(t7_holidays.holiday) as last_day
        from t7_holidays
        group by t7_holidays.product_id
    ) as horizons
    inner join {{ ref('eurex_holidays') }} as calendar
        on calendar.holiday between horizons.first_day and horizons.last_day
),

-- T7's list reaches a day if it had, by then, a holiday that is no earlier. That matters only while it lacks the day.
reaches as (
    select
        days.*,
        later.known_from,
        later.known_to
    from days
    left join t7_holidays as listed
        on days.product_id = listed.product_id and days.closed_on = listed.holiday and listed.known_to = 'infinity'
    inner join t7_holidays as later
        on days.product_id = later.product_id and days.closed_on between later.valid_from and later.holiday
    where coalesce(later.known_from < listed.known_from, true)
),

claimed_days as (
    select distinct closed_on from claims
),

latest_pulls as (
    select
        claimed_days.closed_on,
        pulls.valid_from as said_on,
        pulls.known_from,
        pulls.known_to
    from claimed_days
    inner join {{ ref('int_pull_periods') }} as pulls
        on claimed_days.closed_on >= pulls.valid_from and claimed_days.closed_on < pulls.valid_to
    where pulls.rule_table = 't7_holidays'
),

overtaken as (
    select
        claims.product_id,
        claims.closed_on,
        claims.release_id,
        {{ shared_period('claims', 'latest_pulls', 'known') }}
    from claims
    inner join latest_pulls
        on
            claims.closed_on = latest_pulls.closed_on
            and claims.said_on > latest_pulls.said_on
            and {{ periods_overlap('claims', 'latest_pulls', 'known') }}
),

words as (
    select
        product_id,
        holiday as closed_on,
        'listed' as word,
        release_id,
        known_from,
        known_to
    from t7_holidays
    union all
    select
        product_id,
        closed_on,
        if(is_sure, 'sure', 'unsure') as word,
        release_id,
        known_from,
        known_to
    from claims
    union all
    select
        product_id,
        closed_on,
        'since_the_pull' as word,
        null as release_id,
        known_from,
        known_to
    from overtaken
    union all
    select
        product_id,
        closed_on,
        if(is_in_calendar, 'calendar_reached', 'reached') as word,
        null as release_id,
        known_from,
        known_to
    from reaches
)

{{ merge_periods('words', ['product_id', 'closed_on', 'word', 'release_id'], 'known') }}
