-- One row with where an expiry, given as a range of days, stands in a product's list on a day.
-- Each expiry that has passed since the last pull may or may not have been made up by a nearer one, so the rank is a range.
{{ config(meta={'parameters': 'of_product, valid_on, first_day, last_day, known_at := null', 'returns': 'table'}) }}

with expiries as (
    select
        held.expires_on,
        held.last_trading_day,
        coalesce(held.rank_step, 1) as rank_step,
        held.expires_on < asked.asked_day as has_passed,
        held.expires_on < asked.asked_first as is_before,
        held.expires_on between asked.asked_first and asked.asked_last as is_within,
        asked.asked_first = asked.asked_last as is_exact
    from {{ asked(product='upper(of_product)', first='first_day::date', last='last_day::date') }}
    inner join {{ local_ref('pull_periods') }} as pull on pull.rule_table = 't7_expiries' and {{ in_force('pull') }}
    inner join {{ local_ref('t7_expiries_history') }} as held
        on asked.asked_product = held.product_id and pull.valid_from <= held.expires_on and {{ in_force('held') }}
)

select
    coalesce(sum(case when is_before and not has_passed then rank_step end), 0)::integer
    + coalesce(arg_min(rank_step, case when is_within then expires_on end), 1) as lowest_rank,
    (
        sum(case when is_before then rank_step else 0 end) + coalesce(sum(case when is_within then rank_step end), 1)
    )::integer as highest_rank,
    max(case when is_within and is_exact then last_trading_day end) as last_trading_day,
    bool_or(has_passed) as has_rolled
from expiries
