models:
  - name: product_rules_history
    description: One row per product and rectangle of the two times, with every rule resolved between the annexes and T7. A rule that is contested or not on record is null.
    data_tests:
      - versions_never_overlap:
          arguments:
            key: [product_id]
    columns:
      - {name: product_id, data_type: varchar, description: '{{ doc("product_id") }}'}
      - {name: name, data_type: varchar, description: '{{ doc("name") }}'}
      - {name: product_type, data_type: varchar, description: '{{ doc("product_type") }}'}
      - {name: t7_product_type, data_type: varchar, description: '{{ doc("t7_product_type") }}'}
      - {name: underlying_isin, data_type: varchar, description: '{{ doc("underlying_isin") }}'}
      - {name: group_id, data_type: varchar, description: '{{ doc("group_id") }}'}
      - {name: is_listed, data_type: boolean, description: '{{ doc("is_listed") }}'}
      - {name: delisted_on, data_type: date, description: '{{ doc("delisted_on") }}'}
      - {name: contract_size, data_type: "decimal(18,6)", description: '{{ doc("contract_size") }}'}
      - {name: tick_size, data_type: "decimal(18,6)", description: '{{ doc("book_tick") }}'}
      - {name: has_thresholds, data_type: boolean, description: '{{ doc("has_thresholds") }}'}
      - {name: tick_below, data_type: "decimal(18,6)", description: '{{ doc("tick_below") }}'}
      - {name: threshold, data_type: "decimal(18,6)", description: '{{ doc("threshold") }}'}
      - {name: tick_above, data_type: "decimal(18,6)", description: '{{ doc("tick_above") }}'}
      - {name: threshold_2, data_type: "decimal(18,6)", description: '{{ doc("threshold_2") }}'}
      - {name: tick_above_2, data_type: "decimal(18,6)", description: '{{ doc("tick_above_2") }}'}
      - {name: off_book_tick, data_type: "decimal(18,6)", description: '{{ doc("resolved_off_book_tick") }}'}
      - {name: finest_tick, data_type: "decimal(18,6)", description: '{{ doc("finest_product_tick") }}'}
      - {name: has_signed_prices, data_type: boolean, description: '{{ doc("has_signed_prices") }}'}
      - {name: min_block_tes, data_type: integer, description: '{{ doc("min_block_tes") }}'}
      - {name: min_block_tes_long, data_type: integer, description: '{{ doc("min_block_tes_long") }}'}
      - {name: min_block_enlight, data_type: integer, description: '{{ doc("min_block_enlight") }}'}
      - {name: min_block_enlight_long, data_type: integer, description: '{{ doc("min_block_enlight_long") }}'}
      - {name: has_block_ranks, data_type: boolean, description: '{{ doc("has_block_ranks") }}'}
      - {name: has_max_term, data_type: boolean, description: '{{ doc("has_max_term") }}'}
      - {name: max_term_months, data_type: bigint, description: '{{ doc("max_term_months") }}'}
      - {name: last_expiry, data_type: date, description: '{{ doc("last_expiry") }}'}
      - {name: continuous_from, data_type: time, description: '{{ doc("continuous_from") }}'}
      - {name: continuous_until, data_type: time, description: '{{ doc("continuous_until") }}'}
      - {name: closing_auction_until, data_type: time, description: '{{ doc("closing_auction_until") }}'}
      - {name: off_book_from, data_type: time, description: '{{ doc("off_book_from") }}'}
      - {name: off_book_until, data_type: time, description: '{{ doc("off_book_until") }}'}
      - {name: last_day_until, data_type: time, description: '{{ doc("last_day_until") }}'}
      - {name: last_day_until_march, data_type: time, description: '{{ doc("last_day_until_march") }}'}
      - {name: last_day_off_book_until, data_type: time, description: '{{ doc("last_day_off_book_until") }}'}
      - {name: pre_trading_from, data_type: time, description: '{{ doc("pre_trading_from") }}'}
      - {name: post_trading_until, data_type: time, description: '{{ doc("post_trading_until") }}'}
      - {name: off_book_post_until, data_type: time, description: '{{ doc("off_book_post_until") }}'}
      - {name: last_day_post_until, data_type: time, description: '{{ doc("last_day_post_until") }}'}
      - {name: exercise_until, data_type: time, description: '{{ doc("exercise_until") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("product_country") }}'}
      - {name: follows_closures, data_type: boolean, description: '{{ doc("follows_closures") }}'}
      - {name: tick_bands_id, data_type: bigint, description: '{{ doc("tick_bands_id") }}'}
      - {name: block_bands_id, data_type: bigint, description: '{{ doc("block_bands_id") }}'}
      - {name: listing_release_id, data_type: varchar, description: '{{ doc("rule_release_id") }}'}
      - {name: listing_source, data_type: varchar, description: '{{ doc("rule_source") }}'}
      - {name: listing_doubt, data_type: varchar, description: '{{ doc("rule_doubt") }}'}
      - {name: size_release_id, data_type: varchar, description: '{{ doc("rule_release_id") }}'}
      - {name: size_source, data_type: varchar, description: '{{ doc("rule_source") }}'}
      - {name: size_doubt, data_type: varchar, description: '{{ doc("rule_doubt") }}'}
      - {name: tick_release_id, data_type: varchar, description: '{{ doc("rule_release_id") }}'}
      - {name: tick_source, data_type: varchar, description: '{{ doc("rule_source") }}'}
      - {name: tick_doubt, data_type: varchar, description: '{{ doc("rule_doubt") }}'}
      - {name: off_book_tick_release_id, data_type: varchar, description: '{{ doc("rule_release_id") }}'}
      - {name: off_book_tick_source, data_type: varchar, description: '{{ doc("rule_source") }}'}
      - {name: off_book_tick_doubt, data_type: varchar, description: '{{ doc("rule_doubt") }}'}
      - {name: finest_tick_release_id, data_type: varchar, description: '{{ doc("rule_release_id") }}'}
      - {name: finest_tick_source, data_type: varchar, description: '{{ doc("rule_source") }}'}
      - {name: finest_tick_doubt, data_type: varchar, description: '{{ doc("rule_doubt") }}'}
      - {name: tes_release_id, data_type: varchar, description: '{{ doc("rule_release_id") }}'}
      - {name: tes_source, data_type: varchar, description: '{{ doc("rule_source") }}'}
      - {name: tes_doubt, data_type: varchar, description: '{{ doc("rule_doubt") }}'}
      - {name: enlight_release_id, data_type: varchar, description: '{{ doc("rule_release_id") }}'}
      - {name: enlight_source, data_type: varchar, description: '{{ doc("rule_source") }}'}
      - {name: enlight_doubt, data_type: varchar, description: '{{ doc("rule_doubt") }}'}
      - {name: term_release_id, data_type: varchar, description: '{{ doc("rule_release_id") }}'}
      - {name: term_source, data_type: varchar, description: '{{ doc("rule_source") }}'}
      - {name: term_doubt, data_type: varchar, description: '{{ doc("rule_doubt") }}'}
      - {name: hours_release_id, data_type: varchar, description: '{{ doc("rule_release_id") }}'}
      - {name: hours_source, data_type: varchar, description: '{{ doc("rule_source") }}'}
      - {name: hours_doubt, data_type: varchar, description: '{{ doc("rule_doubt") }}'}
      - {name: off_book_hours_release_id, data_type: varchar, description: '{{ doc("rule_release_id") }}'}
      - {name: off_book_hours_source, data_type: varchar, description: '{{ doc("rule_source") }}'}
      - {name: off_book_hours_doubt, data_type: varchar, description: '{{ doc("rule_doubt") }}'}
      - {name: last_day_release_id, data_type: varchar, description: '{{ doc("rule_release_id") }}'}
      - {name: last_day_source, data_type: varchar, description: '{{ doc("rule_source") }}'}
      - {name: last_day_doubt, data_type: varchar, description: '{{ doc("rule_doubt") }}'}
      - {name: last_day_off_book_doubt, data_type: varchar, description: '{{ doc("rule_doubt") }}'}
      - {name: base_tick_source, data_type: varchar, description: '{{ doc("rule_source") }}'}
      - {name: is_listing_certain, data_type: boolean, description: '{{ doc("is_rule_certain") }}'}
      - {name: is_book_tick_certain, data_type: boolean, description: '{{ doc("is_rule_certain") }}'}
      - {name: is_hours_certain, data_type: boolean, description: '{{ doc("is_rule_certain") }}'}
      - {name: is_off_book_hours_certain, data_type: boolean, description: '{{ doc("is_rule_certain") }}'}
      - {name: is_last_day_certain, data_type: boolean, description: '{{ doc("is_rule_certain") }}'}
      - {name: is_term_certain, data_type: boolean, description: '{{ doc("is_rule_certain") }}'}
      - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
      - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
      - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
      - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}

  - name: tick_bands
    description: One row per set of ticks, instrument, channel and band of prices. Products with the same ticks share a set.
    columns:
      - {name: tick_bands_id, data_type: bigint, description: '{{ doc("tick_bands_id") }}'}
      - {name: instrument, data_type: varchar, description: '{{ doc("instrument") }}'}
      - {name: channel, data_type: varchar, description: '{{ doc("band_channel") }}'}
      - {name: price_from, data_type: "decimal(18,6)", description: '{{ doc("price_from") }}'}
      - {name: price_to, data_type: "decimal(18,6)", description: '{{ doc("price_to") }}'}
      - {name: includes_end, data_type: boolean, description: '{{ doc("includes_end") }}'}
      - {name: tick_size, data_type: "decimal(18,6)", description: '{{ doc("band_tick") }}'}
      - {name: finest_tick, data_type: "decimal(18,6)", description: '{{ doc("finest_tick") }}'}
      - {name: coarsest_tick, data_type: "decimal(18,6)", description: '{{ doc("coarsest_tick") }}'}
      - {name: source, data_type: varchar, description: '{{ doc("band_source") }}'}
      - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
      - {name: is_date_certain, data_type: boolean, description: '{{ doc("is_rule_certain") }}'}
      - {name: doubt, data_type: varchar, description: '{{ doc("rule_doubt") }}'}

  - name: block_bands
    description: One row per set of block sizes, instrument, channel and band of terms or expiry ranks.
    columns:
      - {name: block_bands_id, data_type: bigint, description: '{{ doc("block_bands_id") }}'}
      - {name: instrument, data_type: varchar, description: '{{ doc("instrument") }}'}
      - {name: channel, data_type: varchar, description: '{{ doc("band_channel") }}'}
      - {name: measure, data_type: varchar, description: '{{ doc("measure") }}'}
      - {name: above, data_type: integer, description: '{{ doc("above") }}'}
      - {name: up_to, data_type: integer, description: '{{ doc("up_to") }}'}
      - {name: smallest_size, data_type: integer, description: '{{ doc("smallest_size") }}'}
      - {name: largest_size, data_type: integer, description: '{{ doc("largest_size") }}'}
      - {name: smallest_of_any, data_type: integer, description: '{{ doc("smallest_of_any") }}'}
      - {name: largest_of_any, data_type: integer, description: '{{ doc("largest_of_any") }}'}
      - {name: source, data_type: varchar, description: '{{ doc("band_source") }}'}
      - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
      - {name: is_date_certain, data_type: boolean, description: '{{ doc("is_rule_certain") }}'}
      - {name: doubt, data_type: varchar, description: '{{ doc("rule_doubt") }}'}

  - name: channels
    description: One row per off-book channel, with the one whose ticks and block sizes it takes.
    columns:
      - {name: channel, data_type: varchar, description: '{{ doc("any_channel") }}'}
      - {name: sized_as, data_type: varchar, description: '{{ doc("sized_as") }}'}

  - name: product_closures_history
    description: One row per product, day on which Eurex's own calendar is not the whole answer, and period of knowledge.
    columns:
      - {name: product_id, data_type: varchar, description: '{{ doc("product_id") }}'}
      - {name: closed_on, data_type: date, description: '{{ doc("closed_on") }}'}
      - {name: is_closed, data_type: boolean, description: '{{ doc("is_closed") }}'}
      - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
      - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
      - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}

  - name: expiry_periods
    description: One row per expiry and rectangle of the two times in which the latest pull lists it. The sum of `rank_step` up to an expiry is its rank in that pull.
    columns:
      - {name: product_id, data_type: varchar, description: '{{ doc("product_id") }}'}
      - {name: expires_on, data_type: date, description: '{{ doc("expires_on") }}'}
      - {name: last_trading_day, data_type: date, description: '{{ doc("last_trading_day") }}'}
      - {name: rank_step, data_type: integer, description: '{{ doc("rank_step") }}'}
      - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
      - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
      - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
      - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
