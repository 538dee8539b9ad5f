{#
    Rebuilding a key's whole timeline at each of its recording times is quadratic. This cuts the timeline into
    blocks, and rebuilds only a block, at only its own recording times.

    The cuts are at anchors. An anchor is never retracted, never loses on its date, and was recorded no later than
    anything after it. Whenever a statement is known, so is the anchor before it, and until an anchor is known,
    nothing after it is. So a statement's neighbours are always in its own block, counting the anchors at both
    ends. Statements that arrive in date order are all anchors.
#}
{% macro timeline_snapshots(statements) -%}
    with anchored as (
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
            count(nullif(is_anchor, false)) over (
                partition by key_id order by statement_id, known_from rows unbounded preceding
            ) as block
        from anchored
    ),

    members as materialized (
        select * exclude (is_anchor), is_anchor as starts_block, false as ends_block
        from numbered
        union all
        select * exclude (is_anchor) replace (block - 1 as block), false as starts_block, true as ends_block
        from numbered
        where is_anchor
    ),

    instants as (
        select key_id, block, known_from from members
        union
        select key_id, block, known_to from members where known_to < 'infinity'
    ),

    snapshots as (
        select
            *,
            lead(known_from, 1, 'infinity') over (partition by key_id, block order by known_from) as known_to
        from instants
    )

    select members.* exclude (known_from, known_to), snapshots.known_from, snapshots.known_to
    from members
    inner join snapshots
        on members.key_id = snapshots.key_id
        and members.block = snapshots.block
        and members.known_from <= snapshots.known_from
        and members.known_to > snapshots.known_from
{%- endmacro %}


{% macro successions(statements) -%}
    with snapshots as (
        {{ timeline_snapshots(statements) }}
    ),

    winners as (
        select * from snapshots
        qualify valid_from < lead(valid_from, 1, 'infinity') over (
            partition by key_id, block, known_from order by statement_id
        )
    )

    select
        key_id,
        statement_id,
        valid_from,
        known_from,
        known_to,
        lag(statement_id) over (partition by key_id, block, known_from order by statement_id) as previous_id
    from winners
    -- The block before has this anchor's predecessor.
    qualify not starts_block
{%- endmacro %}


{% macro rectangles(openings) -%}
    with snapshots as (
        {{ timeline_snapshots(openings) }}
    ),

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

    {{ merge_periods('ended', ['key_id', 'statement_id', 'valid_from', 'valid_to'], 'known') }}
{%- endmacro %}
