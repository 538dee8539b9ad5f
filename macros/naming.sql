{# The project is either a home's own, or a package in a firm's project, whose names must not meet ours. #}

{% macro is_package() %}
    {{ return(project_name != 'rulebook') }}
{% endmacro %}


{% macro home_folder() %}
    {{ return(var('rulebook_home', 'dbt_packages/rulebook') if project_name != 'rulebook' else '.') }}
{% endmacro %}


{% macro generate_schema_name(custom_schema_name, node) -%}
    {%- if project_name == 'rulebook' -%}
        {{ custom_schema_name or target.schema }}
    {%- else -%}
        {{ [var('rulebook_schema', 'rulebook'), custom_schema_name] | select | join('_') }}
    {%- endif -%}
{%- endmacro %}


{# dbt looks for a bare name in the root project first, where a firm may have its own `holidays`. #}
{% macro ref() %}
    {{ return(builtins.ref(*(varargs if model.language == 'python' else ['rulebook', varargs[-1]]), **kwargs)) }}
{% endmacro %}


{# Stored SQL names no catalog, so that the file can be renamed or attached. #}
{% macro stored_name(relation, prefix='') -%}
    {{ adapter.quote(relation.schema) ~ '.' if is_package() }}{{ prefix }}{{ relation.identifier }}
{%- endmacro %}


{% macro macro_ref(name) -%}
    {{ stored_name(ref(name)) }}
{%- endmacro %}


{#
    DuckDB looks a macro's tables up as its caller would, where a caller's table, temporary table or CTE of the same
    name comes first. A view is no shield against a temporary table. So macros read the rows under a name of ours.
#}
{% macro table_ref(name) -%}
    {{ stored_name(ref(name), '_rulebook_') }}
{%- endmacro %}
