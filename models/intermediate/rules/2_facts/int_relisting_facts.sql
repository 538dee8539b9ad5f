-- One row per product and rectangle in which its ID is in use again, for another underlying than before a delisting.
with gaps as (
    select *, origin = 't7' as is_pulled from {{ ref('int_rule_cells') }}
    where rule = 'is_listed' and value = 'false' and source != 'premium_thresholds'
),

-- T7 gives the underlying's ISIN. A document gives only a name, and two are the same if one holds the other.
underlyings as materialized (
    select *, origin = 't7' as is_pulled, {{ folded('value') }} as underlying from {{ ref('int_rule_cells') }}
    where rule = if(is_pulled, 'underlying_isin', 'name') and key in (select gaps.key from gaps)
)

select
    gaps.key as product_id, 'relisted' as rule, gaps.valid_from as since, later.valid_from, date 'infinity' as valid_to,
    greatest(gaps.known_from, earlier.known_from, later.known_from) as known_from,
    least(gaps.known_to, earlier.known_to, later.known_to) as known_to
from gaps
inner join underlyings as earlier
    on
        gaps.key = earlier.key and gaps.is_pulled = earlier.is_pulled
        and {{ holds_on('earlier', 'gaps.valid_from - 1', 'gaps') }}
inner join underlyings as later
    on
        gaps.key = later.key and gaps.is_pulled = later.is_pulled and later.source != 'premium_thresholds'
        and gaps.valid_from < later.valid_from and gaps.valid_to >= later.valid_from
        and {{ periods_overlap('gaps', 'later', 'known') }} and {{ periods_overlap('earlier', 'later', 'known') }}
where not contains(earlier.underlying, later.underlying) and not contains(later.underlying, earlier.underlying)
