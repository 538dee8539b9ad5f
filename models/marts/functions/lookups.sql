-- One row per product, with each rule's whole history as a list. The rule macros fetch a list once for a product, and
-- filter it for each row: a subquery that joined on the day and the price too would be run for every distinct pair.
-- noqa: disable=LT02
{{ config(materialized='macro_table', meta={'is_hidden': true}) }}
{{ in_batches() }}
{% set hours = ['is_listed', 'pre_trading_from', 'continuous_from', 'continuous_until', 'closing_auction_until',
    'post_trading_until', 'off_book_from', 'off_book_until', 'last_day_until', 'last_day_until_march',
    'continuous_from_summer', 'off_book_from_summer', 'is_start_all_year', 'is_off_book_start_all_year'] %}

with rules as materialized (
    select
        product_id,
        tick_bands_id,
        block_bands_id,
        {{ hours | join(', ') }},
        dense_rank() over (order by {{ hours | join(', ') }}) as hours_id,
        valid_from,
        known_from,
        coalesce(valid_to, 'infinity') as valid_to,
        coalesce(known_to, 'infinity') as known_to
    from {{ this_batch(ref('product_rules_history')) }}
),

ticks as (
    select
        tick_bands_id as set_id,
        list_sort(list(struct_pack({{ price_bounds('bands', ':=') }}, tick_size))) as items
    from {{ ref('tick_bands') }} as bands
    where
        instrument = 'simple' and channel = 'book' and tick_size is not null
        and tick_bands_id in (select rules.tick_bands_id from rules)
    group by tick_bands_id
),

blocks as (
    select
        block_bands_id as set_id,
        list_sort(list(
            struct_pack(channel, measure, above, up_to, smallest_size, largest_size, smallest_of_any, largest_of_any)
        )) as items
    from {{ ref('block_bands') }}
    where instrument = 'simple' and doubt is null and block_bands_id in (select rules.block_bands_id from rules)
    group by block_bands_id
),

hours as (
    select
        hours_id as set_id,
        [min(struct_pack({{ hours | join(', ') }}))] as items
    from rules
    where is_listed is not false
    group by hours_id
),

{% set lists = {'ticks': 'tick_bands_id', 'blocks': 'block_bands_id', 'hours': 'hours_id'} %}
{% for name in lists %}
    {{ name }}_contents as materialized (
        select
            *,
            dense_rank() over (order by items) as content_id
        from {{ name }}
    ),
{% endfor %}

-- A rule changes far less often than its product's row does.
tiles as (
    {% for name, set_id in lists.items() %}
        select
            struct_pack(rules.product_id, list_number := {{ loop.index }}, contents.content_id) as key_id,
            {{ rectangle('rules') }}
        from rules
        inner join {{ name }}_contents as contents on rules.{{ set_id }} = contents.set_id
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

periods as materialized (
    {{ unite('tiles') }}
),

{% for name in lists %}
    product_{{ name }} as (
        select
            product_id,
            list_sort(list(struct_insert(
                item, valid_from := valid_from, valid_to := valid_to,
                known_from := known_from, known_to := known_to
            )))
                as items
        from (
            select
                periods.*,
                periods.key_id['product_id'] as product_id,
                unnest(sets.items) as item
            from periods
            inner join (select distinct content_id, items from {{ name }}_contents) as sets  -- noqa: LT09
                on periods.key_id['list_number'] = {{ loop.index }} and periods.key_id['content_id'] = sets.content_id
        )
        group by product_id
    ),
{% endfor %}

-- Only for a product whose block sizes have ever differed by the rank of the expiry.
product_expiries as (
    select
        product_id,
        list_sort(list(struct_pack(
            expires_on, rank_step, last_trading_day, valid_from, valid_to := coalesce(valid_to, 'infinity'),
            known_from, known_to := coalesce(known_to, 'infinity')
        ))) as items
    from {{ this_batch(ref('expiry_periods')) }}
    where product_id in (
        select rules.product_id from rules
        inner join {{ ref('block_bands') }} as bands on rules.block_bands_id = bands.block_bands_id
        where bands.instrument = 'simple' and bands.measure = 'rank' and bands.up_to is not null
    )
    group by product_id
),

product_closures as (
    select
        product_id,
        list_sort(list(struct_pack(
            closed_on, is_closed, open_until, closed_from, known_from, known_to := coalesce(known_to, 'infinity')
        ))) as items,
        list_sort(list(closed_on)) as days
    from {{ this_batch(ref('product_closures_history')) }}
    where is_closed is null or closed_on not in (select holiday from {{ ref('holidays') }})
    group by product_id
)

select
    product_id as _rulebook_product,
    {% for name in ['ticks', 'blocks', 'hours', 'closures', 'expiries'] %}
        product_{{ name }}.items as _rulebook_{{ name }},
    {% endfor %}
    product_closures.days as _rulebook_closed_days
from product_hours
{% for name in ['ticks', 'blocks', 'closures', 'expiries'] %}
    left join product_{{ name }} using (product_id)  -- noqa: ST07
{% endfor %}
