{# The entries of declarations/rules.yml, with their defaults. An entry of bands is a rule for each instrument. #}
{% macro declared_rules() %}
    {% set rules, found = declaration('rules'), {} %}
    {% for name, rule in rules.items() %}
        {% if rule.type == 'bands' %}
            {% for instrument in declaration('t7_words').instrument_type.values() | unique %}
                {% set full_name = instrument ~ '_' ~ name %}
                {% set channel, kind = name.rsplit('_', 1) %}
                {% set own = dict(rule) if instrument == 'simple' or 'is_internal' in rule else {'type': 'bands'} %}
                {% do own.update(first=rule.first[instrument]) if instrument in rule.get('first', {}) %}
                {% set family = rules[own.first].get('family', own.first) if 'first' in own else full_name %}
                {% do found.update({full_name: dict(own, family=family, instrument=instrument, channel=channel, kind=kind)}) %}
            {% endfor %}
        {% else %}
            {% do found.update({name: dict(rule, family=rule.get('family', name))}) %}
        {% endif %}
    {% endfor %}
    {{ return(found) }}
{% endmacro %}


{#
    The table, column and place in the list of each of a rule's cells. One that cannot reach a product stops the build.
    Facts are rows and no columns: int_fact_rules has them.
#}
{% macro cells_named(name, cells) %}
    {% set tables, found = declaration('rule_tables'), [] %}
    {% for cell in cells if not cell.startswith('product_facts.') %}
        {% set source, _, column = cell.partition('.') %}
        {% set before, place = found | length, loop.index %}
        {% for table in tables if table == source or (source == 'annex' and 'product_type' in tables[table]) %}
            {% if tables[table]['key'] not in (['product_id'], ['group_id']) and table != 'allocation_schemes' %}
                {{ exceptions.raise_compiler_error(
                    'The rule ' ~ name ~ ' is from ' ~ table ~ ', whose key is not product_id or group_id alone'
                ) }}
            {% endif %}
            {% do found.append((table, column, place)) if column in tables[table]['key'] + tables[table]['values'] %}
        {% endfor %}
        {% if found | length == before %}
            {{ exceptions.raise_compiler_error('The rule ' ~ name ~ ' is from ' ~ cell ~ ', which is no column') }}
        {% endif %}
    {% endfor %}
    {{ return(found) }}
{% endmacro %}


{# The names of the rules that have a column in product_rules. #}
{% macro rule_names() %}
    {% set names = [] %}
    {% for name, rule in declaration('rules').items() if rule.type != 'bands' and 'is_internal' not in rule %}
        {% do names.append(name) %}
    {% endfor %}
    {{ return(names) }}
{% endmacro %}


{% macro rule_type(name) %}
    {{ return(declaration('column_types').get(declaration('rules')[name].type, declaration('rules')[name].type)) }}
{% endmacro %}


{% macro is_pulled(rule_table) -%}
    {{ rule_table }} in {{ pulled_tables() }}
{%- endmacro %}


{# The annexes count as one source, and so do T7's tables. #}
{% macro origin_of(rule_table) -%}
    case
        when {{ is_pulled(rule_table) }} then 't7'
        when {{ rule_table }} in {{ ['product_specs'] + fact_tables() }} then {{ rule_table }}
        else 'annex'
    end
{%- endmacro %}


{# The first of a row's texts, at some places, that is not null. #}
{% macro first_text(texts, places) -%}
    list_any_value(list_select({{ texts }}, {{ places }}))
{%- endmacro %}


{# A rule's value from a cell's text. The columns of int_rule_cells must be in scope. #}
{% macro value_of(text) -%}
    case
        when {{ text }} is null then null
        when is_positive and try_cast({{ text }} as double) <= 0 then null
        when reading is null then {{ text }}
        when reading = 'row' then row_value
        when reading = 'limit' then nullif({{ text }}, '{{ var("no_position_limit") }}')
        when reading = 'years' then (12 * {{ text }}::bigint)::varchar
        when reading = 'long_term' then {{ long_term_bands(text) }}
        {%- for words in ['product_type', 'product_line'] %}
        when reading = '{{ words }}' then {{ in_our_words(text, words) }}
        {%- endfor %}
    end
{%- endmacro %}


{# A flag that is declared of the annex which lists products of a type. Null if none does. #}
{% macro of_annex(flag, product_type) -%}
    case {{ product_type }}
        {%- for name in product_tables() %} when '{{ declared(name).product_type }}' then {{ declared(name)[flag] | lower }}{% endfor %}
    end
{%- endmacro %}
