{% macro threshold_columns() %}
    {{ return(['tick_below', 'threshold', 'tick_above', 'threshold_2', 'tick_above_2']) }}
{% endmacro %}


{% macro positive(number) -%}
    case when {{ number }} > 0 then {{ number }} end
{%- endmacro %}


{# The finest of a list of possible ticks, if a price that is off it is off them all. A null could be any tick. #}
{% macro finest_of(ticks) -%}
    case
        when list_count({{ ticks }}) = len({{ ticks }}) and list_bool_and([tick % list_min({{ ticks }}) = 0 for tick in {{ ticks }}])
            then list_min({{ ticks }})
    end
{%- endmacro %}


{# What a list of possible ticks decides. A price that is on the coarsest is on them all. #}
{% macro tick_bounds(ticks) -%}
    {%- set is_whole = 'list_count(' ~ ticks ~ ') = len(' ~ ticks ~ ')' -%}
    case when {{ is_whole }} and list_min({{ ticks }}) = list_max({{ ticks }}) then {{ ticks }}[1] end as tick_size,
    {{ finest_of(ticks) }} as finest_tick,
    case
        when {{ is_whole }} and list_bool_and([list_max({{ ticks }}) % tick = 0 for tick in {{ ticks }}])
            then list_max({{ ticks }})
    end as coarsest_tick
{%- endmacro %}


{# True if a price is on every tick that a band may have, and false if it is on none. #}
{% macro is_on_ticks(price, band) -%}
    case
        when {{ band }}.possible_ticks is not null then case
            when list_bool_and([{{ price }} % step = 0 for step in {{ band }}.possible_ticks]) then true
            when list_bool_and([{{ price }} % step != 0 for step in {{ band }}.possible_ticks]) then false
        end
        when {{ price }} % {{ band }}.coarsest_tick = 0 then true
        when {{ price }} % {{ band }}.finest_tick != 0 then false
    end
{%- endmacro %}
