-- One row per product and stretch of days in which its rules, and the last word on each, stand still.
-- It has the columns of product_terms, and then the rest of product_rules. The hours are those of the stretch's season.
-- noqa: disable=AM04,LT02
{{ config(meta={'parameters': 'known_at := null, of_products := null', 'returns': 'table'}) }}

{# What a verdict rests on, as families of rules. #}
{% set verdicts = {
    'listing': ['listing'], 'tick': ['tick'], 'base_tick': ['base_tick'], 'off_book_tick': ['off_book_tick'],
    'term': ['term'], 'hours': ['opening', 'closing'], 'off_book_hours': ['off_book_opening', 'off_book_closing'],
    'tes': ['tes'], 'enlight': ['enlight'], 'enlight_tick': ['enlight_tick'],
    'summer_hours': ['summer_opening', 'closing'],
    'off_book_summer_hours': ['off_book_summer_opening', 'off_book_closing'],
} %}

with words as materialized (
    select * from {{ macro_ref('rule_evidence') }}(known_at, of_products, {{ verdicts.values() | sum(start=[]) }})
    where rule != 'closing_auction_until'
),

stretches as (
    select
        product_id,
        valid_from,
        lead(valid_from, 1, 'infinity') over (partition by product_id order by valid_from) as valid_to
    from (
        select distinct
            product_id,
            unnest([date '-infinity', valid_from, valid_to]) as valid_from
        from words
    ) as edges
    where valid_from < 'infinity'
),

evidence as materialized (
    select
        stretches.*,
        {% for name, families in verdicts.items() %}
            {% set is_its = 'list_contains(' ~ families ~ ', words.family)' %}
            min(words.said_on) filter ({{ is_its }}) as {{ name }}_evidence_on,
            min(words.said_on) filter ({{ is_its }} and not words.is_repeated) as {{ name }}_carried_from,
            bool_or(words.said_on is null) filter ({{ is_its }}) as {{ name }}_is_pulled,
            coalesce(
                min(words.holds_until) filter ({{ is_its }} and words.said_on is null),
                max(words.holds_until) filter ({{ is_its }})
            ) as {{ name }}_holds_until{{ ',' if not loop.last }}
        {% endfor %}
    from stretches
    left join words
        on
            stretches.product_id = words.product_id
            and stretches.valid_from >= words.valid_from
            and stretches.valid_from < words.valid_to
    group by stretches.product_id, stretches.valid_from, stretches.valid_to
),

-- The clocks change on the last Sundays of March and October.
seasons as (
    select
        valid_from,
        lead(valid_from, 1, 'infinity') over (order by valid_from) as valid_to,
        case when isfinite(valid_from) and isfinite(valid_to) then {{ season_of('valid_from') }} end as season
    from (
        select make_date(years.year, months.month, 31) - dayofweek(make_date(years.year, months.month, 31))::integer
        from range(1998, 2100) as years (year)
        cross join (values (3), (10)) as months (month)
        union all
        select date '-infinity'
    ) as changes (valid_from)
),

known as (
    select terms.* replace (coalesce(terms.valid_to, 'infinity') as valid_to)
    from {{ asked(none) }}
    inner join {{ table_ref('product_rules_history') }} as terms on {{ is_known('terms') }}
    where of_products is null or list_contains(of_products, terms.product_id)
),

cut as (
    select
        known.* exclude (valid_from, valid_to, known_from, known_to),
        greatest(known.valid_from, evidence.valid_from, seasons.valid_from) as valid_from,
        least(known.valid_to, evidence.valid_to, seasons.valid_to) as valid_to,
        seasons.season,
        evidence.* exclude (product_id, valid_from, valid_to)
    from known
    left join evidence on known.product_id = evidence.product_id and {{ periods_overlap('known', 'evidence') }}
    -- Only where a start is not all year. The right side is always false, and makes this a hash join.
    left join seasons
        on
            least(known.is_start_all_year, known.is_off_book_start_all_year) = (seasons.valid_from is null)
            and greatest(known.valid_from, evidence.valid_from) < seasons.valid_to
            and least(known.valid_to, evidence.valid_to) > seasons.valid_from
),

periods as (
    select * replace ({{ in_season('season', ['evidence_on', 'carried_from', 'is_pulled', 'holds_until']) }})
    from cut
),

named as (
    select
        product_id,
        valid_from,
        valid_to,
        {{ terms_of('periods') }},
        -- What a trade in this period relies on, in the usual case. measure_trades adds any other release.
        {{ release_list(['listing_release_id', 'tick_release_id', 'hours_release_id', 'closing_release_id']) }}
            as book_releases,
        {{ release_list(['listing_release_id', 'off_book_hours_release_id', 'off_book_closing_release_id']) }}
            as off_book_releases,
        -- Programs count on the places of these columns, so those of later verdicts come last.
        {% set judged = (verdicts | list)[:9] %}
        {% for name in judged %}
            {{ name }}_evidence_on,
            {{ name }}_carried_from,
        {% endfor %}
        {{ var('first_rule_columns')[1:] | reject('in', term_columns()) | join(', ') }},
        {% for name in judged %}
            coalesce({{ name }}_holds_until, 'infinity') as {{ name }}_holds_until,
        {% endfor %}
        {{ later_period_columns() | join(', ') }}
    from periods
)

-- In the type of a trade's price, which keeps DuckDB from widening both sides for every trade.
select * replace (
    {% for column in ['base_tick', 'finest_tick'] + threshold_columns() %}
        try_cast({{ column }} as decimal(18, 9)) as {{ column }}{{ ',' if not loop.last }}
    {% endfor %}
)
from named
