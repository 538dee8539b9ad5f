-- One row per row of product_rules, as known, with the least and the greatest value that each of some rules may have.
-- Those differ while it is contested, and are null if the other value is not on record.
-- noqa: disable=LT02
{% set rules = [
    'continuous_from', 'continuous_from_summer', 'continuous_until', 'closing_auction_until', 'off_book_from',
    'off_book_from_summer', 'off_book_until', 'last_day_until', 'last_day_until_march', 'last_day_off_book_until',
    'max_term_months', 'last_expiry', 'finest_tick',
] %}
{% set asked_days = asked(
    none, first_day=macro_ref('frankfurt_day') ~ '(from_day)', final_day=macro_ref('frankfurt_day') ~ '(to_day)'
) %}
{% set is_in_span %}
    coalesce(held.valid_to > asked.asked_first_day, true) and coalesce(held.valid_from <= asked.asked_final_day, true)
{% endset %}

with known as (
    select held.* replace (coalesce(held.valid_to, 'infinity') as valid_to)
    from {{ asked_days }}
    inner join {{ rows_of('product_rules_history', 'of_products') }} as held
        on {{ is_known('held') }} and {{ is_in_span }}
),

contested as (
    select held.* replace (coalesce(held.valid_to, 'infinity') as valid_to)
    from {{ asked_days }}
    inner join {{ rows_of('rule_values_history', 'of_products') }} as held on {{ is_known('held') }}
    where held.is_contested and held.rule in ({{ sql_list(rules) }})
),

-- The same rows as `known`, read again, which is quicker than holding all their columns.
periods as (
    select held.product_id, held.valid_from, coalesce(held.valid_to, 'infinity') as valid_to
    from {{ asked_days }}
    inner join {{ rows_of('product_rules_history', 'of_products') }} as held
        on {{ is_known('held') }} and {{ is_in_span }}
),

doubts as (
    select
        periods.product_id, periods.valid_from, contested.rule,
        -- An auction that may have been dropped may also have stayed.
        case
            when contested.rule = 'closing_auction_until' and bool_or(contested.other_value is null)
                then list(contested.value) || ['00:00:00']
            when bool_and(contested.other_value is not null) then list(contested.value) || list(contested.other_value)
        end as readings
    from contested
    inner join periods on contested.product_id = periods.product_id and {{ periods_overlap('periods', 'contested') }}
    group by periods.product_id, periods.valid_from, contested.rule
),

readings as (
    pivot doubts on rule in ({{ sql_list(rules) }}) using any_value(readings)
)

select
    known.*,
    {% for rule in rules %}
        {% set type = rule_type(rule) %}
        coalesce(known.{{ rule }}, list_min(readings.{{ rule }}::{{ type }}[])) as least_{{ rule }},
        coalesce(known.{{ rule }}, list_max(readings.{{ rule }}::{{ type }}[]))
            as greatest_{{ rule }}{{ ',' if not loop.last }}
    {% endfor %}
from known
left join readings on known.product_id = readings.product_id and known.valid_from = readings.valid_from
