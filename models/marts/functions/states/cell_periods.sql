-- One row per cell and stretch of days in which cells_as_of gives the same. Its evidence_on is that of its first day.
-- noqa: disable=LT02
{{ config(meta={'parameters': 'from_day, to_day, known_at := null, of_keys := null', 'returns': 'table'}) }}

{% set question = asked('to_day', first=macro_ref('frankfurt_day') ~ '(from_day)') %}
{% set said = [
    'value', 'release_id', 'source_file', 'source_line', 'is_start_known', 'is_date_certain', 'standing', 'other_value',
    'other_release_id',
] %}
with
{% for name in ['rule_versions', 'cell_sources_history', 'doubts_history'] %}
    {{ name | replace('_history', '') }} as materialized (
        select held.* replace (coalesce(held.valid_to, 'infinity') as valid_to)
        from {{ question }}
        inner join {{ rows_of(name, 'of_keys', 'key') }} as held on {{ is_known('held') }}
        where held.valid_from <= asked.asked_day and asked.asked_first < coalesce(held.valid_to, 'infinity')
    ),
{% endfor %}

latest_pulls as materialized (
    select held.*
    from {{ question }}
    inner join {{ table_ref('pull_periods') }} as held on {{ is_known('held') }}
),

turns as (
    {% for name in ['statements', 'omissions'] %}
        select
            held.rule_table,
            held.key,
            unnest([held.valid_from, held.valid_from + 1]) as day
        from {{ question }}
        inner join {{ rows_of(name, 'of_keys', 'key') }} as held on {{ is_known('held') }}
        {{ 'union all' if loop.first }}
    {% endfor %}
),

bounds as (
    {% call(name) union_in_pairs(['rule_versions', 'doubts', 'cell_sources']) %}
        select
            held.rule_table,
            held.key,
            unnest([
                {{ 'held.valid_from, held.valid_to' if name != 'cell_sources' }}{{ ',' if name == 'rule_versions' }}
                {{ 'held.certain_from' if name != 'doubts' }}
            ]) as day
        from {{ name }} as held
    {% endcall %}
),

-- Nothing confirms a row after the last pull.
ends as (
    select
        held.rule_table,
        held.key,
        unnest([asked.asked_first, latest_pulls.valid_from + 1]) as day
    from {{ question }}
    cross join rule_versions as held
    left join latest_pulls on held.rule_table = latest_pulls.rule_table and latest_pulls.valid_to is null
),

every_turn as (
    {% call(name) union_in_pairs(['turns', 'bounds', 'ends']) %}select * from {{ name }}{% endcall %}
),

-- The days on which a key's cells may differ from the day before.
turning as (
    select distinct * from every_turn
),

days as (
    select
        turning.rule_table,
        turning.key,
        turning.day as asked_day,
        lead(turning.day, 1, asked.asked_day + 1)
            over (partition by turning.rule_table, turning.key order by turning.day) as next_day
    from {{ question }}
    inner join turning on turning.day between asked.asked_first and asked.asked_day
),

cells as (
    select
        held.* exclude (cells),
        days.asked_day,
        days.next_day,
        {{ lapse_day('held') }} as lapses_on,
        unnest(map_keys(held.cells)) as field,
        unnest(map_values(held.cells)) as value
    from days
    inner join rule_versions as held
        on
            days.rule_table = held.rule_table and days.key = held.key
            and days.asked_day >= held.valid_from and days.asked_day < held.valid_to
),

words as (
    select held.* replace (coalesce(held.valid_to, 'infinity') as valid_to)
    from {{ macro_ref('cell_words') }}(known_at, of_keys) as held
),

judged as (
    select
        {{ judged_cell() }},
        cells.asked_day,
        cells.next_day
    from cells
    inner join {{ declared_fields() }} as fields on cells.rule_table = fields.rule_table and cells.field = fields.field
    {% for name in ['cell_sources', 'doubts', 'words'] %}
        left join {{ name }}
            on
                cells.rule_table = {{ name }}.rule_table and cells.key = {{ name }}.key
                and cells.field = {{ name }}.field
                and cells.asked_day >= {{ name }}.valid_from and cells.asked_day < {{ name }}.valid_to
    {% endfor %}
    asof left join latest_pulls
        on cells.rule_table = latest_pulls.rule_table and cells.asked_day >= latest_pulls.valid_from
    where cells.value is not null
),

numbered as (
    select
        judged.*,
        -- Days that follow one another have the same count of days before them that are not theirs.
        judged.next_day - (sum(judged.next_day - judged.asked_day) over (
            partition by judged.rule_table, judged.key, judged.field, judged.{{ said | join(', judged.') }}
            order by judged.asked_day
        ))::integer as run
    from judged
)

select
    numbered.rule_table,
    numbered.key,
    numbered.field,
    min(numbered.asked_day) as first_day,
    max(numbered.next_day) - 1 as last_day,
    numbered.{{ said | join(', numbered.') }},
    arg_min_null(numbered.evidence_on, numbered.asked_day) as evidence_on
from numbered
group by numbered.rule_table, numbered.key, numbered.field, numbered.run, numbered.{{ said | join(', numbered.') }}
