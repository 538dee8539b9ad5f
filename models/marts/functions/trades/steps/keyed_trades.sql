-- One row per trade, with all that decides which bands hold it, and what its expiry can mean.
with options_on_futures as (
    select product_id, valid_from, valid_to from query_table(periods)
    where is_option_on_future
)

select
    trades.*, coalesce(lists.list_id, 0) as list_id, lists.valid_to as list_until,
    options_on_futures.product_id is not null as is_month_after,
    trades.channel = 'book' as is_book, trades.instrument = 'flexible' as is_flexible,
    trades.instrument = 'strategy' as is_strategy, {{ lane('trades.instrument', 'trades.channel') }} as lane,
    lane % 10 = {{ lane("'simple'", "'tes'") }} as is_tes
from {{ ref('given_trades') }} as trades
left join {{ ref('expiry_lists') }} as lists
    on
        case when trades.expiry is not null then trades.product_id end = lists.product_id
        and trades.trade_day >= lists.valid_from and trades.trade_day < lists.valid_to
left join options_on_futures
    on
        case when trades.is_month then trades.product_id end = options_on_futures.product_id
        and trades.trade_day >= options_on_futures.valid_from and trades.trade_day < options_on_futures.valid_to
