-- One row per version of any key of any rule table, absences included, with its values as text.
{{ config(materialized='view') }}

{% for table_name in var('rule_tables') %}
    {% set table = declared(table_name) %}
    select
        '{{ table_name }}' as rule_table,
        {{ key_text('held', table_name) }} as key,
        false as is_absent,
        map {
            {% for column in table.columns %}
                '{{ column }}': {{ cell_text('held', column) }}{{ ',' if not loop.last }}
            {% endfor %}
        } as cells,
        {{ version_columns('held') }}
    from {{ local_ref(table_name ~ '_history') }} as held
    union all
{% endfor %}
select
    absences.rule_table,
    absences.key,
    true as is_absent,
    null as cells,
    {{ version_columns('absences') }}
from {{ local_ref('absences_history') }} as absences
