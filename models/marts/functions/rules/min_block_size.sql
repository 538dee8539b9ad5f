-- The fewest contracts in a block trade on a channel. The term matters only where sizes differ by expiry.
{{ config(meta={'parameters': 'product_id, channel, term_months, valid_on, known_at := null', 'returns': 'value'}) }}

{% set month = "(date_trunc('month', asked.asked_day) + to_months(least(ceil(asked.asked_term), 9999)::integer))::date" %}
{% set smallest = block_size_at('smallest', 'band', 'asked.asked_term', 'ranks') %}

select case when {{ smallest }} = {{ block_size_at('largest', 'band', 'asked.asked_term', 'ranks') }} then {{ smallest }} end
from {{ asked(
    product='upper(product_id)', channel=translated('lower(channel)', var('channels')), term=exact('term_months')
) }}
{{ join_product_rules() }}
cross join {{ local_ref('listed_expiry') }}(
    case when terms.has_block_ranks and asked.asked_term is not null then asked.asked_product end,
    case when terms.has_block_ranks then asked.asked_day end,
    case when terms.has_block_ranks then {{ month }} end,
    case when terms.has_block_ranks then last_day({{ month }}) end,
    asked.asked_instant
) as ranks
inner join {{ local_ref('block_bands') }} as band on terms.block_bands_id = band.block_bands_id
where
    band.instrument = 'simple'
    and band.channel = asked.asked_channel
    and {{ holds_expiry('band', 'asked.asked_term', 'ranks') }}
