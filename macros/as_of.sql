{#
    A DuckDB macro pastes its arguments into its body, where a caller's column could be taken for one of ours.
    So each macro reads them once, in this subquery, which has no table and no alias in scope.
#}
{% macro asked(day='valid_on', known='known_at') -%}
    (
        select
            {%- for expression in kwargs.values() %}
            {{ expression }},
            {%- endfor %}
            {%- if day %}
            {{ macro_ref('frankfurt_day') }}({{ day }}),
            {%- endif %}
            {{ known_instant(known) }}
    ) as asked ({% for name in kwargs | list + (['day'] if day else []) %}asked_{{ name }}, {% endfor %}asked_instant)
{%- endmacro %}


{% macro known_instant(known) -%}
    least({{ macro_ref('frankfurt_instant') }}({{ known }}), timestamptz '9999-01-01 00:00:00+00')
{%- endmacro %}


{% macro is_known(version) -%}
    {{ version }}.known_from <= asked.asked_instant
    and asked.asked_instant < coalesce({{ version }}.known_to, timestamptz 'infinity')
{%- endmacro %}


{% macro in_force(version) -%}
    {{ version }}.valid_from <= asked.asked_day
    and asked.asked_day < coalesce({{ version }}.valid_to, date 'infinity')
    and {{ is_known(version) }}
{%- endmacro %}


{% macro is_date_certain(version) -%}
    coalesce({{ version }}.certain_from <= asked.asked_day, false)
{%- endmacro %}


{% macro version_columns(version) -%}
    {%- for column in declaration('version_columns') -%}
        {{ version }}.{{ column }}{{ ', ' if not loop.last }}
    {%- endfor -%}
{%- endmacro %}


{# known_to is left out: it would let later knowledge change an answer as known earlier. #}
{% macro as_of_columns(version) -%}
    {%- for column in declaration('version_columns') if column not in ('known_to', 'certain_from') -%}
        {{ version }}.{{ column }}, {% endfor -%}
    {{ is_date_certain(version) }} as is_date_certain
{%- endmacro %}


{#
    The rows of a table whose product or key is in a list, or all of them for null. The list is not read through `asked`,
    so that DuckDB can apply literals as it scans. Meanwhile our columns have names that no caller's can be taken for.
#}
{% macro rows_of(table_name, list, column='product_id') -%}
    (
        select columns('_rulebook_(.*)') as '\1' from (
            select * from (select columns('(.*)') as '_rulebook_\1' from {{ table_ref(table_name) }})
            where {{ list }} is null or list_contains({{ list }}, _rulebook_{{ column }})
            {%- if column == 'key' %} or list_contains({{ list }}, split_part(_rulebook_key, '/', 1)){% endif %}
        )
    )
{%- endmacro %}


{% macro is_contested(table_name, key, fields) -%}
    exists(
        select 1 from {{ table_ref('doubts_history') }} as doubt
        where
            doubt.rule_table = '{{ table_name }}'
            and doubt.key = {{ key }}
            and doubt.field in ({{ sql_list(fields) }})
            and {{ in_force('doubt') }}
    )
{%- endmacro %}


{# The day from which a pull may be silent on a key: it is the key's last part, in a table whose rows lapse. #}
{% macro lapse_day(row) -%}
    case
        when {{ row }}.rule_table in ({% for name in pulled_tables() if declared(name).lapses_on %}'{{ name }}', {% endfor %}'')
            then {{ row }}.key[-10:]::date
        else date 'infinity'
    end
{%- endmacro %}
