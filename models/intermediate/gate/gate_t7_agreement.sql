-- One row per product, rule and stretch of days in which pulls have one value after a document has spoken, as now
-- known. A document's value counts only once it is surely in force.
{% set is_pulled_source = is_pulled('source') %}

with rules as (
    select * from {{ ref('int_rules') }}
    where not is_label and not is_internal
),

statements as (
    select * from {{ ref('int_rule_statements') }}
    where
        known_to = 'infinity' and isfinite(valid_from) and not is_set_aside and rule in (select rules.rule from rules)
        and key in (select documents.key from {{ ref('int_document_statements') }} as documents)
        and key in (
            select pulled.key from {{ ref('int_pull_statements') }} as pulled
            union
            select listed.product_id from {{ ref('int_pulled_listings') }} as listed
        )
),

-- A rule that T7 puts in other terms is compared with the one that takes its place.
timelines as (
    select
        *,
        {{ is_pulled_source }} as is_pulled,
        unnest(case
            when rule = 'last_expiry' then ['max_term_months']
            when rule = 'tick_size' and not {{ is_pulled_source }} then [rule, 'finest_tick']
            else [rule]
        end) as compared_rule
    from statements
),

turns as (
    select
        *,
        last_value(if(is_pulled, null, struct_pack(value, release_id, certain_from)) ignore nulls) over in_order
            as document
    from timelines
    window in_order as (partition by key, compared_rule order by {{ by_precedence() }}, certain_from desc, rule)
    qualify (is_pulled and lag(is_pulled) over in_order and value = lag(value) over in_order) is not true
),

stretches as (
    select
        *,
        lead(valid_from, 1, 'infinity') over (partition by key, compared_rule order by {{ by_precedence() }}, rule)
            as valid_to
    from turns
),

compared as (
    select
        stretches.*,
        {{ value_text('rules', "stretches.document['value']") }} as annex_value,
        {{ value_text('rules', 'stretches.value') }} as pulled_value
    from stretches
    inner join rules on stretches.rule = rules.rule
    where
        stretches.is_pulled and stretches.value is not null and stretches.document['value'] is not null
        and stretches.document['certain_from'] <= stretches.valid_from and stretches.valid_from < stretches.valid_to
)

select
    key as product_id,
    valid_from,
    valid_to,
    compared_rule as rule,
    annex_value,
    -- T7's finest step and last expiry only bound what a document says.
    case compared.rule
        when 'finest_tick'
            then if(annex_value::decimal(18, 6) % pulled_value::decimal(18, 6) = 0, annex_value, pulled_value)
        when 'last_expiry'
            then if(
                datediff('month', valid_from, pulled_value::date) <= annex_value::bigint,
                annex_value, 'until ' || pulled_value
            )
        else pulled_value
    end as t7_value,
    document['release_id'] as annex_release_id,
    source as rule_table,
    release_id
from compared
