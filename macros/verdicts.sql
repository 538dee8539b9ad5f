{# From best to worst, so that a trade's outcome is the greatest of its rules'. An enum costs a byte a row. #}
{% macro outcome(name) -%}
    {%- set names = [
        'not_applicable', 'pass', 'needs more input', 'too old', 'date uncertain', 'contested', 'not on record', 'fail'
    ] -%}
    {%- if name not in names -%}
        {{ exceptions.raise_compiler_error('There is no outcome ' ~ name) }}
    {%- endif -%}
    '{{ name }}'::enum('{{ names | join("', '") }}')
{%- endmacro %}


{% macro verdict(of_outcome) -%}
    {%- set type = "enum('pass', 'not_applicable', 'fail', 'unknown')" -%}
    case {{ of_outcome }}
        {%- for name in ['pass', 'not_applicable', 'fail'] %}
        when {{ outcome(name) }} then '{{ name }}'::{{ type }}
        {%- endfor %}
        else 'unknown'::{{ type }}
    end
{%- endmacro %}


{# The body is the branches of a `case` on the rule's outcome. Most rules pass, and one test skips them all. #}
{% macro explained(rule, condition='true') -%}
    case when {{ rule }}_outcome > {{ outcome('pass') }} and {{ condition }} then case {{ rule }}_outcome {{ caller() }} end end
{%- endmacro %}


{% macro when_unknown(name, rule) -%}
    when {{ outcome('contested') }} then concat('{{ rule }} is contested: ', {{ name }}_doubted)
    when {{ outcome('too old') }} then concat('{{ rule }} was last on record on ', {{ name }}_last_word, ', which is too long ago')
    when {{ outcome('not on record') }} then '{{ rule }} is not on record'
    when {{ outcome('date uncertain') }} then '{{ rule }} rests on a release whose date is not yet certain'
{%- endmacro %}
