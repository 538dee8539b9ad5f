{% macro field_changes(pairs) -%}
    select *, old_cells[field] as old_value, new_cells[field] as new_value
    from (
        select *, unnest(map_keys(coalesce(new_cells, old_cells))) as field
        from {{ pairs }}
        where old_cells is distinct from new_cells
    )
    where old_cells[field] is distinct from new_cells[field]
{%- endmacro %}


{% macro change_kind(is_absent, is_start_known) -%}
    case
        when old_cells is not null and new_cells is not null then 'amended'
        when {{ is_absent }} then 'delisted'
        when new_cells is null then 'retracted'
        when {{ is_start_known }} then 'listed'
        else 'first_seen'
    end
{%- endmacro %}
