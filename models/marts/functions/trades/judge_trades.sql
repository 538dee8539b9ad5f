-- One row per trade, with a verdict for each rule and the reason for any that is not a pass.
{{ config(meta={'parameters': 'trades, periods, known_at := null', 'returns': 'table'}) }}

with measured as (
    select * from {{ local_ref('measure_trades') }}(trades, periods, known_at)
),

outcomes as (
    select
        *,
        case
            when is_listed is null then {{ outcome('not on record') }}
            when not is_listing_certain then {{ outcome('date uncertain') }}
            when is_listed then {{ outcome('pass') }}
            else {{ outcome('fail') }}
        end as listing_outcome,
        case
            when tick is null then {{ outcome('not on record') }}
            when not is_tick_certain then {{ outcome('date uncertain') }}
            when price % tick = 0 then {{ outcome('pass') }}
            else {{ outcome('fail') }}
        end as tick_outcome,
        case
            when is_book then {{ outcome('not_applicable') }}
            when block_size is null then {{ outcome('not on record') }}
            when not is_listing_certain then {{ outcome('date uncertain') }}
            when abs(quantity) >= greatest(block_size, other_block_size) then {{ outcome('pass') }}
            when abs(quantity) >= least(block_size, other_block_size) then {{ outcome('needs more input') }}
            else {{ outcome('fail') }}
        end as block_size_outcome,
        case
            when is_open is null and not has_time then {{ outcome('needs more input') }}
            when is_open is null then {{ outcome('not on record') }}
            when not is_hours_certain then {{ outcome('date uncertain') }}
            when is_open and (last_day_close is null or clock < last_day_close) then {{ outcome('pass') }}
            else {{ outcome('fail') }}
        end as hours_outcome,
        case
            when term_months is null then {{ outcome('not_applicable') }}
            when is_expired then {{ outcome('fail') }}
            when not has_max_term then {{ outcome('not_applicable') }}
            when max_term_months is null then {{ outcome('not on record') }}
            when not is_listing_certain then {{ outcome('date uncertain') }}
            when term_months <= max_term_months then {{ outcome('pass') }}
            else {{ outcome('fail') }}
        end as max_term_outcome,
        greatest(listing_outcome, tick_outcome, block_size_outcome, hours_outcome, max_term_outcome) as worst_outcome
    from measured
)

select
    trade_number,
    {{ verdict('worst_outcome') }} as verdict,
    {% for rule in ['listing', 'tick', 'block_size', 'hours', 'max_term'] %}
        {{ rule }}_outcome,
        {{ verdict(rule ~ '_outcome') }} as {{ rule }}_verdict,
    {% endfor %}
    case
        when worst_outcome != {{ outcome('pass') }} then concat_ws(
            '; ',
            case listing_outcome
                {{ when_unknown('the listing') }}
                when {{ outcome('fail') }} then concat('the product was delisted on ', delisted_on)
            end,
            -- Of a product that is not listed, it is enough to say that.
            case case when is_listed then tick_outcome end
                {{ when_unknown('the tick') }}
                when {{ outcome('fail') }}
                    then concat('the price is not a multiple of the tick ', {{ decimal_text('tick') }})
            end,
            case case when is_listed then block_size_outcome end
                {{ when_unknown('the minimum block size') }}
                when {{ outcome('needs more input') }}
                    then 'the minimum block size depends on the expiry, which is not given'
                when {{ outcome('fail') }}
                    then concat('the quantity is under the minimum block size of ', least(block_size, other_block_size))
            end,
            case case when is_listed then hours_outcome end
                {{ when_unknown('the schedule of trading hours') }}
                when {{ outcome('needs more input') }} then 'the hours cannot be judged without a time of day'
                when {{ outcome('fail') }} then
                    case
                        when not is_trading_day then 'outside trading hours: Eurex is closed all day'
                        when is_open
                            then concat('outside trading hours: the last trading day ends at ', last_day_close)
                        when is_book then concat('outside continuous trading hours: the phase is ', phase)
                        else 'outside off-book trading hours'
                    end
            end,
            case case when is_listed then max_term_outcome end
                {{ when_unknown('the maximum term') }}
                when {{ outcome('fail') }} then
                    case
                        when is_expired then 'the contract had expired'
                        else concat('the term of ', term_months, ' months is over the maximum of ', max_term_months)
                    end
            end
        )
    end as reasons,
    case
        when strike % strike_step::decimal(18, 9) != 0
            then concat('the strike is off the grid of ', {{ decimal_text('strike_step') }})
    end as remarks,
    case when is_book then book_releases else off_book_releases end as releases
from outcomes
