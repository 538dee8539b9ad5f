-- One row per set of facts and rule that T7 speaks of. Its word is the latest pull, and so later than any document's,
-- unless a fact gives that pull's day.
{{ config(materialized='plain_view') }}

with cells as (
    select * from {{ this_batch(ref('int_product_cells')) }}
),

sets as (
    select
        set_id,
        bool_or(origin != 't7' and (value = 'true' or (value = 'false' and source != 'premium_thresholds')))
        filter (rule = 'is_listed') as is_in_a_document,
        max(said_on) filter (origin = 't7' and field = 'continuous_from') as book_said_on,
        max(said_on) filter (origin = 't7' and field = 'off_book_from') as off_book_said_on,
        max(value) filter (origin = 't7' and field = 'continuous_from')
        >= max(value) filter (origin = 't7' and field = 'continuous_until') as is_book_disordered,
        max(value) filter (origin = 't7' and field = 'off_book_from')
        >= max(value) filter (origin = 't7' and field = 'off_book_until') as is_off_book_disordered
    from cells
    where rule = 'is_listed' or source = 't7_trading_hours'
    group by set_id
)

select
    cells.* replace (
        case cells.rule
            when 'is_listed'
                then coalesce(cells.value, if(cells.next_pull is not null and is_in_a_document, 'false', null))
            when 'product_kind' then {{ translated('cells.value', var('t7_words').product_type) }}
            when 'has_signed_prices' then {{ translated('cells.value', var('t7_words').product_line) }}
            else cells.value
        end as value,
        coalesce(cells.release_id, cells.next_pull['release_id']) as release_id
    ),
    -- The pulls since this day are of the other season, and say nothing of this start.
    nullif(cells.said_on, if(cells.field = 'continuous_from', book_said_on, off_book_said_on)) as seen_on,
    coalesce(seen_on, pulls.pulled_on, 'infinity') as evidence_on
from cells
left join sets on cells.set_id = sets.set_id
left join cells as pulls on cells.set_id = pulls.set_id and cells.source = pulls.source and pulls.rule = 'pulled'
-- We ignore hours that end before they start.
where
    cells.origin = 't7'
    and (cells.field in ('continuous_from', 'continuous_until') and is_book_disordered) is not true
    and (cells.field in ('off_book_from', 'off_book_until') and is_off_book_disordered) is not true
