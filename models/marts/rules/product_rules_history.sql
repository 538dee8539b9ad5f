-- One row per product and rectangle of the two times in which all of its rules stand still: rule_values_history side by
-- side, with what the trade check reads beside it.
-- noqa: disable=LT02,LT09
{{ config(meta={'as_of': 'product_rules'}) }}
{{ after_gate() }}
{{ in_batches() }}
-- depends_on: {{ ref('frankfurt_day') }}, {{ ref('frankfurt_instant') }}

{% set cited = declaration('citations').values() | sum(start=['group_id']) | unique | list %}
{% set valued = rule_names() + ['has_signed_prices', 'has_weekly_expiries', 'delisted_on', 'country'] %}
{% set steady = (valued + cited) | unique | reject('eq', 'last_expiry') | list %}

with held as materialized (
    select *, (row_number() over (order by product_id, rule, valid_from, known_from))::integer as held_id
    from (
        select * from {{ this_batch(ref('int_held_rules')) }}
        union all by name
        select product_id, rule, if(is_contested, null, value) as value, {{ rectangle() }}
        from {{ this_batch(ref('int_rule_values')) }}
        where rule = 'has_weekly_expiries'
    )
),

-- Most of a product's rules start and end together, which leaves far fewer rectangles to overlay.
together as materialized (
    select
        product_id as key_id, {{ rectangle() }}, min(held_id) as fact_id, count(source) > 0 as has_rules,
        {% for rule in steady %}
            max(if(rule = '{{ rule }}', held_id, null)) as {{ rule }}_id,
        {% endfor %}
        bit_xor(bands_id) filter (kind = 'ticks') as tick_bands_id,
        bit_xor(bands_id) filter (kind = 'blocks') as block_bands_id
    from held
    where rule != 'last_expiry'
    group by product_id, {{ rectangle() }}
),

overlaid as (
    select
        pieces.key_id as product_id, {{ rectangle('pieces') }}, bool_or(together.has_rules) as has_rules,
        {% for rule in steady %}
            max(together.{{ rule }}_id) as {{ rule }}_id,
        {% endfor %}
        bit_xor(together.tick_bands_id) as tick_bands_id,
        bit_xor(together.block_bands_id) as block_bands_id
    from (select *, unnest(fact_ids) as fact_id from ({{ overlay('together') }})) as pieces  -- noqa: ST05
    inner join together on pieces.fact_id = together.fact_id
    group by pieces.key_id, {{ rectangle('pieces') }}
),

-- The last expiry rolls so often that it joins the other rules last.
rolled as (
    select
        overlaid.* replace (
            {{ shared_period('overlaid', 'expiries', 'valid') }}, {{ shared_period('overlaid', 'expiries', 'known') }}
        ),
        expiries.held_id as last_expiry_id
    from overlaid
    left join held as expiries
        on
            overlaid.product_id = expiries.product_id and expiries.rule = 'last_expiry'
            and {{ periods_overlap('overlaid', 'expiries') }} and {{ periods_overlap('overlaid', 'expiries', 'known') }}
    where overlaid.has_rules or expiries.source is not null
    order by overlaid.product_id, overlaid.valid_from, overlaid.known_from, expiries.held_id
),

-- A join for each rule would hold as many hash tables, so each is read from these lists by its ID.
by_id as (
    select
        list(value order by held_id) as texts,
        list(struct_pack(source, release_id, is_date_certain, doubt, other_release_id, is_uniform) order by held_id)
            as citations
    from held
),

rules as (
    select
        rolled.product_id, rolled.tick_bands_id, rolled.block_bands_id, {{ rectangle('rolled') }},
        {% for rule in valued %}
            by_id.texts[rolled.{{ rule }}_id] as {{ rule }},
        {% endfor %}
        {% for rule in cited %}
            by_id.citations[rolled.{{ rule }}_id] as of_{{ rule }}{{ ',' if not loop.last }}
        {% endfor %}
    from rolled
    cross join by_id
),

conventions as (
    select
        list(applies_to || '/' || country order by applies_to, country) as subjects,
        list(struct_pack(applies_to, last_day_rule, margin) order by applies_to, country) as choices
    from {{ ref('last_day_rules') }}
),

placed as (
    select rules.*, {{ home_country() }} as home_country, {{ convention_in('conventions') }} as convention
    from rules
    cross join conventions
)

select
    product_id,
    {% for rule in rule_names() %}
        {{ rule }}::{{ rule_type(rule) }} as {{ rule }},
    {% endfor %}
    delisted_on::date as delisted_on,
    country,
    of_simple_book_ticks.is_uniform is false as has_thresholds,
    (of_simple_tes_blocks.is_uniform and of_simple_enlight_blocks.is_uniform) is false as has_block_ranks,
    coalesce({{ of_annex('has_signed_prices', 'coalesce(product_type, product_kind)') }}, has_signed_prices::boolean)
        as has_signed_prices,
    {{ of_annex('has_max_term', 'product_type') }} is not false or of_last_expiry.source is not null as has_max_term,
    -- The holiday lists name stock options and stock futures. Of a product of another kind they say nothing sure.
    nullif(
        coalesce(
            {{ of_annex('follows_closures', 'coalesce(product_type, product_kind)') }},
            coalesce(product_type, product_kind, t7_product_type) is null
        )
        and group_id is not null and of_group_id.is_date_certain,
        false
    ) as follows_closures,
    home_country,
    convention.last_day_rule,
    convention.margin as last_day_margin,
    (convention.applies_to = 'stock_option' and coalesce(has_weekly_expiries::boolean, true)) is true
        as may_have_weeklies,
    {% for start, flag in [('continuous_from', 'is_start_all_year'), ('off_book_from', 'is_off_book_start_all_year')] %}
        coalesce(of_{{ start }}_summer.is_uniform, nullif(of_{{ start }} is null, true)) as {{ flag }},
    {% endfor %}
    tick_bands_id,
    block_bands_id,
    {% for name, its_rules in declaration('citations').items() %}
        {% for part in ['release_id', 'source', 'doubt', 'other_release_id'] %}
            coalesce(
                {% for rule in its_rules %}
                    of_{{ rule }}.{{ part }}{{ ',' if not loop.last }}
                {% endfor %}
            ) as {{ name }}_{{ part }},
        {% endfor %}
        coalesce(
            least(
                {% for rule in its_rules %}
                    of_{{ rule }}.is_date_certain{{ ',' if not loop.last }}
                {% endfor %}
            ),
            {{ 'of_is_listed.is_date_certain' if name in ('tick', 'hours', 'summer_hours') else 'null' }}
        ) as is_{{ 'book_tick' if name == 'tick' else name }}_certain,
    {% endfor %}
    case when {{ origin_of('tick_source') }} = 'annex' then tick_source end as base_tick_source,
    {{ published_periods('placed') }}
from placed
