-- One row per rule and table that speaks of it, with the places of its cells in that table's rows.
{% set tables, with_groups = declaration('rule_tables'), product_tables('has_trading_groups') %}

with named (rule, timeline, is_positive, is_label, sets_aside, preference, source, field) as (
    values
    {% set comma = joiner(',') %}
    {% for name, rule in declared_rules().items() %}
        {% for part in ['from', 'set_aside_by'] %}
            {% for table, field, place in cells_named(name, rule.get(part, [])) %}
                {{ comma() }} (
                    '{{ name }}', '{{ rule.get("part_of", name) }}', {{ 'is_positive' in rule }},
                    {{ 'is_label' in rule }}, {{ part != 'from' }}, {{ place }}, '{{ table }}', '{{ field }}'
                )
            {% endfor %}
        {% endfor %}
    {% endfor %}
),

sources (source, is_supplement, product_type) as (
    values
    {% for name, table in tables.items() %}
        {% set annex = tables[table.get('supplements', name)] %}
        (
            '{{ name }}', {{ 'supplements' in table }}, '{{ annex.product_type }}'
        ){{ ',' if not loop.last }}
    {% endfor %}
),

cells as (
    select
        named.timeline,
        named.source,
        named.is_positive,
        named.is_label,
        min(named.rule) as rule,
        min(named.preference) as preference,
        list(named.field order by named.preference) filter (not named.sets_aside) as fields,
        list(fields.place + 1 order by named.preference) filter (not named.sets_aside) as places,
        list(fields.place + 1 order by named.preference) filter (named.sets_aside) as set_aside_places
    from named
    inner join {{ declared_fields() }} as fields on named.source = fields.rule_table and named.field = fields.field
    -- The groups of these annexes lead to no markets or hours.
    where named.rule != 'group_id' or named.source not in {{ product_tables() | reject('in', with_groups) | list }}
    group by all
)

select
    cells.timeline as rule,
    cells.source,
    cells.fields,
    cells.places,
    cells.set_aside_places,
    case
        when cells.fields = ['product_id'] then 'row'
        when cells.fields = ['max_term_years'] then 'years'
        when cells.fields = ['position_limit'] then 'limit'
        when cells.rule != cells.timeline then 'long_term'
        when cells.rule = 'product_kind' and {{ is_pulled('cells.source') }} then 'product_type'
        when cells.rule = 'has_signed_prices' then 'product_line'
    end as reading,
    if(cells.rule in ('product_type', 'product_kind'), sources.product_type, 'true') as row_value,
    -- Of two annexes' tables that speak on one day, the one that the rule names first wins.
    if(cells.source = 'product_specs', {{ precedence('product_specs') }}, {{ precedence('annex') }})
    - cells.preference as precedence,
    cells.is_positive,
    -- A label outlasts a delisting.
    cells.is_label and sources.product_type != '' and not sources.is_supplement as outlasts_row,
    sources.is_supplement
from cells
inner join sources on cells.source = sources.source
