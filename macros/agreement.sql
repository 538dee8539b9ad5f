{# What each source says of a rule, as text that is equal exactly where they agree. #}
{% macro compared_rules() %}
    {% set base_tick = decimal_text("annex_base_tick['tick']") %}
    {% set thresholds = [] %}
    {% for column in threshold_columns() %}
        {% do thresholds.append(decimal_text('thresholds.' ~ column)) %}
    {% endfor %}
    {% set rules = {
        'listing': ["if(@['is_listed'], 'listed', 'not listed')"],
        'size': [decimal_text("@['size']")],
        'book_tick': ["if(has_thresholds, concat_ws(' / ', " ~ thresholds | join(', ') ~ '), ' ~ base_tick ~ ')', ladder_text('@')],
        'book_hours': ["@['opens'] || ' to ' || @['closes']"],
        'off_book_hours': ["@['opens'] || ' to ' || @['closes']"],
        'last_day': ["@['closes']::varchar"],
    } %}
    {% for channel in var('rule_columns').channel %}
        {% do rules.update({
            channel ~ '_tick': [base_tick, ladder_text('@')],
            channel: [
                "concat_ws(', later ', @['short'], nullif(@['long'], @['short']))",
                "concat_ws(', later ', @['steps'][1]::integer, nullif(@['steps'][-1], @['steps'][1])::integer)",
            ],
        }) %}
    {% endfor %}
    {{ return(rules) }}
{% endmacro %}


{% macro ladder_text(claim) -%}
    array_to_string(
        [{{ decimal_text('part') }} for part in flatten([[band[1], band[2]] for band in list_zip({{ claim }}['steps'], {{ claim }}['bounds'])])[:-2]],
        ' / '
    )
{%- endmacro %}
