-- One row per statement and period of knowledge in which it wins its day, and its value or source is not that of the
-- statement before. A step between two values is a change, which fell from `earliest_on` to `certain_from`.
-- noqa: disable=LT02
{{ in_batches() }}

with timeline as materialized (
    {{ in_order(this_batch(ref('int_rule_statements'), 'key')) }}
),

steps as (
    select
        stated.* replace (pairs.known_from as known_from, pairs.known_to as known_to),
        before as old
    from ({{ successions('timeline') }}) as pairs
    inner join timeline as stated on pairs.statement_id = stated.statement_id
    left join timeline as before on pairs.previous_id = before.statement_id
    where
        before.statement_id is null or stated.value is distinct from before.value
        or (stated.value is not null and stated.source != before.source)
)

select
    key as product_id,
    rule,
    value,
    valid_from,
    is_dated,
    certain_from,
    source,
    release_id,
    coalesce(dated_by['source'], source) as change_source,
    coalesce(dated_by['release_id'], release_id) as change_release_id,
    old.value as old_value,
    old.source as old_source,
    old.release_id as old_release_id,
    old.is_set_aside and old.source is not null as was_set_aside,
    old.valid_from as old_stated_on,
    -- A rule that is set aside has not changed, unless T7 itself drops it.
    not {{ is_same_value('rule', 'value', 'source', 'old.value', 'old.source') }}
    and (is_set_aside is not true or (source = old.source and {{ is_pulled('source') }}) is true) as is_differing,
    case
        when is_dated then valid_from
        -- What a new group brings fell when the move did, whenever the old group's row was last printed.
        when moved_since is not null and source = old.source then moved_since
        else coalesce(old.valid_from + 1, '-infinity')
    end as earliest_on,
    known_from,
    known_to,
    (dense_rank() over (partition by key_id order by statement_id))::integer as step_number
from steps
