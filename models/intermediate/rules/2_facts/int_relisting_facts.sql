-- One row per product and rectangle in which its ID is listed again after a gap, and whether on another underlying.
with gaps as (
    select *, origin = 't7' as is_pulled from {{ ref('int_rule_cells') }}
    where rule = 'is_listed' and value = 'false' and source != 'premium_thresholds'
),

-- T7 gives the underlying's ISIN. A document gives only a name, and two are the same if one holds the other's words.
underlyings as materialized (
    select *, origin = 't7' as is_pulled, ' ' || {{ folded('value') }} || ' ' as underlying
    from {{ ref('int_rule_cells') }}
    where rule = if(is_pulled, 'underlying_isin', 'name')
),

arrivals as (
    select
        listed.product_id, ' ' || {{ folded('listed.underlying_name') }} as underlying,
        pulls.previous_on, pulls.held_on, {{ shared_period('listed', 'pulls', 'known') }}
    from ({{ typed_rows('t7_products', ref('int_states')) }}) as listed
    inner join {{ ref('int_pull_successions') }} as pulls
        on listed.rule_table = pulls.rule_table and listed.entry_number = pulls.entry_number
    semi join {{ ref('int_statements') }} as lacked
        on listed.key_id = lacked.key_id and pulls.previous_number = lacked.entry_number and lacked.kind = 'omission'
    where {{ periods_overlap('listed', 'pulls', 'known') }}
)

select
    gaps.key as product_id, gaps.valid_from as since, later.valid_from, date 'infinity' as valid_to,
    if(
        contains(earlier.underlying, later.underlying) or contains(later.underlying, earlier.underlying),
        'returned', 'reused'
    ) as rule,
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
union all by name
-- T7 may never have had the earlier product. Its names are cut short, so it is enough that one has the other's start.
select
    arrivals.product_id, 'misnamed' as rule, named.source as field, arrivals.previous_on as since,
    arrivals.held_on as valid_from, date 'infinity' as valid_to, {{ shared_period('arrivals', 'named', 'known') }}
from arrivals
inner join underlyings as named
    on arrivals.product_id = named.key and {{ holds_on('named', 'arrivals.previous_on', 'arrivals') }}
where
    named.origin = 'annex' and not contains(arrivals.underlying, ' ' || split_part(named.underlying, ' ', 2))
    and not contains(named.underlying, ' ' || split_part(arrivals.underlying, ' ', 2))
