{#
    The lines of every sealed file of one name, as text. Each file is read by its own header, so it may have any of
    the columns, in any order.
#}
{% macro sealed_lines(file_name, columns) %}
{%- do source('releases', file_name) -%}
{%- set folder = modules.re.sub('[][*?]', '[\\g<0>]', home_folder()) -%}
{#- A release ID starts with a letter or a digit, and a file manager's litter does not. -#}
{%- set files = sql_text(folder ~ '/seeds/releases/[A-Za-z0-9]*/' ~ file_name ~ '.csv') -%}
{#- A glob that matches nothing is an error, so ask the ledger first. -#}
{%- set has_files = execute and load_relation(ref('stg_ledger')) and run_query(
    "select 1 from " ~ ref('stg_ledger') ~ " where list_contains(string_split(files, ' '), '" ~ file_name ~ ".csv') limit 1"
).rows -%}
{#- One place more than we know, so that a column which a later version added is seen and named. -#}
{%- set places = range(columns | length + 1) -%}

    with file_rows as materialized (
        {%- if has_files %}
        select *
        -- The default buffer is allocated anew for each of thousands of small files.
        from read_csv(
            {{ files }},
            columns = { {%- for place in places %}'c{{ place }}': 'varchar'{{ ', ' if not loop.last }}{% endfor -%} },
            auto_detect = false, header = false, null_padding = true, strict_mode = false, delim = ',', quote = '"',
            escape = '"', filename = true, hive_partitioning = false, buffer_size = 400000, max_line_size = 200000
        ) with ordinality
        {%- else %}
        select {% for place in places %}null::varchar as c{{ place }}, {% endfor %}'' as filename, 0 as ordinality
        where false
        {%- endif %}
    ),

    headers as (
        select filename, ordinality as header_row, [c{{ places | join(', c') }}] as headings
        from file_rows
        where ordinality in (select min(ordinality) from file_rows group by filename)
    ),

    sealed_files as materialized (
        select
            headers.filename,
            headers.header_row,
            entries.entry_number::integer as entry_number,
            {%- for column in columns %}
            list_position(headers.headings, '{{ column }}') - 1 as {{ column }}_place,
            {%- endfor %}
            case
                when list_has_all([{{ sql_list(columns) }}], headers.headings) then headers.headings
                else error(headers.filename || ' has a column that this rulebook does not know. Upgrade rulebook.')
            end as headings
        from headers
        inner join {{ ref('stg_ledger') }} as entries
            on parse_path(headers.filename)[-2] = entries.release_id and entries.action in ('release', 'pull')
        where list_contains(string_split(entries.files, ' '), '{{ file_name }}.csv')
    )

    select
        {%- for column in columns %}
        case sealed_files.{{ column }}_place
            {%- for place in places[:-1] %} when {{ place }} then c{{ place }}{% endfor %}
        end as {{ column }},
        {%- endfor %}
        sealed_files.entry_number,
        sealed_files.headings,
        -- A sealed file has one row to a line, so a row's place in its file gives its line.
        (file_rows.ordinality - sealed_files.header_row + 1)::integer as source_line
    from file_rows
    inner join sealed_files on file_rows.filename = sealed_files.filename
    where file_rows.ordinality > sealed_files.header_row
{% endmacro %}


{% macro stage_rule_table(table_name) %}
{%- set table = declared(table_name) -%}

with lines as (
    {{ sealed_lines(table_name, table.columns + ['change', 'effective_on', 'note']) }}
),

typed as (
    select
        {%- for column in table.columns + ['note'] %}
        {%- if var('rule_columns').get(column, 'text') == 'text' %}
        {{ unguard('lines.' ~ column) }} as {{ column }},
        {%- else %}
        lines.{{ column }}::{{ column_type(column) }} as {{ column }},
        {%- endif %}
        {%- endfor %}
        lines.change,
        lines.effective_on::date as effective_on,
        lines.entry_number,
        lines.source_line,
        lines.headings
    from lines
)

select
    *,
    {{ key_text('typed', table_name) }} as key,
    -- Empty cells are left out, so a column that is declared later changes no hash.
    md5_number(concat_ws(chr(31)
        {%- for column in table.value_columns | sort %}, '{{ column }}=' || {{ cell_text('typed', column) }}{% endfor -%}
    )) as row_hash,
    coalesce({{ table.value_columns | join('::varchar, ') }}::varchar, null) is not null as has_values
from typed
{% endmacro %}
