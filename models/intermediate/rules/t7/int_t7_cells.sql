-- One row per product, rule and rectangle in which the latest pull has a row that can give the rule. A null cell has no
-- value.
-- noqa: disable=LT02
{{ config(materialized='plain_view') }}

with versions as (
    select * from {{ ref('int_versions') }}
    where
        {{ is_pulled('rule_table') }}
        and rule_table in (select cells.source from {{ ref('int_rule_cells') }} as cells)
),

lines as (
    select * from {{ ref('int_release_rows') }}
    where {{ is_pulled('rule_table') }} and lapses_on is null
),

-- Hours that end before they start are taken for null cells.
pulled as materialized (
    select
        versions.key, versions.rule_table, {{ rectangle('versions') }}, lines.texts,
        {% for start, end in [('continuous_from', 'continuous_until'), ('off_book_from', 'off_book_until')] %}
            {% set places = declared('t7_trading_hours').columns %}
            if(
                versions.rule_table = 't7_trading_hours'
                and lines.texts[{{ places.index(start) + 1 }}] >= lines.texts[{{ places.index(end) + 1 }}],
                ['{{ start }}', '{{ end }}'], []
            ) {{ '||' if not loop.last }}
        {% endfor %} as disordered
    from versions
    {{ join_stated_row('lines', 'versions', among='lines') }}
    where not versions.is_absent
),

{% set cell = {} %}
{% for name in declared('t7_products').columns %}
    {% do cell.update({name: 'pulled.texts[%d]' % loop.index}) %}
{% endfor %}
{% set point_value %}
    try_cast(
        {{ cell.contract_size }}::double * {{ cell.tick_value }}::double / {{ cell.tick_size }}::double
        as decimal(18, 6)
    )
{% endset %}

read as (
    select
        pulled.*,
        cells.*,
        case
            when list_has_any(pulled.disordered, cells.fields) then null
            when cells.rule != 'point_value' then {{ first_text('pulled.texts', 'cells.places') }}
            when not regexp_matches({{ cell.product_type }}, '(?i){{ var("unpriced_types") }}')
                then {{ decimal_text(point_value) }}
        end as text
    from pulled
    inner join {{ ref('int_rule_cells') }} as cells on pulled.rule_table = cells.source
)

select
    key as product_id,
    rule,
    {{ value_of('text') }} as value,
    value is null and {{ first_text('texts', 'set_aside_places') }} is not null as is_set_aside,
    source,
    {{ rectangle() }}
from read
union all
select sets.product_id, given.rule, given.value, false as is_set_aside, given.source, {{ rectangle('sets') }}
from {{ ref('int_t7_band_sets') }} as sets
inner join {{ ref('int_t7_band_values') }} as given on sets.set_id = given.set_id
