-- One row per field and day from which its value differs between two states of knowledge.
{{ config(meta={'parameters': 'from_known_at, known_at := null', 'returns': 'table'}) }}

with old_versions as (
    select held.*
    from {{ asked(none, 'from_known_at') }}
    inner join {{ table_ref('rule_versions') }} as held on {{ is_known('held') }}
),

new_versions as (
    select held.*
    from {{ asked(none) }}
    inner join {{ table_ref('rule_versions') }} as held on {{ is_known('held') }}
),

both_states as (
    select * from old_versions
    union all
    select * from new_versions
),

unshared as (
    select * from both_states
    qualify count(*) over (partition by rule_table, key, valid_from, known_from) = 1
),

days as (
    select distinct
        rule_table,
        key,
        valid_from
    from unshared
),

pairs as (
    select
        days.*,
        old_versions.cells as old_cells,
        new_versions.cells as new_cells,
        new_versions.is_absent,
        new_versions.is_start_known,
        new_versions.valid_from as opened_on,
        new_versions.known_from,
        coalesce(new_versions.release_id, old_versions.release_id) as release_id
    from days
    {% for side in ['old_versions', 'new_versions'] %}
        asof left join {{ side }}
            on
                days.rule_table = {{ side }}.rule_table
                and days.key = {{ side }}.key
                and days.valid_from >= {{ side }}.valid_from
    {% endfor %}
),

-- Where we held nothing, each new row is compared with the new one before it: the second is no new listing.
steps as (
    select * replace (coalesce(old_cells, previous_cells) as old_cells)
    from (
        select
            *,
            lag(case when old_cells is null then new_cells end) over (
                partition by rule_table, key order by valid_from
            ) as previous_cells
        from pairs
    ) as sequenced
),

fields as (
    {{ field_changes('steps') }}
)

select
    fields.valid_from,
    fields.rule_table,
    fields.key,
    {{ change_kind('fields.is_absent', 'fields.is_start_known') }} as change,
    fields.field,
    fields.old_value,
    fields.new_value,
    coalesce(source.release_id, fields.release_id) as release_id
from fields
{{ join_cell_source('fields') }}
order by fields.rule_table, fields.key, fields.valid_from, fields.field
