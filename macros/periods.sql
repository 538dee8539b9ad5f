{% macro periods_overlap(one, other) -%}
    {{ one }}.valid_from < {{ other }}.valid_to and {{ other }}.valid_from < {{ one }}.valid_to
{%- endmacro %}


{% macro merge_periods(relation, columns, axis) -%}
    {%- set columns = columns | join(', ') -%}
    select {{ columns }}, min({{ axis }}_from) as {{ axis }}_from, max({{ axis }}_to) as {{ axis }}_to
    from (
        select *, count_if(is_after_gap) over (partition by {{ columns }} order by {{ axis }}_from) as run
        from (
            select
                *,
                {{ axis }}_from > max({{ axis }}_to) over (
                    partition by {{ columns }} order by {{ axis }}_from
                    rows between unbounded preceding and 1 preceding
                ) is true as is_after_gap
            from {{ relation }}
        )
    )
    group by {{ columns }}, run
{%- endmacro %}


{% macro periods_between(boundaries, column) -%}
    select {{ column }}, boundary as valid_from, lead(boundary) over (partition by {{ column }} order by boundary) as valid_to
    from (select distinct {{ column }}, boundary from {{ boundaries }})
    qualify valid_to is not null
{%- endmacro %}
