-- One row per field and day from which one release or pull changed it, as things stood when it was recorded.
-- A batch shares one instant, so the two states are told apart by place in the ledger, which no version keeps.
{{ config(meta={'parameters': 'of_release', 'returns': 'table'}) }}

with target as (
    select
        releases.entry_number,
        releases.recorded_at,
        releases.replaces is not null as is_replacement,
        entries.action = 'pull' as is_pull
    from (select of_release::varchar as asked_id) as asked
    inner join {{ table_ref('releases') }} as releases on asked.asked_id = releases.release_id
    inner join {{ table_ref('ledger_entries') }} as entries on releases.entry_hash = entries.entry_hash
),

lives as (
    select
        releases.release_id,
        releases.recorded_at,
        least(successors.entry_number, withdrawals.entry_number) as ended_by,
        releases.known_to as ended_at
    from {{ table_ref('releases') }} as releases
    left join {{ table_ref('releases') }} as successors on releases.replaced_by = successors.release_id
    left join {{ table_ref('ledger_entries') }} as withdrawals
        on releases.release_id = withdrawals.release_id and withdrawals.action = 'withdrawal'
),

said as (
    select * from {{ table_ref('statements') }}
    union all by name
    select
        *,
        'omission' as kind
    from {{ table_ref('omissions') }}
),

-- Where each statement starts and stops counting: 0 at the target's own entry, less before it, and more after.
placed as materialized (
    select
        said.*,
        case
            when said.known_from < target.recorded_at then -1
            when lives.recorded_at = target.recorded_at then said.entry_number - target.entry_number
            -- An older release's statement starts when a replacement revives its witness, or a pull comes beside it.
            when target.is_replacement or target.is_pull then 0
            else -1
        end as starts,
        case
            when coalesce(said.known_to, 'infinity') > target.recorded_at then 1
            when lives.ended_at = target.recorded_at then lives.ended_by - target.entry_number
            when target.is_pull then 0
            else 1
        end as stops,
        starts < 0 and stops >= 0 as counts_old,
        starts <= 0 and stops > 0 as counts_new
    from target
    inner join said on target.recorded_at between said.known_from and coalesce(said.known_to, 'infinity')
    inner join lives on said.release_id = lives.release_id
),

touched as (
    select * from placed
    where counts_old != counts_new
),

stated as (
    select
        placed.*,
        fields.field,
        fields.place,
        {
            'value': placed.cells[fields.field],
            'release_id': placed.release_id,
            'kind': placed.kind,
            'change': placed.change
        } as word,
        placed.kind != 'partial' or placed.cells[fields.field] is not null as speaks,
        (placed.valid_from, placed.kind != 'witness', placed.entry_number) as precedence,
        case
            when fields.key_size = 1 and fields.place = 0 then placed.key
            when fields.place < fields.key_size then split_part(placed.key, '/', fields.place + 1)
        end as key_part
    from placed
    semi join touched on placed.rule_table = touched.rule_table and placed.key = touched.key
    inner join {{ declared_fields() }} as fields on placed.rule_table = fields.rule_table
),

words as (
    select distinct on (rule_table, key, field, valid_from)
        rule_table,
        key,
        field,
        valid_from,
        place,
        key_part,
        arg_max(word, precedence) filter (where counts_old and speaks) over so_far as old_word,
        arg_max(word, precedence) filter (where counts_new and speaks) over so_far as new_word
    from stated
    window so_far as (partition by rule_table, key, field order by valid_from)
),

-- A row is there on a day if the first cell of its key is.
states as (
    select
        *,
        arg_min(old_word, place) over same_row as old_row,
        arg_min(new_word, place) over same_row as new_row,
        old_row['value'] is null and new_row['value'] is not null as is_new_row
    from words
    window same_row as (partition by rule_table, key, valid_from)
),

-- Where we held nothing, each new row is compared with the new one before it, as in `learned`.
pairs as (
    select
        *,
        old_row['value'] is null and lag(is_new_row, 1, false) over in_order as follows_itself,
        old_row is null and new_row['kind'] = 'deletion' and lag(new_row) over in_order is null as is_struck_unseen,
        case
            when follows_itself then lag(new_word['value']) over in_order
            when is_struck_unseen then key_part
            else old_word['value']
        end as old_value,
        new_word['value'] as new_value,
        (old_word['value'], new_value, coalesce(is_struck_unseen, false)) as difference
    from states
    window in_order as (partition by rule_table, key, field order by valid_from)
),

steps as (
    select * from pairs
    qualify difference is distinct from lag(difference) over (partition by rule_table, key, field order by valid_from)
)

select
    valid_from,
    rule_table,
    key,
    {{ change_kind(
        'new_row is not null', "new_row['change'] = 'inserted'",
        had_row="old_row['value'] is not null or follows_itself", has_row="new_row['value'] is not null",
    ) }} as change,
    field,
    old_value,
    new_value,
    coalesce(new_word['release_id'], old_word['release_id']) as release_id,
    lead(valid_from) over (partition by rule_table, key, field order by valid_from) as valid_to
from steps
qualify old_value is distinct from new_value
order by rule_table, key, valid_from, field
