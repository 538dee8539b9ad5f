{# A table or macro of rulebook, whichever way it is brought in. A real project needs only one of the two lines. #}
{% macro rules(name) %}
    {% if target.name == 'attached' %}{{ return('rules.main.' ~ name) }}{% endif %}
    {# Under `dbt build --empty`, a bare ref becomes a subquery, which cannot be called as a macro. #}
    {{ return(ref('rulebook', name).render()) }}
{% endmacro %}
