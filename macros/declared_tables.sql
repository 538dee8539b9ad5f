{% macro declared(table_name) %}
    {% if table_name not in declaration('rule_tables') %}
        {{ exceptions.raise_compiler_error(table_name ~ ' is not declared in declarations/rule_tables.yml') }}
    {% endif %}
    {% set table = declaration('rule_tables')[table_name] %}
    {{ return({
        'key': table['key'],
        'value_columns': table['values'],
        'columns': table['key'] + table['values'],
        'product_type': table.get('product_type'),
        'has_trading_groups': table.get('has_trading_groups', true),
        'follows_closures': table.get('follows_closures', false),
        'has_signed_prices': table.get('has_signed_prices', false),
        'is_pulled': table.get('is_pulled', false),
        'lapses_on': table.get('lapses_on'),
        'has_max_term': 'max_term' in table['values'] | join,
    }) }}
{% endmacro %}


{% macro column_type(column) %}
    {% set kind = declaration('rule_columns')[column] %}
    {{ return(declaration('column_types')[kind if kind is string else 'word']) }}
{% endmacro %}


{% macro product_tables(having='product_type') %}
    {% set names = [] %}
    {% for name, table in declaration('rule_tables').items() if 'product_type' in table and declared(name)[having] %}
        {% do names.append(name) %}
    {% endfor %}
    {{ return(names) }}
{% endmacro %}


{% macro sql_list(names) -%}
    {%- for name in names %}
        '{{ name }}'{{ ',' if not loop.last }}
    {%- endfor %}
{% endmacro %}


{% macro product_columns() %}
    {% set columns = [] %}
    {% for name in product_tables() %}
        {% do columns.extend(declared(name).columns) %}
    {% endfor %}
    {{ return(columns | unique | list) }}
{% endmacro %}


{% macro pulled_tables() %}
    {% set names = [] %}
    {% for name, table in declaration('rule_tables').items() if table.get('is_pulled') %}
        {% do names.append(name) %}
    {% endfor %}
    {{ return(names) }}
{% endmacro %}


{% macro group_tables() %}
    {% set names = [] %}
    {% for name, table in declaration('rule_tables').items() if 'group_id' in table['key'] %}
        {% do names.append(name) %}
    {% endfor %}
    {{ return(names) }}
{% endmacro %}


{# The tables that have a row for each rule, where the others have a column. #}
{% macro fact_tables() %}
    {{ return(['product_facts', 'own_rules']) }}
{% endmacro %}


{% macro declared_fields() -%}
    (
        select rule_table, unnest(fields) as field, unnest(range(len(fields))) as place, key_size
        from (values
            {%- for name, table in declaration('rule_tables').items() %}
            ('{{ name }}', {{ table['key'] + table['values'] }}, {{ table['key'] | length }}){{ ',' if not loop.last }}
            {%- endfor %}
        ) as tables(rule_table, fields, key_size)
    )
{%- endmacro %}


{% macro translated(text, words) -%}
    list_extract({{ words.values() | map('string') | list }}, list_position({{ words | list }}, {{ text }}))
{%- endmacro %}


{# One of T7's words, by a list under `t7_words`, whatever its case and separators. #}
{% macro in_our_words(text, list_name) -%}
    {%- set words = {} -%}
    {%- for theirs, ours in declaration('t7_words')[list_name].items() -%}
        {%- do words.update({modules.re.sub('[^A-Z0-9]', '', theirs): ours}) -%}
    {%- endfor -%}
    {{ translated("regexp_replace(upper(" ~ text ~ "), '[^A-Z0-9]', '', 'g')", words) }}
{%- endmacro %}
