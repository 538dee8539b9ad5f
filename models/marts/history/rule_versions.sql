-- One row per version of any key of any rule table, absences included, with its values as text.
-- The linter cannot indent a call block.
-- noqa: disable=LT02
{{ config(materialized='view') }}

with present as not materialized (
    {% call(table_name) union_in_pairs(var('rule_tables') | list) %}
        select
            '{{ table_name }}' as rule_table,
            {{ key_text('held', table_name) }} as key,
            false as is_absent,
            {{ cells_of('held', table_name) }} as cells,
            {{ version_columns('held') }}
        from {{ local_ref(table_name ~ '_history') }} as held
    {% endcall %}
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
from {{ local_ref('absences_history') }} as absences
