-- One row per product ISIN and stretch of days, with the products that it means then. Where none has it, those are
-- the ones that had it until they were delisted.
{{ config(meta={'parameters': 'known_at := null', 'returns': 'table'}) }}

with known as materialized (
    select
        held.product_id,
        held.rule,
        upper(unnest([held.value, held.other_value])) as isin,
        held.valid_from,
        coalesce(held.valid_to, 'infinity') as valid_to
    from {{ asked(none) }}
    inner join {{ table_ref('rule_values_history') }} as held on {{ is_known('held') }}
    where held.rule = 'product_isin' or (held.rule = 'is_listed' and held.value = 'false')
),

listed as (
    select * from known
    where rule = 'product_isin' and isin is not null
),

holders as materialized (
    select * from listed
    union all by name
    select
        unlisted.* exclude (isin),
        arg_max(listed.isin, (listed.valid_from, listed.isin)) as isin
    from known as unlisted
    inner join listed on unlisted.product_id = listed.product_id and unlisted.valid_from >= listed.valid_to
    where unlisted.rule = 'is_listed'
    group by all
),

boundaries as (
    select
        isin,
        unnest([valid_from, valid_to]) as boundary
    from holders
)

select
    stretches.isin as product_isin,
    stretches.valid_from,
    stretches.valid_to,
    list_sort(coalesce(
        list(distinct holders.product_id) filter (holders.rule = 'product_isin'), list(distinct holders.product_id)
    )) as product_ids
from ({{ periods_between('boundaries', 'isin') }}) as stretches
inner join holders on stretches.isin = holders.isin and {{ periods_overlap('stretches', 'holders') }}
group by all
