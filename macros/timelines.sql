{#
    A statement's neighbours on its key's timeline change as more is recorded. This cuts the timeline into blocks, so
    that only those which arrived out of order need a search for them.

    The cuts are at anchors. An anchor is never retracted, never loses on its date, and was recorded no later than
    anything after it. Whenever a statement is known, so is the anchor before it, and until an anchor is known,
    nothing after it is. So a statement's neighbours are always in its own block, counting the anchors at both
    ends. Statements that arrive in date order are all anchors, and a block of anchors alone needs no search.
#}
{% macro timeline_blocks(statements) -%}
    anchored as (
        select
            key_id,
            statement_id,
            valid_from,
            known_from,
            known_to,
            known_to = 'infinity'
            and valid_from < lag(valid_from, 1, 'infinity') over from_the_end
            and known_from = min(known_from) over from_the_end as is_anchor
        from {{ statements }}
        window from_the_end as (
            partition by key_id order by statement_id desc, known_from desc rows unbounded preceding
        )
    ),

    numbered as materialized (
        select
            *,
            count(nullif(is_anchor, false)) over in_order as block,
            is_anchor and lag(is_anchor, 1, true) over in_order as ends_bare_block,
            is_anchor and lead(is_anchor, 1, true) over in_order as starts_bare_block,
            {%- for name, neighbour in kwargs.items() %}
            {{ neighbour }} over in_order as {{ name }},
            {%- endfor %}
        from anchored
        window in_order as (partition by key_id order by statement_id, known_from rows unbounded preceding)
    ),

    members as materialized (
        select *, row_number() over (order by key_id, block, statement_id, known_from) as place
        from (
            select *, is_anchor as starts_block, false as ends_block
            from numbered
            where not starts_bare_block and known_from < known_to
            union all
            select * replace (block - 1 as block), false as starts_block, true as ends_block
            from numbered
            where is_anchor and not ends_bare_block
        )
    ),

    links as materialized (
        {{ links_of('members') }}
    )
{%- endmacro %}


{#
    Each member of a block with the next one, while both are known and nothing is between them. The first member also
    follows a row of nulls. Links change only around a member that comes or goes, so only its neighbours are sought.

    Listing every member at every instant would be quadratic. So a block's instants are numbered, and grouped in spans of
    1, 2, 4 and so on. A member is listed in the few spans that make up its life, and an instant lies in one span of each
    length. The neighbour at an instant is the nearest member in any of those.
#}
{% macro links_of(members) -%}
    with turns as (
        select
            *,
            dense_rank() over (partition by key_id, block order by instant) - 1 as turn,
            min(place) over (partition by key_id, block) as block_id
        from (select key_id, block, place, unnest([known_from, known_to]) as instant from {{ members }})
    ),

    lives as materialized (
        select *, unnest(range(floor(log2(turn_count))::integer + 1)) as level
        from (
            select
                block_id, place, min(instant) as known_from, max(instant) as known_to, min(turn) as first_turn,
                max(turn) as end_turn, max(max(turn)) over (partition by block_id) as turn_count
            from turns
            group by block_id, place
        )
    ),

    spans as (
        select block_id, level, place, place as known_place, unnest([
            if(first_span % 2 = 1, first_span, null), if(end_span % 2 = 1, end_span - 1, null)
        ]) as span
        from (select *, ((first_turn - 1 + (1 << level)) >> level) as first_span, end_turn >> level as end_span from lives)
        where first_span < end_span
        union all by name
        select block_id, level, place, first_turn >> level as span, known_from as instant, true as comes from lives
        union all by name
        select block_id, level, place, end_turn >> level as span, known_to as instant, false as comes from lives
        where known_to < 'infinity'
    ),

    neighbours as (
        select block_id, place, instant, comes, coalesce(max(before), 0) as before, min(after) as after
        from (
            select
                *,
                last_value(known_place ignore nulls) over (in_span range between unbounded preceding and 1 preceding) as before,
                first_value(known_place ignore nulls) over (in_span range between 1 following and unbounded following) as after
            from spans
            where span is not null
            window in_span as (partition by block_id, level, span order by place)
        )
        where instant is not null
        group by block_id, place, instant, comes
    ),

    changes as (
        select *, lead(known_from, 1, 'infinity') over (partition by block_id, place order by known_from) as known_to
        from (
            select distinct
                block_id, unnest([before, neighbours.place]) as place,
                unnest([if(comes, neighbours.place, after), after]) as next_place, instant as known_from
            from neighbours
        )
    )

    select
        changes.block_id, member.key_id, member.statement_id, member.valid_from, member.starts_block, member.ends_block,
        follower.valid_from as next_day, changes.known_from, least(changes.known_to, member.known_to) as known_to
    from changes
    left join {{ members }} as member on changes.place = member.place
    left join {{ members }} as follower on changes.next_place = follower.place
    where changes.known_from < least(changes.known_to, member.known_to)
{%- endmacro %}


{% macro successions(statements) -%}
    with {{ timeline_blocks(statements, previous_id='lag(statement_id)') }},

    -- The last statement of each date wins it.
    winners as materialized (
        select * from links
        where valid_from is distinct from next_day
    )

    select key_id, statement_id, valid_from, known_from, known_to, previous_id
    from numbered
    where ends_bare_block
    union all
    select
        winners.key_id, winners.statement_id, winners.valid_from, {{ shared_period('winners', 'previous', 'known') }},
        previous.statement_id
    from winners
    inner join winners as previous
        on
            winners.block_id = previous.block_id and winners.valid_from = previous.next_day
            and {{ periods_overlap('winners', 'previous', 'known') }}
    -- The block before has this anchor's predecessor.
    where not winners.starts_block
{%- endmacro %}


{% macro rectangles(openings) -%}
    with {{ timeline_blocks(openings, next_day='lead(valid_from)', next_known="lead(known_from, 1, 'infinity')") }},

    ended as (
        select *, coalesce(next_day, 'infinity') as valid_to from links
        -- The block after has this anchor's successor.
        where not ends_block
    )

    select key_id, statement_id, valid_from, date 'infinity' as valid_to, known_from, next_known as known_to
    from numbered
    where starts_bare_block and known_from < next_known
    union all
    select key_id, statement_id, valid_from, next_day, next_known, known_to
    from numbered
    where starts_bare_block and next_day is not null
    union all
    {{ merge_periods('ended', ['key_id', 'statement_id', 'valid_from', 'valid_to'], 'known') }}
{%- endmacro %}
