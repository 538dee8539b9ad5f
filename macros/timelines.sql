{#
    Rebuilding a key's whole timeline at each of its recording times is quadratic. This cuts the timeline into
    blocks, and rebuilds only a block, at only its own recording times.

    The cuts are at anchors. An anchor is never retracted, never loses on its date, and was recorded no later than
    anything after it. Whenever a statement is known, so is the anchor before it, and until an anchor is known,
    nothing after it is. So a statement's neighbours are always in its own block, counting the anchors at both
    ends. Statements that arrive in date order are all anchors, and a block of anchors alone needs no rebuilding.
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
        select *, is_anchor as starts_block, false as ends_block
        from numbered
        where not starts_bare_block
        union all
        select * replace (block - 1 as block), false as starts_block, true as ends_block
        from numbered
        where is_anchor and not ends_bare_block
    ),

    instants as (
        select
            *,
            lead(known_from, 1, 'infinity') over (partition by key_id, block order by known_from) as known_to
        from (select distinct key_id, block, unnest([known_from, known_to]) as known_from from members)
        where known_from < 'infinity'
    ),

    snapshots as (
        select members.* replace (instants.known_from as known_from, instants.known_to as known_to)
        from members
        inner join instants
            on members.key_id = instants.key_id
            and members.block = instants.block
            and members.known_from <= instants.known_from
            and members.known_to > instants.known_from
    )
{%- endmacro %}


{% macro successions(statements) -%}
    with {{ timeline_blocks(statements, previous_id='lag(statement_id)') }},

    winners as (
        select * from snapshots
        qualify valid_from < lead(valid_from, 1, 'infinity') over (
            partition by key_id, block, known_from order by statement_id
        )
    )

    select key_id, statement_id, valid_from, known_from, known_to, previous_id
    from numbered
    where ends_bare_block
    union all
    select
        key_id, statement_id, valid_from, known_from, known_to,
        lag(statement_id) over (partition by key_id, block, known_from order by statement_id)
    from winners
    -- The block before has this anchor's predecessor.
    qualify not starts_block
{%- endmacro %}


{% macro rectangles(openings) -%}
    with {{ timeline_blocks(openings, next_day='lead(valid_from)', next_known="lead(known_from, 1, 'infinity')") }},

    ended as (
        select
            *,
            lead(valid_from, 1, 'infinity') over (
                partition by key_id, block, known_from order by statement_id
            ) as valid_to
        from snapshots
        -- The block after has this anchor's successor.
        qualify not ends_block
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
