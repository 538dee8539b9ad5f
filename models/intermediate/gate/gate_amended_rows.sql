-- One row per `amended` row that is dated after its product's dated delisting, as now known.
with amended as (
    select * from {{ ref('int_statements') }}
    where kind = 'partial' and is_start_known and known_to = 'infinity' and rule_table not in {{ group_tables() }}
),

delistings as (
    select * from {{ ref('int_listings') }}
    where not is_listed and is_dated and known_to = 'infinity'
)

select
    amended.key as product_id,
    amended.rule_table,
    releases.release_id,
    amended.valid_from,
    delistings.valid_to,
    delistings.valid_from::varchar as delisted_on
from amended
inner join {{ ref('int_releases') }} as releases on amended.entry_number = releases.entry_number
inner join delistings
    on
        amended.key = delistings.product_id
        and amended.valid_from > delistings.valid_from and amended.valid_from < delistings.valid_to
