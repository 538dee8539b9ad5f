-- One row per trade, with each rule's outcome. A contested rule decides a trade if both of its values do.
-- noqa: disable=LT02
{% set rules = judged_rules() %}

with options as (
    select
        asked.asked_age, coalesce(list_has_all(asked.asked_rules, {{ rules }}), true) as judges_all,
        {% for rule in rules %}
            coalesce(list_contains(asked.asked_rules, '{{ rule }}'), true)
                as judges_{{ rule }}{{ ',' if not loop.last }}
        {% endfor %}
    from {{ asked(none, age='max_age', rules='of_rules::varchar[]') }}
    where case
        when list_has_all({{ rules }}, asked.asked_rules) and len(asked.asked_rules) > 0 then true
        when asked.asked_rules is null then true
        else error('of_rules is a list of some of {{ rules | join(", ") }}')
    end
),

found as (
    select
        *,
        case
            {{ unless_skipped('listing') }}
            when is_listed is null then {{ outcome('not on record') }}
            when not is_listing_certain then {{ outcome('date uncertain') }}
            when is_listed then {{ outcome('pass') }}
            else {{ outcome('fail') }}
        end as listing_found,
        case
            {{ unless_skipped('tick') }}
            when is_below_zero or is_off_product_step then {{ outcome('fail') }}
            when takes_book_tick then {{ outcome('pass') }}
            when not is_tick_certain then {{ outcome('date uncertain') }}
            when is_on_tick then {{ outcome('pass') }}
            when not is_on_tick then {{ outcome('fail') }}
            else {{ outcome('not on record') }}
        end as tick_found,
        case
            {{ unless_skipped('block_size') }}
            when is_book then {{ outcome('not_applicable') }}
            when block_size is null then {{ outcome('not on record') }}
            when not is_block_certain then {{ outcome('date uncertain') }}
            when quantity >= other_block_size then {{ outcome('pass') }}
            when quantity >= block_size then {{ outcome('needs more input') }}
            else {{ outcome('fail') }}
        end as block_size_found,
        case
            {{ unless_skipped('hours') }}
            when is_closed_all_day then {{ outcome('fail') }}
            when is_open is null and clock is null then {{ outcome('needs more input') }}
            when is_open is null and is_past_last_close is not true then {{ outcome('not on record') }}
            when
                not is_hours_certain
                or (is_book and earliest_last_day_end is not null and not is_last_day_certain)
                then {{ outcome('date uncertain') }}
            when not is_open or is_past_last_close then {{ outcome('fail') }}
            when is_past_last_close is null and (is_last_day or (last_trading_day > trade_day and is_next_in_doubt))
                then {{ outcome('not on record') }}
            when is_past_last_close is null then {{ outcome('needs more input') }}
            else {{ outcome('pass') }}
        end as hours_found,
        case
            when expiry is null or not has_max_term then {{ outcome('not_applicable') }}
            when least_max_term_months is null and least_last_expiry is null then {{ outcome('not on record') }}
            when not is_term_certain then {{ outcome('date uncertain') }}
            when term_months <= least_max_term_months or first_month <= least_last_expiry then {{ outcome('pass') }}
            when term_months > greatest_max_term_months then {{ outcome('fail') }}
            -- T7 lists a further expiry as one passes, and its list does not bind a flexible contract.
            when
                first_month > greatest_last_expiry and not is_flexible
                and (is_max_term_confirmed or term_doubt is not null or not has_rolled)
                then {{ outcome('fail') }}
            else {{ outcome('not on record') }}
        end as term_found,
        case
            {{ unless_skipped('max_term') }}
            when expiry is null then term_found
            when is_expired or is_barred_by_list then {{ outcome('fail') }}
            when is_off_list then greatest(term_found, {{ outcome('not on record') }})
            when may_have_ended then greatest(term_found, {{ outcome('needs more input') }})
            else term_found
        end as max_term_found
    from {{ ref('weighed_trades') }}
    cross join options
),

-- The calendar and the trade's own cells rest on no release.
relied_on as (
    select
        *,
        {% for rule, needs_none in [
            ('listing', ''), ('tick', 'is_below_zero'), ('block_size', ''), ('hours', 'is_closed_all_day'),
            ('max_term', '(is_expired and not is_barred_by_list)'),
        ] %}
            {{ rule }}_found != {{ outcome('not_applicable') }}
            {{ needs_none and 'and ' ~ needs_none ~ ' is not true' }} as needs_{{ rule }},
            {{ rule }}_found = {{ outcome('pass') }} or {{ rule }}_found = {{ outcome('fail') }}
                as is_{{ rule }}_decided{{ ',' if not loop.last }}
        {% endfor %}
    from found
),

words as (
    select
        *,
        {% for rule in rules %}
            needs_{{ rule }} and {{ rule }}_doubted is not null as is_{{ rule }}_contested,
            case
                when needs_{{ rule }} and (is_{{ rule }}_decided or {{ rule }}_doubted is not null)
                    then {{ rule }}_last_word
            end as {{ rule }}_word,
            case
                when
                    not is_{{ rule }}_confirmed and is_{{ rule }}_decided and needs_{{ rule }}
                    and {{ rule }}_doubted is null
                    then {{ rule }}_last_word
            end as {{ rule }}_carried{{ ',' if not loop.last }}
        {% endfor %}
    from relied_on
),

outcomes as (
    select
        *,
        {% for rule in rules %}
            case
                when is_{{ rule }}_contested and not is_{{ rule }}_decided then {{ outcome('contested') }}
                when asked_age is not null and trade_day - {{ rule }}_carried > asked_age then {{ outcome('too old') }}
                else {{ rule }}_found
            end as {{ rule }}_outcome,
        {% endfor %}
        least({{ rules | join('_word, ') }}_word) as oldest_word,
        least({{ rules | join('_carried, ') }}_carried) as oldest_carried,
        (
            is_listing_contested or is_tick_contested or is_block_size_contested or is_hours_contested
            or is_max_term_contested
        ) as is_contested
    from words
)

-- The greatest of numbers is much quicker than that of enums.
select
    *,
    greatest(
        {% for rule in rules %}
            enum_code({{ rule }}_outcome){{ ',' if not loop.last }}
        {% endfor %}
    ) as worst_code,
    case
        when hours_outcome = {{ outcome('needs more input') }} and fault is null
            then case when clock is null then {{ gap('time of day') }} else {{ gap('day of expiry') }} end
        when hours_outcome != {{ outcome('not on record') }} then null
        when is_open and is_last_day then {{ gap('last close') }}
        when is_open or (is_trading_day is null and closure_cause in ('exchange_holiday', 'listed_closure'))
            then {{ gap('closure') }}
        when closure_cause = 'home_market_closed' then {{ gap('list of closures') }}
        when is_cut_short and clock >= open_until and closed_from is null then {{ gap('early close') }}
        when clock >= earliest_end then {{ gap('closing auction') }}
        else {{ gap('schedule') }}
    end as hours_gap,
    worst_code > enum_code({{ outcome('pass') }}) as has_reasons,
    worst_code = enum_code({{ outcome('fail') }}) as has_failed
from outcomes
