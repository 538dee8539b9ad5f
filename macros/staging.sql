{#
    The lines of every sealed file of one name, as text. Each file is read by its own header, so it may have any of
    the columns, in any order. We wrote these files, one row to a line, so they are split here: read_csv takes ten
    times as long over thousands of small files.
#}
{% macro sealed_lines(file_name, columns) %}
{%- do source('releases', file_name) -%}
{%- set folder = modules.re.sub('[][*?]', '[\\g<0>]', home_folder()) -%}
{#- A release ID starts with a letter or a digit, and a file manager's litter does not. -#}
{%- set files = sql_text(folder ~ '/seeds/releases/[A-Za-z0-9]*/' ~ file_name ~ '.csv') -%}

    with texts as (
        select entries.entry_number, files.filename, files.content
        from read_text({{ files }}) as files
        inner join {{ ref('stg_ledger') }} as entries
            on parse_path(files.filename)[-2] = entries.release_id and entries.action in ('release', 'pull')
        where list_contains(string_split(entries.files, ' '), '{{ file_name }}.csv') and entries.unsealed_files is null
        union all
        -- A draft, or an entry that is being approved, comes with its files as they would be sealed.
        select entry_number, release_id, unsealed_files ->> '$."{{ file_name }}.csv"'
        from {{ ref('stg_ledger') }}
        where unsealed_files is not null and list_contains(string_split(files, ' '), '{{ file_name }}.csv')
    ),

    sealed_files as (
        select
            entry_number::integer as entry_number,
            filename,
            string_split(replace(rtrim(content, chr(13) || chr(10)), chr(13) || chr(10), chr(10)), chr(10)) as lines
        from texts
    ),

    file_lines as (
        select
            entry_number,
            case
                when list_has_all({{ columns }}, string_split(lines[1], ',')) then lines[1]
                else error(filename || ' has a column that this rulebook does not know. Upgrade rulebook.')
            end as header,
            {%- for column in columns %}
            list_position(string_split(lines[1], ','), '{{ column }}') as {{ column }}_place,
            {%- endfor %}
            unnest(lines[2:]) as line,
            unnest(range(2, len(lines) + 1))::integer as source_line
        from sealed_files
    ),

    split as (
        select
            *,
            case
                when not contains(line, '"') then string_split(line, ',')
                else [
                    if(starts_with(cell, '"'), replace(cell[2:-2], '""', '"'), cell)
                    for cell in regexp_extract_all(line || ',', '("(?:[^"]|"")*"|[^,]*),', 1)
                ]
            end as cells
        from file_lines
    )

    select
        {%- for column in columns %}
        nullif(cells[{{ column }}_place], '') as {{ column }},
        {%- endfor %}
        entry_number,
        header,
        source_line
    from split
{% endmacro %}


{% macro stage_rule_table(table_name) %}
{%- set table = declared(table_name) -%}

with lines as (
    {{ sealed_lines(table_name, table.columns + ['change', 'effective_on', 'note']) }}
),

typed as (
    select
        {%- for column in table.columns + ['note'] %}
        {%- if declaration('rule_columns').get(column, 'text') == 'text' %}
        {{ unguard('lines.' ~ column) }} as {{ column }},
        {%- else %}
        lines.{{ column }}::{{ column_type(column) }} as {{ column }},
        {%- endif %}
        {%- endfor %}
        lines.change,
        lines.effective_on::date as effective_on,
        lines.entry_number,
        lines.source_line,
        lines.header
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
