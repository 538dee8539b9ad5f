-- One row per trade, with what is true of it under every reading of its rules. Null is that the readings differ.
with facts as (
    select
        *, price < 0 and not has_signed_prices and not is_strategy as is_below_zero,
        -- The step in T7's list of products can fail a price, where T7 gives nothing closer, and can never pass one.
        case
            when is_of_tick_rules or is_of_profiles or is_flexible then false
            else price % least_finest_tick != 0 and price % greatest_finest_tick != 0
        end as is_off_product_step,
        is_on_book_tick is true and (is_on_tick and is_tick_certain) is not true as takes_book_tick,
        not is_trading_day and may_be_listed as is_closed_all_day,
        case
            when not may_be_listed then null
            when is_trading_day and clock >= latest_start and clock < earliest_end then true
            when not is_trading_day or clock < earliest_start or clock >= latest_end then false
        end as is_open,
        -- T7's list binds a simple contract. It is whole on the day of its pull, and stays so until an expiry passes,
        -- unless the next pull shows a change, or a document has since spoken of the term.
        list_id != 0 and not is_flexible and not is_strategy and listed_until is null as is_off_list,
        trade_day = t7_expiries_pulled_on or (
            not has_rolled and is_term_pulled and list_until is distinct from coalesce(t7_expiries_next_on, '-infinity')
        ) as is_list_whole,
        listed_until is not null and not is_flexible as is_end_listed,
        case when is_end_listed then listed_until else coalesce(regular_day, case when not is_month then expiry end) end
            as last_trading_day
    from {{ ref('placed_trades') }}
),

ends as (
    select
        *,
        not is_month
        or case when is_end_listed then is_list_whole or is_month_full else not may_have_weeklies end as is_end_sure,
        may_be_listed and is_listing_certain and (term_months < 0 or (last_trading_day < trade_day and is_end_sure))
            as is_expired,
        case
            when not is_month then false
            when last_trading_day is not null then last_trading_day < trade_day
            else trade_day >= may_end_from
        end as may_have_ended
    from facts
),

last_days as (
    select
        *,
        (is_off_list and is_list_whole) or (is_expired and term_months >= 0 and is_month and is_end_listed)
            as is_barred_by_list,
        case
            when is_expired then false
            -- The contract has no later day to trade on.
            when
                (last_trading_day >= trade_day and last_trading_day < next_trading_day)
                or (last_trading_day = next_trading_day and is_next_closed)
                then nullif(is_end_sure is true, false)
            when last_trading_day = next_trading_day and is_next_in_doubt then null
            when not may_have_ended then false
        end as is_last_day
    from ends
)

select
    * replace (
        {% for column in ['earliest_last_day_end', 'last_day_release_id', 'last_day_doubt'] %}
            case when is_last_day is not false then {{ column }} end as {{ column }}{{ ',' if not loop.last }}
        {% endfor %}
    ),
    case
        when is_last_day = false or clock < last_days.earliest_last_day_end then false
        when is_last_day and clock >= latest_last_day_end then true
    end as is_past_last_close
from last_days
