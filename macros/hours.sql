{# Every pair is compared, so that an empty cell between two times hides nothing. #}
{% macro first_disorder(sequences) -%}
    case
        {%- for sequence in sequences %}
        {%- for earlier in sequence %}
        {%- for later in sequence[loop.index:] %}
        when {{ later }} < {{ earlier }} then concat('{{ later }} ', {{ later }}, ' is before {{ earlier }} ', {{ earlier }})
        {%- endfor %}
        {%- endfor %}
        {%- endfor %}
        when continuous_from = continuous_until then 'continuous trading ends as it starts'
        when off_book_from = off_book_until then 'off-book trading ends as it starts'
    end
{%- endmacro %}


{# Frankfurt is on summer time when its noon is 10:00 in UTC. The clocks change on Sundays, when Eurex is closed. #}
{% macro season_of(day) -%}
    case epoch(timezone('Europe/Berlin', {{ day }} + time '12:00')) - epoch({{ day }}) when 36000 then 'summer' when 39600 then 'winter' end
{%- endmacro %}


{# One row per season, from one change of the clocks to the next. They change on the last Sundays of March and October. #}
{% macro seasons() -%}
    select
        valid_from, lead(valid_from, 1, 'infinity') over (order by valid_from) as valid_to,
        case when isfinite(valid_from) and isfinite(valid_to) then {{ season_of('valid_from') }} end as season
    from (
        select make_date(years.year, months.month, 31) - dayofweek(make_date(years.year, months.month, 31))::integer
        from range(1998, 2100) as years (year)
        cross join (values (3), (10)) as months (month)
        union all
        select date '-infinity'
    ) as changes (valid_from)
{%- endmacro %}


{% macro start_in(season, terms, start, prefix='') -%}
    {%- set is_all_year = terms ~ ('.is_start_all_year' if start == 'continuous_from' else '.is_off_book_start_all_year') -%}
    case
        when {{ is_all_year }} is not false then {{ terms }}.{{ prefix }}{{ start }}
        else case {{ season }} when 'winter' then {{ terms }}.{{ prefix }}{{ start }} when 'summer' then {{ terms }}.{{ prefix }}{{ start }}_summer end
    end
{%- endmacro %}


{# What to replace in a row of product_rules, named `cut`, so that its hours are those of one season. #}
{% macro in_season(season, further=[]) -%}
    {%- for start, channel in [('continuous_from', ''), ('off_book_from', 'off_book_')] %}
    {%- set is_summer = 'not is_' ~ channel ~ 'start_all_year and ' ~ season ~ " = 'summer'" %}
    {{ start_in(season, 'cut', start) }} as {{ start }},
    {%- for column in ['release_id', 'doubt', 'other_release_id'] + further %}
    case when {{ is_summer }} then {{ channel }}summer_hours_{{ column }} else {{ channel }}hours_{{ column }} end as {{ channel }}hours_{{ column }},
    {%- endfor %}
    case when {{ is_summer }} then is_{{ channel }}summer_hours_certain else is_{{ channel }}hours_certain end as is_{{ channel }}hours_certain{{ ',' if not loop.last }}
    {%- endfor %}
{%- endmacro %}


{# A time of day would wrap round at midnight. #}
{% macro minutes_after(clock, minutes) -%}
    case when {{ clock }} + interval {{ minutes }} minute < {{ clock }} then time '24:00:00' else {{ clock }} + interval {{ minutes }} minute end
{%- endmacro %}
