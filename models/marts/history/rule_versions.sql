-- One row per version of any key of any rule table, absences included, with its values as text.

with present as (
    {% for table_name in declaration('rule_tables') %}
        select
            '{{ table_name }}' as rule_table,
            {{ key_text('held', table_name) }} as key,
            false as is_absent,
            {{ cells_of('held', table_name) }} as cells,
            {{ version_columns('held') }}
        from {{ ref(table_name ~ '_history') }} as held
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    present.rule_table,
    present.key,
    present.is_absent,
    present.cells,
    {{ version_columns('present') }}
from present
union all
select
    absences.rule_table,
    absences.key,
    true as is_absent,
    null as cells,
    {{ version_columns('absences') }}
from {{ ref('absences_history') }} as absences
