{# Whether a waiver is about a finding, on whichever days. It names the finding's subject, or else its product. #}
{% macro waiver_names(waiver, finding) -%}
    {{ waiver }}.check_name = {{ finding }}.check_name
    and upper({{ waiver }}.subject) in (upper({{ finding }}.subject), upper({{ finding }}.product_id))
    and ({{ waiver }}.product_id is null or {{ waiver }}.product_id = upper({{ finding }}.product_id))
{%- endmacro %}
