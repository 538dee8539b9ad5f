-- One row per product, rule and rectangle of the two times.
{{ after_gate() }}
{{ by_product() }}

with rulings as (
    select
        set_id,
        product_id,
        rule,
        value,
        is_contested,
        other_value,
        other_release_id,
        source,
        release_id,
        is_date_certain
    from {{ this_batch(ref('int_rulings')) }}
    where is_public and not is_repeat
),

periods as materialized (
    select * exclude (key_id) from ({{ in_time('rulings') }})
),

-- Each day's last expiry takes the place of its stand-in.
expiries as (
    select
        periods.product_id,
        periods.rule,
        rolling.last_expiry::varchar as value,
        rolling.doubt is not null as is_contested,
        rolling.other_value,
        rolling.other_release_id,
        periods.source,
        rolling.release_id,
        periods.is_date_certain,
        {{ shared_period('periods', 'rolling', 'valid') }},
        {{ shared_period('periods', 'rolling', 'known') }}
    from periods
    inner join {{ ref('int_last_expiries') }} as rolling
        on
            periods.product_id = rolling.product_id
            and {{ periods_overlap('periods', 'rolling', 'valid') }}
            and {{ periods_overlap('periods', 'rolling', 'known') }}
    where periods.rule = 'last_expiry'
),

together as (
    select * from periods
    where rule != 'last_expiry'
    union all
    {{ merge_periods('expiries', [
        'product_id', 'rule', 'value', 'is_contested', 'other_value', 'other_release_id', 'source', 'release_id',
        'is_date_certain', 'valid_from', 'valid_to',
    ], 'known') }}
)

select * replace (nullif(valid_to, 'infinity') as valid_to, nullif(known_to, 'infinity') as known_to)
from together
order by product_id, rule, valid_from, known_from
