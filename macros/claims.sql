{# A claim is what one source says of one rule, as a struct. It is null where the source is silent. #}

{% macro claim(has_word, source, release_id, part) -%}
    case when {{ has_word }} then {
        {%- for name, value in kwargs.items() %}
        '{{ name }}': {{ value }},
        {%- endfor %}
        'source': {{ source }},
        'release_id': {{ release_id }},
        'is_certain': {{ fact('uncertain', part) }} is null,
        'doubt': {{ fact('contested', part) }}
    } end
{%- endmacro %}


{% macro is_fresh(t7_table) -%}
    coalesce({% for part in varargs %}{{ fact('fresh_over_' ~ t7_table, part) }}, {% endfor %}null) is not null
{%- endmacro %}


{% macro is_base_tick_fresh(t7_table) -%}
    if(product.tick_size is null, {{ is_fresh(t7_table, 'lowest_tick') }}, {{ is_fresh(t7_table, 'base_tick') }})
{%- endmacro %}


{% macro annex_wins(rule) -%}
    (annex_{{ rule }} is not null and (t7_{{ rule }} is null or is_{{ rule }}_fresh))
{%- endmacro %}


{% macro ruled(rule, name) -%}
    case when {{ rule }}['doubt'] is null then {{ rule }}['{{ name }}'] end
{%- endmacro %}
