-- One row per rule that a row of product_facts can name, and timeline on which that row speaks. A fact speaks of its
-- own rule, and of each that names it in `from` or `set_aside_by`.
with named (fact, rule, timeline, sql_type, sets_aside) as (
    values
    {% set comma = joiner(',') %}
    {% for name, rule in declared_rules().items() %}
        {% set is_plain = name in rule_names() and ('from' in rule or 'part_of' not in rule) %}
        {% set own = ['product_facts.' ~ name] if is_plain else [] %}
        {% for cells, sets_aside in [(own + rule.get('from', []), false), (rule.get('set_aside_by', []), true)] %}
            {% for cell in cells if cell.startswith('product_facts.') %}
                {% set fact = cell.partition('.')[2] %}
                {{ comma() }} (
                    '{{ fact }}', '{{ name }}', '{{ rule.get("part_of", name) }}', '{{ rule_type(fact) }}',
                    {{ sets_aside }}
                )
            {% endfor %}
        {% endfor %}
    {% endfor %}
)

select
    fact,
    timeline as rule,
    sql_type,
    named.rule != timeline as is_long_term,
    sets_aside,
    -- On one day, a rule's own fact wins.
    {{ precedence('product_facts') }} - (fact != named.rule)::integer as precedence
from named
