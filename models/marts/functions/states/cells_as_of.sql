-- One row per cell that has a value on a day, with the release that gave it and how far the evidence bears it out.
{{ config(meta={'parameters': 'valid_on, known_at := null, of_keys := null', 'returns': 'table'}) }}

with cells as (
    select
        held.* exclude (cells),
        asked.asked_day,
        {{ lapse_day('held') }} as lapses_on,
        unnest(map_keys(held.cells)) as field,
        unnest(map_values(held.cells)) as value,
        unnest(range(cardinality(held.cells)::bigint)) as place
    from {{ asked() }}
    inner join {{ rows_of('rule_versions', 'of_keys', 'key') }} as held on {{ in_force('held') }}
),

{% for name in ['cell_sources', 'doubts'] %}
    {{ name }} as (
        select held.*
        from {{ asked() }}
        inner join {{ rows_of(name ~ '_history', 'of_keys', 'key') }} as held on {{ in_force('held') }}
    ),
{% endfor %}

latest_pulls as (
    select
        held.rule_table,
        held.valid_from,
        held.valid_to
    from {{ asked() }}
    inner join {{ table_ref('pull_periods') }} as held on {{ in_force('held') }}
),

words as (
    select held.*
    from {{ asked() }}
    inner join {{ macro_ref('cell_words') }}(known_at, of_keys) as held
        on asked.asked_day >= held.valid_from and asked.asked_day < coalesce(held.valid_to, 'infinity')
)

select {{ judged_cell() }}
from cells
{% for name in ['cell_sources', 'doubts', 'words'] %}
    left join {{ name }}
        on cells.rule_table = {{ name }}.rule_table and cells.key = {{ name }}.key and cells.field = {{ name }}.field
{% endfor %}
left join latest_pulls on cells.rule_table = latest_pulls.rule_table
where cells.value is not null
order by cells.rule_table, cells.key, cells.place
