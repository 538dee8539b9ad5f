-- One row per product, rule and stretch of days in which a document and T7 both speak of it, as now known. T7 speaks of
-- the day of a pull, and a document of the days on which its word is surely in force and not contested.
with titles as (
    select
        named.title,
        unnest(named.families) as family
    from (
        values
        ('listing', ['listing']),
        ('contract size', ['size']),
        ('tick and thresholds', ['tick']),
        ('TES tick', ['off_book_tick']),
        ('EnLight tick', ['enlight_tick']),
        ('finest tick', ['finest_tick']),
        ('TES block size', ['tes']),
        ('EnLight block size', ['enlight']),
        ('longest term', ['term']),
        ('continuous hours', ['opening', 'summer_opening', 'closing']),
        ('off-book hours', ['off_book_opening', 'off_book_summer_opening', 'off_book_closing']),
        ('close on the last trading day', ['last_day'])
    ) as named (title, families)
),

claims as materialized (
    select
        claims.*,
        rules.place,
        rules.season,
        titles.title
    from {{ ref('int_claims') }} as claims
    inner join {{ ref('int_rules') }} as rules on claims.rule = rules.rule
    inner join titles on claims.family = titles.family
    where
        claims.set_id in (
            select sources.set_id from {{ ref('int_product_cells') }} as sources
            group by sources.set_id
            having bool_or(sources.origin = 't7') and bool_or(sources.origin != 't7')
        )
    qualify claims.origin = 't7' or not bool_or(claims.is_uncertain is true or claims.doubt is not null) over (
        partition by claims.set_id, claims.origin, claims.family
    )
),

pulled_days as (
    select
        tiles.set_id,
        tiles.product_id,
        tiles.valid_from,
        tiles.valid_to,
        pulls.rule_table,
        {{ season_of('pulls.valid_from') }} as season,
        min(pulls.valid_from) as pulled_on
    from {{ ref('int_product_tiles') }} as tiles
    inner join {{ ref('int_pull_periods') }} as pulls
        on tiles.valid_from <= pulls.valid_from and tiles.valid_to > pulls.valid_from and pulls.known_to = 'infinity'
    where tiles.known_to = 'infinity' and tiles.set_id in (select claims.set_id from claims)
    group by all
),

-- An end of the hours counts if both sources give it. Of T7's block sizes, we compare the first and the last.
parts as (
    select
        *,
        case
            when rule = 'is_listed' then if(value = 'true', 'listed', 'not listed')
            when rule like 'simple_%_blocks' then split_part(split_part(value, ', ', -1), ' ', 1)
            else value
        end as part
    from claims
    where
        is_usable
        and seen_on is null
        and rule not in ('tick_below', 'has_thresholds', 'closing_auction_until', 'last_day_until_march')
        and not (rule like 'simple_%_ticks' and is_repeat)
    qualify case
        when title like '%hours' then count(distinct origin = 't7') over (partition by set_id, rule) = 2
        when title like '%block size'
            then row_number() over (partition by set_id, title, origin, part order by place) = 1
        else true
    end
),

-- A source's word as text, which is equal exactly where two agree.
texts as materialized (
    select
        parts.set_id,
        parts.title,
        parts.origin,
        seasons.season,
        min(parts.source) as source,
        arg_min(parts.release_id, parts.place) as release_id,
        case
            when parts.title = 'finest tick' then min(parts.part)
            when parts.title like '%hours' then string_agg(parts.part, ' to ' order by parts.rule like '%until')
            when parts.title like '%block size' then string_agg(parts.part, ', later ' order by parts.place)
            when bool_or(parts.rule like 'simple_%') then arg_max(parts.part, parts.place)
            else string_agg(parts.part, ' / ' order by parts.place)
        end as text
    from parts
    inner join (values ('winter'), ('summer')) as seasons (season) on coalesce(parts.season = seasons.season, true)
    group by parts.set_id, parts.title, parts.origin, seasons.season
),

compared as (
    select distinct
        pulled_days.product_id,
        pulled_days.valid_from,
        pulled_days.valid_to,
        t7.title as rule,
        documents.text || if(t7.title = 'longest term', ' months', '') as annex_value,
        -- T7's finest step and last expiry only bound what a document says.
        case t7.title
            when 'finest tick'
                then if(documents.text::decimal(18, 6) % t7.text::decimal(18, 6) = 0, annex_value, t7.text)
            when 'longest term'
                then if(
                    datediff('month', pulled_days.pulled_on, expiries.last_expiry) <= documents.text::bigint,
                    annex_value, 'until ' || expiries.last_expiry
                )
            else t7.text
        end as t7_value,
        documents.release_id as annex_release_id,
        t7.source as rule_table,
        coalesce(expiries.release_id, t7.release_id) as release_id
    from pulled_days
    inner join texts as t7
        on pulled_days.set_id = t7.set_id and pulled_days.rule_table = t7.source and pulled_days.season = t7.season
    inner join texts as documents
        on t7.set_id = documents.set_id and t7.title = documents.title and t7.season = documents.season
    left join {{ ref('int_last_expiries') }} as expiries
        on
            if(t7.title = 'longest term', pulled_days.product_id, null) = expiries.product_id
            and pulled_days.pulled_on >= expiries.valid_from
            and pulled_days.pulled_on < expiries.valid_to
            and expiries.known_to = 'infinity'
    where t7.origin = 't7' and documents.origin != 't7'
)

select * from compared
where annex_value is not null and t7_value is not null
