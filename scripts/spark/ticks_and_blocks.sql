-- One row per trade in a simple instrument, with its tick and block size, and the verdicts of `rulebook check`.
-- Needs the views that docs/own-tools.md lists, and the parameter known_at. It resolves no rule: it looks them up.
with dated as (
    select
        *,
        cast(convert_timezone('Europe/Berlin', cast(traded_at as timestamp_ntz)) as date) as trade_day
    from trades
),

rules as (
    select * from product_rules_history
    where known_from <= :known_at and (known_to is null or known_to > :known_at)
),

expiries as (
    select * from expiry_periods
    where known_from <= :known_at and (known_to is null or known_to > :known_at)
),

contracts as (
    select distinct
        product_id,
        trade_day,
        expiry
    from dated
),

-- An expiry that has passed since the last pull may or may not have been made up, so a rank is a range.
ranks as (
    select
        contracts.product_id,
        contracts.trade_day,
        contracts.expiry,
        coalesce(max(if(expiries.expires_on = contracts.expiry, expiries.rank_step, null)), 1) as own_step,
        sum(if(expiries.expires_on < contracts.expiry, expiries.rank_step, 0)) as steps_before,
        sum(if(expiries.expires_on < least(contracts.expiry, contracts.trade_day), expiries.rank_step, 0))
            as steps_passed
    from contracts
    inner join expiries
        on
            contracts.product_id = expiries.product_id
            and contracts.trade_day >= expiries.valid_from
            and (expiries.valid_to is null or contracts.trade_day < expiries.valid_to)
    where contracts.expiry is not null
    group by contracts.product_id, contracts.trade_day, contracts.expiry
),

joined as (
    select
        dated.*,
        rules.tick_bands_id,
        rules.block_bands_id,
        rules.finest_tick as product_step,
        rules.has_signed_prices,
        coalesce(channels.sized_as, dated.channel) as lane,
        -- A part of a month counts as one.
        months_between(trunc(dated.expiry, 'month'), trunc(dated.trade_day, 'month'))
        + if(day(dated.expiry) > day(dated.trade_day), 1, 0) as term_months,
        ranks.steps_before + ranks.own_step - ranks.steps_passed as lowest_rank,
        ranks.steps_before + ranks.own_step as highest_rank
    from dated
    left join channels on dated.channel = channels.channel
    left join rules
        on
            dated.product_id = rules.product_id
            and dated.trade_day >= rules.valid_from
            and (rules.valid_to is null or dated.trade_day < rules.valid_to)
    left join ranks
        on dated.product_id = ranks.product_id and dated.trade_day = ranks.trade_day and dated.expiry = ranks.expiry
),

measured as (
    select
        joined.*,
        ticks.tick_size as tick,
        case
            when ticks.possible_ticks is not null
                then case
                    when forall(ticks.possible_ticks, step -> joined.price % step = 0) then true
                    when forall(ticks.possible_ticks, step -> joined.price % step != 0) then false
                end
            when joined.price % ticks.coarsest_tick = 0 then true
            when joined.price % ticks.finest_tick != 0 then false
        end as is_on_tick,
        -- Where no off-book step is given, the book's tick can pass a price.
        not coalesce(
            (ticks.source like 't7%' or ticks.source in ('product_specs', 'product_facts'))
            and coalesce(ticks.coarsest_tick, ticks.possible_ticks[0], length(ticks.doubt)) is not null,
            false
        )
        and book.is_date_certain
        and coalesce(
            forall(book.possible_ticks, step -> joined.price % step = 0), joined.price % book.coarsest_tick = 0
        ) as takes_book_tick,
        ticks.is_date_certain as is_tick_certain,
        coalesce(ticks.source like 't7%', false) as is_t7_tick,
        blocks.is_date_certain as is_block_certain,
        blocks.up_to is null or if(blocks.measure = 'rank', joined.highest_rank, joined.term_months) <= blocks.up_to
            as is_in_one_band,
        if(is_in_one_band, blocks.smallest_size, blocks.smallest_of_any) as block_size,
        if(is_in_one_band, blocks.largest_size, blocks.largest_of_any) as other_size
    from joined
    left join tick_bands as ticks
        on
            joined.tick_bands_id = ticks.tick_bands_id
            and ticks.instrument = 'simple'
            and joined.lane = ticks.channel
            and coalesce(
                if(ticks.includes_end, joined.price > ticks.price_from, joined.price >= ticks.price_from), true
            )
            and coalesce(if(ticks.includes_end, joined.price <= ticks.price_to, joined.price < ticks.price_to), true)
    left join tick_bands as book
        on
            joined.tick_bands_id = book.tick_bands_id
            and book.instrument = 'simple'
            and book.channel = 'book'
            and coalesce(if(book.includes_end, joined.price > book.price_from, joined.price >= book.price_from), true)
            and coalesce(if(book.includes_end, joined.price <= book.price_to, joined.price < book.price_to), true)
    left join block_bands as blocks
        on
            joined.block_bands_id = blocks.block_bands_id
            and blocks.instrument = 'simple'
            and joined.lane = blocks.channel
            and coalesce(if(blocks.measure = 'rank', joined.lowest_rank, joined.term_months), 1)
            > coalesce(blocks.above, -99999)
            and coalesce(if(blocks.measure = 'rank', joined.lowest_rank, joined.term_months), 1)
            <= coalesce(blocks.up_to, 999999999)
)

select
    trade_id,
    tick,
    if(block_size = other_size, block_size, null) as min_block_size,
    case
        when (price < 0 and not has_signed_prices) or (not is_t7_tick and price % product_step != 0) then 'fail'
        when takes_book_tick then 'pass'
        when not is_tick_certain then 'unknown'
        when is_on_tick then 'pass'
        when not is_on_tick then 'fail'
        else 'unknown'
    end as tick_verdict,
    case
        when channel = 'book' then 'not_applicable'
        when block_size is null or not is_block_certain then 'unknown'
        when abs(quantity) >= other_size then 'pass'
        when abs(quantity) >= block_size then 'unknown'
        else 'fail'
    end as block_size_verdict
from measured
