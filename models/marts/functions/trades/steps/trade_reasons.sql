-- One row per trade, with the reason in words for each rule that it did not pass.
-- noqa: disable=LT02
select
    *,
    case when has_reasons then coalesce(fault, concat_ws(
        '; ',
        {% call explained('listing', 'the listing') %}
            when {{ outcome('fail') }} then
                case
                    when delisted_on is null and is_listing_pulled
                        then concat('T7 did not list the product on ', listing_last_word)
                    else concat('the product was delisted on ', coalesce(delisted_on, listing_last_word))
                end
        {% endcall %},
        {% call explained('tick', 'the tick') %}
            when {{ outcome('fail') }} then
                case
                    when is_below_zero then 'the price is below zero'
                    when price % tick != 0
                        then concat('the price is not a multiple of the tick ', {{ decimal_text('tick') }})
                    when is_off_product_step or price % finest_band_tick != 0
                        then concat(
                            'the price is not a multiple of the finest tick ',
                            case
                                when is_off_product_step then {{ decimal_text('least_finest_tick') }}
                                else {{ decimal_text('finest_band_tick') }}
                            end
                        )
                    else 'the price is not a multiple of any tick that may apply'
                end
        {% endcall %},
        {% call explained('block_size', 'the minimum block size') %}
            when {{ outcome('needs more input') }} then
                case
                    when expiry is null and block_up_to is not null
                        then 'the minimum block size depends on the expiry, which is not given'
                    else concat(
                        'the minimum block size is from ', block_size, ' to ', other_block_size,
                        ', and which applies is not on record'
                    )
                end
            when {{ outcome('fail') }} then concat('the quantity is under the minimum block size of ', block_size)
        {% endcall %},
        {% call explained('hours', 'the schedule of trading hours') %}
            when {{ outcome('not on record') }} then
                case
                    when hours_gap = {{ gap('closure') }} and is_open
                        then 'this is the last trading day if the next is closed, which is not on record'
                    when hours_gap = {{ gap('closure') }}
                        then 'whether the product closes on this holiday is not on record'
                    when hours_gap = {{ gap('list of closures') }}
                        then 'the home market is closed, and no list on record says whether the product closes too'
                    when hours_gap = {{ gap('early close') }} and closure_cause = 'early_close'
                        then 'an early close is announced for this day, and its time for this product is not on record'
                    when hours_gap = {{ gap('early close') }}
                        then concat(
                            'the home market closes early, at ', open_until,
                            ', and whether the product does too is not on record'
                        )
                    when hours_gap = {{ gap('last close') }} then 'the close on the last trading day is not on record'
                    when hours_gap = {{ gap('closing auction') }}
                        then 'whether a closing auction follows the close is not on record'
                    else 'the schedule of trading hours is not on record'
                end
            when {{ outcome('needs more input') }} then
                case
                    when clock is null then 'the hours cannot be judged without a time of day'
                    when earliest_last_day_end is null
                        then 'this may be the last trading day, whose close is not on record'
                    else concat('trading ends at ', earliest_last_day_end, ' if this is the last trading day')
                end
            when {{ outcome('fail') }} then
                case
                    when is_closed_all_day and is_calendar_open is false
                        then 'outside trading hours: Eurex is closed all day'
                    when is_closed_all_day then 'outside trading hours: the product is closed all day'
                    when is_open is not false
                        then concat('outside trading hours: the last trading day ends at ', latest_last_day_end)
                    when is_cut_short and clock >= closed_from
                        then concat('outside trading hours: the order book closes early, at ', closed_from)
                    when is_book
                        then concat(
                            'outside continuous trading hours',
                            ': the phase is ' || {{ phase_at('trades', 'clock', 'is_trading_day', 'trades') }}
                        )
                    else 'outside off-book trading hours'
                end
        {% endcall %},
        {% call explained('max_term', 'the maximum term') %}
            when {{ outcome('not on record') }} then
                case
                    when term_found = {{ outcome('not on record') }} then 'the maximum term is not on record'
                    else concat('the expiry was not listed on ', t7_expiries_pulled_on, ', and may have been since')
                end
            when {{ outcome('needs more input') }} then 'the contract may have expired, which only its day can show'
            when {{ outcome('fail') }} then
                case
                    when is_expired
                        then concat('the contract had expired', ': its last trading day was ' || last_trading_day)
                    when first_month > greatest_last_expiry
                        then concat('the expiry is after the last that is listed, ', greatest_last_expiry)
                    when is_barred_by_list then concat('T7 did not list the expiry on ', t7_expiries_pulled_on)
                    else concat(
                        'the term of ', term_months, ' months is over the maximum of ', greatest_max_term_months
                    )
                end
        {% endcall %}
    )) end as reasons
from {{ ref('trade_outcomes') }} as trades
