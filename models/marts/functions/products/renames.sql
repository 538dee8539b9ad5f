-- One row per ID and rename on the way from it to an earlier or a later ID of its product.
-- Eurex uses IDs again, so a way leads from one use of an ID to another. A use is known by the day that it began.
{{ config(meta={'parameters': 'known_at := null', 'returns': 'table'}) }}

with recursive said as materialized (
    select
        held.product_id,
        held.value as formerly,
        held.valid_from,
        held.release_id,
        lag(held.value) over (partition by held.product_id order by held.valid_from) as said_before
    from (
        select held.*
        from {{ asked(none) }}
        inner join {{ table_ref('rule_statements') }} as held on {{ is_known('held') }}
        where held.rule = 'formerly' and held.value != held.product_id
        qualify row_number() over (
            partition by held.product_id, held.valid_from order by held.precedence desc, held.entry_number desc
        ) = 1
    ) as held
),

listings as materialized (
    select
        held.product_id,
        held.value = 'true' as is_listed,
        held.valid_from,
        coalesce(held.valid_to, 'infinity') as valid_to
    from {{ asked(none) }}
    inner join {{ table_ref('rule_values_history') }} as held on {{ is_known('held') }}
    where held.rule = 'is_listed' and held.product_id in (select unnest([said.product_id, said.formerly]) from said)
),

relistings as (
    select
        listings.product_id,
        listings.valid_from,
        max(listings.valid_to) filter (listings.is_listed) over earlier as listed_until,
        min(listings.valid_from) over earlier as on_record_from
    from listings
    window
        earlier as (
            partition by listings.product_id order by listings.valid_from
            rows between unbounded preceding and 1 preceding
        )
    qualify listings.is_listed
),

uses as materialized (
    select
        unnest([said.product_id, said.formerly]) as id,
        date '-infinity' as began_on
    from said
    union
    -- An ID is used anew if it is listed again after a long gap, or after its product took another.
    select
        relistings.product_id as id,
        relistings.valid_from as began_on
    from relistings
    left join said
        on
            relistings.product_id = said.formerly
            and said.valid_from between relistings.listed_until and relistings.valid_from
    where
        relistings.valid_from - coalesce(relistings.listed_until, relistings.on_record_from)
        > case when said.formerly is null then {{ var('afresh_after_days') }} else 0 end
),

-- So it is if a product takes it over, with no day between.
takeovers as (
    select
        said.product_id as id,
        said.valid_from as began_on
    from said
    inner join listings as after
        on
            said.product_id = after.product_id and after.is_listed
            and said.valid_from >= after.valid_from and said.valid_from < after.valid_to
    semi join listings as before on said.product_id = before.product_id and said.valid_from > before.valid_from
    semi join said as away on said.product_id = away.formerly and said.valid_from >= away.valid_from
    where said.formerly is distinct from said.said_before
),

every_use as materialized (
    select * from uses
    union
    select * from takeovers
),

-- A release that repeats a former ID tells of no second rename.
links as materialized (
    select
        said.*,
        later.began_on as new_use,
        earlier.began_on as old_use
    from said
    inner join every_use as later on said.product_id = later.id and said.valid_from >= later.began_on
    inner join every_use as earlier on said.formerly = earlier.id and said.valid_from > earlier.began_on
    -- The release may be of a later day than the rename. The old ID was in use before the new one was listed.
    anti join listings
        on
            said.product_id = listings.product_id and listings.is_listed and later.began_on < listings.valid_to
            and greatest(listings.valid_from, later.began_on) < earlier.began_on
    anti join every_use as next_use
        on
            said.product_id = next_use.id and later.began_on < next_use.began_on
            and said.valid_from >= next_use.began_on
    qualify row_number() over (
        partition by said.product_id, later.began_on, said.formerly order by said.valid_from asc, earlier.began_on desc
    ) = 1
),

steps as materialized (
    select
        links.*,
        way.is_later,
        case when way.is_later then links.formerly else links.product_id end as from_id,
        case when way.is_later then links.old_use else links.new_use end as from_use,
        case when way.is_later then links.product_id else links.formerly end as to_id,
        case when way.is_later then links.new_use else links.old_use end as to_use
    from links
    cross join (values (true), (false)) as way (is_later)
),

-- A way never turns round, and the union drops a step that it has taken before.
ways as (
    select
        steps.from_id as id,
        steps.*
    from steps
    union
    select
        ways.id,
        steps.*
    from ways
    inner join steps on ways.to_id = steps.from_id and ways.to_use = steps.from_use and ways.is_later = steps.is_later
),

last_uses as (
    select
        every_use.id,
        max(every_use.began_on) as began_on
    from every_use
    group by every_use.id
)

select distinct
    ways.id,
    ways.to_id as other_id,
    ways.is_later,
    ways.to_id != ways.id
    and max(ways.to_use) over (partition by ways.id, ways.to_id) < last_uses.began_on as is_reused,
    ways.product_id,
    ways.formerly,
    ways.valid_from,
    ways.release_id
from ways
inner join last_uses on ways.to_id = last_uses.id
order by ways.id, ways.valid_from, ways.product_id, ways.formerly, ways.is_later
