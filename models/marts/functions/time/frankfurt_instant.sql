-- The instant that a value stands for. A bare date is the end of that day in Frankfurt, and a time with no offset
-- is Frankfurt's, whatever the session's zone. Text in any other form is an error, never a guess.
{{ config(meta={'parameters': 'moment', 'returns': 'expression'}) }}
{% set day = '\\s*\\d{4}-\\d\\d?-\\d\\d?' %}
{% set minute = day ~ '[ T]\\d\\d?:\\d\\d' %}
{% set second = minute ~ ':\\d\\d(\\.\\d+)?' %}
{% set offset = '(Z|[+-]\\d\\d(:?\\d\\d)?| UTC| [A-Za-z]+/[A-Za-z_/]+)\\s*' %}

select
    case
        -- Under a Thai locale DuckDB counts the years from 543 BC, and every answer would quietly be of another day.
        when current_setting('calendar') != 'gregorian' then error('rulebook needs: set calendar = ''gregorian''')
        when typeof(moment) = 'TIMESTAMP WITH TIME ZONE' or moment is null
            then moment::timestamptz
        -- A cast would round nanoseconds, and could carry them past a boundary. Text is cut short instead.
        when typeof(moment) = 'TIMESTAMPTZ_NS' then moment::varchar::timestamptz
        when typeof(moment) = 'TIMESTAMP_NS' then timezone('Europe/Berlin', moment::varchar::timestamp)
        when typeof(moment) like 'TIMESTAMP%' or regexp_full_match(moment::varchar, '({{ minute }}|{{ second }})\s*')
            then timezone('Europe/Berlin', moment::timestamp)
        when regexp_full_match(moment::varchar, '{{ day }}\s*')
            then timezone('Europe/Berlin', moment::date + time '23:59:59.999999')
        when regexp_full_match(moment::varchar, '{{ second }}{{ offset }}')
            then moment::timestamptz
        -- DuckDB reads an offset only after seconds.
        when regexp_full_match(moment::varchar, '{{ minute }}{{ offset }}')
            then regexp_replace(moment::varchar, ':\d\d', '\0:00')::timestamptz
        else error('Write a date as 2024-03-25 or an instant as 2024-03-25 09:30, not ' || moment::varchar)
    end
