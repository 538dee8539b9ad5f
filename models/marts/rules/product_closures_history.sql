-- One row per product, day on which Eurex's own calendar is not the whole answer, and period of knowledge.
{{ after_gate() }}
{{ in_batches() }}

with statements as materialized (
    select
        *,
        { 'product_id': product_id, 'closed_on': closed_on } as day_id
    from (
        select * from {{ this_batch(ref('int_day_statements')) }}
        union all by name
        select * from {{ this_batch(ref('int_pulled_day_statements')) }}
    )
),

cut as (
    {{ cut_by_knowledge('statements', 'day_id') }}
),

gathered as (
    select
        product_id,
        closed_on,
        known_from,
        known_to,
        min(release_id) filter (statement = 'listed_by_t7') as pull_id,
        min(release_id) filter (statement = 'closure' and is_sure) as sure_release_id,
        min(release_id) filter (statement = 'closure') as closure_release_id,
        min(release_id) filter (statement = 'country_closure') as country_release_id,
        bool_or(statement = 'holiday_reached_by_t7') as is_holiday_in_doubt,
        bool_or(statement = 'reached_by_t7') and not bool_or(statement = 'announced_since_the_pull') as is_open_in_t7,
        bool_or(statement = 'home_market_closed') as is_home_closed,
        bool_or(statement = 'covered_by_list') as is_covered,
        min(closes_at) filter (statement = 'home_market_closed_early') as home_closes_at,
        -- A time that surely applies comes first, and then the row that names the product most narrowly.
        min(
            struct_pack(is_vague := not is_sure or closes_at is null, breadth, release_id, closes_at)
        ) filter (statement = 'early_close') as early
    from cut
    group by product_id, closed_on, known_from, known_to
),

caused as (
    select
        gathered.*,
        case
            when coalesce(pull_id, closure_release_id) is not null or is_holiday_in_doubt
                then if(calendar.holiday is null, 'listed_closure', 'exchange_holiday')
            when country_release_id is not null and not is_open_in_t7 then 'listed_closure'
            when is_home_closed and not is_covered and not is_open_in_t7 then 'home_market_closed'
            when early is not null then 'early_close'
            when home_closes_at is not null and not is_covered then 'home_market_closed_early'
        end as cause,
        cause in ('early_close', 'home_market_closed_early') as is_early
    from gathered
    left join {{ ref('eurex_holidays') }} as calendar on gathered.closed_on = calendar.holiday
),

judged as (
    select
        product_id,
        closed_on,
        known_from,
        known_to,
        cause,
        case
            when is_early then false
            when pull_id is not null or (sure_release_id is not null and not is_open_in_t7) then true
        end as is_closed,
        case
            when is_early then early.release_id
            when cause != 'home_market_closed'
                then coalesce(pull_id, sure_release_id, closure_release_id, country_release_id)
        end as release_id,
        case
            when is_early then coalesce(early.closes_at, home_closes_at, time '{{ var("untimed_close_from") }}')
        end as open_until,
        case when is_early and not early.is_vague then early.closes_at end as closed_from
    from caused
    where cause is not null
)

{% set columns = ['product_id', 'closed_on', 'is_closed', 'release_id', 'cause', 'open_until', 'closed_from'] %}
select
    {{ columns | join(', ') }},
    known_from,
    nullif(known_to, 'infinity') as known_to
from ({{ merge_periods('judged', columns, 'known') }})
order by product_id, closed_on, known_from
