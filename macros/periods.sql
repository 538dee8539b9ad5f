{% macro periods_overlap(one, other, axis='valid') -%}
    {{ one }}.{{ axis }}_from < {{ other }}.{{ axis }}_to and {{ other }}.{{ axis }}_from < {{ one }}.{{ axis }}_to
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


{% macro shared_period(one, other, axis) -%}
    greatest({{ one }}.{{ axis }}_from, {{ other }}.{{ axis }}_from) as {{ axis }}_from,
    least({{ one }}.{{ axis }}_to, {{ other }}.{{ axis }}_to) as {{ axis }}_to
{%- endmacro %}


{% macro cut_by_knowledge(relation, column) -%}
    select pieces.* replace (periods.known_from as known_from, periods.known_to as known_to)
    from {{ relation }} as pieces
    inner join (
        select {{ column }}, known_from, lead(known_from) over (partition by {{ column }} order by known_from) as known_to
        from (select distinct {{ column }}, unnest([known_from, known_to]) as known_from from {{ relation }})
    ) as periods
        on pieces.{{ column }} = periods.{{ column }}
        and pieces.known_from <= periods.known_from
        and periods.known_from < pieces.known_to
{%- endmacro %}
