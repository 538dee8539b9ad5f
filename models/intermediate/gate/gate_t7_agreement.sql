-- One row per product and rule for which a pull follows a document, as now known. The finding lasts until the next
-- document. A document's value counts only once it is surely in force.
with statements as (
    select * rename (key as product_id) from {{ ref('int_rule_statements') }}
    where known_to = 'infinity' and isfinite(valid_from) and not is_set_aside and key in (
        select key from {{ ref('int_pull_statements') }}
        union
        select product_id from {{ ref('int_pulled_listings') }}
    )
),

-- A rule that T7 puts in other terms is compared with the one that takes its place.
timelines as (
    select
        *,
        unnest(case rule
            when 'last_expiry' then ['max_term_months']
            when 'tick_size' then if({{ is_pulled('source') }}, [rule], [rule, 'finest_tick'])
            else [rule]
        end) as compared_rule,
        {{ is_pulled('source') }} as is_pulled
    from statements
    where rule in (
        select rules.rule from {{ ref('int_rules') }} as rules
        where not rules.is_label and not rules.is_internal
    )
),

pairs as (
    select
        *,
        lag(struct_pack(value, release_id, certain_from, is_pulled)) over in_order as document,
        first_value(if(is_pulled, null, valid_from) ignore nulls) over (in_order rows between 1 following and unbounded following)
            as next_document_on
    from timelines
    window in_order as (partition by product_id, compared_rule order by {{ by_precedence() }}, certain_from desc, rule)
    qualify is_pulled and not document['is_pulled'] and document['certain_from'] <= valid_from
)

select
    pairs.product_id,
    pairs.valid_from,
    coalesce(pairs.next_document_on, 'infinity') as valid_to,
    pairs.compared_rule as rule,
    {{ value_text('rules', 'pairs.document.value') }} as annex_value,
    {{ value_text('rules', 'pairs.value') }} as pulled_text,
    -- T7's finest step and last expiry only bound what a document says.
    case pairs.rule
        when 'finest_tick' then if(annex_value::decimal(18, 6) % pulled_text::decimal(18, 6) = 0, annex_value, pulled_text)
        when 'last_expiry'
            then if(datediff('month', pairs.valid_from, pulled_text::date) <= annex_value::bigint, annex_value, 'until ' || pulled_text)
        else pulled_text
    end as t7_value,
    pairs.document.release_id as annex_release_id,
    pairs.source as rule_table,
    pairs.release_id
from pairs
inner join {{ ref('int_rules') }} as rules on pairs.rule = rules.rule
where pairs.document.value is not null and pairs.value is not null
