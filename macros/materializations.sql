{#
    dbt's own `table` builds beside the old relation, renames both and drops one, which takes longer than most of our
    models do. In DuckDB one transaction gives the same safety.
#}
{% materialization plain_table, adapter='duckdb' %}
    {{ before_model() }}
    {% call statement('main') %}
        {{ drop_existing() }}
        {{ write_table(this) }}
        {% if model.columns %}{{ comment_on('table', this, model.description) }}{% endif %}
    {% endcall %}
    {{ after_model(this.incorporate(type='table')) }}
    {{ return({'relations': [this.incorporate(type='table')]}) }}
{% endmaterialization %}


{% materialization plain_view, adapter='duckdb' %}
    {{ before_model() }}
    {% call statement('main') %}
        {{ drop_existing() }}
        create view {{ this }} as ({{ sql }}
        );
        {% if model.columns %}{{ comment_on('view', this, model.description) }}{% endif %}
    {% endcall %}
    {{ after_model(this.incorporate(type='view')) }}
    {{ return({'relations': [this.incorporate(type='view')]}) }}
{% endmaterialization %}


{# The model returns a DuckDB relation. It runs outside dbt's transaction, and dbt's own `table` imports pyarrow for it. #}
{% materialization python_table, adapter='duckdb', supported_languages=['python'] %}
    {{ before_model() }}
    {% if pre_hooks | selectattr("transaction") | list %}{{ adapter.commit() }}{% endif %}
    {% call statement('main', language='python', auto_begin=false) -%}
{{ compiled_code }}

def materialize(rows, connection):
    connection.register("model_rows", rows)
    connection.execute({{ ('create or replace table ' ~ this ~ ' as from model_rows') | tojson }})
    connection.unregister("model_rows")
    {% endcall %}
    {{ after_model(this.incorporate(type='table')) }}
    {{ return({'relations': [this.incorporate(type='table')]}) }}
{% endmaterialization %}


{% macro before_model() %}
    {{ run_hooks(pre_hooks, inside_transaction=false) }}
    {{ run_hooks(pre_hooks, inside_transaction=true) }}
{% endmacro %}


{# DuckDB has no grants, so its adapter only warns of them, as it does for any other model. #}
{% macro after_model(relation=none) %}
    {{ run_hooks(post_hooks, inside_transaction=true) }}
    {% if relation and config.get('grants') %}{% do apply_grants(relation, config.get('grants'), should_revoke=false) %}{% endif %}
    {# A Python model has opened no transaction, unless a hook has. #}
    {% do adapter.commit() if model.language == 'sql' or post_hooks | selectattr('transaction') | list %}
    {{ run_hooks(post_hooks, inside_transaction=false) }}
{% endmacro %}


{% macro drop_existing() %}
    {% set existing = load_cached_relation(this) %}
    {% if existing is not none %}drop {{ existing.type }} {{ this }};{% endif %}
{% endmacro %}


{# A table that macros read, under a name of ours: see table_ref. Users get a view of it, unless it `is_hidden`. #}
{% materialization macro_table, adapter='duckdb' %}
    {% set table = this.incorporate(type='table', path={'identifier': '_rulebook_' ~ this.identifier}) %}
    {% set view = none if config.meta_get('is_hidden') else this.incorporate(type='view') %}

    {{ before_model() }}
    {% call statement('main') %}
        {{ drop_existing() }}
        drop table if exists {{ table }};
        {{ write_table(table) }}
        comment on table {{ table }} is 'The rows of {{ this.identifier }}, which the macros read. It is no part of the interface.';
        {% if view %}
            create view {{ view }} as select * from {{ stored_name(table) }};
            {% if model.columns %}{{ comment_on('view', view, model.description) }}{% endif %}
        {% endif %}
        {% if config.meta_get('as_of') %}{{ create_as_of(config.meta_get('as_of')) }}{% endif %}
    {% endcall %}
    {{ after_model(view) }}
    {{ return({'relations': [view] if view else []}) }}
{% endmaterialization %}


{% macro comment_on(type, relation, description, without=[]) %}
    comment on {{ type }} {{ relation }} is {{ sql_text(description) }};
    {%- for name, column in model.columns.items() if name not in without %}
    comment on column {{ relation }}."{{ name }}" is {{ sql_text(column.description) }};
    {%- endfor %}
{% endmacro %}


{% materialization sql_macro, adapter='duckdb' %}
    {% set returns = config.meta_require('returns') %}
    {% if returns not in ('table', 'value', 'expression') %}
        {{ exceptions.raise_compiler_error(this.identifier ~ ' must return table, value or expression') }}
    {% endif %}
    {# An expression loses its `select`, so that DuckDB folds it into the caller and plans no subquery. #}
    {% set body = modules.re.sub('(?m)^select', '', sql, 1) if returns == 'expression' else sql %}

    {{ before_model() }}
    {% call statement('main') %}
        create or replace macro {{ this }}({{ config.meta_require('parameters') }})
        as {{ 'table' if returns == 'table' }} (
            {{ body }}
        );
        comment on macro {{ 'table' if returns == 'table' }} {{ this }} is {{ sql_text(model.description) }}
    {% endcall %}
    {{ after_model() }}
    {{ return({'relations': []}) }}
{% endmaterialization %}
