-- One row per product, day on which Eurex's own calendar is not the whole answer, and period of knowledge.
{{ after_gate() }}

with words as (
    select
        *,
        { 'product_id': product_id, 'closed_on': closed_on } as day_id
    from {{ ref('int_closure_words') }}
),

cut as (
    {{ cut_by_knowledge('words', 'day_id') }}
),

judged as (
    select
        product_id,
        closed_on,
        known_from,
        known_to,
        case
            when bool_or(word = 'listed') then true
            -- T7's list, if it reaches that far and is the later word, says that the product trades.
            when bool_or(word like '%reached') and not bool_or(word = 'since_the_pull') then null
            when bool_or(word in ('sure', 'calendar_reached')) then true
        end as is_closed,
        arg_min(release_id, (word != 'listed', release_id)) as release_id
    from cut
    group by product_id, closed_on, known_from, known_to
    having bool_or(word not in ('reached', 'since_the_pull'))
)

select
    product_id,
    closed_on,
    is_closed,
    release_id,
    known_from,
    nullif(known_to, 'infinity') as known_to
from ({{ merge_periods('judged', ['product_id', 'closed_on', 'is_closed', 'release_id'], 'known') }})
order by product_id, closed_on, known_from
