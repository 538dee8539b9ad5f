-- One row per product, instrument, channel and rectangle with its ticks or block sizes: the first size and the later
-- bands together. While either is contested, the other reading is here too.
-- noqa: disable=LT02
with periods as (
    select * from {{ ref('int_rule_periods') }}
),

-- A rule with no first size of its own finds no partner.
paired as (
    select
        later.product_id, later.rule, rules.partner, rules.kind, rules.instrument, rules.channel,
        first, later,
        -- Where documents give no later bands, only those of the book can be there all the same.
        later.is_contested and (later.value is not null or later.rule = 'simple_book_ticks') as is_later_contested,
        (first.is_contested and first.value is not null) is true as is_first_contested,
        later.rule = 'simple_book_ticks' and later.value is null
        and first.source in ('stock_options', 'product_facts') as is_bare_option,
        {{ shared_period('later', 'first', 'valid') }},
        {{ shared_period('later', 'first', 'known') }}
    from periods as later
    inner join {{ ref('int_rules') }} as rules on later.rule = rules.rule and rules.kind is not null
    left join periods as first
        on
            later.product_id = first.product_id and rules.partner = first.rule
            and {{ periods_overlap('later', 'first') }} and {{ periods_overlap('later', 'first', 'known') }}
    where first.value is not null or later.value != '[]'
),

-- An option that may have thresholds which we lack has any multiple of its annex's tick.
with_peers as (
    select
        paired.* replace (
            {{ shared_period('paired', 'peers', 'valid') }}, {{ shared_period('paired', 'peers', 'known') }}
        ),
        (peers.value = 'true') is true as may_lack_thresholds,
        paired.first.value as first_size,
        if(paired.is_first_contested, paired.first.other_value, first_size) as other_first_size,
        if(may_lack_thresholds, [{{ band("'price'", 'null', '[null]') }}], paired.later.value::{{ bands_type() }})
            as later_bands,
        if(paired.is_later_contested, paired.later.other_value::{{ bands_type() }}, later_bands) as other_later_bands
    from paired
    left join periods as peers
        on
            if(paired.is_bare_option, paired.product_id, null) = peers.product_id
            and peers.rule = 'has_peer_thresholds'
            and {{ periods_overlap('paired', 'peers') }} and {{ periods_overlap('paired', 'peers', 'known') }}
),

banded as (
    select
        *,
        is_first_contested or is_later_contested as is_contested,
        {{ all_bands('with_peers', 'first_size', 'later_bands') }} as bands,
        case when is_contested then {{ all_bands('with_peers', 'other_first_size', 'other_later_bands') }} end
            as other_bands
    from with_peers
)

select
    product_id,
    rule,
    partner,
    kind,
    instrument,
    channel,
    first_size,
    later_bands,
    bands,
    may_lack_thresholds,
    coalesce(first.source, later.source) as source,
    coalesce(first.release_id, later.release_id) as release_id,
    coalesce(later.source, first.source) as later_source,
    coalesce(later.release_id, first.release_id) as later_release_id,
    first.is_date_certain is not false and later.is_date_certain as is_date_certain,
    is_contested,
    other_first_size,
    other_later_bands,
    other_bands,
    case when is_first_contested then partner when is_contested then rule end as doubted_rule,
    case when is_first_contested then first_size when is_contested then {{ bands_text('bands') }} end as doubted_value,
    case when is_first_contested then first.release_id when is_contested then later_release_id end
        as doubted_release_id,
    case when is_first_contested then other_first_size when is_contested then {{ bands_text('other_bands') }} end
        as shown_value,
    case when is_first_contested then first.other_release_id when is_contested then later.other_release_id end
        as other_release_id,
    {{ rectangle() }}
from banded
