-- One row per product, rule and rectangle in which every pull of a table states one value. An ending has no value, and
-- lasts for the day of its pull.
with cells as materialized (
    select cells.*, rules.season, rules.is_label
    from {{ ref('int_t7_cells') }} as cells
    inner join {{ ref('int_rules') }} as rules on cells.rule = rules.rule
    where cells.rule != 'is_listed'
),

valued as (
    select *, season is not null and value < '{{ var("seasonal_before") }}' as is_seasonal from cells
    where value is not null or is_set_aside
),

seasons as (
    {{ seasons() }}
),

-- T7 has one column for a start. One of the Asian hours speaks only of the season in which it is pulled.
in_season as materialized (
    select * from valued
    where is_seasonal is not true
    union all
    select valued.* replace ({{ shared_period('valued', 'seasons', 'valid') }})
    from valued
    inner join seasons
        on valued.season = seasons.season and {{ periods_overlap('valued', 'seasons') }}
    where valued.is_seasonal
),

-- A label outlasts its product.
rows_of_rules as (
    select struct_pack(product_id, rule) as key_id, {{ rectangle() }} from cells
    where not is_label
),

-- A row that is gone ends each rule that it had given.
endings as (
    select
        given.product_id, given.rule, given.source, unbroken.valid_to as valid_from,
        greatest(given.known_from, unbroken.known_from, pulls.known_from) as known_from,
        least(given.known_to, unbroken.known_to, pulls.known_to) as known_to
    from ({{ unite('rows_of_rules') }}) as unbroken
    inner join in_season as given
        on
            unbroken.key_id['product_id'] = given.product_id and unbroken.key_id['rule'] = given.rule
            and {{ periods_overlap('given', 'unbroken') }} and {{ periods_overlap('given', 'unbroken', 'known') }}
    -- A row may last into a season in which it was never pulled.
    inner join {{ ref('int_pull_neighbours') }} as pulls
        on
            given.source = pulls.rule_table and given.valid_from > pulls.days_after
            and given.valid_from <= pulls.days_up_to and {{ holds_on('given', 'pulls.pulled_on', 'pulls') }}
            and {{ periods_overlap('unbroken', 'pulls', 'known') }}
    where unbroken.valid_to < 'infinity' and given.value is not null
)

select product_id, rule, value, is_set_aside, source, {{ rectangle() }} from in_season
union all
select
    product_id, rule, null as value, false as is_set_aside, source, valid_from, valid_from + 1 as valid_to,
    known_from, known_to
from ({{ merge_periods('endings', ['product_id', 'rule', 'source', 'valid_from'], 'known') }})
