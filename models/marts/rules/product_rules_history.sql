-- One row per product and rectangle of the two times in which all of its rules stand still: rule_values_history side by
-- side, with what the trade check reads beside it.
-- noqa: disable=LT02,LT09
{{ config(meta={'as_of': 'product_rules'}) }}
{{ after_gate() }}
{{ in_batches() }}
-- depends_on: {{ ref('frankfurt_day') }}, {{ ref('frankfurt_instant') }}

{% set columns = rule_names() + ['has_signed_prices', 'delisted_on', 'country'] %}
{% set rules = var('citations').values() | sum(start=columns) | unique | reject('eq', 'last_expiry') | list %}
with held as materialized (
    select *, (row_number() over (order by product_id, rule, valid_from, known_from))::integer as held_id
    from {{ this_batch(ref('int_held_rules')) }}
    where rule != 'last_expiry'
),

-- The last expiry rolls so often that it joins the other rules last.
of_last_expiry as (
    select * from {{ this_batch(ref('int_held_rules')) }}
    where rule = 'last_expiry'
),

-- Most of a product's rules start and end together, which leaves far fewer rectangles to overlay.
together as materialized (
    select
        product_id as key_id, {{ rectangle() }}, min(held_id) as fact_id,
        {% for rule in rules %}
            max(if(rule = '{{ rule }}', held_id, null)) as {{ rule }}_id,
        {% endfor %}
        count(source) > 0 as has_rules,
        bit_xor(bands_id) filter (kind = 'ticks') as tick_bands_id,
        bit_xor(bands_id) filter (kind = 'blocks') as block_bands_id
    from held
    group by product_id, {{ rectangle() }}
),

tiles as (
    select
        tiles.key_id as product_id, {{ rectangle('tiles') }},
        {% for rule in rules %}
            max(together.{{ rule }}_id) as {{ rule }}_id,
        {% endfor %}
        bool_or(together.has_rules) as has_rules,
        bit_xor(together.tick_bands_id) as tick_bands_id,
        bit_xor(together.block_bands_id) as block_bands_id
    from (select *, unnest(fact_ids) as fact_id from ({{ overlay('together') }})) as tiles
    inner join together on tiles.fact_id = together.fact_id
    group by tiles.key_id, {{ rectangle('tiles') }}
    order by tiles.key_id, tiles.valid_from, tiles.known_from
),

-- A join for each rule would hold as many hash tables, so each is read from one list by its ID.
looked_up as (
    select
        tiles.product_id, tiles.has_rules, tiles.tick_bands_id, tiles.block_bands_id, {{ rectangle('tiles') }},
        {% for rule in rules %}
            everything.items[tiles.{{ rule }}_id] as of_{{ rule }}{{ ',' if not loop.last }}
        {% endfor %}
    from tiles
    cross join (
        select list(struct_pack(
            value, source, release_id, is_date_certain, doubt, other_release_id, is_uniform
        ) order by held_id) as items
        from held
    ) as everything
)

select
    tiles.product_id,
    {% for name in rule_names() %}
        of_{{ name }}.value::{{ rule_type(name) }} as {{ name }},
    {% endfor %}
    of_delisted_on.value::date as delisted_on,
    of_simple_book_ticks.is_uniform is false as has_thresholds,
    coalesce(annexes.has_signed_prices, of_has_signed_prices.value::boolean) as has_signed_prices,
    (of_simple_tes_blocks.is_uniform and of_simple_enlight_blocks.is_uniform) is false as has_block_ranks,
    annexes.has_max_term is not false or of_product_type.value is null or of_last_expiry.source is not null
        as has_max_term,
    of_country.value as country,
    -- The holiday lists name stock options and stock futures. Of other products they say nothing sure.
    nullif(annexes.follows_closures and of_group_id.value is not null and of_group_id.is_date_certain, false)
        as follows_closures,
    tick_bands_id,
    block_bands_id,
    {% for family, cited in var('citations').items() %}
        {% for part in ['release_id', 'source', 'doubt', 'other_release_id'] %}
            coalesce({% for rule in cited %}of_{{ rule }}.{{ part }}, {% endfor %}null) as {{ family }}_{{ part }},
        {% endfor %}
        coalesce(
            least({% for rule in cited %}of_{{ rule }}.is_date_certain, {% endfor %}null),
            {{ 'of_is_listed.is_date_certain' if family in ('tick', 'hours', 'summer_hours') else 'null' }}
        ) as is_{{ 'book_tick' if family == 'tick' else family }}_certain,
    {% endfor %}
    case when {{ origin_of('tick_source') }} = 'annex' then tick_source end as base_tick_source,
    {% for start, flag in [('continuous_from', 'is_start_all_year'), ('off_book_from', 'is_off_book_start_all_year')] %}
        coalesce(of_{{ start }}_summer.is_uniform, nullif(of_{{ start }} is null, true)) as {{ flag }},
    {% endfor %}
    greatest(tiles.valid_from, of_last_expiry.valid_from) as valid_from,
    nullif(least(tiles.valid_to, of_last_expiry.valid_to), 'infinity') as valid_to,
    greatest(tiles.known_from, of_last_expiry.known_from) as known_from,
    nullif(least(tiles.known_to, of_last_expiry.known_to), 'infinity') as known_to
from looked_up as tiles
left join {{ annexes_as_rows() }} on coalesce(of_product_type.value, of_product_kind.value) = annexes.product_type
left join of_last_expiry
    on
        tiles.product_id = of_last_expiry.product_id
        and {{ periods_overlap('tiles', 'of_last_expiry') }}
        and {{ periods_overlap('tiles', 'of_last_expiry', 'known') }}
where tiles.has_rules or of_last_expiry.source is not null
