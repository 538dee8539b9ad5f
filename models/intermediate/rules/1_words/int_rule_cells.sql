-- One row per cell that gives a rule, and version in which it has a value. A partial row's version has merged cells.
select
    words.rule, words.season, words.is_seasonal, words.origin, words.source, words.key, words.field, words.preference,
    if(words.is_row or versions.merged_cells is null, words.value, versions.merged_cells[words.field]) as value,
    coalesce(versions.cell_sources[words.field]['release_id'], versions.release_id) as release_id,
    least(versions.certain_from, versions.cell_sources[words.field]['certain_from'], 'infinity') as certain_from,
    {{ rectangle('versions') }}
from {{ ref('int_settled_versions') }} as versions
inner join {{ ref('int_rule_words') }} as words on versions.statement_id = words.statement_id
where coalesce(words.value, versions.merged_cells[words.field]) is not null
