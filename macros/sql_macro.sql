{% materialization sql_macro, adapter='duckdb' %}
    {% set returns = config.meta_require('returns') %}
    {% if returns not in ('table', 'value', 'expression') %}
        {{ exceptions.raise_compiler_error(this.identifier ~ ' must return table, value or expression') }}
    {% endif %}
    {# An expression loses its `select`, so that DuckDB folds it into the caller and plans no subquery. #}
    {% set body = modules.re.sub('(?m)^select', '', sql, 1) if returns == 'expression' else sql %}

    {% call statement('main') %}
        create or replace macro {{ this.identifier }}({{ config.meta_require('parameters') }})
        as {{ 'table' if returns == 'table' }} (
            {{ body }}
        )
    {% endcall %}
    {{ adapter.commit() }}
    {{ return({'relations': []}) }}
{% endmaterialization %}
