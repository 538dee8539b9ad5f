-- One row per cell of the state that a partial row leaves, and period of knowledge, with the statement that gave it.
with statements as (
    select * from {{ ref('int_statements') }}
    where key_id in (
        select partial.key_id from {{ ref('int_statements') }} as partial
        where partial.kind = 'partial'
    )
),

-- Nothing beneath a whole statement matters, if that counts for as long as the partial row does.
partials as (
    select
        partial.key_id,
        partial.statement_id,
        partial.known_from,
        partial.known_to,
        coalesce(max(whole.statement_id), 0) as floor_id
    from statements as partial
    left join statements as whole
        on
            partial.key_id = whole.key_id
            and whole.kind != 'partial'
            and partial.statement_id > whole.statement_id
            and partial.known_from >= whole.known_from
            and partial.known_to <= whole.known_to
    where partial.kind = 'partial'
    group by all
),

beneath as materialized (
    select
        partials.statement_id as partial_id,
        statements.statement_id,
        statements.kind,
        {{ shared_period('partials', 'statements', 'known') }}
    from partials
    inner join statements
        on
            partials.key_id = statements.key_id
            and statements.statement_id between partials.floor_id and partials.statement_id
            and {{ periods_overlap('partials', 'statements', 'known') }}
),

cut as (
    {{ cut_by_knowledge('beneath', 'partial_id') }}
),

layers as (
    select * from cut
    qualify
        statement_id
        >= max(if(kind = 'partial', 0, statement_id)) over (partition by partial_id, known_from)
),

given as (
    select
        layers.*,
        fields.field,
        fields.place,
        fields.place < fields.key_size as is_key,
        lines.texts[fields.place + 1] as value
    from layers
    inner join statements on layers.statement_id = statements.statement_id
    {{ join_stated_row('lines', 'statements') }}
    inner join {{ declared_fields() }} as fields on statements.rule_table = fields.rule_table
    where statements.row_hash is not null
),

-- The last layer with a value gives the cell. The key is the first layer's, which showed that the row exists.
cells as (
    select * from given
    qualify row_number() over (
        partition by partial_id, known_from, field
        order by value is null, if(is_key, statement_id, -statement_id)
    ) = 1
)

{{ merge_periods('cells', ['partial_id', 'field', 'place', 'is_key', 'value', 'statement_id'], 'known') }}
