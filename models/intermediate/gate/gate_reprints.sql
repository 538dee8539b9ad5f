-- One row per row that a document shows as already in force, where it is not the row that we hold for that day.
with statements as (
    select * from {{ ref('int_statements') }}
    where known_to = 'infinity'
),

releases as (
    select * from {{ ref('int_releases') }}
),

ranked as (
    select
        *,
        max(statement_id) over same_date as winner_id,
        max(statement_id) over (same_date range between unbounded preceding and interval 1 day preceding)
            as earlier_id
    from statements
    window same_date as (partition by key_id order by valid_from)
),

pairs as (
    select
        shown.*,
        held.entry_number as held_entry_number,
        held.source_line as held_source_line,
        held.valid_from as held_from,
        held.row_hash is null as is_held_absent
    from ranked as shown
    inner join statements as held
        on held.statement_id = if(shown.statement_id = shown.winner_id, shown.earlier_id, shown.winner_id)
    where
        shown.is_shown_as_held
        and shown.row_hash is distinct from held.row_hash
        -- An unmarked row may be a new listing, or may have been corrected on its own date.
        and (shown.kind = 'witness' or (held.row_hash is not null and shown.statement_id = shown.winner_id))
),

held_rows as (
    select
        statement_id,
        rule_table,
        held_entry_number as entry_number,
        held_source_line as source_line
    from pairs
),

-- An empty cell is not on record, so it contradicts nothing.
differences as (
    {% for table_name in var('rule_tables') %}
        select
            pairs.statement_id,
            concat_ws(
                '; ',
                {% for column in declared(table_name).value_columns %}
                    case
                        when held.{{ column }} != shown.{{ column }}
                            then concat(
                                '{{ column }} ',
                                {{ cell_text('held', column) }},
                                ' became ',
                                {{ cell_text('shown', column) }}
                            )
                    end,
                {% endfor %}
                null
            ) as difference
        from pairs
        inner join held_rows on pairs.statement_id = held_rows.statement_id
        {{ join_stated_row(table_name, 'shown', 'pairs') }}
        {{ join_stated_row(table_name, 'held', 'held_rows') }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    pairs.rule_table,
    pairs.key,
    shown_in.release_id,
    held_in.release_id as held_release_id,
    -- The amendment that we lack fell somewhere in this period.
    pairs.held_from as valid_from,
    greatest(pairs.valid_from, pairs.held_from + 1) as valid_to,
    if(pairs.rule_table in ({{ sql_list(product_tables() + ['premium_thresholds']) }}), pairs.key, null)
        as product_id,
    if(pairs.is_held_absent, 'it was absent, and is back', differences.difference) as difference,
    pairs.is_held_absent or differences.difference != '' as is_contradicted
from pairs
inner join releases as shown_in on pairs.entry_number = shown_in.entry_number
inner join releases as held_in on pairs.held_entry_number = held_in.entry_number
left join differences on pairs.statement_id = differences.statement_id
