-- One row per cell of the state that a partial row leaves, and period of knowledge, with the statement that gave it.
-- The timelines here run in order of precedence, so each statement's number stands in for its day.
with statements as materialized (
    select * replace (date '1970-01-01' + statement_id as valid_from) from {{ ref('int_statements') }}
    where key_id in (
        select partial.key_id from {{ ref('int_statements') }} as partial
        where partial.kind = 'partial'
    )
),

stated as materialized (
    select
        statements.* replace (statements.key_id::bigint * 100 + fields.place as key_id),
        fields.field,
        fields.place,
        fields.place < fields.key_size as is_key,
        if(statements.row_hash is null, null, lines.texts[fields.place + 1]) as value
    from statements
    {{ join_stated_row('lines', 'statements') }}
    inner join {{ declared_fields() }} as fields on statements.rule_table = fields.rule_table
),

steps as (
    {{ successions('statements') }}
),

givers as materialized (
    -- A whole row gives every cell, even an empty one. A partial row gives only those that it fills.
    select * from stated
    where not is_key and (kind != 'partial' or value is not null)
    union all by name
    -- The key comes from the statement which showed that the row exists.
    select stated.* replace (steps.known_from as known_from, steps.known_to as known_to)
    from stated
    inner join steps on stated.statement_id = steps.statement_id
    left join statements as previous on steps.previous_id = previous.statement_id
    where stated.is_key and stated.row_hash is not null and (stated.kind != 'partial' or previous.row_hash is null)
    union all by name
    -- Before any statement, every cell is empty.
    select distinct
        key_id,
        0 as statement_id,
        date '1970-01-01' as valid_from,
        timestamptz '-infinity' as known_from,
        timestamptz 'infinity' as known_to
    from stated
),

periods as (
    {{ rectangles('givers') }}
),

cells as (
    select
        partial.statement_id as partial_id,
        partial.field,
        partial.place,
        partial.is_key,
        giver.value,
        if(giver.value is null, partial.statement_id, giver.statement_id) as statement_id,
        {{ shared_period('partial', 'periods', 'known') }}
    from stated as partial
    inner join periods on partial.key_id = periods.key_id and {{ holds_on('periods', 'partial.valid_from', 'partial') }}
    left join stated as giver on periods.key_id = giver.key_id and periods.statement_id = giver.statement_id
    where partial.kind = 'partial'
)

{{ merge_periods('cells', ['partial_id', 'field', 'place', 'is_key', 'value', 'statement_id'], 'known') }}
