-- One row per statement: what a release says that a key is from a date, and while that counts.
with release_rows as (
    select * from {{ ref('int_release_rows') }}
),

releases as (
    select * from {{ ref('int_releases') }}
    where not is_pull
),

pulled_rows as (
    select * from {{ ref('int_pulled_rows') }}
),

keys as materialized (
    select
        rule_table,
        key,
        row_number() over (order by rule_table, key)::integer as key_id
    from release_rows
    group by rule_table, key
),

dated_rows as materialized (
    select
        keys.key_id,
        release_rows.entry_number,
        release_rows.source_line,
        release_rows.change,
        release_rows.row_hash,
        release_rows.has_values,
        releases.known_from,
        releases.known_to,
        coalesce(release_rows.effective_on, releases.effective_from) as effective_on,
        coalesce(release_rows.effective_on, releases.certain_from) as certain_from
    from release_rows
    inner join releases on release_rows.entry_number = releases.entry_number
    inner join keys on release_rows.rule_table = keys.rule_table and release_rows.key = keys.key
),

compared_rows as materialized (
    select
        *,
        bool_or(change in ('inserted', 'unmarked')) over same_release as has_new_row,
        bool_or(change = 'deleted') over same_release as has_struck_row,
        -- A correction on the same date prints the first release's row as old, which says nothing of the day
        -- before. So a release is the witness only once every earlier one with this key and date has ended.
        greatest(known_from, max(known_to) over earlier_releases) as witness_from
    from dated_rows
    where change not in ('amended', 'observed')
    window
        same_date as (partition by key_id, effective_on order by entry_number),
        same_release as (same_date range between current row and current row),
        earlier_releases as (same_date range between unbounded preceding and 1 preceding)
),

rows_and_deletions as (
    select
        key_id,
        entry_number,
        source_line,
        effective_on as valid_from,
        certain_from,
        known_from,
        known_to,
        if(change = 'deleted', 'deletion', 'row') as kind,
        if(change = 'deleted', null, row_hash) as row_hash,
        change != 'unmarked' as is_start_known,
        change = 'unmarked' and not has_struck_row as is_shown_as_held
    from compared_rows
    where change in ('inserted', 'unmarked') or (change = 'deleted' and not has_new_row)
),

witnesses as (
    select
        key_id,
        entry_number,
        source_line,
        effective_on - 1 as valid_from,
        witness_from as known_from,
        known_to,
        'witness' as kind,
        row_hash,
        false as is_start_known,
        true as is_shown_as_held,
        if(certain_from = effective_on, effective_on - 1, certain_from) as certain_from
    from compared_rows
    where change = 'unchanged' or (change = 'deleted' and has_values)
),

partial_rows as (
    select
        key_id,
        entry_number,
        source_line,
        effective_on as valid_from,
        certain_from,
        known_from,
        known_to,
        'partial' as kind,
        row_hash,
        change = 'amended' as is_start_known,
        change = 'observed' as is_shown_as_held
    from dated_rows
    where change in ('amended', 'observed')
),

pulled as (
    select
        keys.key_id,
        pulled_rows.* exclude (rule_table, key),
        pulled_rows.valid_from as certain_from,
        if(pulled_rows.row_hash is null, 'omission', 'row') as kind,
        false as is_start_known,
        false as is_shown_as_held
    from pulled_rows
    inner join keys on pulled_rows.rule_table = keys.rule_table and pulled_rows.key = keys.key
),

first_days as (
    select
        key_id,
        min(effective_on) - 1 as first_day
    from dated_rows
    group by key_id
),

whole_tables as (
    select
        *,
        unnest(rule_tables) as rule_table
    from releases
    where is_consolidated
),

omissions as (
    select
        keys.key_id,
        whole_tables.entry_number,
        whole_tables.effective_from as valid_from,
        whole_tables.certain_from,
        whole_tables.known_from,
        whole_tables.known_to,
        'omission' as kind,
        true as is_start_known,
        false as is_shown_as_held
    from whole_tables
    inner join keys on whole_tables.rule_table = keys.rule_table
    -- Before a key's first row there is nothing for an omission to end.
    inner join first_days on keys.key_id = first_days.key_id and whole_tables.effective_from >= first_days.first_day
    anti join compared_rows
        on keys.key_id = compared_rows.key_id and whole_tables.entry_number = compared_rows.entry_number
),

statements as (
    select * from rows_and_deletions
    union all by name
    select * from witnesses
    union all by name
    select * from partial_rows
    union all by name
    select * from pulled
    union all by name
    select * from omissions
)

select
    keys.rule_table,
    keys.key,
    statements.key_id,
    statements.kind,
    statements.row_hash,
    statements.valid_from,
    statements.certain_from,
    statements.known_from,
    statements.known_to,
    statements.entry_number,
    -- A pull that repeats a row seals no line for it, and points to an earlier pull's.
    coalesce(statements.file_number, statements.entry_number) as file_number,
    statements.source_line,
    statements.is_start_known,
    statements.is_shown_as_held,
    -- The order of precedence: by date, then any statement over a witness, then the later entry.
    row_number() over (
        order by
            statements.key_id, statements.valid_from, statements.kind != 'witness', statements.entry_number,
            statements.known_from, statements.source_line
    )::integer as statement_id
from statements
inner join keys on statements.key_id = keys.key_id
where statements.known_from < statements.known_to
