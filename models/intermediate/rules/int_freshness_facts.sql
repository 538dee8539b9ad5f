-- One row per fact about whether an annex or a pull spoke last of a part of a rule.
with words as materialized (
    select distinct
        statements.key,
        statements.rule_table = 'trading_hours' as is_of_group,
        if(statements.row_hash is null, 'absent_', '') || parts.part as part,
        unnest(parts.rivals) as rival,
        statements.valid_from,
        statements.known_from,
        statements.known_to
    from {{ ref('int_statements') }} as statements
    {{ join_stated_row('lines', 'statements') }}
    inner join {{ part_fields() }} as parts on statements.rule_table = parts.rule_table
    where
        exists (select 1 from {{ ref('stg_pulls') }})
        and statements.rule_table not in ({{ sql_list(pulled_tables()) }})
        and if(statements.row_hash is null, parts.is_row, lines.texts[parts.place + 1] is not null)
),

word_days as (
    select distinct valid_from as said_on from words
),

-- The annex has the later evidence from its day until the next pull. T7 wins a tie.
gaps as (
    select
        word_days.said_on,
        pulls.*
    from word_days
    inner join {{ ref('int_pull_periods') }} as pulls
        on word_days.said_on > pulls.valid_from and word_days.said_on < pulls.valid_to
),

merged_gaps as (
    {{ merge_periods('gaps', ['said_on', 'rule_table', 'valid_to'], 'known') }}
),

fresh as (
    select
        words.key,
        words.is_of_group,
        'fresh_over_' || words.rival || ':' || words.part as name,
        '' as value,
        words.valid_from,
        merged_gaps.valid_to,
        {{ shared_period('words', 'merged_gaps', 'known') }}
    from words
    inner join merged_gaps
        on
            words.rival = merged_gaps.rule_table
            and words.valid_from = merged_gaps.said_on
            and {{ periods_overlap('words', 'merged_gaps', 'known') }}
),

next_pulls as (
    select
        word_days.said_on,
        releases.release_id,
        pulls.held_on,
        pulls.known_from,
        pulls.known_to
    from word_days
    inner join {{ ref('int_pull_successions') }} as pulls
        on word_days.said_on > coalesce(pulls.previous_on, '-infinity') and word_days.said_on <= pulls.held_on
    inner join {{ ref('int_releases') }} as releases on pulls.entry_number = releases.entry_number
    where pulls.rule_table = 't7_products'
),

-- The first pull after an annex's word, which is the one to cite if T7 has never had the product.
pulled as (
    select distinct
        words.key,
        words.is_of_group,
        'pulled' as name,
        concat_ws(' ', next_pulls.held_on, next_pulls.release_id) as value,
        next_pulls.held_on as valid_from,
        date 'infinity' as valid_to,
        {{ shared_period('words', 'next_pulls', 'known') }}
    from words
    inner join next_pulls
        on words.valid_from = next_pulls.said_on and {{ periods_overlap('words', 'next_pulls', 'known') }}
    where words.part in ('product', 'absent_product', 'threshold_row')
)

select * from fresh
union all by name
select * from pulled
