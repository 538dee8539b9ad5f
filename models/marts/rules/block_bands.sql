-- One row per set of block sizes, instrument, channel and band of terms or of expiry ranks. In a contested band, the
-- sizes of both readings are possible.
-- noqa: disable=LT02
{{ after_gate() }}

with readings as (
    select * from {{ ref('int_block_readings') }}
),

bands as (
    select held.* replace (  -- noqa: AM04
        greatest(held.above, other.above) as above,
        least(held.up_to, other.up_to) as up_to,
        {% for size, extreme in [('smallest_size', 'least'), ('largest_size', 'greatest')] %}
            case
                when held.doubt is null then held.{{ size }}
                when held.{{ size }} > 0 and other.{{ size }} > 0 then {{ extreme }}(held.{{ size }}, other.{{ size }})
            end as {{ size }}{{ ',' if not loop.last }}
        {% endfor %}
    )
    from readings as held
    left join readings as other
        on
            held.doubt is not null
            and other.is_other
            and held.block_bands_id = other.block_bands_id
            and held.instrument = other.instrument
            and held.channel = other.channel
            and coalesce(held.above < other.up_to, true)
            and coalesce(other.above < held.up_to, true)
    where not held.is_other
)

select
    block_bands_id,
    instrument,
    channel,
    measure,
    above,
    up_to,
    smallest_size,
    largest_size,
    if(count(smallest_size) over any_expiry = count(*) over any_expiry, min(smallest_size) over any_expiry, null)
        as smallest_of_any,
    if(count(largest_size) over any_expiry = count(*) over any_expiry, max(largest_size) over any_expiry, null)
        as largest_of_any,
    source,
    release_id,
    is_date_certain,
    doubt
from bands
window any_expiry as (partition by block_bands_id, instrument, channel)
order by block_bands_id, instrument, channel, above nulls first
