{% macro join_stated_row(table_name, alias, statement) -%}
    inner join {{ ref('stg_' ~ table_name) }} as {{ alias }}
        on {{ statement }}.rule_table = '{{ table_name }}'
        and {{ statement }}.entry_number = {{ alias }}.entry_number
        and {{ statement }}.source_line = {{ alias }}.source_line
{%- endmacro %}


{% macro current_versions(table_name) -%}
    select
        {%- for column in declared(table_name).columns %}
        stated.{{ column }},
        {%- endfor %}
        versions.rule_table,
        versions.release_id,
        versions.valid_from,
        versions.valid_to
    from {{ ref('int_versions') }} as versions
    {{ join_stated_row(table_name, 'stated', 'versions') }}
    where not versions.is_absent and versions.known_to = 'infinity'
{%- endmacro %}


{% macro published_version(versions) -%}
    {{ versions }}.valid_from,
    nullif({{ versions }}.valid_to, 'infinity') as valid_to,
    {{ versions }}.known_from,
    nullif({{ versions }}.known_to, 'infinity') as known_to,
    {{ versions }}.release_id,
    {{ source_file(versions ~ '.release_id', versions ~ '.rule_table') }} as source_file,
    {{ versions }}.source_line,
    {{ versions }}.is_start_known,
    {{ versions }}.certain_from
{%- endmacro %}


{% macro rule_history(table_name) %}
{{ config(post_hook="{{ create_as_of('" ~ table_name ~ "') }}") }}
{{ after_gate() }}
-- depends_on: {{ ref('frankfurt_day') }}, {{ ref('frankfurt_instant') }}
select
    {%- for column in declared(table_name).columns %}
    stated.{{ column }},
    {%- endfor %}
    {{ published_version('versions') }}
from {{ ref('int_versions') }} as versions
{{ join_stated_row(table_name, 'stated', 'versions') }}
where not versions.is_absent
order by versions.statement_id, versions.known_from
{% endmacro %}


{% macro create_as_of(table_name) %}
    create or replace macro {{ table_name }}_as_of(valid_on, known_at := null) as table (
        select
            {%- for column in declared(table_name).columns %}
            held.{{ column }},
            {%- endfor %}
            {{ as_of_columns('held') }}
        from {{ asked() }}
        inner join {{ this.identifier }} as held on {{ in_force('held') }}
    );
    create or replace view {{ table_name }} as select * from {{ table_name }}_as_of(now())
{% endmacro %}
