-- One row per product, rule and rectangle of the two times. A step holds until the next one. It is uncertain until its
-- window ends, and contested from the earliest day on which the next can have fallen. A product that is not listed
-- keeps only its labels.
{{ in_batches() }}

with steps as materialized (
    select
        *,
        (dense_rank() over (order by product_id, rule))::integer as key_id,
        (dense_rank() over (order by product_id, rule, step_number))::integer as statement_id
    from {{ this_batch(ref('int_rule_steps')) }}
),

openings as materialized (
    {{ merge_periods('steps', [
        'key_id', 'statement_id', 'valid_from', 'product_id', 'rule', 'value', 'source', 'release_id', 'certain_from',
    ], 'known') }}
),

periods as (
    select
        held.product_id, held.rule, held.value, held.source, held.release_id, spans.valid_from, spans.valid_to,
        shown.value as shown_value, shown.release_id as shown_in, rules.is_label or rules.is_kept as is_kept,
        least(held.certain_from, spans.valid_to) as certain_from,
        if(shown.is_differing and not rules.is_label, greatest(shown.earliest_on, spans.valid_from), spans.valid_to)
            as doubt_from,
        {{ shared_period('spans', 'shown', 'known') }}
    from ({{ rectangles('openings') }}) as spans
    inner join openings as held on spans.statement_id = held.statement_id and {{ known_during('held', 'spans') }}
    inner join {{ ref('int_all_rules') }} as rules on held.rule = rules.rule
    left join steps as shown
        on
            spans.key_id = shown.key_id and spans.valid_to = shown.valid_from
            and {{ periods_overlap('spans', 'shown', 'known') }}
),

pieces as (
    select
        * exclude (valid_from, valid_to),
        unnest([valid_from, least(certain_from, doubt_from), greatest(certain_from, doubt_from)]) as valid_from,
        unnest([least(certain_from, doubt_from), greatest(certain_from, doubt_from), valid_to]) as valid_to
    from periods
),

judged as (
    select
        pieces.product_id, pieces.rule, pieces.value,
        if(pieces.value is null, null, pieces.source) as source,
        if(pieces.value is null, null, pieces.release_id) as release_id,
        pieces.value is null or pieces.valid_from >= pieces.certain_from as is_date_certain,
        pieces.valid_from >= pieces.doubt_from as is_contested,
        if(is_contested, pieces.shown_value, null) as other_value,
        if(is_contested, pieces.shown_in, null) as other_release_id,
        listings.is_listed is false as is_unlisted,
        {{ shared_period('pieces', 'listings', 'valid') }},
        {{ shared_period('pieces', 'listings', 'known') }}
    from pieces
    inner join {{ this_batch(ref('int_listings')) }} as listings
        on
            pieces.product_id = listings.product_id and {{ periods_overlap('pieces', 'listings') }}
            and {{ periods_overlap('pieces', 'listings', 'known') }}
    where pieces.valid_from < pieces.valid_to and (pieces.is_kept or listings.is_listed is not false)
)

{{ merge_periods('judged', [
    'product_id', 'rule', 'value', 'source', 'release_id', 'is_date_certain', 'is_contested', 'other_value',
    'other_release_id', 'is_unlisted', 'valid_from', 'valid_to',
], 'known') }}
