-- One row per set of facts and rule that T7 speaks of. Its word is the latest pull, and later than any document's unless
-- a fact gives that pull's day.
{{ config(materialized='plain_view') }}

with cells as (
    select * from {{ ref('int_product_cells') }}
    where origin = 't7'
),

documented as (
    select set_id from {{ ref('int_product_cells') }}
    where origin != 't7' and rule = 'is_listed' and (value = 'true' or (value = 'false' and source != 'premium_thresholds'))
),

hours as (
    select
        set_id,
        max(said_on) filter (field = 'continuous_from') as continuous_said_on,
        max(said_on) filter (field = 'off_book_from') as off_book_said_on,
        max(value) filter (field = 'continuous_from') >= max(value) filter (field = 'continuous_until') as is_book_disordered,
        max(value) filter (field = 'off_book_from') >= max(value) filter (field = 'off_book_until') as is_off_book_disordered
    from cells
    where source = 't7_trading_hours'
    group by set_id
)

select
    cells.* replace (
        case cells.rule
            when 'is_listed' then coalesce(cells.value, if(cells.next_pull is not null and cells.set_id in (from documented), 'false', null))
            when 'product_kind' then {{ translated('cells.value', var('t7_words').product_type) }}
            when 'has_signed_prices' then {{ translated('cells.value', var('t7_words').product_line) }}
            else cells.value
        end as value,
        coalesce(cells.release_id, cells.next_pull['release_id']) as release_id
    ),
    -- The pulls since this day are of the other season, and say nothing of this start.
    case
        when cells.said_on < if(cells.field = 'continuous_from', hours.continuous_said_on, hours.off_book_said_on)
            then cells.said_on
    end as seen_on,
    coalesce(seen_on, pulls.pulled_on, 'infinity') as evidence_on
from cells
left join hours on cells.set_id = hours.set_id
left join cells as pulls on cells.set_id = pulls.set_id and cells.source = pulls.source and pulls.rule = 'pulled'
-- Hours that are out of order are no word.
where case
    when cells.field in ('continuous_from', 'continuous_until') then hours.is_book_disordered is not true
    when cells.field in ('off_book_from', 'off_book_until') then hours.is_off_book_disordered is not true
    else true
end
