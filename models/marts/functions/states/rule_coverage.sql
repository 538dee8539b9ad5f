-- The rows of `rule_periods`, and one for each stretch of days in which a product's rule has no value.
{{ config(meta={
    'parameters': 'from_day, to_day, known_at := null, of_products := null, expected_rules := null, by_season := true',
    'returns': 'table',
}) }}

with question as (
    select * from {{ asked(
        'to_day', first=macro_ref('frankfurt_day') ~ '(from_day)', products='of_products::varchar[]',
        rules='expected_rules::varchar[]', seasons='by_season::boolean'
    ) }}
),

stretches as materialized (
    select * from {{ macro_ref('rule_periods') }}(from_day, to_day, known_at, of_products)
),

products as (
    select stretches.product_id from stretches
    union
    select unnest(question.asked_products) as product_id from question
),

wanted as (
    select
        stretches.product_id,
        stretches.rule
    from stretches
    union
    select
        products.product_id,
        unnest(question.asked_rules) as rule
    from products
    cross join question
),

delistings as (
    select
        stretches.product_id,
        stretches.first_day as valid_from,
        stretches.last_day + 1 as valid_to
    from stretches
    where stretches.rule = 'is_listed' and stretches.value = 'false'
),

unlisted as (
    select
        wanted.product_id,
        wanted.rule,
        merged.valid_from as first_day,
        merged.valid_to - 1 as last_day,
        'not listed' as standing
    from ({{ merge_periods('delistings', ['product_id'], 'valid') }}) as merged
    inner join wanted on merged.product_id = wanted.product_id and wanted.rule != 'is_listed'
),

covered as materialized (
    select * from stretches
    union all by name
    select * from unlisted
),

starts as (
    select
        held.product_id,
        unnest(['continuous_from_summer', 'off_book_from_summer']) as rule,
        unnest([held.is_start_all_year, held.is_off_book_start_all_year]) as is_all_year,
        greatest(held.valid_from, asked.asked_first) as first_day,
        least(held.valid_to - 1, asked.asked_day) as last_day
    from question as asked
    inner join {{ rows_of('product_rules_history', 'of_products') }} as held on {{ is_known('held') }}
    where asked.asked_seasons
),

-- A summer start has no row while it is winter's, and that is no gap.
all_year as (
    select starts.* from starts
    semi join wanted on starts.product_id = wanted.product_id and starts.rule = wanted.rule
    where starts.is_all_year and starts.first_day <= starts.last_day
),

-- A gap can begin on the first day, as it can after any stretch.
eves as (
    select
        wanted.product_id,
        wanted.rule,
        null::date as first_day,
        question.asked_first - 1 as last_day
    from wanted
    cross join question
),

spoken_for as (
    {% call(name) union_in_pairs(['covered', 'all_year', 'eves']) %}
        select
            {{ name }}.product_id,
            {{ name }}.rule,
            {{ name }}.first_day,
            {{ name }}.last_day
        from {{ name }}
    {% endcall %}
),

gaps as (
    select
        spoken_for.product_id,
        spoken_for.rule,
        spoken_for.last_day + 1 as first_day,
        coalesce(lead(spoken_for.first_day - 1) over in_order, question.asked_day) as last_day,
        'not on record' as standing
    from spoken_for
    cross join question
    window in_order as (partition by spoken_for.product_id, spoken_for.rule order by spoken_for.last_day)
),

together as (
    select * from covered
    union all by name
    select * from gaps
    where gaps.first_day <= gaps.last_day
)

select together.* from together  -- noqa: AM04
order by together.product_id, together.rule, together.first_day
