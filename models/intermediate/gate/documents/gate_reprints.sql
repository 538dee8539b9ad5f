-- One row per row that a document shows as already in force, where it is not the row that we hold for that day.
{% set of_products = product_tables() + ['premium_thresholds', 'product_specs'] + fact_tables() %}

with states as (
    select * from {{ ref('int_states') }}
    -- A waiver of such a finding would put an own rule's name in the ledger, which every pack discloses.
    where known_to = 'infinity' and rule_table not in ({{ sql_list(pulled_tables() + ['own_rules']) }})
),

ranked as (
    select
        *,
        max(state_id) over same_date as winner_id,
        max(state_id) over (same_date range between unbounded preceding and interval 1 day preceding) as earlier_id
    from states
    window same_date as (partition by key_id order by valid_from)
),

pairs as (
    select
        shown.rule_table,
        shown.key,
        shown.release_id,
        shown.valid_from,
        shown_line.cells as shown_cells,
        shown.state_id as shown_id,
        held.key_id,
        held.state_id as held_id,
        held.release_id as held_release_id,
        held.valid_from as held_from,
        held.is_absent as is_held_absent,
        coalesce(held.merged_cells, held_line.cells) as held_cells
    from ranked as shown
    inner join states as held on held.state_id = if(shown.state_id = shown.winner_id, shown.earlier_id, shown.winner_id)
    {{ join_stated_row('shown_line', 'shown') }}
    {{ join_stated_row('held_line', 'held') }}
    where
        shown.is_shown_as_held
        and shown.row_hash is distinct from held.row_hash
        -- An unmarked row may be a new listing, or may have been corrected on its own date.
        and (shown.kind = 'witness' or (not held.is_absent and shown.state_id = shown.winner_id))
),

-- The amendment may be on record in another table.
amended_elsewhere as (
    select
        pairs.shown_id,
        list(cells.fields[1]) as amended_fields
    from pairs
    inner join {{ ref('int_document_statements') }} as said
        on pairs.key = said.key and said.valid_from between pairs.held_from and pairs.valid_from
    inner join {{ ref('int_rule_cells') }} as cells on pairs.rule_table = cells.source and said.rule = cells.rule
    where
        said.source != pairs.rule_table and said.known_to = 'infinity' and said.is_dated
        and said.value = pairs.shown_cells[cells.fields[1]]
    group by pairs.shown_id
),

-- An empty cell is not on record, so it contradicts nothing.
differences as (
    select
        *,
        list_filter(
            map_keys(shown_cells),
            lambda field: held_cells[field] != shown_cells[field] and list_contains(amended_fields, field) is not true
        ) as fields,
        array_to_string(list_transform(
            fields, lambda field: concat(field, ' ', held_cells[field], ' became ', shown_cells[field])
        ), '; ') as changed_cells
    from pairs
    left join amended_elsewhere using (shown_id)  -- noqa: ST07
),

-- A partial row may be silent on a cell that differs. The last word on that cell is then an earlier one.
stated_cells as (
    select
        earlier.key_id,
        earlier.state_id,
        struct_pack(earlier.valid_from, earlier.release_id) as word,
        unnest(list_filter(map_keys(line.cells), lambda name: line.cells[name] is not null)) as field
    from states as earlier
    semi join differences on earlier.key_id = differences.key_id and len(differences.fields) > 0
    {{ join_stated_row('line', 'earlier') }}
),

cell_words as (
    select
        changed.shown_id,
        stated_cells.word
    from (select *, unnest(fields) as field from differences) as changed  -- noqa: LT09
    asof inner join stated_cells
        on
            changed.key_id = stated_cells.key_id and changed.field = stated_cells.field
            and changed.held_id >= stated_cells.state_id
),

last_words as (
    select
        shown_id,
        min(word) as word
    from cell_words
    group by shown_id
)

select
    rule_table,
    key,
    release_id,
    coalesce(word.release_id, held_release_id) as held_release_id,
    -- The amendment that we lack fell somewhere in this period.
    coalesce(word.valid_from, held_from) as valid_from,
    greatest(differences.valid_from, held_from + 1) as valid_to,
    if(rule_table in {{ of_products }}, split_part(key, '/', 1), null)
        as product_id,
    if(is_held_absent, 'it was absent, and is back', changed_cells) as difference,
    is_held_absent or coalesce(changed_cells, '') != '' as is_contradicted
from differences
left join last_words using (shown_id)  -- noqa: ST07
