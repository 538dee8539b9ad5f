{% macro judged_rules() %}
    {{ return(['listing', 'tick', 'block_size', 'hours', 'max_term']) }}
{% endmacro %}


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


{# What is lacking where the hours cannot be judged. The reasons and the report put it in words. #}
{% macro gap(name) -%}
    {%- set names = [
        'schedule', 'closing auction', 'closure', 'list of closures', 'early close', 'last close', 'time of day', 'day of expiry'
    ] -%}
    {%- if name not in names -%}
        {{ exceptions.raise_compiler_error('There is no gap ' ~ name) }}
    {%- endif -%}
    '{{ name }}'::enum('{{ names | join("', '") }}')
{%- endmacro %}


{% macro verdict(name) -%}
    '{{ name }}'::enum('pass', 'not_applicable', 'fail', 'unknown')
{%- endmacro %}


{#
    The body is the rule's own branches of a `case` on its outcome. Most rules pass, and one test skips them all. Of a
    product that is not listed, it is enough to say that.
#}
{% macro explained(rule, title) -%}
    case
        when {{ rule }}_outcome > {{ outcome('pass') }} and (
            {{ 'true' if rule == 'listing' else 'may_be_listed or not judges_listing or ' ~ rule ~ '_outcome = ' ~ outcome('fail') }}
        ) then concat(
            case {{ rule }}_outcome {{ caller() }}
                when {{ outcome('contested') }} then concat('{{ title }} is contested: ', {{ rule }}_doubted)
                when {{ outcome('too old') }} then concat('{{ title }} was last on record on ', {{ rule }}_last_word, ', which is too long ago')
                when {{ outcome('date uncertain') }} then '{{ title }} rests on a release whose date is not yet certain'
                else '{{ title }} is not on record'
            end,
            case when is_{{ rule }}_contested and is_{{ rule }}_decided then ', by either value: ' || {{ rule }}_doubted end
        )
    end
{%- endmacro %}


{# The body is the release that the trade broke. #}
{% macro broken(rule) -%}
    case when {{ rule }}_outcome = {{ outcome('fail') }} then '{{ rule }}:' || coalesce({{ caller() }}, listing_cited) end
{%- endmacro %}


{# The first branches of a `case` on what a rule finds. #}
{% macro unless_skipped(rule) -%}
    when not judges_{{ rule }} then {{ outcome('not_applicable') }}
    when fault is not null then {{ outcome('needs more input') }}
{%- endmacro %}
