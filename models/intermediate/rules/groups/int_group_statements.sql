-- One row per rule statement that reaches a product through its group: by the group's row, or by a move.
with members as (
    select * from {{ ref('int_memberships') }}
),

held as (
    select * from {{ ref('int_group_values') }}
    where value is not null or is_set_aside
),

-- A group's row speaks of each product that is in the group on its day.
of_rows as (
    select
        said.* replace (
            members.product_id as key, greatest(said.certain_from, members.certain_from) as certain_from,
            {{ shared_period('said', 'members', 'known') }}
        )
    from {{ ref('int_document_statements') }} as said
    inner join members on said.key = members.group_key and {{ holds_on('members', 'said.valid_from', 'said') }}
    where said.source in {{ group_tables() }}
),

-- A move states what the new group has on that day.
arrivals as (
    select
        members.product_id as key, held.rule, held.value, members.valid_from,
        members.is_dated and not held.is_set_aside as is_dated,
        greatest(members.certain_from, held.certain_from) as certain_from, held.source, held.release_id,
        0 as entry_number, held.is_set_aside, members.moved_since, {{ shared_period('members', 'held', 'known') }}
    from members
    inner join held on members.group_key = held.key and {{ holds_on('held', 'members.valid_from', 'members') }}
),

-- It also ends what the old group had. An ending comes first on its day, so the new group's value wins.
departures as (
    select
        old.product_id as key, held.rule, null as value, new.valid_from, new.is_dated, new.certain_from, held.source,
        new.release_id, 0 as entry_number, new.is_afresh as is_set_aside, new.moved_since,
        greatest(old.known_from, new.known_from, held.known_from) as known_from,
        least(old.known_to, new.known_to, held.known_to) as known_to
    from members as old
    inner join members as new
        on
            old.product_id = new.product_id and old.valid_to = new.valid_from
            and (old.is_allocation or not new.is_allocation)
            and {{ periods_overlap('old', 'new', 'known') }}
    inner join held
        on
            old.group_key = held.key and held.value is not null and {{ holds_on('held', 'old.valid_to - 1', 'old') }}
            and {{ periods_overlap('new', 'held', 'known') }}
),

moves as (
    select * from arrivals
    union all by name
    select * from departures
),

together as (
    select * from of_rows
    union all by name
    select moves.*, cells.precedence, false as is_repeated_by_pulls
    from moves
    inner join {{ ref('int_rule_cells') }} as cells on moves.rule = cells.rule and moves.source = cells.source
)

select {{ statement_columns() }} from together
