-- One row per version of a group's hours, as now known, with the first time that is out of order.
{% set sequences = [
    ['pre_trading_from', 'continuous_from', 'continuous_until', 'post_trading_until'],
    ['off_book_from', 'off_book_until', 'off_book_post_until'],
    ['continuous_from', 'last_day_until', 'last_day_post_until'],
    ['continuous_from', 'last_day_until_march', 'last_day_post_until'],
] %}

with versions as (
    {{ current_versions('trading_hours') }}
)

select
    rule_table,
    group_id,
    release_id,
    valid_from,
    valid_to,
    case
        -- Every pair is compared, so that an empty cell between two times hides nothing.
        {% for sequence in sequences %}
            {% for earlier in sequence %}
                {% for later in sequence[loop.index:] %}
                    when {{ later }} < {{ earlier }}
                        then concat('{{ later }} ', {{ later }}, ' is before {{ earlier }} ', {{ earlier }})
                {% endfor %}
            {% endfor %}
        {% endfor %}
        when continuous_from = continuous_until then 'continuous trading ends as it starts'
        when off_book_from = off_book_until then 'off-book trading ends as it starts'
    end as disorder
from versions
