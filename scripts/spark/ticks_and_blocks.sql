-- One row per trade, with the tick and block size in force, and the verdicts that `rulebook check` gives for them.
-- Needs the views that docs/other-engines.md lists, and the parameters known_at and long_term_above_months.
with dated as (
    select
        *,
        cast(convert_timezone('Europe/Berlin', cast(traded_at as timestamp_ntz)) as date) as trade_day
    from trades
),

products as (
    select * from products_history
    where known_from <= :known_at and (known_to is null or known_to > :known_at)
),

thresholds as (
    select * from premium_thresholds_history
    where known_from <= :known_at and (known_to is null or known_to > :known_at)
),

absences as (
    select * from absences_history
    where known_from <= :known_at and (known_to is null or known_to > :known_at)
),

traded as (
    select distinct
        product_id,
        trade_day
    from dated
),

absent as (
    select
        traded.product_id,
        traded.trade_day,
        bool_or(absences.rule_table != 'premium_thresholds') as is_delisted,
        bool_and(
            absences.rule_table != 'premium_thresholds' or coalesce(absences.certain_from <= traded.trade_day, false)
        ) as is_threshold_end_certain
    from traded
    inner join absences
        on
            traded.product_id = absences.key
            and traded.trade_day >= absences.valid_from
            and (absences.valid_to is null or traded.trade_day < absences.valid_to)
    group by traded.product_id, traded.trade_day
),

joined as (
    select
        dated.*,
        if(products.product_id is null, thresholds.tick_below, products.tick_size) as base_tick,
        dated.channel = 'book' and thresholds.product_id is not null as has_thresholds,
        thresholds.tick_below,
        thresholds.threshold,
        thresholds.tick_above,
        thresholds.threshold_2,
        thresholds.tick_above_2,
        if(dated.channel = 'tes', products.min_block_tes, products.min_block_enlight) as short_block,
        if(dated.channel = 'tes', products.min_block_tes_long, products.min_block_enlight_long) as long_block,
        months_between(trunc(dated.expiry, 'month'), trunc(dated.trade_day, 'month')) as term_months,
        if(products.product_id is null, thresholds.certain_from, products.certain_from) <= dated.trade_day
            as is_product_certain,
        thresholds.certain_from <= dated.trade_day as is_threshold_certain,
        coalesce(absent.is_threshold_end_certain, true) as is_threshold_end_certain
    from dated
    left join absent on dated.product_id = absent.product_id and dated.trade_day = absent.trade_day
    left join products
        on
            dated.product_id = products.product_id
            and dated.trade_day >= products.valid_from
            and (products.valid_to is null or dated.trade_day < products.valid_to)
    left join thresholds
        on
            dated.product_id = thresholds.product_id
            and dated.trade_day >= thresholds.valid_from
            and (thresholds.valid_to is null or dated.trade_day < thresholds.valid_to)
            and coalesce(products.rule_table = 'stock_options', not absent.is_delisted, true)
),

measured as (
    select
        *,
        case
            when not has_thresholds then base_tick
            when price <= threshold and price <= coalesce(threshold_2, threshold) then tick_below
            when not coalesce(price > threshold, false) then null
            when price <= threshold_2 or coalesce(threshold_2, tick_above_2) is null then tick_above
            when threshold_2 > threshold or tick_above = tick_above_2 then tick_above_2
        end as tick,
        case
            when has_thresholds then is_threshold_certain
            else is_product_certain and (channel != 'book' or is_threshold_end_certain)
        end as is_tick_certain,
        -- With no expiry, the block size is one of two.
        if(term_months > :long_term_above_months, coalesce(long_block, short_block), short_block) as block_size,
        if(term_months <= :long_term_above_months, short_block, coalesce(long_block, short_block)) as other_size
    from joined
)

select
    trade_id,
    tick,
    if(channel != 'book' and block_size = other_size, block_size, null) as min_block_size,
    case
        when tick is null or not coalesce(is_tick_certain, false) then 'unknown'
        when price % tick = 0 then 'pass'
        else 'fail'
    end as tick_verdict,
    case
        when channel = 'book' then 'not_applicable'
        when block_size is null or not coalesce(is_product_certain, false) then 'unknown'
        when abs(quantity) >= greatest(block_size, other_size) then 'pass'
        when abs(quantity) >= least(block_size, other_size) then 'unknown'
        else 'fail'
    end as block_size_verdict
from measured
