{% macro generate_schema_name(custom_schema_name, node) -%}
    {{ custom_schema_name or target.schema }}
{%- endmacro %}


{% macro local_ref(model_name) -%}
    {{ ref(model_name).identifier }}
{%- endmacro %}


{% macro after_gate() -%}
    -- depends_on: {{ ref('gate_passed') }}
{%- endmacro %}


{% macro stop_on_problem() -%}
    select error(problem) from {{ this }} where problem is not null
{%- endmacro %}
