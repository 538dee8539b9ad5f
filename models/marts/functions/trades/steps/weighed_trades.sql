-- One row per trade, with the evidence for each of its five rules: the release, any doubt, the day of the last
-- statement, and whether the next confirms it. For a value that pulls repeat, that day is the latest pull's.
-- noqa: disable=LT02
{% set pulls = {
    'listing': {'t7_products': 'listing_is_pulled'},
    'tick': {
        't7_products': 'tick_is_pulled and is_off_product_step',
        't7_tick_rules': 'tick_is_pulled and is_tick_of_rules',
        't7_block_sizes': 'tick_is_pulled and is_of_profiles and not takes_book_tick',
    },
    'block_size': {'t7_block_sizes': "block_size_is_pulled and block_measure = 'rank'"},
    'hours': {'t7_trading_hours': 'hours_is_pulled'},
    'max_term': {'t7_expiries': 'is_barred_by_list', 't7_terms': 'max_term_is_pulled'},
} %}

with chosen as (
    select
        *, case when takes_book_tick then is_book_of_tick_rules else is_of_tick_rules end as is_tick_of_rules,
        {% for name, part in [('cited', 'release_id'), ('doubted', 'doubt'), ('doubted_by', 'other_release_id')] %}
            listing_{{ part }} as listing_{{ name }}, block_band_{{ part }} as block_size_{{ name }},
            case
                when is_off_product_step then finest_tick_{{ part }}
                when takes_book_tick then book_band_{{ part }}
                else tick_band_{{ part }}
            end as tick_{{ name }},
        {% endfor %}
        -- On a last day, a pass rests on the usual hours and on that close. A failure rests on the one that it broke.
        is_open is false or is_past_last_close is not true as needs_usual_hours,
        is_open is not false and earliest_last_day_end is not null as needs_last_close,
        coalesce(case when needs_usual_hours then hours_doubt end, last_day_doubt) as hours_doubted,
        case
            when needs_usual_hours and hours_doubt is not null then hours_other_release_id
            else last_day_other_release_id
        end as hours_doubted_by,
        term_doubt as max_term_doubted, term_other_release_id as max_term_doubted_by,
        {% for part in ['evidence_on', 'carried_from', 'is_pulled'] %}
            case
                when is_off_product_step then finest_tick_{{ part }}
                when is_book or takes_book_tick then book_tick_{{ part }}
                else step_{{ part }}
            end as tick_{{ part }},
            {{ 'greatest' if part == 'is_pulled' else 'least' }}(
                case when needs_usual_hours then usual_hours_{{ part }} end,
                case when needs_last_close then last_day_{{ part }} end
            ) as hours_{{ part }},
        {% endfor %}
        {% for rule, tables in pulls.items() %}
            {% for day in ['pulled_on', 'next_on'] %}
                case
                    {% for table, test in tables.items() %}
                        when {{ test }} then {{ table }}_{{ day }}
                    {% endfor %}
                end as {{ rule }}_{{ day }}{{ ',' if (rule, day) != ('max_term', 'next_on') }}
            {% endfor %}
        {% endfor %}
    from {{ ref('measured_trades') }}
)

select
    *,
    {% for rule in pulls %}
        {% set in_pulls = is_confirmed('trade_day', rule ~ '_pulled_on', rule ~ '_next_on is not null') %}
        {% set in_documents = is_confirmed('trade_day', rule ~ '_carried_from', rule ~ '_carried_from is null') %}
        least({{ rule }}_pulled_on, {{ rule }}_evidence_on) as {{ rule }}_last_word,
        {{ in_documents }} and ({{ rule }}_pulled_on is null or {{ in_pulls }})
            as is_{{ rule }}_confirmed{{ ',' if not loop.last }}
    {% endfor %}
from chosen
