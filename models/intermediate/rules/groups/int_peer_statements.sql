-- One row per statement on whether an option may have thresholds that we lack. We lack some circulars, so it may from
-- the day on which another option of its group has a row of them.
with members as (
    select * from {{ ref('int_memberships') }}
    where is_option and not is_allocation
),

peers as (
    select value as group_id, valid_from, known_from, known_to, if(min(key) = max(key), min(key), null) as only_peer
    from {{ ref('int_document_statements') }}
    where rule = 'group_id' and source = 'premium_thresholds'
    group by value, valid_from, known_from, known_to
),

-- On the day of a move, `true` comes after `false`.
stated as (
    select product_id as key, 'false' as value, valid_from, known_from, known_to from members
    union
    select
        members.product_id as key, 'true' as value, greatest(members.valid_from, peers.valid_from) as valid_from,
        {{ shared_period('members', 'peers', 'known') }}
    from members
    inner join peers
        on
            members.group_key = peers.group_id and members.product_id is distinct from peers.only_peer
            and members.valid_to > peers.valid_from and {{ periods_overlap('members', 'peers', 'known') }}
),

together as (
    select
        *, 'has_peer_thresholds' as rule, true as is_dated, valid_from as certain_from, 'premium_thresholds' as source,
        null::varchar as release_id, {{ precedence('annex') }} as precedence, 0 as entry_number,
        false as is_set_aside, false as is_repeated_by_pulls, null as moved_since
    from stated
)

select {{ statement_columns() }} from together
