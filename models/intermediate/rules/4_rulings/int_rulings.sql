-- One row per set of facts and rule, with the claim that wins. A family of rules wins whole, and is contested whole.
{{ by_product() }}

with claims as materialized (
    select * from {{ this_batch(ref('int_claims')) }}
),

families as (
    select
        claims.set_id, claims.family, claims.origin, max(claims.evidence_on) as evidence_on,
        max(claims.is_uncertain) is null as is_date_certain, bool_or(claims.is_label) as is_label,
        max(claims.doubt) as doubt, arg_max(claims.other_release_id, claims.doubt) as other_release_id,
        -- A row of thresholds that only the next word has may change the ladder in any way.
        bool_or(claims.doubt is not null and claims.value is null) as is_other_unknown,
        -- Another source must date every value that differs. A dated delisting settles all that the next pull lacks.
        bool_or(claims.is_settled)
        and bool_and(claims.is_settled is true or (claims.other_value != claims.value) is not true)
        or bool_or(delisting.is_settled) as is_dated_elsewhere
    from claims
    left join claims as delisting
        on
            claims.set_id = delisting.set_id and claims.other_release_id = delisting.other_release_id
            and delisting.rule = 'is_listed' and delisting.other_value = 'false' and delisting.is_settled
    group by claims.set_id, claims.family, claims.origin
    -- An auction is nothing without its close.
    having bool_or(claims.is_usable and claims.rule != 'closing_auction_until')
),

-- The later evidence wins, but a label is a document's if one gives it.
winners as (
    select *, doubt is not null and (is_label or is_dated_elsewhere) is true as is_settled from families
    qualify row_number() over (
        partition by set_id, family
        order by is_label and origin = 't7' asc, evidence_on desc, list_position(['t7', 'specs', 'annex'], origin) asc
    ) = 1
),

rulings as materialized (
    select
        claims.* exclude (origin, is_uncertain, is_settled, doubt, other_value, other_release_id),
        winners.is_date_certain, winners.is_settled, if(winners.is_settled, null, winners.doubt) as doubt,
        winners.doubt is not null and not winners.is_settled as is_contested,
        case
            when is_contested and not is_other_unknown then if(claims.doubt is null, claims.value, claims.other_value)
        end as other_value,
        case when is_contested then coalesce(claims.other_release_id, winners.other_release_id) end as other_release_id
    from winners
    inner join claims
        on winners.set_id = claims.set_id and winners.family = claims.family and winners.origin = claims.origin
    where claims.value is not null
),

winters as (
    select * from rulings
    where rule in (select rules.summer_of from {{ ref('int_rules') }} as rules)
)

select
    rulings.* exclude (is_label, is_repeat), rules.place,
    -- A summer start that is the same word as winter's says nothing more.
    coalesce(
        rulings.is_repeat, rulings.value = winter.value and rulings.release_id = winter.release_id
        and rulings.source = winter.source and rulings.is_contested = winter.is_contested
        and rulings.other_value is not distinct from winter.other_value
        and coalesce(rulings.seen_on, winter.seen_on) is null, false
    ) as is_repeat,
    rulings.is_usable and not rules.is_internal and (unlisted.rule is null or rulings.rule = 'is_listed') as is_public
from rulings
inner join {{ ref('int_rules') }} as rules on rulings.rule = rules.rule
left join winters as winter on rulings.set_id = winter.set_id and rules.summer_of = winter.rule
left join rulings as unlisted
    on rulings.set_id = unlisted.set_id and unlisted.rule = 'is_listed' and unlisted.value = 'false'
where unlisted.rule is null or rules.is_label or rules.is_kept
