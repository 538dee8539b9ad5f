-- One row per product and stretch of days, among those of the trades, with one list of expiries. Products share a few
-- lists. A list's ID is the sum of a number for each of its expiries, and one row for each ID has the list itself.
with listed as materialized (
    select held.* replace (coalesce(held.valid_to, 'infinity') as valid_to) from {{ asked(none) }}
    inner join {{ table_ref('expiry_periods') }} as held on {{ is_known('held') }}
    where
        held.valid_from <= (select max(coalesce(t7_expiries_next_on, trade_day)) from {{ ref('trade_days') }})
        and coalesce(held.valid_to, 'infinity') > (select min(trade_day) from {{ ref('trade_days') }})
),

stretches as materialized (
    select
        product_id, valid_from, lead(valid_from) over in_order as valid_to,
        (sum(sum(step)) over in_order)::bigint as list_id
    from (
        select
            product_id, unnest([valid_from, valid_to]) as valid_from,
            unnest([1, -1]) * (md5_number(concat(expires_on, '/', last_trading_day, '/', rank_step)) >> 76)::bigint
                as step
        from listed
    ) as steps
    group by product_id, valid_from
    having sum(step) != 0
    window in_order as (partition by product_id order by valid_from)
),

samples as (
    select distinct on (list_id) * from stretches
    order by list_id, product_id, valid_from
),

contents as (
    select samples.product_id, samples.valid_from, {{ expiry_list('listed') }} as expiries
    from listed
    inner join samples
        on
            listed.product_id = samples.product_id
            and listed.valid_from <= samples.valid_from and listed.valid_to > samples.valid_from
    group by samples.product_id, samples.valid_from
)

select stretches.*, contents.expiries from stretches
left join contents on stretches.product_id = contents.product_id and stretches.valid_from = contents.valid_from
