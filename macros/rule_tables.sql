{% macro join_stated_row(alias, statement, table_name=none, among=none) -%}
    {%- if table_name -%}
    inner join {{ ref('stg_' ~ table_name) }} as {{ alias }} on {{ statement }}.rule_table = '{{ table_name }}'
    {%- else -%}
    left join {{ among or ref('int_release_rows') }} as {{ alias }} on {{ statement }}.rule_table = {{ alias }}.rule_table
    {%- endif %}
        and {{ statement }}.file_number = {{ alias }}.entry_number
        and {{ statement }}.source_line = {{ alias }}.source_line
{%- endmacro %}


{% macro typed_rows(table_name, states) -%}
    {%- set table = declared(table_name) -%}
    select
        {%- for column in table.key %}
        stated.{{ column }},
        {%- endfor %}
        {%- for column in table.value_columns %}
        case
            when states.merged_cells is null then stated.{{ column }}
            else states.merged_cells['{{ column }}']::{{ column_type(column) }}
        end as {{ column }},
        {%- endfor %}
        states.*
    from {{ states }} as states
    {{ join_stated_row('stated', 'states', table_name) }}
    where not states.is_absent
{%- endmacro %}


{% macro current_versions(table_name) -%}
    select {{ declared(table_name).columns | join(', ') }}, rule_table, release_id, valid_from, valid_to, is_partial
    from ({{ typed_rows(table_name, ref('int_versions')) }})
    where known_to = 'infinity'
{%- endmacro %}


{% macro published_periods(versions) -%}
    {{ versions }}.valid_from,
    nullif({{ versions }}.valid_to, 'infinity') as valid_to,
    {{ versions }}.known_from,
    nullif({{ versions }}.known_to, 'infinity') as known_to
{%- endmacro %}


{% macro published_version(versions) -%}
    {{ published_periods(versions) }},
    {{ versions }}.release_id,
    {{ source_file(versions ~ '.file_release_id', versions ~ '.rule_table') }} as source_file,
    {{ versions }}.source_line,
    {{ versions }}.is_start_known,
    {{ versions }}.certain_from
{%- endmacro %}


{% macro rule_history(table_name) %}
{{ config(meta={'as_of': table_name}) }}
{{ after_gate() }}
-- depends_on: {{ ref('frankfurt_day') }}, {{ ref('frankfurt_instant') }}
select
    {%- for column in declared(table_name).columns %}
    versions.{{ column }},
    {%- endfor %}
    {{ published_version('versions') }}
from ({{ typed_rows(table_name, ref('int_settled_versions')) }}) as versions
order by versions.state_id, versions.known_from
{% endmacro %}


{# The as-of macro and today's view of the history table that is being built. #}
{% macro create_as_of(name) %}
    {% set view = this.incorporate(path={'identifier': name}) %}
    {% set macro = this.incorporate(path={'identifier': name ~ '_as_of'}) %}
    {% set is_rule_table = name in declaration('rule_tables') %}
    create or replace macro {{ macro }}(valid_on, known_at := null) as table (
        {% if is_rule_table %}
        select {% for column in declared(name).columns %}held.{{ column }}, {% endfor %}{{ as_of_columns('held') }}
        {% else %}
        select held.* exclude (known_to)
        {% endif %}
        from {{ asked() }}
        inner join {{ stored_name(this, '_rulebook_') }} as held on {{ in_force('held') }}
    );
    comment on macro table {{ macro }} is 'The rows of {{ this.identifier }} on a day, as known at a time.';
    create or replace view {{ view }} as select * from {{ stored_name(macro) }}(now());
    {{ comment_on('view', view, 'The rows of ' ~ this.identifier ~ ' for today, as now known.', ['known_to', 'certain_from']) }}
    {% if is_rule_table %}
    comment on column {{ view }}.is_date_certain is 'False while its release is dated only within a window.';
    {% endif %}
{% endmacro %}
