-- One row per set of facts and rule, with the claim that wins. A family of rules wins whole, and is contested whole.
with claims as (
    select * from {{ ref('int_claims') }}
),

rules as (
    select * from {{ ref('int_rules') }}
),

-- A dated delisting settles all that the next pull lacks.
delistings as (
    select distinct set_id, other_release_id from claims
    where rule = 'is_listed' and other_value = 'false' and is_settled
),

families as (
    select
        claims.set_id,
        claims.family,
        claims.origin,
        max(claims.evidence_on) as evidence_on,
        max(claims.is_uncertain) is null as is_date_certain,
        bool_or(rules.is_label) as is_label,
        -- It is settled if another source dates every value that differs.
        max(claims.doubt) is not null and (
            bool_or(rules.is_label or delistings.set_id is not null)
            or (bool_or(claims.is_settled) and bool_and(claims.is_settled is true or (claims.other_value != claims.value) is not true))
        ) is true as is_settled,
        max(claims.doubt) as doubt,
        arg_max(claims.other_release_id, claims.doubt) as other_release_id
    from claims
    inner join rules on claims.rule = rules.rule
    left join delistings on claims.set_id = delistings.set_id and claims.other_release_id = delistings.other_release_id
    group by claims.set_id, claims.family, claims.origin
    -- An auction is nothing without its close.
    having bool_or(claims.is_usable and claims.rule != 'closing_auction_until')
),

-- The later evidence wins, but a label is a document's if one gives it.
winners as materialized (
    select * from families
    qualify row_number() over (
        partition by set_id, family
        order by is_label and origin = 't7', evidence_on desc, list_position(['t7', 'specs', 'annex'], origin)
    ) = 1
),

rulings as materialized (
    select
        claims.* exclude (origin, evidence_on, is_uncertain, is_settled, doubt, other_value, other_release_id),
        rules.* exclude (rule, family, cells, is_positive),
        winners.is_date_certain,
        winners.is_settled,
        if(winners.is_settled, null, winners.doubt) as doubt,
        winners.doubt is not null and not winners.is_settled as is_contested,
        case when is_contested then if(claims.doubt is null, claims.value, claims.other_value) end as other_value,
        case when is_contested then coalesce(claims.other_release_id, winners.other_release_id) end as other_release_id
    from winners
    inner join claims on (winners.set_id, winners.family, winners.origin) = (claims.set_id, claims.family, claims.origin)
    inner join rules on claims.rule = rules.rule
    where claims.value is not null
)

select
    rulings.* exclude (pair, season, is_label, is_kept, is_internal, is_repeat),
    -- A summer start that is the same as winter's says nothing more.
    coalesce(rulings.is_repeat, (rulings.value, rulings.is_contested) = (winter.value, winter.is_contested), false) as is_repeat,
    rulings.is_usable and not rulings.is_internal and (unlisted.set_id is null or rulings.rule = 'is_listed') as is_public
from rulings
left join rulings as winter
    on rulings.set_id = winter.set_id and rulings.pair = winter.rule and rulings.season = 'summer' and winter.season = 'winter'
left join rulings as unlisted on rulings.set_id = unlisted.set_id and unlisted.rule = 'is_listed' and unlisted.value = 'false'
where unlisted.set_id is null or rulings.is_label or rulings.is_kept
