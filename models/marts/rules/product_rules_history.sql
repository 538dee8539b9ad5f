-- One row per product and rectangle of the two times in which all of its rules stand still: rule_values_history side by
-- side, with what the trade check reads beside it.
-- noqa: disable=LT02
{{ config(meta={'as_of': 'product_rules'}) }}
{{ after_gate() }}
{{ in_batches() }}
-- depends_on: {{ ref('frankfurt_day') }}, {{ ref('frankfurt_instant') }}

{% set cited = (var('citations').values() | sum(start=['group_id', 'delisted_on'])) | unique | list %}
with tiles as (
    select * from {{ this_batch(ref('int_product_tiles')) }}
),

pivoted as (
    select
        product_id, tick_bands_id, block_bands_id, {{ rectangle() }},
        {% for name in rule_names() + ['has_signed_prices'] %}
            held[list_position(rules, '{{ name }}')].value::{{ rule_type(name) }} as {{ name }},
        {% endfor %}
        {% for name in cited %}
            held[list_position(rules, '{{ name }}')] as of_{{ name }}{{ ',' if not loop.last }}
        {% endfor %}
    from tiles
)

select
    pivoted.product_id,
    {% for name in rule_names() %}
        pivoted.{{ name }},
    {% endfor %}
    of_delisted_on.value::date as delisted_on,
    of_simple_book_ticks.is_plain is false as has_thresholds,
    coalesce(annexes.has_signed_prices, pivoted.has_signed_prices) as has_signed_prices,
    of_simple_tes_blocks.is_plain is false or of_simple_enlight_blocks.is_plain is false as has_block_ranks,
    annexes.has_max_term is not false or pivoted.product_type is null or of_last_expiry is not null as has_max_term,
    group_id[:2] as country,
    -- The holiday lists name stock options and stock futures. Of other products they say nothing sure.
    nullif(annexes.follows_closures and group_id is not null and of_group_id.is_date_certain, false) as follows_closures,
    tick_bands_id,
    block_bands_id,
    {% for family, rules in var('citations').items() %}
        {% for part in ['release_id', 'source', 'doubt', 'other_release_id'] %}
            coalesce(of_{{ rules | join('.' ~ part ~ ', of_') }}.{{ part }}) as {{ family }}_{{ part }},
        {% endfor %}
        coalesce(
            least(of_{{ rules | join('.is_date_certain, of_') }}.is_date_certain),
            {{ 'of_is_listed.is_date_certain' if family in ('tick', 'hours', 'summer_hours') else 'null' }}
        ) as is_{{ 'book_tick' if family == 'tick' else family }}_certain,
    {% endfor %}
    case when {{ origin_of('tick_source') }} = 'annex' then tick_source end as base_tick_source,
    {% for start, flag in [('continuous_from', 'is_start_all_year'), ('off_book_from', 'is_off_book_start_all_year')] %}
        coalesce(of_{{ start }}_summer.is_plain, nullif(of_{{ start }} is null, true)) as {{ flag }},
    {% endfor %}
    {{ published_periods('pivoted') }}
from pivoted
left join {{ annexes_as_rows() }} on coalesce(pivoted.product_type, pivoted.product_kind) = annexes.product_type
order by pivoted.product_id, pivoted.valid_from, pivoted.known_from
