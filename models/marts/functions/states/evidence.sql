-- One row per version that some keys have ever had, with its release, and where it stands to a day and a time.
{{ config(meta={'parameters': 'of_keys, valid_on, known_at := null', 'returns': 'table'}) }}

with versions as (
    select
        held.*,
        {{ is_date_certain('held') }} as is_date_certain,
        case
            when {{ in_force('held') }} then 'in_force'
            when {{ is_known('held') }} and held.valid_from > asked.asked_day then 'after'
            when {{ is_known('held') }} then 'before'
            when held.known_from > asked.asked_instant then 'recorded_later'
            else 'superseded'
        end as standing,
        held.valid_from <= asked.asked_day and asked.asked_day < coalesce(held.valid_to, 'infinity') as covers_day,
        asked.asked_instant
    from {{ asked(keys='of_keys::varchar[]') }}
    inner join {{ rows_of('rule_versions', 'of_keys', 'key') }} as held on list_contains(asked.asked_keys, held.key)
),

-- A later statement of the same values opens no version, but it shows that they still held.
confirmations as (
    select
        asked.rule_table,
        asked.key,
        min(opening.note) as note,
        arg_max(said.release_id, (said.valid_from, said.entry_number)) as last_confirmed_by,
        max(said.valid_from) as last_confirmed_on
    from versions as asked
    inner join {{ table_ref('statements') }} as opening
        on
            asked.rule_table = opening.rule_table
            and asked.key = opening.key
            and asked.release_id = opening.release_id
            and asked.valid_from = opening.valid_from
            and asked.source_line = opening.source_line
    inner join {{ table_ref('statements') }} as said
        on
            asked.rule_table = said.rule_table
            and asked.key = said.key
            and opening.row_hash is not distinct from said.row_hash
            and asked.valid_from <= said.valid_from
            and said.valid_from < coalesce(asked.valid_to, 'infinity')
            and {{ is_known('said') }}
    where asked.standing = 'in_force'
    group by asked.rule_table, asked.key
),

-- A pull that changes nothing makes no statement.
repeating_pulls as (
    select
        asked.rule_table,
        asked.key,
        arg_max(pulls.release_id, pulls.valid_from) as release_id,
        max(pulls.valid_from) as held_on
    from versions as asked
    inner join {{ table_ref('pull_periods') }} as pulls
        on
            asked.rule_table = pulls.rule_table
            and pulls.valid_from < coalesce(asked.valid_to, 'infinity')
            and {{ is_known('pulls') }}
    where asked.standing = 'in_force' and pulls.valid_from < {{ lapse_day('asked') }}
    group by asked.rule_table, asked.key
)

select
    versions.rule_table,
    versions.key,
    versions.is_absent,
    versions.cells,
    {{ version_columns('versions') }},
    versions.is_date_certain,
    versions.standing,
    versions.covers_day,
    releases.title,
    releases.source,
    releases.effective,
    releases.published_on,
    releases.recorded_at,
    releases.is_backfilled,
    releases.replaces,
    confirmations.note,
    coalesce(repeating_pulls.release_id, confirmations.last_confirmed_by) as last_confirmed_by,
    coalesce(repeating_pulls.held_on, confirmations.last_confirmed_on) as last_confirmed_on
from versions
inner join {{ table_ref('releases') }} as releases on versions.release_id = releases.release_id
left join confirmations
    on
        versions.rule_table = confirmations.rule_table
        and versions.key = confirmations.key
        and versions.standing = 'in_force'
left join repeating_pulls
    on
        versions.rule_table = repeating_pulls.rule_table
        and versions.key = repeating_pulls.key
        and versions.standing = 'in_force'
order by versions.rule_table, versions.key, versions.valid_from, versions.known_from
