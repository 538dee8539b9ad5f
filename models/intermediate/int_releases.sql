-- One row per release or pull, with the period of knowledge in which it counts.
with entries as (
    select
        *,
        coalesce(counts_from, recorded_at) as known_from
    from {{ ref('int_ledger_entries') }}
),

-- Nothing revives a release: the first entry that ends it is final, whatever becomes of that entry.
endings as (
    select
        if(action = 'withdrawal', release_id, replaces) as ended_id,
        min(known_from) as ended_at
    from entries
    group by ended_id
)

select
    entries.entry_number,
    entries.release_id,
    entries.effective_from,
    entries.certain_from,
    entries.is_consolidated,
    entries.action = 'pull' as is_pull,
    entries.rule_tables,
    entries.known_from,
    -- By publication, a release may have ended before it began, and then it never counts.
    greatest(entries.known_from, coalesce(endings.ended_at, 'infinity')) as known_to
from entries
left join endings on entries.release_id = endings.ended_id
where entries.action in ('release', 'pull')
