-- One row per cell and rectangle in which it is contested: the next word on it shows another value as already in force.
-- A row's first key column stands for the row itself, whose other value is absence.
with statements as (
    select * from {{ ref('int_statements') }}
),

-- Nearly every such word just repeats the row before it.
suspects as (
    select key_id from statements
    window in_order as (partition by key_id order by statement_id)
    qualify
        not is_start_known
        and valid_from > first_value(valid_from) over in_order + 1
        and not (
            row_hash is not distinct from lag(row_hash) over in_order
            and valid_from > lag(valid_from) over in_order
            and known_from >= lag(known_from) over in_order
            and known_to <= lag(known_to) over in_order
        )
),

-- An absence speaks of every cell, and an empty cell says nothing.
words as materialized (
    select
        statements.* replace (statements.key_id::bigint * 100 + fields.place as key_id),
        fields.field,
        fields.place = 0 as is_row,
        if(statements.row_hash is null, null, lines.texts[fields.place + 1]) as value
    from statements
    semi join suspects on statements.key_id = suspects.key_id
    {{ join_stated_row('lines', 'statements') }}
    inner join {{ declared_fields() }} as fields on statements.rule_table = fields.rule_table
    where (fields.place = 0 or fields.place >= fields.key_size) and (statements.row_hash is null or value is not null)
),

varying as (
    select * from words
    where key_id in (
        select others.key_id from words as others
        group by others.key_id
        having min(coalesce(others.value, '')) != max(coalesce(others.value, ''))
    )
),

steps as (
    {{ successions('varying') }}
),

doubts as (
    select
        shown.rule_table,
        shown.key,
        shown.field,
        shown.is_row,
        held.value as held_value,
        held.entry_number as held_number,
        shown.value as shown_value,
        shown.entry_number as shown_number,
        held.valid_from + 1 as valid_from,
        shown.valid_from as valid_to,
        steps.known_from,
        steps.known_to
    from steps
    inner join words as shown on steps.key_id = shown.key_id and steps.statement_id = shown.statement_id
    inner join words as held on steps.key_id = held.key_id and steps.previous_id = held.statement_id
    where
        not shown.is_start_known
        and shown.value is distinct from held.value
        and (held.value is not null or shown.is_row)
        and held.valid_from + 1 < shown.valid_from
        and shown.valid_from < {{ lapse_day('shown') }}
),

merged as (
    {{ merge_periods('doubts', [
        'rule_table', 'key', 'field', 'is_row', 'held_value', 'held_number', 'shown_value', 'shown_number',
        'valid_from', 'valid_to',
    ], 'known') }}
)

select
    merged.* exclude (held_number, shown_number),
    held_in.release_id as held_release_id,
    shown_in.release_id as shown_release_id
from merged
inner join {{ ref('int_releases') }} as held_in on merged.held_number = held_in.entry_number
inner join {{ ref('int_releases') }} as shown_in on merged.shown_number = shown_in.entry_number
