{# Every pair is compared, so that an empty cell between two times hides nothing. #}
{% macro first_disorder(sequences) -%}
    case
        {%- for sequence in sequences %}
        {%- for earlier in sequence %}
        {%- for later in sequence[loop.index:] %}
        when {{ later }} < {{ earlier }} then concat('{{ later }} ', {{ later }}, ' is before {{ earlier }} ', {{ earlier }})
        {%- endfor %}
        {%- endfor %}
        {%- endfor %}
        when continuous_from = continuous_until then 'continuous trading ends as it starts'
        when off_book_from = off_book_until then 'off-book trading ends as it starts'
    end
{%- endmacro %}
