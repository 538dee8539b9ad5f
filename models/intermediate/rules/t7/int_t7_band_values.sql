-- One row per set and rule that its rows speak of. The value is null where they have no size for it. Where a rule's
-- first size is a rule of its own, the bands are those that remain.
with rules as (
    select * from {{ ref('int_rules') }}
    where kind is not null
),

bands as (
    select
        set_id, instrument, channel, 'ticks' as kind, source, 'price' as measure, start, sizes,
        if(start is null, primary_size, null) as first_size
    from {{ ref('int_t7_ticks') }}
    union all
    select
        set_id, instrument, channel, 'blocks' as kind, 't7_block_sizes' as source, 'rank' as measure, start, sizes,
        if(start is null, primary_size, null) as first_size
    from {{ ref('int_t7_blocks') }}
),

remaining as (
    select
        bands.* exclude (sizes),
        rules.rule,
        rules.partner,
        if(
            rules.partner is null or bands.first_size is null,
            bands.sizes, [size for size in bands.sizes if size != bands.first_size]
        ) as sizes
    from bands
    inner join rules
        on bands.instrument = rules.instrument and bands.channel = rules.channel and bands.kind = rules.kind
),

listed as (
    select
        set_id, rule, min(source) as source, max(first_size) as first_size,
        coalesce(list({{ band('measure', 'start', 'sizes') }} order by start nulls first) filter (len(sizes) > 0), [])
            as bands
    from remaining
    group by set_id, rule
),

spoken_of as (
    select set_rows.set_id, rules.rule, rules.partner, min(set_rows.source) as source
    from {{ ref('int_t7_set_rows') }} as set_rows
    inner join rules on set_rows.instrument = rules.instrument and set_rows.channel = rules.channel
    where rules.kind = 'ticks' or set_rows.source = 't7_block_sizes'
    group by all
),

paired as (
    select
        spoken_of.set_id,
        unnest([spoken_of.rule, spoken_of.partner]) as rule,
        unnest([listed.bands::varchar, {{ decimal_text('listed.first_size') }}]) as value,
        coalesce(listed.source, spoken_of.source) as source
    from spoken_of
    left join listed on spoken_of.set_id = listed.set_id and spoken_of.rule = listed.rule
)

select set_id, rule, value, source from paired
where rule is not null
