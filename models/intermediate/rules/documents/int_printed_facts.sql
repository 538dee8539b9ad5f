-- One row per statement of product_facts or own_rules, and rule that it speaks of. An absent row has no value.
-- noqa: disable=LT02
{{ config(materialized='plain_view') }}

with statements as (
    select *, split_part(key, '/', 2) as fact from {{ ref('int_statements') }}
    where rule_table in {{ fact_tables() }}
),

lines as (
    select * from {{ ref('int_release_rows') }}
    where rule_table in {{ fact_tables() }}
),

printed as (
    select
        statements.*,
        coalesce(rules.rule, statements.fact) as rule,
        rules.is_long_term,
        rules.sets_aside is true as sets_aside,
        coalesce(rules.precedence, {{ precedence('product_facts') }}) as precedence,
        if(statements.row_hash is null, null, lines.cells['value']) as cell,
        -- The same text as a column of that type gives.
        case
            when rules.sql_type = 'time' then cell::time::varchar
            when rules.sql_type like 'decimal%' then {{ decimal_text('cell::decimal(18, 6)') }}
            else cell
        end as text
    from statements
    {{ join_stated_row('lines', 'statements', among='lines') }}
    left join {{ ref('int_fact_rules') }} as rules on statements.fact = rules.fact
    where if(statements.rule_table = 'own_rules', starts_with(statements.fact, 'own_'), rules.fact is not null)
)

select
    statement_id,
    split_part(key, '/', 1) as key,
    fact,
    rule,
    case
        when sets_aside or text is null then null
        when is_long_term then {{ long_term_bands('text') }}
        else text
    end as value,
    sets_aside and text is not null as is_set_aside,
    kind = 'deletion' and not sets_aside as is_ending,
    rule_table as source,
    kind = 'omission' as may_end,
    valid_from,
    is_start_known and not sets_aside as is_dated,
    certain_from,
    precedence - if(kind = 'witness', {{ precedence('witness') }}, 0) as precedence,
    entry_number,
    known_from,
    known_to
from printed
