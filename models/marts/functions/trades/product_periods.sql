-- One row per product and stretch of days in which its rules, and the annexes' last word on each, stand still.
-- It has the columns of product_terms, and then the rest of product_rules.
-- noqa: disable=AM04,LT02
{{ config(meta={'parameters': 'known_at := null, of_products := null', 'returns': 'table'}) }}

{% set rules = judged_rules() %}
{% set wanted = {'products': [], 'groups': []} %}
{% for rule, cells in rules.items() %}
    {% for tables, field, _ in cells %}
        {% for table in tables %}
            {% do wanted['groups' if table == 'trading_hours' else 'products'].append(table ~ '.' ~ field) %}
        {% endfor %}
    {% endfor %}
{% endfor %}

with known as (
    select
        terms.* replace (coalesce(terms.valid_to, 'infinity') as valid_to),
        {% for rule in rules %}
            case
                when (terms.{{ rule }}_source is distinct from lead(terms.{{ rule }}_source) over in_order)
                    then terms.valid_to
            end as {{ rule }}_holds_until{{ ',' if not loop.last }}
        {% endfor %}
    from {{ asked(none) }}
    inner join {{ table_ref('product_rules_history') }} as terms on {{ is_known('terms') }}
    where of_products is null or list_contains(of_products, terms.product_id)
    window in_order as (partition by terms.product_id order by terms.valid_from)
),

-- The next pull bears a rule out if T7 is its source until then. A change would have made it contested.
held as materialized (
    select * replace (
        {% for rule in rules %}
            coalesce(min({{ rule }}_holds_until) over from_the_end, 'infinity')
                as {{ rule }}_holds_until{{ ',' if not loop.last }}
        {% endfor %}
    )
    from known
    window from_the_end as (partition by product_id order by valid_from desc rows unbounded preceding)
),

cells as (
    select
        product_id,
        valid_from,
        valid_to,
        unnest([
            {% for rule, cells in rules.items() %}
                {% for tables, field, column in cells %}
                    {
                        'rule': '{{ rule }}',
                        'rule_table': case
                            when {{ column ~ ' is not null' if column else 'true' }} then {{ rule }}_source
                        end,
                        'key': {{ 'group_id' if tables == ['trading_hours'] else 'product_id' }},
                        'field': '{{ field }}'
                    },
                {% endfor %}
            {% endfor %}
            null
        ], recursive := true)
    from held
    where not starts_with(coalesce(listing_source, ''), 't7_') or product_type is not null or group_id is not null
),

words as materialized (
    select
        cells.product_id,
        cells.rule,
        said.valid_from as said_on,
        said.is_repeated,
        greatest(cells.valid_from, said.valid_from) as valid_from,
        least(cells.valid_to, said.valid_to) as valid_to
    from cells
    inner join (  -- noqa: ST05
        select * from {{ macro_ref('cell_words') }}(known_at, of_products, {{ wanted.products | unique | list }})
        union all
        select * from {{ macro_ref('cell_words') }}(known_at, null, {{ wanted.groups | unique | list }})
    ) as said
        on
            cells.rule_table = said.rule_table
            and cells.key = said.key
            and cells.field = said.field
            and cells.valid_to > said.valid_from
            and cells.valid_from < coalesce(said.valid_to, 'infinity')
    -- An absence is a word on the listing alone.
    where said.value is not null or cells.rule = 'listing'
),

starts as materialized (
    select
        product_id,
        valid_from
    from held
    union
    select
        product_id,
        valid_from
    from words
),

evidence as (
    select
        starts.product_id,
        starts.valid_from,
        {% for rule in rules %}
            min(case when words.rule = '{{ rule }}' then words.said_on end) as {{ rule }}_evidence_on,
            min(case when words.rule = '{{ rule }}' and not words.is_repeated then words.said_on end)
                as {{ rule }}_carried_from{{ ',' if not loop.last }}
        {% endfor %}
    from starts
    left join words
        on
            starts.product_id = words.product_id
            and starts.valid_from >= words.valid_from
            and starts.valid_from < words.valid_to
    group by starts.product_id, starts.valid_from
),

periods as (
    select
        evidence.*,
        least(
            held.valid_to,
            lead(evidence.valid_from) over (partition by evidence.product_id order by evidence.valid_from)
        ) as valid_to,
        held.* exclude (product_id, valid_from, valid_to, known_from, known_to)
    from evidence
    inner join held
        on
            evidence.product_id = held.product_id
            and evidence.valid_from >= held.valid_from
            and evidence.valid_from < held.valid_to
),

named as (
    select
        product_id,
        valid_from,
        valid_to,
        {{ terms_of('periods') }},
        -- What a trade in this period relies on, in the usual case. measure_trades adds any other release.
        {{ release_list(['listing_release_id', 'tick_release_id', 'hours_release_id']) }} as book_releases,
        {{ release_list(['listing_release_id', 'off_book_hours_release_id']) }} as off_book_releases,
        periods.* exclude (
            product_id, valid_from, valid_to,
            {{ term_columns() | reject('in', ['trading_group_id', 'base_tick', 'threshold_release_id']) | join(', ') }}
        )
    from periods
)

-- In the type of a trade's price, which keeps DuckDB from widening both sides for every trade.
select * replace (
    {% for column in ['base_tick', 'finest_tick'] + threshold_columns() %}
        try_cast({{ column }} as decimal(18, 9)) as {{ column }}{{ ',' if not loop.last }}
    {% endfor %}
)
from named
