models:
  - name: rule_values_history
    description: One row per product, rule and rectangle of the two times. A rule that is not on record has no row, and a product that is not listed has only `is_listed`.
    data_tests:
      - versions_never_overlap:
          arguments:
            key: [product_id, rule]
    columns:
      - {name: product_id, data_type: varchar, description: '{{ doc("product_id") }}'}
      - {name: rule, data_type: varchar, description: '{{ doc("rule") }}'}
      - {name: value, data_type: varchar, description: '{{ doc("rule_value") }}'}
      - {name: is_contested, data_type: boolean, description: '{{ doc("is_contested") }}'}
      - {name: other_value, data_type: varchar, description: '{{ doc("other_rule_value") }}'}
      - {name: other_release_id, data_type: varchar, description: '{{ doc("other_release_id") }}'}
      - {name: source, data_type: varchar, description: '{{ doc("rule_source") }}'}
      - {name: release_id, data_type: varchar, description: '{{ doc("rule_release_id") }}'}
      - {name: is_date_certain, data_type: boolean, description: '{{ doc("is_rule_certain") }}'}
      - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
      - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
      - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
      - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}

  - name: product_changes_history
    description: One row per change to a product's rule, and period of knowledge in which it stands so. The macro `product_changes` reads it.
    columns:
      - {name: product_id, data_type: varchar, description: '{{ doc("product_id") }}'}
      - {name: name, data_type: varchar, description: '{{ doc("name") }}'}
      - {name: rule, data_type: varchar, description: '{{ doc("rule") }}'}
      - {name: change, data_type: varchar, description: '{{ doc("rule_change") }}'}
      - {name: old_value, data_type: varchar, description: '{{ doc("old_rule_value") }}'}
      - {name: new_value, data_type: varchar, description: '{{ doc("new_rule_value") }}'}
      - {name: earliest_on, data_type: date, description: '{{ doc("earliest_on") }}'}
      - {name: latest_on, data_type: date, description: '{{ doc("latest_on") }}'}
      - {name: source, data_type: varchar, description: '{{ doc("rule_source") }}'}
      - {name: release_id, data_type: varchar, description: '{{ doc("rule_release_id") }}'}
      - {name: valid_from, data_type: date, description: '{{ doc("step_day") }}'}
      - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
      - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}

  - name: rule_values
    description: The rows of `rule_values_history` for today, as now known, with how far the evidence bears each out.
    columns:
      - {name: product_id, data_type: varchar, description: '{{ doc("product_id") }}'}
      - {name: rule, data_type: varchar, description: '{{ doc("rule") }}'}
      - {name: value, data_type: varchar, description: '{{ doc("rule_value") }}'}
      - {name: is_contested, data_type: boolean, description: '{{ doc("is_contested") }}'}
      - {name: other_value, data_type: varchar, description: '{{ doc("other_rule_value") }}'}
      - {name: other_release_id, data_type: varchar, description: '{{ doc("other_release_id") }}'}
      - {name: source, data_type: varchar, description: '{{ doc("rule_source") }}'}
      - {name: release_id, data_type: varchar, description: '{{ doc("rule_release_id") }}'}
      - {name: is_date_certain, data_type: boolean, description: '{{ doc("is_rule_certain") }}'}
      - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
      - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
      - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
      - {name: standing, data_type: varchar, description: '{{ doc("rule_standing") }}'}
      - {name: evidence_on, data_type: date, description: '{{ doc("evidence_on") }}'}
      - {name: confirmed_by, data_type: varchar, description: '{{ doc("confirmed_by") }}'}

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
      - {name: other_release_id, data_type: varchar, description: '{{ doc("other_release_id") }}'}
      - {name: possible_ticks, data_type: "decimal(18,6)[]", description: '{{ doc("possible_ticks") }}'}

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
      - {name: other_release_id, data_type: varchar, description: '{{ doc("other_release_id") }}'}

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
      - {name: cause, data_type: varchar, description: '{{ doc("cause") }}'}
      - {name: open_until, data_type: time, description: '{{ doc("open_until") }}'}
      - {name: closed_from, data_type: time, description: '{{ doc("closed_from") }}'}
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
