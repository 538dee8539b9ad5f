-- One row per product and day on which Eurex's own calendar is not the whole answer. is_closed is null where the
-- sources do not settle it.
{{ config(meta={'parameters': 'known_at := null, of_product := null', 'returns': 'table'}) }}

with t7_holidays as (
    select held.*
    from {{ asked(none, product='upper(of_product)') }}
    inner join {{ local_ref('t7_holidays_history') }} as held on {{ is_known('held') }}
    where
        held.product_id = coalesce(asked.asked_product, held.product_id)
        -- One that a pull dropped before its day was called off.
        and coalesce(held.valid_to >= held.holiday, true)
),

listed as (
    select
        product_id,
        holiday as closed_on,
        min(release_id) as release_id
    from t7_holidays
    group by product_id, holiday
),

horizons as (
    select
        product_id,
        min(valid_from) as first_day,
        max(holiday) as last_day
    from t7_holidays
    group by product_id
),

by_country as (
    select
        terms.product_id,
        closure.closed_on,
        min(closure.release_id) as release_id,
        max(closure.valid_from) as said_on,
        bool_or(case
            when (closure.country = 'ALL' or terms.follows_closures) and closure.certain_from <= closure.closed_on then true
        end) as is_closed
    from {{ asked(none, product='upper(of_product)') }}
    inner join {{ local_ref('closures_history') }} as closure on {{ is_known('closure') }}
    inner join {{ local_ref('product_rules_history') }} as terms
        on terms.product_id = coalesce(asked.asked_product, terms.product_id) and {{ is_known('terms') }}
    where
        closure.country in ('ALL', terms.country)
        {% for held in ['closure', 'terms'] %}
            and {{ held }}.valid_from <= closure.closed_on and coalesce(closure.closed_on < {{ held }}.valid_to, true)
        {% endfor %}
    group by terms.product_id, closure.closed_on
),

by_calendar as (
    select
        horizons.product_id,
        holidays.holiday as closed_on,
        null as release_id,
        date '-infinity' as said_on,
        true as is_closed
    from horizons
    inner join {{ local_ref('holidays') }} as holidays on holidays.holiday between horizons.first_day and horizons.last_day
),

claimed as (
    select
        product_id,
        closed_on,
        min(release_id) as release_id,
        max(said_on) as said_on,
        bool_or(is_closed) as is_closed
    from (select * from by_country union all select * from by_calendar) as claims
    group by product_id, closed_on
),

pulls as (
    select held.*
    from {{ asked(none) }}
    inner join {{ local_ref('pull_periods') }} as held on held.rule_table = 't7_holidays' and {{ is_known('held') }}
)

select
    product_id,
    closed_on,
    true as is_closed,
    release_id
from listed
union all
select
    claimed.product_id,
    claimed.closed_on,
    -- T7's list, if it is the later word and reaches that far, says that the product trades.
    case
        when claimed.closed_on between horizons.first_day and horizons.last_day and pulls.valid_from >= claimed.said_on
            then null
        else claimed.is_closed
    end as is_closed,
    claimed.release_id
from claimed
anti join listed on claimed.product_id = listed.product_id and claimed.closed_on = listed.closed_on
left join horizons on claimed.product_id = horizons.product_id
left join pulls on claimed.closed_on >= pulls.valid_from and claimed.closed_on < coalesce(pulls.valid_to, 'infinity')
