{# A table or macro of rulebook, whichever way it is brought in. A real project needs only one of the two lines. #}
{% macro rules(name) %}
    {% if target.name == 'attached' %}{{ return('rules.main.' ~ name) }}{% endif %}
    {{ return(ref('rulebook', name)) }}
{% endmacro %}
