{# The entries of `rules` in dbt_project.yml, with their defaults. An entry of bands is a rule for each instrument. #}
{% macro declared_rules() %}
    {% set found = {} %}
    {% for name, rule in var('rules').items() %}
        {% if rule.type == 'bands' %}
            {% for instrument in var('t7_words').instrument_type.values() | unique %}
                {% set full_name = instrument ~ '_' ~ name %}
                {% do found.update({full_name: dict(rule, family=rule.get('family', full_name) if instrument == 'simple' else full_name)}) %}
            {% endfor %}
        {% else %}
            {% do found.update({name: dict(rule, family=rule.get('family', name))}) %}
        {% endif %}
    {% endfor %}
    {{ return(found) }}
{% endmacro %}


{% macro rules_as_rows() -%}
    (values
        {%- for name, rule in declared_rules().items() %}
        (
            {{ loop.index }}, '{{ name }}', '{{ rule.family }}', {{ cells_of_rule(name) }}::varchar[], '{{ rule.summer_of }}'
            {%- for flag in ['is_positive', 'is_label', 'is_kept', 'is_internal'] %}, {{ rule.get(flag, false) }}{% endfor %}
        ){{ ',' if not loop.last }}
        {%- endfor %}
    ) as rules(place, rule, family, cells, summer_of, is_positive, is_label, is_kept, is_internal)
{%- endmacro %}


{# The cells that give a rule, as table.column. One that is in no table stops the build. #}
{% macro cells_of_rule(name) %}
    {% set tables, found = var('rule_tables'), [] %}
    {% for cell in var('rules').get(name, {}).get('from', []) %}
        {% set source, _, column = cell.partition('.') %}
        {% for table in tables if table == source or (source == 'annex' and 'product_type' in tables[table]) %}
            {% do found.append(table ~ '.' ~ column) if column in tables[table]['key'] + tables[table]['values'] %}
        {% endfor %}
        {% if not found or not found[-1].endswith('.' ~ column) %}
            {{ exceptions.raise_compiler_error('The rule ' ~ name ~ ' is from ' ~ cell ~ ', which is no column') }}
        {% endif %}
    {% endfor %}
    {{ return(found) }}
{% endmacro %}


{% macro rule_cells(pattern='', tables_only=false) %}
    {% set found = [] %}
    {% for name in var('rules') %}
        {% for cell in cells_of_rule(name) if modules.re.match(pattern, cell) %}
            {% do found.append(cell.partition('.')[0] if tables_only else cell) %}
        {% endfor %}
    {% endfor %}
    {{ return(found | unique | list) }}
{% endmacro %}


{# The names of the rules that have a column. #}
{% macro rule_names(is_internal=none) %}
    {% set names = [] %}
    {% for name, rule in var('rules').items() if rule.type != 'bands' and is_internal in (none, 'is_internal' in rule) %}
        {% do names.append(name) %}
    {% endfor %}
    {{ return(names) }}
{% endmacro %}


{% macro typed_rules(row) -%}
    {%- for name in rule_names() %}
    {%- set type = var('rules')[name].type %}
    {{ row }}.{{ name }}::{{ var('column_types').get(type, type) }} as {{ name }}{{ ',' if not loop.last }}
    {%- endfor %}
{%- endmacro %}


{% macro origin_of(rule_table) -%}
    case
        when {{ rule_table }} in ({{ sql_list(pulled_tables()) }}) then 't7'
        when {{ rule_table }} = 'product_specs' then 'specs'
        else 'annex'
    end
{%- endmacro %}


{% macro annexes_as_rows() -%}
    (values
        {%- for name in product_tables() %}
        {%- set annex = declared(name) %}
        (
            '{{ name }}', '{{ annex.product_type }}', {{ annex.has_trading_groups }}, {{ annex.has_max_term }},
            {{ annex.follows_closures }}, {{ annex.has_signed_prices }}
        ){{ ',' if not loop.last }}
        {%- endfor %}
    ) as annexes(annex, product_type, has_trading_groups, has_max_term, follows_closures, has_signed_prices)
{%- endmacro %}
