{% macro field_changes(pairs) -%}
    select *, old_cells[field] as old_value, new_cells[field] as new_value
    from (
        select *, unnest(map_keys(coalesce(new_cells, old_cells))) as field
        from {{ pairs }}
        where old_cells is distinct from new_cells
    )
    where old_cells[field] is distinct from new_cells[field]
{%- endmacro %}


{# The kind of a change, by whether the key had a row and has one, is now struck, and is known to be new. #}
{% macro change_kind(is_absent, is_start_known, had_row='old_cells is not null', has_row='new_cells is not null') -%}
    case
        when not ({{ has_row }}) then case when {{ is_absent }} then 'delisted' else 'retracted' end
        when {{ had_row }} then 'amended'
        when {{ is_start_known }} then 'listed'
        else 'first_seen'
    end
{%- endmacro %}


{% macro join_cell_source(fields) -%}
    left join {{ table_ref('cell_sources_history') }} as source
        on {{ fields }}.rule_table = source.rule_table
        and {{ fields }}.key = source.key
        and {{ fields }}.field = source.field
        and {{ fields }}.opened_on = source.valid_from
        and {{ fields }}.known_from = source.known_from
{%- endmacro %}


{# `versions` are rows of rule_versions, as known at one time. A key's first has no version before it. #}
{% macro field_steps(versions) -%}
    with key_columns as (
        select rule_table, list(field order by place) as names
        from {{ declared_fields() }}
        where place < key_size
        group by rule_table
    ),

    pairs as (
        select
            held.*,
            held.valid_from as opened_on,
            held.cells as new_cells,
            case
                -- Struck by its key alone, and never seen before: the key is all that we know of the old row.
                when held.is_absent and lag(held.valid_from) over in_order is null then map(
                    key_columns.names, case when len(key_columns.names) = 1 then [held.key] else string_split(held.key, '/') end
                )
                else lag(held.cells) over in_order
            end as old_cells
        from {{ versions }} as held
        inner join key_columns on held.rule_table = key_columns.rule_table
        window in_order as (partition by held.rule_table, held.key order by held.valid_from)
    ),

    fields as (
        {{ field_changes('pairs') }}
    ),

    sourced as (
        select
            fields.*,
            coalesce(source.release_id, fields.release_id) as shown_by,
            -- A row that we see for the first time is its release's word. A difference from what we held is not.
            not coalesce(source.is_start_known, fields.is_start_known) and fields.old_cells is not null as is_undated
        from fields
        {{ join_cell_source('fields') }}
    )

    select
        valid_from,
        rule_table,
        key,
        {{ change_kind('is_absent', 'is_start_known') }} as change,
        field,
        old_value,
        new_value,
        case when not is_undated then shown_by end as release_id,
        case when is_undated then shown_by end as revealed_by
    from sourced
{%- endmacro %}
