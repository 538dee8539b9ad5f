-- One row per version of a fact or an own rule, as now known, and one per stretch of days in which a fact puts its
-- product's hours out of order.
with versions as (
    {% for table_name in fact_tables() %}
        {{ current_versions(table_name) }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

-- Any other table's row, or a fact that names or lists the product, shows that its ID is no slip of the pen.
known_products as (
    select product_id from {{ ref('int_rule_periods') }}
    where
        known_to = 'infinity' and value is not null
        and (rule in ('is_listed', 'name') or source not in {{ fact_tables() }})
),

sequences (earlier_rule, later_rule) as (
    values
    ('continuous_from', 'continuous_until'),
    ('continuous_from_summer', 'continuous_until'),
    ('continuous_until', 'closing_auction_until'),
    ('continuous_from', 'last_day_until'),
    ('off_book_from', 'off_book_until'),
    ('off_book_from_summer', 'off_book_until')
),

-- What a later pull shows must not stop a build.
times as materialized (
    select * from {{ ref('int_rule_periods') }}
    where
        known_to = 'infinity' and not is_contested and not {{ is_pulled('source') }}
        and rule in (select unnest([sequences.earlier_rule, sequences.later_rule]) from sequences)
        and product_id in (select versions.product_id from versions)
)

select
    versions.product_id,
    versions.rule,
    if(versions.rule = 'currency', versions.value, null) as currency,
    versions.rule != 'formerly' or versions.value != versions.product_id as is_formerly_another,
    versions.rule_table = 'own_rules'
    or versions.rule in (select rules.fact from {{ ref('int_fact_rules') }} as rules) as is_rule_known,
    versions.product_id in (select known_products.product_id from known_products) as is_product_known,
    null as disorder,
    versions.rule_table,
    versions.release_id,
    versions.valid_from,
    versions.valid_to
from versions
union all by name
select
    earlier.product_id,
    concat(later.rule, ' ', later.value, ' is not after ', earlier.rule, ' ', earlier.value) as disorder,
    'product_facts' as rule_table,
    if(later.source = 'product_facts', later.release_id, earlier.release_id) as release_id,
    {{ shared_period('earlier', 'later', 'valid') }}
from times as earlier
inner join sequences on earlier.rule = sequences.earlier_rule
inner join times as later
    on
        earlier.product_id = later.product_id and sequences.later_rule = later.rule
        and {{ periods_overlap('earlier', 'later') }}
where later.value <= earlier.value and 'product_facts' in (earlier.source, later.source)
