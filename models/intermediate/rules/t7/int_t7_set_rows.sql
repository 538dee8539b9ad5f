-- One row per tick rule or block profile of a set, and channel that it binds, in our words.
{% set efp_kinds = var('efp_kinds') %}

with set_rows as (
    select set_id, unnest(band_rows, recursive := true)  -- noqa: AL03
    from (select distinct on (set_id) set_id, band_rows from {{ ref('int_t7_band_sets') }})
),

translated as (
    select
        *,
        {{ in_our_words('instrument_type', 'instrument_type') }} as known_instrument,
        case rule_table
            when 't7_tick_rules' then {{ in_our_words('t7_channel', 'trade_type') }}
            else {{ in_our_words('t7_channel', 'tes_type') }}
        end as own_channel,
        unnest(case
            when own_channel = 'efp' then ['efp'] || {{ efp_kinds }}
            when own_channel in ({{ sql_list(efp_kinds) }}) then ['efp', own_channel]
            when own_channel is not null then [own_channel]
        end) as channel
    from set_rows
)

select
    set_id,
    rule_table as source,
    coalesce(known_instrument, 'strategy') as instrument,
    channel,
    instrument_type,
    t7_channel,
    start_price,
    end_price,
    price_step,
    min_expiry_rank,
    min_lot_size,
    min_lot_size_non_primary
from translated
-- An instrument that we do not know may be one more kind of strategy. It decides nothing alone.
qualify
    known_instrument is not null
    or bool_or(known_instrument = 'strategy') over (partition by set_id, rule_table, channel)
