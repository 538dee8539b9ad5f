-- One row per fact that bears on whether an option has premium thresholds, or on what its threshold row shows.
{% set rectangle = 'valid_from, valid_to, known_from, known_to' %}

with thresholds as (
    select
        { 'group_id': group_id, 'product_id': product_id } as key_id,
        {{ rectangle }}
    from ({{ typed_rows('premium_thresholds', ref('int_versions')) }})
    where group_id is not null
),

memberships as (
    select
        key_id['group_id'] as key_id,
        0 as fact_id,
        {{ rectangle }}
    from ({{ unite('thresholds') }})
),

covered as (
    {{ overlay('memberships') }}
),

groups_with_thresholds as (
    select
        key_id as key,
        true as is_of_group,
        'thresholds_in_group' as name,
        '' as value,
        {{ rectangle }}
    from ({{ unite('covered') }})
),

-- A whole threshold table that lacks a listed option shows that it has none.
whole_tables as (
    select
        options.key,
        whole.entry_number,
        whole.effective_from as valid_from,
        {{ shared_period('options', 'whole', 'known') }}
    from {{ ref('int_versions') }} as options
    inner join {{ ref('int_releases') }} as whole
        on
            options.valid_from <= whole.effective_from
            and options.valid_to > whole.effective_from
            and {{ periods_overlap('options', 'whole', 'known') }}
    where
        options.rule_table = 'stock_options'
        and not options.is_absent
        and whole.is_consolidated
        and list_contains(whole.rule_tables, 'premium_thresholds')
),

shown_whole as (
    select
        key,
        false as is_of_group,
        'thresholds_are_whole' as name,
        '' as value,
        valid_from,
        date 'infinity' as valid_to,
        known_from,
        known_to
    from ({{ merge_periods('whole_tables', ['key', 'entry_number', 'valid_from'], 'known') }})
    -- One that is dated later adds nothing, unless it was known sooner.
    qualify known_from < coalesce(min(if(known_to = 'infinity', known_from, null)) over (
        partition by key order by valid_from, known_from rows between unbounded preceding and 1 preceding
    ), 'infinity')
),

-- Between a threshold row and a delisting, the later word wins.
rival_words as (
    select
        key,
        false as is_of_group,
        if(rule_table = 'premium_thresholds', 'said:threshold_row', 'said:delisting') as name,
        valid_from::varchar as value,
        valid_from,
        date 'infinity' as valid_to,
        known_from,
        known_to
    from {{ ref('int_statements') }}
    where
        (rule_table = 'premium_thresholds' and row_hash is not null)
        or (rule_table in ({{ sql_list(product_tables()) }}) and row_hash is null)
    qualify min(name) over (partition by key) != max(name) over (partition by key)
)

select * from groups_with_thresholds
union all by name
select * from shown_whole
union all by name
select * from rival_words
