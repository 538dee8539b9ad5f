-- One row per trade, with a verdict for each rule, and the releases behind them. The files in steps/ work them out.
-- noqa: disable=LT02
{{ config(meta={
    'parameters': 'trades, periods, known_at := null, max_age := null, of_rules := null', 'returns': 'table'
}) }}

{% set rules = judged_rules() %}
{% set cited_releases %}
    {% for rule in rules %}
        case when judges_{{ rule }} then {{ rule }}_cited end,
        case when is_{{ rule }}_contested and is_{{ rule }}_decided then {{ rule }}_doubted_by end,
    {% endfor %}
    {% for cited in ['close_cited', 'last_day_release_id', 'closure_release_id'] %}
        case when judges_hours then {{ cited }} end{{ ',' if not loop.last }}
    {% endfor %}
{% endset %}

with judged as (
    select
        *, coalesce(oldest_carried < year_ago, false) as is_evidence_old,
        case when strike_step > 0 then strike % strike_step::decimal(18, 9) != 0 end as is_off_grid,
        case when is_barred_by_list then expiries_release_id when expiry is not null then term_release_id end
            as max_term_cited,
        case
            when hours_outcome != {{ outcome('fail') }} then null
            when is_closed_all_day then case when isodow(trade_day) > 5 then 'weekend' else 'holiday' end
            when is_open is not false then 'last day'
            when is_cut_short and clock >= closed_from then 'early close'
            else 'usual hours'
        end as broken_hours
    from {{ ref('trade_reasons') }}
)

select
    trade_number,
    case
        when not has_reasons then {{ verdict('pass') }} when has_failed then {{ verdict('fail') }}
        else {{ verdict('unknown') }}
    end as verdict,
    {% for rule in rules %}
        {{ rule }}_outcome,
        case {{ rule }}_outcome
            {% for name in ['pass', 'not_applicable', 'fail'] %}
                when {{ outcome(name) }} then {{ verdict(name) }}
            {% endfor %}
            else {{ verdict('unknown') }}
        end as {{ rule }}_verdict,
    {% endfor %}
    reasons,
    case
        when is_off_grid or is_expiry_at_weekend or is_evidence_old
            then concat_ws(
                '; ',
                case when is_off_grid then 'the strike is off the grid of ' || {{ decimal_text('strike_step') }} end,
                case when is_expiry_at_weekend then 'nothing expires on a ' || dayname(expiry) end,
                case
                    when is_evidence_old then concat('a rule is carried from ', oldest_carried, ', over a year before')
                end
            )
    end as remarks,
    case
        when
            usual_releases is not null and judges_all and not is_contested and not takes_book_tick
            and is_off_product_step is not true and is_barred_by_list is not true
            and last_day_release_id is null and closure_release_id is null
            then usual_releases
        else {{ release_list([cited_releases | trim]) }}
    end as releases,
    {{ standing_of('is_contested', 'case when oldest_word is not null then oldest_carried is null end') }}::enum(
        'confirmed', 'carried', 'contested'
    ) as standing,
    oldest_word as evidence_on,
    is_evidence_old,
    case
        when has_failed then concat_ws(
            ' ',
            {% call broken('listing') %} listing_cited {% endcall %},
            {% call broken('tick') %} case when is_below_zero then listing_cited else tick_cited end {% endcall %},
            {% call broken('block_size') %} block_size_cited {% endcall %},
            {% call broken('hours') %}
                case
                    when broken_hours in ('weekend', 'holiday') and not is_calendar_open then 'calendar'
                    when broken_hours in ('holiday', 'early close') then closure_release_id
                    when broken_hours = 'last day' then last_day_release_id
                    when clock >= latest_end then coalesce(close_cited, hours_cited)
                    else hours_cited
                end
            {% endcall %},
            {% call broken('max_term') %} case when needs_max_term then max_term_cited else 'calendar' end {% endcall %}
        )
    end as broken_rules,
    isin_product_id, isin_product_id is null and is_isin_known as is_isin_ambiguous, hours_gap, broken_hours,
    case
        when is_expired is not true then null
        when term_months < 0 then 'trade'
        when is_end_listed then expiries_release_id
        when regular_day is not null then 'convention'
        else 'trade'
    end as expired_by
from judged
