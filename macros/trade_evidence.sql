{# For each rule that a trade is judged by: the annex cells that it rests on, as a table, a field and our column. #}
{% macro judged_rules() %}
    {% set base_tick = [(product_tables(), 'tick_size', none), (['premium_thresholds'], 'tick_below', none)] %}
    {% set rules = {
        'listing': [(product_tables() + ['premium_thresholds'], 'product_id', none)],
        'tick': base_tick[:],
        'base_tick': base_tick,
        'off_book_tick': [],
        'term': [(product_tables(), 'max_term_months', none), (product_tables(), 'max_term_years', none)],
        'hours': [],
        'off_book_hours': [],
    } %}
    {% for column in threshold_columns()[1:] %}
        {% do rules.tick.append((['premium_thresholds'], column, column)) %}
    {% endfor %}
    {% for channel in var('rule_columns').channel %}
        {% set short, long = 'min_block_' ~ channel, 'min_block_' ~ channel ~ '_long' %}
        {% do rules.update({channel: [(product_tables(), short, none), (product_tables(), long, long)]}) %}
    {% endfor %}
    {% for rule, prefix in [('hours', 'continuous'), ('off_book_hours', 'off_book')] %}
        {% for end in ['_from', '_until'] %}
            {% do rules[rule].append((['trading_hours'], prefix ~ end, none)) %}
        {% endfor %}
    {% endfor %}
    {{ return(rules) }}
{% endmacro %}


{#
    The day of the last word on a rule, and whether that word is borne out, for one trade. An annex's are in its
    period. T7's follow from the days of the pulls on either side of the trade.
#}
{% macro rule_evidence(name, source, tables, period_column, t7_column=none) -%}
    coalesce(
        case {{ source }} {% for table in tables %}when '{{ table }}' then {{ table }}_pulled_on {% endfor %}end,
        {{ period_column.replace('*', 'evidence_on') }}
    ) as {{ name }}_last_word,
    coalesce(
        case {{ source }}
            {%- for table in tables %}
            when '{{ table }}' then {{ table }}_pulled_on = trade_day
                or {{ table }}_next_on < {{ (t7_column or period_column).replace('*', 'holds_until') }}
            {%- endfor %}
            else coalesce({{ period_column.replace('*', 'carried_from') }} = trade_day, true)
        end,
        false
    ) as is_{{ name }}_confirmed
{%- endmacro %}
