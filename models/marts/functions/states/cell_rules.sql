-- One row per cell of a listed product, or of its group, that states one of its rules, with what that rule is on a day.
-- noqa: disable=LT02,LT09
{{ config(meta={'parameters': 'of_product, valid_on, known_at := null', 'returns': 'table'}) }}

{% set declared = declared_rules() %}
with families (rule, family, summer_of) as (
    values
    {% for name, rule in declared.items() %}
        ('{{ name }}', '{{ rule.family }}', '{{ rule.summer_of }}'){{ ',' if not loop.last }}
    {% endfor %}
),

rules as materialized (
    select held.*, families.family
    from {{ macro_ref('rule_values_as_of') }}(valid_on, known_at, [upper(of_product)]) as held
    inner join families on held.rule = families.rule
    qualify not bool_or(held.rule = 'is_listed' and held.value = 'false') over ()
),

-- A cell that states several rules stands for the first that binds.
fields as (
    select * from (
        values
        {% set comma = joiner(',') %}
        {% for name, rule in declared.items() if 'is_label' not in rule and 'is_internal' not in rule %}
            {% set is_threshold = rule.get('part_of') == 'simple_book_ticks' %}
            {% set thresholds = ['premium_thresholds.' ~ name, 'product_specs.' ~ name] %}
            {% set named = thresholds if is_threshold else rule.get('from', []) %}
            {% set place = loop.index %}
            {% for table, field, _ in cells_named(name, named) if table != 'allocation_schemes' %}
                {{ comma() }} ('{{ table }}', '{{ field }}', '{{ name }}', {{ place }})
            {% endfor %}
        {% endfor %}
    ) as named (rule_table, field, rule, place)
    qualify named.place = min(named.place) over (partition by named.rule_table, named.field)
),

printed as (
    select * from {{ macro_ref('cells_as_of') }}(valid_on, known_at, (
        select list_concat(list(distinct rules.product_id), list(rules.value) filter (rules.rule = 'group_id'), [''])
        from rules
    ))
),

cells as (
    select
        held.rule_table, held.key, held.field, held.value, string_split(held.key, '/') as parts,
        coalesce(fields.rule, case
            when held.rule_table = 'product_facts' then case when held.field = 'value' then parts[2] end
            when coalesce({{ in_our_words('parts[2]', 'instrument_type') }}, '') != 'simple' then null
            when held.field = 'price_step' and {{ in_our_words('parts[3]', 'trade_type') }} = 'book'
                then case when try_cast(parts[4] as double) > 0 then 'simple_book_ticks' else 'tick_size' end
            when held.field = 'min_lot_size' then replace(
                case when try_cast(parts[4] as double) > 1 then 'simple_#_blocks' else 'min_block_#' end,
                '#', {{ in_our_words('parts[3]', 'tes_type') }}
            )
        end) as rule
    from printed as held
    left join fields on held.rule_table = fields.rule_table and held.field = fields.field
),

-- A rule that has no row may have given way to another of its family, and a summer start to one for the whole year.
matched as (
    select
        cells.*,
        rules.source, rules.standing, rules.other_value, rules.other_release_id,
        rules.rule = cells.rule or (rules.rule = families.summer_of and rules.value = cells.value) as is_on_record,
        {{ origin_of('rules.source') }} = {{ origin_of('cells.rule_table') }} or rules.source is null as is_own_source
    from cells
    inner join families on cells.rule = families.rule
    left join rules on families.family = rules.family or families.summer_of = rules.rule
    qualify row_number() over (
        partition by cells.rule_table, cells.key, cells.field
        order by rules.rule = cells.rule desc, is_own_source asc, rules.rule asc
    ) = 1
)

select
    rule_table,
    key,
    field,
    rule,
    case
        when not is_own_source then 'overtaken'
        -- Of an option whose thresholds we may lack, the annex's tick is still the finest.
        when rule = 'tick_size' and rule_table = 'stock_options' then 'holds'
        when is_on_record or rule = 'simple_book_ticks' then 'holds'
        else 'ended'
    end as outcome,
    source,
    case when is_on_record then standing end as standing,
    case when is_on_record then other_value end as other_value,
    case when is_on_record then other_release_id end as other_release_id
from matched
order by rule_table, key, field
