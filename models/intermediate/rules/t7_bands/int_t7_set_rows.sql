-- One row per row of each distinct set of T7 bands, reading of that set, and channel that the row binds.
-- noqa: disable=LT02
{% set efp_kinds = var('efp_kinds') %}

with members as (
    select set_id, unnest(any_value(row_ids)) as row_id from {{ ref('int_t7_band_periods') }}
    group by set_id
),

contents as (
    select distinct * exclude (product_id, {{ rectangle() }}) from {{ ref('int_t7_band_rows') }}
),

set_rows as (
    select
        members.set_id, contents.*, count(contents.doubt) over (partition by members.set_id) > 0 as is_set_contested,
        count(contents.doubt) over (partition by members.set_id, contents.rule_table) > 0 as is_table_contested
    from members
    inner join contents on members.row_id = contents.row_id
),

-- A table that is not contested is the same in both readings.
readings as (
    select * exclude (is_set_contested, is_table_contested) replace (
        unnest(if(is_set_contested and not is_table_contested, [false, true], [is_other])) as is_other
    )
    from set_rows
),

channels as (
    select * replace (
        unnest(case
            when channel = 'efp' then ['efp'] || {{ efp_kinds }}
            when channel in ({{ sql_list(efp_kinds) }}) then ['efp', channel]
            else [channel]
        end) as channel
    )
    from readings
)

-- An instrument that we do not know may be one more kind of strategy. It decides nothing alone.
select * replace (coalesce(instrument, 'strategy') as instrument), hash(set_id, is_other) as reading_id from channels
qualify
    channels.instrument is not null
    or bool_or(channels.instrument = 'strategy') over (partition by set_id, is_other, rule, channel)
