-- One row per fact about a product, as a name and a value, with the rectangle of the two times in which it holds.
{% set rectangle = 'valid_from, valid_to, known_from, known_to' %}

with parts as (
    select * from {{ part_fields() }}
),

versions as (
    select
        *,
        rule_table = 'trading_hours' as is_of_group
    from {{ ref('int_settled_versions') }}
    where rule_table in (select parts.rule_table from parts)
),

held as (
    select
        key,
        is_of_group,
        case
            when not is_absent then 'row:' || rule_table
            when rule_table in ({{ sql_list(product_tables()) }}) then 'absent:product'
            else 'absent:' || rule_table
        end as name,
        -- The greatest value of a name wins, so a day goes first.
        if(is_absent, concat_ws(' ', valid_from, release_id, rule_table), state_id::varchar) as value,
        {{ rectangle }}
    from versions
),

uncertain as (
    select
        versions.key,
        versions.is_of_group,
        'uncertain:' || if(versions.is_absent, 'absent_', '') || parts.part as name,
        '' as value,
        versions.valid_from,
        least(versions.valid_to, versions.certain_from, versions.cell_sources[parts.field]['certain_from']) as valid_to,
        versions.known_from,
        versions.known_to
    from versions
    inner join parts on versions.rule_table = parts.rule_table
    where
        coalesce(versions.certain_from > versions.valid_from, true)
        and (versions.cell_sources is null or versions.cell_sources[parts.field] is not null)
),

contested as (
    select
        doubts.key,
        doubts.rule_table = 'trading_hours' as is_of_group,
        'contested:' || if(doubts.held_value is null, 'absent_', '') || parts.part as name,
        doubts.doubt as value,
        {{ rectangle }}
    from {{ ref('int_doubts') }} as doubts
    inner join parts on doubts.rule_table = parts.rule_table and doubts.field = parts.field
),

bands as (
    select
        product_id as key,
        false as is_of_group,
        't7_bands' as name,
        set_id as value,
        {{ rectangle }}
    from {{ ref('int_t7_band_periods') }}
),

facts as (
    {% for name in [
        'held', 'uncertain', 'contested', 'bands', ref('int_threshold_facts'), ref('int_freshness_facts')
    ] %}
        select * from {{ name }}
        {{ 'union all by name' if not loop.last }}
    {% endfor %}
),

members as (
    {% for table_name in product_tables('has_trading_groups') + ['premium_thresholds'] %}
        select distinct
            product_id,
            group_id
        from {{ ref('stg_' ~ table_name) }}
        {{ 'union' if not loop.last }}
    {% endfor %}
)

select
    if(facts.is_of_group, members.product_id, facts.key) as key_id,
    if(facts.is_of_group, facts.name || ':' || facts.key, facts.name) as fact_name,
    facts.value,
    hash(key_id, fact_name, facts.value) as fact_id,
    {{ rectangle }}
from facts
left join members on if(facts.is_of_group, facts.key, null) = members.group_id
where key_id is not null and facts.valid_from < facts.valid_to
