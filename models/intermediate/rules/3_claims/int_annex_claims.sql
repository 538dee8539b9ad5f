-- One row per set of facts and rule that the annexes speak of, through the product's own rows or through its group.
{{ config(materialized='plain_view') }}

with cells as materialized (
    select * from {{ ref('int_product_cells') }}
    where origin = 'annex'
),

rows_of_products as (
    select
        set_id,
        list(source) filter (rule = 'is_listed' and value = 'true' and source != 'premium_thresholds') as annexes,
        max(said_on) filter (rule = 'is_listed' and value = 'false' and source != 'premium_thresholds') as struck_on,
        max(said_on) filter (rule = 'has_thresholds' and value = 'true') as thresholds_said_on,
        bool_or(rule = 'thresholds_are_whole' or (rule = 'has_thresholds' and value = 'false')) is true as is_shown_flat,
        list(key) filter (rule = 'peers_have_thresholds') as groups_with_thresholds
    from cells
    group by set_id
),

-- A product that a waiver lets stand in two annexes has the rules of neither. A threshold row counts for an option, or
-- by itself unless a delisting is the later word.
products as materialized (
    select
        products.*,
        annexes.*,
        (products.annexes is null or products.annexes = ['stock_options'])
        and (products.thresholds_said_on > if(products.annexes is null, coalesce(products.struck_on, '-infinity'), '-infinity')) is true
            as has_thresholds
    from rows_of_products as products
    left join {{ annexes_as_rows() }} on products.annexes = [annexes.annex]
),

own as materialized (
    select cells.* replace (
        if(cells.rule = 'is_listed', max(cells.said_on) over same_rule, cells.said_on) as said_on,
        if(cells.field = 'max_term_years', (12 * try_cast(cells.value as bigint))::varchar, cells.value) as value,
        if(cells.field = 'max_term_years', (12 * try_cast(cells.other_value as bigint))::varchar, cells.other_value) as other_value
    )
    from cells
    inner join products on cells.set_id = products.set_id
    where
        case
            when cells.source = 'premium_thresholds'
                then products.has_thresholds or (cells.rule = 'has_thresholds' and products.annex = 'stock_options')
            when cells.source = products.annex
                then not (cells.rule = 'tick_size' and products.has_thresholds)
                    and (cells.rule != 'group_id' or products.has_trading_groups)
            else cells.rule = 'is_listed' and products.annexes is null and not products.has_thresholds
        end
    window same_rule as (partition by cells.set_id, cells.rule)
    qualify row_number() over (same_rule order by cells.value is null, cells.preference, cells.since desc, cells.release_id desc) = 1
),

groups as (
    select own.*, products.* exclude (set_id), (products.annex = 'stock_options' or products.has_thresholds) is true as is_option,
        if(own_row.set_id is null, 'stock_options/ALL', own_row.key) as allocation_key
    from own
    inner join products on own.set_id = products.set_id
    left join cells as own_row
        on own.set_id = own_row.set_id and own_row.key = 'stock_options/' || own.value and own_row.value = 'true'
    where own.rule = 'group_id' and own.value is not null
),

-- What comes through the group is no surer than the group is.
of_groups as (
    select cells.* replace (
        cells.is_uncertain or groups.is_uncertain as is_uncertain,
        cells.is_settled or (cells.doubt is null and groups.is_settled) as is_settled,
        coalesce(cells.doubt, groups.doubt) as doubt,
        if(cells.doubt is null, other.value, cells.other_value) as other_value,
        coalesce(cells.other_release_id, groups.other_release_id) as other_release_id
    )
    from groups
    inner join cells
        on groups.set_id = cells.set_id and cells.key in (groups.value, if(groups.is_option, groups.allocation_key, null))
    left join cells as other on cells.set_id = other.set_id and cells.rule = other.rule and groups.other_value = other.key
    where cells.source in ('trading_hours', 'allocation_schemes')
),

labels as (
    select
        own.* exclude (rule, value, doubt, other_value, other_release_id),
        if(own.value = 'true', coalesce(products.product_type, 'stock_option'), null) as product_kind,
        products.product_type,
        products.has_max_term::varchar as has_max_term,
        coalesce(products.has_signed_prices::varchar, if(products.has_thresholds, 'false', null)) as has_signed_prices,
        groups.value[:2] as country,
        -- The holiday lists name stock options and stock futures. Of other products they say nothing sure.
        if(groups.value is not null and groups.is_uncertain is null and groups.doubt is null and products.follows_closures is not false, 'true', null)
            as follows_closures
    from own
    inner join products on own.set_id = products.set_id
    left join groups on own.set_id = groups.set_id
    where own.rule = 'is_listed'
)

-- The row of thresholds speaks of the tick through its cells, and the lack of one through itself.
select own.* replace (
    if(own.rule = 'has_thresholds', nullif(own.value, 'false'), own.value) as value,
    if((own.rule, own.value) = ('has_thresholds', 'true'), null, own.said_on) as said_on,
    if((own.rule, own.value) = ('has_thresholds', 'true'), null, own.doubt) as doubt
)
from own
anti join groups
    on
        own.set_id = groups.set_id and own.rule = 'tick_size' and groups.is_option and not groups.has_thresholds
        and not groups.is_shown_flat and list_contains(groups.groups_with_thresholds, groups.value)
union all by name
select * from of_groups
union all by name
select * from labels
unpivot (value for rule in (product_kind, product_type, has_max_term, has_signed_prices, country, follows_closures))
