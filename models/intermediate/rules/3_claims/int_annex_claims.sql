-- One row per set of facts and rule that the annexes speak of, through the product's own rows or through its group.
{{ config(materialized='plain_view') }}

with cells as materialized (
    select * from {{ this_batch(ref('int_product_cells')) }}
    where origin = 'annex'
),

sets as (
    select
        set_id,
        list(source) filter (rule = 'is_listed' and value = 'true' and source != 'premium_thresholds') as listed_in,
        max(said_on) filter (rule = 'is_listed' and value = 'false' and source != 'premium_thresholds') as struck_on,
        max(said_on) filter (rule = 'has_thresholds' and value = 'true') as thresholds_on,
        bool_or(rule = 'thresholds_are_whole' or (rule = 'has_thresholds' and value = 'false')) is true as is_flat,
        list(key) filter (rule = 'peers_have_thresholds') as groups_with_thresholds
    from cells
    group by set_id
),

-- A product that a waiver lets stand in two annexes has the rules of neither. A threshold row counts for an option, or
-- by itself unless a delisting is the later word.
products as materialized (
    select
        *,
        thresholds_on is not null
        and coalesce(listed_in = ['stock_options'], thresholds_on > struck_on, true) as has_thresholds,
        has_thresholds or annex = 'stock_options' as is_option
    from sets
    left join {{ annexes_as_rows() }} on listed_in = [annex]
),

own as materialized (
    select
        cells.* replace (
            if(rule = 'is_listed', max(said_on) over same_rule, said_on) as said_on,
            if(field = 'max_term_years', (12 * value::bigint)::varchar, value) as value,
            if(field = 'max_term_years', (12 * other_value::bigint)::varchar, other_value) as other_value
        ),
        products as product
    from cells
    inner join products on cells.set_id = products.set_id
    where
        case source
            when 'premium_thresholds' then has_thresholds or (rule = 'has_thresholds' and is_option)
            when annex then not (rule = 'tick_size' and has_thresholds) and (rule != 'group_id' or has_trading_groups)
            else rule = 'is_listed' and listed_in is null and not has_thresholds
        end
    window same_rule as (partition by cells.set_id, rule)
    qualify row_number() over (same_rule order by value is null asc, preference asc, since desc, release_id desc) = 1
),

groups as (
    select own.*, coalesce(own_row.key, 'stock_options/ALL') as allocation_key from own
    left join cells as own_row
        on own.set_id = own_row.set_id and own_row.key = 'stock_options/' || own.value and own_row.value = 'true'
    where own.rule = 'group_id' and own.value is not null
),

labels as (
    select
        own.* exclude (rule, value, product, doubt, other_value, other_release_id),
        own.product.product_type, if(own.product.is_option, 'stock_option', own.product.product_type) as product_kind,
        own.product.has_max_term::varchar as has_max_term, groups.value[:2] as country,
        if(own.product.is_option, false, own.product.has_signed_prices)::varchar as has_signed_prices,
        -- The holiday lists name stock options and stock futures. Of other products they say nothing sure.
        if(
            country is not null and groups.is_uncertain is null and groups.doubt is null
            and own.product.follows_closures is not false, 'true', null
        ) as follows_closures
    from own
    left join groups on own.set_id = groups.set_id
    where own.rule = 'is_listed'
)

-- A row of thresholds speaks of the tick through its cells, and the lack of one through itself.
select own.* exclude (product) replace (
    if(own.rule = 'has_thresholds', nullif(own.value, 'false'), own.value) as value,
    if(own.rule = 'has_thresholds' and own.value = 'true', null, own.said_on) as said_on,
    if(own.rule = 'has_thresholds' and own.value = 'true', null, own.doubt) as doubt
) from own
-- An option that may have thresholds which we lack has no tick on record.
anti join groups
    on
        own.set_id = groups.set_id and own.rule = 'tick_size' and own.source = 'stock_options'
        and not own.product.is_flat and list_contains(own.product.groups_with_thresholds, groups.value)
union all by name
-- What comes through the group is no surer than the group is.
select cells.* replace (
    cells.is_uncertain or groups.is_uncertain as is_uncertain,
    cells.is_settled or (cells.doubt is null and groups.is_settled) as is_settled,
    coalesce(cells.doubt, groups.doubt) as doubt,
    -- Where the group and its hours are both contested, there is no one other value.
    case
        when groups.doubt is null then cells.other_value
        when coalesce(cells.doubt, other.doubt) is null then other.value
    end as other_value,
    coalesce(cells.other_release_id, groups.other_release_id) as other_release_id
) from groups
inner join cells
    on
        groups.set_id = cells.set_id and cells.source in ('trading_hours', 'allocation_schemes')
        and (groups.value = cells.key or (groups.product.is_option and groups.allocation_key = cells.key))
left join cells as other on cells.set_id = other.set_id and cells.rule = other.rule and groups.other_value = other.key
union all by name
select * from labels
unpivot (value for rule in (product_kind, product_type, has_max_term, has_signed_prices, country, follows_closures))
