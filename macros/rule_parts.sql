{# The cells that stand or fall together, and the T7 tables that speak of the same thing. #}
{% macro parts() %}
    {% set products = product_tables() %}
    {% set thresholds, hours, t7_hours = ['premium_thresholds'], ['trading_hours'], ['t7_trading_hours'] %}
    {% set ticks = ['t7_tick_rules', 't7_block_sizes', 't7_products'] %}
    {% set found = {
        'product': [products, ['product_id'], ['t7_products']],
        'group': [products, ['group_id'], []],
        'size': [products, ['contract_size'], ['t7_products']],
        'base_tick': [products, ['tick_size'], ticks],
        'tes': [products, ['min_block_tes', 'min_block_tes_long'], ['t7_block_sizes']],
        'enlight': [products, ['min_block_enlight', 'min_block_enlight_long'], ['t7_block_sizes']],
        'term': [products, ['max_term_months', 'max_term_years'], ['t7_terms']],
        'threshold_row': [thresholds, ['product_id'], ['t7_products', 't7_tick_rules']],
        'threshold_group': [thresholds, ['group_id'], []],
        'lowest_tick': [thresholds, ['tick_below'], ticks],
        'thresholds': [thresholds, threshold_columns(), ['t7_tick_rules']],
        'book_hours': [hours, ['continuous_from', 'continuous_until'], t7_hours],
        'off_book_hours': [hours, ['off_book_from', 'off_book_until'], t7_hours],
        'last_day': [hours, ['last_day_until', 'last_day_until_march'], t7_hours],
        't7_product': [['t7_products'], ['product_id'], []],
        't7_isin': [['t7_products'], ['underlying_isin'], []],
        't7_size': [['t7_products'], ['contract_size'], []],
        't7_finest_tick': [['t7_products'], ['tick_size'], []],
        't7_book_hours': [t7_hours, ['continuous_from', 'continuous_until', 'closing_auction_until'], []],
        't7_off_book_hours': [t7_hours, ['off_book_from', 'off_book_until'], []],
        't7_last_day': [t7_hours, ['last_day_until'], []],
        't7_last_day_off_book': [t7_hours, ['last_day_off_book_until'], []],
        't7_term': [['t7_terms'], ['last_expiry'], []],
    } %}
    {% for column in annex_only_hours() %}
        {% do found.update({column: [hours, [column], []]}) %}
    {% endfor %}
    {{ return(found) }}
{% endmacro %}


{% macro threshold_columns() %}
    {{ return(['tick_below', 'threshold', 'tick_above', 'threshold_2', 'tick_above_2']) }}
{% endmacro %}


{% macro annex_only_hours() %}
    {{ return(['pre_trading_from', 'post_trading_until', 'off_book_post_until', 'last_day_post_until', 'exercise_until']) }}
{% endmacro %}


{% macro part_fields() -%}
    (
        select *, field = 'product_id' as is_row
        from (
            select part, unnest(tables) as rule_table, field, rivals
            from (
                select part, tables, unnest(fields) as field, rivals::varchar[] as rivals
                from (values
                    {%- for part, (tables, fields, rivals) in parts().items() %}
                    ('{{ part }}', {{ tables }}, {{ fields }}, {{ rivals }}){{ ',' if not loop.last }}
                    {%- endfor %}
                ) as parts(part, tables, fields, rivals)
            )
        )
        inner join {{ declared_fields() }} using (rule_table, field)
    )
{%- endmacro %}


{# An annex's hours are facts about a group. Asking parts() which they are would take a fifth of a second in all. #}
{% macro fact(kind, part) -%}
    {%- set is_of_group = part in ['book_hours', 'off_book_hours', 'last_day'] + annex_only_hours() -%}
    facts['{{ kind }}:{{ part }}'{{ " || ':' || group_id" if is_of_group }}]
{%- endmacro %}


{% macro cited(row, fields) -%}
    coalesce(
        {%- for field in fields %}{{ row }}.cell_sources['{{ field }}']['release_id'], {% endfor -%}
        {{ row }}.release_id)
{%- endmacro %}


{% macro positive(number) -%}
    case when {{ number }} > 0 then {{ number }} end
{%- endmacro %}


{#
    What a list of possible ticks decides. A price off the finest is off them all, and one on the coarsest is on
    them all. A null in the list could be any tick.
#}
{% macro tick_bounds(ticks) -%}
    {%- set is_whole = 'list_count(' ~ ticks ~ ') = len(' ~ ticks ~ ')' -%}
    case when {{ is_whole }} and list_min({{ ticks }}) = list_max({{ ticks }}) then {{ ticks }}[1] end as tick_size,
    case
        when {{ is_whole }} and list_bool_and([tick % list_min({{ ticks }}) = 0 for tick in {{ ticks }}])
            then list_min({{ ticks }})
    end as finest_tick,
    case
        when {{ is_whole }} and list_bool_and([list_max({{ ticks }}) % tick = 0 for tick in {{ ticks }}])
            then list_max({{ ticks }})
    end as coarsest_tick
{%- endmacro %}
