{% macro periods_overlap(one, other, axis='valid') -%}
    {{ one }}.{{ axis }}_from < {{ other }}.{{ axis }}_to and {{ other }}.{{ axis }}_from < {{ one }}.{{ axis }}_to
{%- endmacro %}


{# Nearly always all the periods of a group share an instant. Only the other groups are sorted. #}
{% macro merge_periods(relation, columns, axis) -%}
    {%- set listed, start, end = columns | join(', '), axis ~ '_from', axis ~ '_to' -%}
    select * from (with unmerged as materialized (
        select {{ listed }}, {{ start }}, {{ end }} from {{ relation }}
    ),

    hulls as materialized (
        select {{ listed }}, min({{ start }}) as {{ start }}, max({{ end }}) as {{ end }}, max({{ start }}) <= min({{ end }}) as is_solid
        from unmerged
        group by {{ listed }}
    ),

    scattered as (
        select
            *,
            {{ start }} > max({{ end }}) over (
                partition by {{ listed }} order by {{ start }} rows between unbounded preceding and 1 preceding
            ) is true as is_after_gap
        from unmerged
        semi join hulls
            on not hulls.is_solid
            {%- for column in columns %} and unmerged.{{ column }} is not distinct from hulls.{{ column }}{% endfor %}
    )

    select * exclude (is_solid) from hulls where is_solid
    union all
    select {{ listed }}, min({{ start }}), max({{ end }})
    from (select *, count_if(is_after_gap) over (partition by {{ listed }} order by {{ start }}) as run from scattered)
    group by {{ listed }}, run)
{%- endmacro %}


{% macro periods_between(boundaries, column) -%}
    select {{ column }}, boundary as valid_from, lead(boundary) over in_order as valid_to
    from (select distinct {{ column }}, boundary from {{ boundaries }})
    window in_order as (partition by {{ column }} order by boundary)
    qualify lead(boundary) over in_order is not null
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


{# The rows of a relation, for as long as no row of another with the same value of a column is known. #}
{% macro unless_known(relation, others, column) -%}
    with either as materialized (
        select *, false as is_other from {{ relation }}
        union all by name
        select {{ column }}, known_from, known_to, true as is_other from {{ others }}
    )

    select * exclude (is_other) from ({{ cut_by_knowledge('either', column) }})
    qualify not bool_or(is_other) over (partition by {{ column }}, known_from)
{%- endmacro %}


{% macro rectangle(row=none) -%}
    {% for side in ['valid_from', 'valid_to', 'known_from', 'known_to'] %}{{ row ~ '.' if row }}{{ side }}{{ ', ' if not loop.last }}{% endfor %}
{%- endmacro %}


{% macro holds_on(row, day, while_known) -%}
    {{ row }}.valid_from <= {{ day }} and {{ day }} < {{ row }}.valid_to and {{ periods_overlap(row, while_known, 'known') }}
{%- endmacro %}


{% macro months_begun(from_day, to_day) -%}
    datediff('month', {{ from_day }}, {{ to_day }}) + (day({{ to_day }}) > day({{ from_day }}))::integer
{%- endmacro %}


{# For a period of knowledge that none of the row's own bounds falls inside. #}
{% macro known_during(row, period) -%}
    {{ row }}.known_from <= {{ period }}.known_from and {{ period }}.known_from < {{ row }}.known_to
{%- endmacro %}
