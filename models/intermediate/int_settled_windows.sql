-- One row per version from a window and period of knowledge, with the first day on which it is sure to be in force.
-- That is the window's last day, or sooner if a dated release repeats the row.
with doubtful as (
    select * from {{ ref('int_versions') }}
    where certain_from is distinct from valid_from
),

words as materialized (
    select
        { 'state_id': doubtful.state_id, 'known_from': doubtful.known_from } as version_id,
        repeats.certain_from,
        {{ shared_period('doubtful', 'repeats', 'known') }}
    from doubtful
    inner join {{ ref('int_states') }} as repeats
        on
            doubtful.key_id = repeats.key_id
            and doubtful.row_hash is not distinct from repeats.row_hash
            and doubtful.valid_from <= repeats.valid_from
            and doubtful.valid_to > repeats.valid_from
            and {{ periods_overlap('doubtful', 'repeats', 'known') }}
),

cut as (
    {{ cut_by_knowledge('words', 'version_id') }}
),

soonest as (
    select
        version_id,
        known_from,
        known_to,
        min(certain_from) as certain_from
    from cut
    group by all
)

{{ merge_periods('soonest', ['version_id', 'certain_from'], 'known') }}
