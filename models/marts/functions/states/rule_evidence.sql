-- One row per product, rule and stretch of days from one statement until the next. Where each pull repeats the value,
-- the stretch has no `said_on`, since that is the day of the latest pull.
{{ config(meta={'parameters': 'known_at := null, of_products := null, of_families := null', 'returns': 'table'}) }}

with named (rule, timeline, family) as (
    values
    {% for name, rule in declared_rules().items() %}
        ('{{ name }}', '{{ rule.get("part_of", name) }}', '{{ rule.family }}'){{ ',' if not loop.last }}
    {% endfor %}
    union all
    select distinct
        own.rule,
        own.rule as timeline,
        own.rule as family
    from {{ table_ref('own_rules_history') }} as own
),

rules as (
    select named.*
    from {{ asked(none, families='of_families::varchar[]') }}
    cross join named
    where coalesce(list_contains(asked.asked_families, named.family), true)
),

-- The last statement of each day wins it.
winners as (
    select held.*
    from {{ asked(none) }}
    inner join {{ rows_of('rule_statements', 'of_products') }} as held on {{ is_known('held') }}
    where held.rule in (select rules.timeline from rules)
    qualify held.valid_from is distinct from lead(held.valid_from) over (
        partition by held.product_id, held.rule order by {{ by_precedence() }}
    )
),

followed as (
    select
        *,
        lead(valid_from, 1, 'infinity') over in_order as valid_to,
        lead(release_id) over in_order as next_release_id,
        lead(value) over in_order as next_value,
        lead(source) over in_order as next_source,
        next_value is not null
        and {{ is_same_value('rule', 'value', 'source', 'next_value', 'next_source') }} as is_repeated,
        -- The last pull before any other statement is a statement itself.
        is_repeated_by_pulls
        and (not isfinite(valid_to) or (is_repeated and source = next_source)) as is_pulled
    from winners
    window in_order as (partition by product_id, rule order by valid_from)
)

select
    followed.product_id,
    rules.rule,
    rules.family,
    followed.source,
    followed.valid_from,
    followed.valid_to,
    case when not followed.is_pulled then followed.valid_from end as said_on,
    followed.is_repeated,
    followed.valid_to as holds_until,
    followed.release_id,
    followed.next_release_id
from followed
inner join rules on followed.rule = rules.timeline
-- That a document gives no later bands is no evidence for any size.
where followed.value != '[]' or (followed.value = '[]' and {{ is_pulled('followed.source') }})
