-- One row per trade, with a verdict for each rule and the reason for any that is not a pass.
-- A rule that was carried for more than max_age days gives no verdict.
-- noqa: disable=LT02
{{ config(meta={'parameters': 'trades, periods, known_at := null, max_age := null', 'returns': 'table'}) }}

{% set rules = ['listing', 'tick', 'block_size', 'hours', 'max_term'] %}

with measured as (
    select * from {{ macro_ref('measure_trades') }}(trades, periods, known_at)
),

doubted as (
    select
        *,
        listing_doubt as listing_doubted,
        tick_band_doubt as tick_doubted,
        block_band_doubt as block_size_doubted,
        coalesce(
            case when is_book then hours_doubt else off_book_hours_doubt end,
            case
                when last_trading_day = trade_day
                    then case when is_book then last_day_doubt else last_day_off_book_doubt end
            end
        ) as hours_doubted,
        term_doubt as max_term_doubted,
        price < 0 and not has_signed_prices and not is_strategy as is_below_zero,
        price % product_step != 0 as is_off_product_step,
        not is_trading_day and is_listed as is_closed_all_day
    from measured
),

judged as (
    select
        *,
        case
            when listing_doubted is not null then {{ outcome('contested') }}
            when is_listed is null then {{ outcome('not on record') }}
            when not is_listing_certain then {{ outcome('date uncertain') }}
            when is_listed then {{ outcome('pass') }}
            else {{ outcome('fail') }}
        end as listing_found,
        case
            when is_below_zero or is_off_product_step then {{ outcome('fail') }}
            when tick_doubted is not null then {{ outcome('contested') }}
            when not is_tick_certain then {{ outcome('date uncertain') }}
            when price % coarsest_tick = 0 then {{ outcome('pass') }}
            when price % finest_band_tick != 0 then {{ outcome('fail') }}
            else {{ outcome('not on record') }}
        end as tick_found,
        case
            when is_book then {{ outcome('not_applicable') }}
            when block_size_doubted is not null then {{ outcome('contested') }}
            when block_size is null then {{ outcome('not on record') }}
            when not is_block_certain then {{ outcome('date uncertain') }}
            when abs(quantity) >= other_block_size then {{ outcome('pass') }}
            when abs(quantity) >= block_size then {{ outcome('needs more input') }}
            else {{ outcome('fail') }}
        end as block_size_found,
        case
            when is_closed_all_day then {{ outcome('fail') }}
            when hours_doubted is not null then {{ outcome('contested') }}
            when is_open is null and not has_time then {{ outcome('needs more input') }}
            when is_open is null and (clock >= last_day_close) is not true then {{ outcome('not on record') }}
            when
                not case when is_book then is_hours_certain else is_off_book_hours_certain end
                or (is_book and last_day_close is not null and not is_last_day_certain)
                then {{ outcome('date uncertain') }}
            when is_open and (last_day_close is null or clock < last_day_close) then {{ outcome('pass') }}
            else {{ outcome('fail') }}
        end as hours_found,
        case
            when term_months is null then {{ outcome('not_applicable') }}
            when is_expired then {{ outcome('fail') }}
            when not has_max_term then {{ outcome('not_applicable') }}
            when max_term_doubted is not null then {{ outcome('contested') }}
            when max_term_months is null and last_expiry is null then {{ outcome('not on record') }}
            when not is_term_certain then {{ outcome('date uncertain') }}
            when term_months <= coalesce(max_term_months, datediff('month', trade_day, last_expiry))
                then {{ outcome('pass') }}
            -- T7 lists a further expiry as one passes, and its list does not bind a flexible contract.
            when last_expiry is not null and (is_flexible or (not is_max_term_confirmed and has_rolled is not false))
                then {{ outcome('not on record') }}
            else {{ outcome('fail') }}
        end as max_term_found
    from doubted
),

-- The day of the last word on each rule that gave a verdict. The calendar and the trade's own cells need none.
relied_on as (
    select
        *,
        {% for rule, needs_none in [
            ('listing', 'false'), ('tick', 'is_below_zero'), ('block_size', 'false'), ('hours', 'is_closed_all_day'), ('max_term', 'is_expired')
        ] %}
            case
                when
                    {{ rule }}_found in ({{ outcome('pass') }}, {{ outcome('fail') }}, {{ outcome('contested') }})
                    and {{ needs_none }} is not true
                    then {{ rule }}_last_word
            end as {{ rule }}_word,
            case when not is_{{ rule }}_confirmed and {{ rule }}_doubted is null then {{ rule }}_word end
                as {{ rule }}_carried,  -- noqa: CV03
        {% endfor %}
    from judged
),

outcomes as (
    select
        *,
        {% for rule in rules %}
            case
                when trade_day - {{ rule }}_carried > max_age then {{ outcome('too old') }} else {{ rule }}_found
            end as {{ rule }}_outcome,
        {% endfor %}
        greatest({{ rules | join('_outcome, ') }}_outcome) as worst_outcome,
        least({{ rules | join('_word, ') }}_word) as oldest_word,
        least({{ rules | join('_carried, ') }}_carried) as oldest_carried,
        coalesce(oldest_carried < year_ago, false) as is_evidence_old,
        case when strike_step > 0 then strike % strike_step::decimal(18, 9) != 0 end as is_off_grid,
        case when term_months is not null then term_release_id end as cited_term,
        case when is_off_product_step then finest_tick_release_id else tick_band_release_id end as cited_tick,
        case when last_day_close is not null and is_book then last_day_release_id end as cited_last_day,
        case when is_book then hours_release_id else off_book_hours_release_id end as cited_hours,
        case when is_book then closing_release_id else off_book_closing_release_id end as cited_close,
        case
            when cited_term != listing_release_id
                then greatest(listing_release_id, cited_hours, cited_close, cited_tick)
        end as last_cited
    from relied_on
)

select
    trade_number,
    {{ verdict('worst_outcome') }} as verdict,
    {% for rule in rules %}
        {{ rule }}_outcome,
        {{ verdict(rule ~ '_outcome') }} as {{ rule }}_verdict,
    {% endfor %}
    case
        when worst_outcome != {{ outcome('pass') }} then concat_ws(
            '; ',
            {% call explained('listing') %}
                {{ when_unknown('listing', 'the listing') }}
                when {{ outcome('fail') }} then
                    case
                        when delisted_on is null then concat('T7 did not list the product on ', listing_last_word)
                        else concat('the product was delisted on ', delisted_on)
                    end
            {% endcall %},
            -- Of a product that is not listed, it is enough to say that.
            {% call explained('tick', '(is_listed or tick_outcome = ' ~ outcome('fail') ~ ')') %}
                {{ when_unknown('tick', 'the tick') }}
                when {{ outcome('fail') }} then
                    case
                        when is_below_zero then 'the price is below zero'
                        when tick is not null and price % tick != 0
                            then concat('the price is not a multiple of the tick ', {{ decimal_text('tick') }})
                        else concat(
                            'the price is not a multiple of the finest tick ',
                            {{ decimal_text(
                                'case when is_off_product_step then product_step else finest_band_tick end'
                            ) }}
                        )
                    end
            {% endcall %},
            {% call explained('block_size', 'is_listed') %}
                {{ when_unknown('block_size', 'the minimum block size') }}
                when {{ outcome('needs more input') }} then
                    case
                        when term_months is null then 'the minimum block size depends on the expiry, which is not given'
                        else concat(
                            'the minimum block size is from ', block_size, ' to ', other_block_size,
                            ', and which applies is not on record'
                        )
                    end
                when {{ outcome('fail') }} then concat('the quantity is under the minimum block size of ', block_size)
            {% endcall %},
            {% call explained('hours', 'is_listed') %}
                when {{ outcome('not on record') }} then
                    case
                        when has_closure then 'whether the product closes on this holiday is not on record'
                        else 'the schedule of trading hours is not on record'
                    end
                {{ when_unknown('hours', 'the schedule of trading hours') }}
                when {{ outcome('needs more input') }} then 'the hours cannot be judged without a time of day'
                when {{ outcome('fail') }} then
                    case
                        when is_closed_all_day and is_calendar_open is false
                            then 'outside trading hours: Eurex is closed all day'
                        when is_closed_all_day then 'outside trading hours: the product is closed all day'
                        when is_open is not false
                            then concat('outside trading hours: the last trading day ends at ', last_day_close)
                        when is_book then concat('outside continuous trading hours', ': the phase is ' || phase)
                        else 'outside off-book trading hours'
                    end
            {% endcall %},
            {% call explained('max_term', 'is_listed') %}
                {{ when_unknown('max_term', 'the maximum term') }}
                when {{ outcome('fail') }} then
                    case
                        when is_expired then 'the contract had expired'
                        when last_expiry is not null
                            then concat('the expiry is after the last that is listed, ', last_expiry)
                        else concat('the term of ', term_months, ' months is over the maximum of ', max_term_months)
                    end
            {% endcall %}
        )
    end as reasons,
    case
        when is_off_grid or is_evidence_old then concat_ws(
            '; ',
            case when is_off_grid then concat('the strike is off the grid of ', {{ decimal_text('strike_step') }}) end,
            case when is_evidence_old then concat('a rule is carried from ', oldest_carried, ', over a year before') end
        )
    end as remarks,
    {% set others = ['cited_tick', 'block_band_release_id', 'cited_last_day', 'closure_release_id'] %}
    {% set usual = 'case when is_book then book_releases else off_book_releases end' %}
    case
        -- Sorting a list for every trade is slow. The period has the usual one, and a later pull of the term goes last.
        when
            {% for cited in others %}
                ({{ cited }} is null or {{ cited }} = listing_release_id or {{ cited }} = cited_hours
                {{ 'or (is_book and cited_tick = tick_release_id)' if loop.first }}) and  -- noqa: LT03
            {% endfor %}
            (not is_book or tick_release_id is null or tick_release_id = cited_tick)
            and (cited_term is null or cited_term = listing_release_id or cited_term > last_cited)
            then case when cited_term > last_cited then {{ usual }} || ' ' || cited_term else {{ usual }} end
        else {{ release_list(['listing_release_id', 'cited_hours', 'cited_close', 'cited_term'] + others) }}
    end as releases,
    {{ standing_of(
        outcome('contested') ~ ' in (' ~ rules | join('_found, ') ~ '_found)',
        'case when oldest_word is not null then oldest_carried is null end',
    ) }}::enum('confirmed', 'carried', 'contested') as standing,
    oldest_word as evidence_on,
    is_evidence_old
from outcomes
