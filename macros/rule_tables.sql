{% macro stage_rule_table(table_name) %}
{%- set table = declared(table_name) -%}
{%- set file_columns = table.columns + ['change', 'effective_on', 'note'] -%}
{%- set files = source('releases', table_name) -%}
{#- A glob that matches nothing is an error, so ask the ledger first. -#}
{%- set has_files = execute and load_relation(ref('stg_ledger')) and run_query(
    "select 1 from " ~ ref('stg_ledger') ~ " where list_contains(string_split(files, ' '), '" ~ table_name ~ ".csv') limit 1"
).rows -%}

with entries as (
    select release_id, entry_number::integer as entry_number
    from {{ ref('stg_ledger') }}
    where action = 'release'
),

file_rows as materialized (
    {%- if has_files %}
    select *
    -- The default buffer is allocated anew for each of thousands of small files.
    from read_csv(
        {{ files }},
        columns = { {%- for column in file_columns %}'{{ column }}': 'varchar'{{ ', ' if not loop.last }}{% endfor -%} },
        auto_detect = false, header = true, delim = ',', quote = '"', escape = '"', filename = true,
        hive_partitioning = false, buffer_size = 400000, max_line_size = 200000
    ) with ordinality
    {%- else %}
    select {% for column in file_columns + ['filename'] %}null::varchar as {{ column }}, {% endfor %}0 as ordinality
    where false
    {%- endif %}
),

-- A sealed file has one row to a line, so a row's place in its file gives its line.
sealed_files as (
    select starts.filename, starts.first_row, entries.entry_number
    from (select filename, min(ordinality) as first_row from file_rows group by filename) as starts
    inner join entries on parse_path(starts.filename)[-2] = entries.release_id
),

typed as (
    select
        {%- for column in table.columns + ['note'] %}
        {%- if var('rule_columns').get(column, 'text') == 'text' %}
        {{ unguard('file_rows.' ~ column) }} as {{ column }},
        {%- else %}
        file_rows.{{ column }}::{{ column_type(column) }} as {{ column }},
        {%- endif %}
        {%- endfor %}
        file_rows.change,
        file_rows.effective_on::date as effective_on,
        sealed_files.entry_number,
        (file_rows.ordinality - sealed_files.first_row + 2)::integer as source_line,
        -- Sealed cells are canonical, so equal values have equal text.
        md5_number(concat_ws(chr(31)
            {%- for column in table.value_columns %}, coalesce(file_rows.{{ column }}, ''){% endfor %})) as row_hash,
        coalesce({% for column in table.value_columns %}file_rows.{{ column }}, {% endfor %}null) is not null as has_values
    from file_rows
    inner join sealed_files on file_rows.filename = sealed_files.filename
)

select *, {{ key_text('typed', table_name) }} as key
from typed
{% endmacro %}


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
