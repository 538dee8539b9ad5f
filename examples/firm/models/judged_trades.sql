-- One row per trade, with its verdict, a rule from a macro, and a name from a plain join.
with our_trades as (
    select * from {{ ref('trades') }}
),

our_periods as (
    select * from {{ rules('product_periods') }}()
)

select
    our_trades.trade_number,
    product.name,
    {{ rules('trading_phase') }}(our_trades.product_id, our_trades.traded_at) as phase,
    judged.verdict,
    judged.reasons,
    judged.releases
from our_trades
inner join {{ rules('judge_trades') }}('our_trades', 'our_periods') as judged
    on our_trades.trade_number = judged.trade_number
left join {{ rules('product_rules_history') }} as product
    on
        our_trades.product_id = product.product_id
        and our_trades.traded_at::date >= product.valid_from
        and our_trades.traded_at::date < coalesce(product.valid_to, 'infinity')
        and product.known_to is null
