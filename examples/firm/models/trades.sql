-- One row per trade, in the columns that rulebook's judge_trades reads.
select
    id as trade_number,
    symbol as product_id,
    executed_at as traded_at,
    true as has_time,
    price::decimal(18, 9) as price,
    lots as quantity,
    venue as channel,
    null::date as expiry_month,
    null::date as expiry_day,
    null::decimal(18, 9) as strike
from {{ ref('trade_log') }}
