# Written by scripts/generate.py from declarations/ and the models' YAML. Run `make generate`.
models:
- name: stock_futures_history
  description: 'Single stock futures (Annex A): one row per version of `product_id`.'
  columns:
  - {name: product_id, data_type: varchar, description: '{{ doc("product_id") }}'}
  - {name: name, data_type: varchar, description: '{{ doc("name") }}'}
  - {name: group_id, data_type: varchar, description: '{{ doc("group_id") }}'}
  - {name: cash_market_id, data_type: varchar, description: '{{ doc("cash_market_id") }}'}
  - {name: contract_size, data_type: 'decimal(18,6)', description: '{{ doc("contract_size") }}'}
  - {name: tick_size, data_type: 'decimal(18,6)', description: '{{ doc("tick_size") }}'}
  - {name: currency, data_type: varchar, description: '{{ doc("currency") }}'}
  - {name: min_block_tes, data_type: integer, description: '{{ doc("min_block_tes") }}'}
  - {name: min_block_enlight, data_type: integer, description: '{{ doc("min_block_enlight") }}'}
  - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
  - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
  - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
  - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
  - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
  - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
  - {name: source_line, data_type: integer, description: '{{ doc("source_line") }}'}
  - {name: is_start_known, data_type: boolean, description: '{{ doc("is_start_known") }}'}
  - {name: certain_from, data_type: date, description: '{{ doc("certain_from") }}'}
- name: stock_options_history
  description: 'Stock options (Annex B): one row per version of `product_id`.'
  columns:
  - {name: product_id, data_type: varchar, description: '{{ doc("product_id") }}'}
  - {name: name, data_type: varchar, description: '{{ doc("name") }}'}
  - {name: group_id, data_type: varchar, description: '{{ doc("group_id") }}'}
  - {name: cash_market_id, data_type: varchar, description: '{{ doc("cash_market_id") }}'}
  - {name: contract_size, data_type: 'decimal(18,6)', description: '{{ doc("contract_size") }}'}
  - {name: tick_size, data_type: 'decimal(18,6)', description: '{{ doc("tick_size") }}'}
  - {name: currency, data_type: varchar, description: '{{ doc("currency") }}'}
  - {name: min_block_tes, data_type: integer, description: '{{ doc("min_block_tes") }}'}
  - {name: min_block_enlight, data_type: integer, description: '{{ doc("min_block_enlight") }}'}
  - {name: max_term_months, data_type: integer, description: '{{ doc("max_term_months") }}'}
  - {name: has_weekly_expiries, data_type: boolean, description: '{{ doc("has_weekly_expiries") }}'}
  - {name: min_block_tes_long, data_type: integer, description: '{{ doc("min_block_tes_long") }}'}
  - {name: min_block_enlight_long, data_type: integer, description: '{{ doc("min_block_enlight_long") }}'}
  - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
  - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
  - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
  - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
  - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
  - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
  - {name: source_line, data_type: integer, description: '{{ doc("source_line") }}'}
  - {name: is_start_known, data_type: boolean, description: '{{ doc("is_start_known") }}'}
  - {name: certain_from, data_type: date, description: '{{ doc("certain_from") }}'}
- name: dividend_futures_history
  description: 'Single stock dividend futures (Annex D): one row per version of `product_id`.'
  columns:
  - {name: product_id, data_type: varchar, description: '{{ doc("product_id") }}'}
  - {name: name, data_type: varchar, description: '{{ doc("name") }}'}
  - {name: group_id, data_type: varchar, description: '{{ doc("group_id") }}'}
  - {name: cash_market_id, data_type: varchar, description: '{{ doc("cash_market_id") }}'}
  - {name: contract_size, data_type: 'decimal(18,6)', description: '{{ doc("contract_size") }}'}
  - {name: tick_size, data_type: 'decimal(18,6)', description: '{{ doc("tick_size") }}'}
  - {name: currency, data_type: varchar, description: '{{ doc("currency") }}'}
  - {name: min_block_tes, data_type: integer, description: '{{ doc("min_block_tes") }}'}
  - {name: min_block_enlight, data_type: integer, description: '{{ doc("min_block_enlight") }}'}
  - {name: max_term_years, data_type: integer, description: '{{ doc("max_term_years") }}'}
  - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
  - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
  - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
  - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
  - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
  - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
  - {name: source_line, data_type: integer, description: '{{ doc("source_line") }}'}
  - {name: is_start_known, data_type: boolean, description: '{{ doc("is_start_known") }}'}
  - {name: certain_from, data_type: date, description: '{{ doc("certain_from") }}'}
- name: total_return_futures_history
  description: 'Equity total return futures (Annex G): one row per version of `product_id`.'
  columns:
  - {name: product_id, data_type: varchar, description: '{{ doc("product_id") }}'}
  - {name: name, data_type: varchar, description: '{{ doc("name") }}'}
  - {name: group_id, data_type: varchar, description: '{{ doc("group_id") }}'}
  - {name: cash_market_id, data_type: varchar, description: '{{ doc("cash_market_id") }}'}
  - {name: contract_size, data_type: 'decimal(18,6)', description: '{{ doc("contract_size") }}'}
  - {name: currency, data_type: varchar, description: '{{ doc("currency") }}'}
  - {name: min_block_tes, data_type: integer, description: '{{ doc("min_block_tes") }}'}
  - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
  - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
  - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
  - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
  - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
  - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
  - {name: source_line, data_type: integer, description: '{{ doc("source_line") }}'}
  - {name: is_start_known, data_type: boolean, description: '{{ doc("is_start_known") }}'}
  - {name: certain_from, data_type: date, description: '{{ doc("certain_from") }}'}
- name: premium_thresholds_history
  description: 'Premium thresholds (Annex B): one row per version of `product_id`.'
  columns:
  - {name: product_id, data_type: varchar, description: '{{ doc("product_id") }}'}
  - {name: name, data_type: varchar, description: '{{ doc("name") }}'}
  - {name: group_id, data_type: varchar, description: '{{ doc("group_id") }}'}
  - {name: tick_below, data_type: 'decimal(18,6)', description: '{{ doc("tick_below") }}'}
  - {name: threshold, data_type: 'decimal(18,6)', description: '{{ doc("threshold") }}'}
  - {name: tick_above, data_type: 'decimal(18,6)', description: '{{ doc("tick_above") }}'}
  - {name: threshold_2, data_type: 'decimal(18,6)', description: '{{ doc("threshold_2") }}'}
  - {name: tick_above_2, data_type: 'decimal(18,6)', description: '{{ doc("tick_above_2") }}'}
  - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
  - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
  - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
  - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
  - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
  - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
  - {name: source_line, data_type: integer, description: '{{ doc("source_line") }}'}
  - {name: is_start_known, data_type: boolean, description: '{{ doc("is_start_known") }}'}
  - {name: certain_from, data_type: date, description: '{{ doc("certain_from") }}'}
- name: group_markets_history
  description: 'Cash markets of groups (Annexes A, B and D): one row per version of `group_id, cash_market_id`.'
  columns:
  - {name: group_id, data_type: varchar, description: '{{ doc("group_id") }}'}
  - {name: cash_market_id, data_type: varchar, description: '{{ doc("cash_market_id") }}'}
  - {name: market_name, data_type: varchar, description: '{{ doc("market_name") }}'}
  - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
  - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
  - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
  - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
  - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
  - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
  - {name: source_line, data_type: integer, description: '{{ doc("source_line") }}'}
  - {name: is_start_known, data_type: boolean, description: '{{ doc("is_start_known") }}'}
  - {name: certain_from, data_type: date, description: '{{ doc("certain_from") }}'}
- name: trading_hours_history
  description: 'Trading hours (Annex C): one row per version of `group_id`.'
  columns:
  - {name: group_id, data_type: varchar, description: '{{ doc("group_id") }}'}
  - {name: pre_trading_from, data_type: time, description: '{{ doc("pre_trading_from") }}'}
  - {name: continuous_from, data_type: time, description: '{{ doc("continuous_from") }}'}
  - {name: continuous_until, data_type: time, description: '{{ doc("continuous_until") }}'}
  - {name: post_trading_until, data_type: time, description: '{{ doc("post_trading_until") }}'}
  - {name: off_book_from, data_type: time, description: '{{ doc("off_book_from") }}'}
  - {name: off_book_until, data_type: time, description: '{{ doc("off_book_until") }}'}
  - {name: off_book_post_until, data_type: time, description: '{{ doc("off_book_post_until") }}'}
  - {name: last_day_until, data_type: time, description: '{{ doc("last_day_until") }}'}
  - {name: last_day_until_march, data_type: time, description: '{{ doc("last_day_until_march") }}'}
  - {name: last_day_post_until, data_type: time, description: '{{ doc("last_day_post_until") }}'}
  - {name: exercise_until, data_type: time, description: '{{ doc("exercise_until") }}'}
  - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
  - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
  - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
  - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
  - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
  - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
  - {name: source_line, data_type: integer, description: '{{ doc("source_line") }}'}
  - {name: is_start_known, data_type: boolean, description: '{{ doc("is_start_known") }}'}
  - {name: certain_from, data_type: date, description: '{{ doc("certain_from") }}'}
- name: allocation_schemes_history
  description: 'Allocation schemes (Annex E): one row per version of `product_class, group_id`.'
  columns:
  - {name: product_class, data_type: varchar, description: '{{ doc("product_class") }}'}
  - {name: group_id, data_type: varchar, description: '{{ doc("group_id") }}'}
  - {name: scheme, data_type: varchar, description: '{{ doc("scheme") }}'}
  - {name: path_priority, data_type: varchar, description: '{{ doc("path_priority") }}'}
  - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
  - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
  - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
  - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
  - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
  - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
  - {name: source_line, data_type: integer, description: '{{ doc("source_line") }}'}
  - {name: is_start_known, data_type: boolean, description: '{{ doc("is_start_known") }}'}
  - {name: certain_from, data_type: date, description: '{{ doc("certain_from") }}'}
- name: strike_intervals_history
  description: 'Strike grids (Number 2.6.7): one row per version of `grid_id, strike_above, term_above_months`.'
  columns:
  - {name: grid_id, data_type: varchar, description: '{{ doc("grid_id") }}'}
  - {name: strike_above, data_type: 'decimal(18,6)', description: '{{ doc("strike_above") }}'}
  - {name: term_above_months, data_type: integer, description: '{{ doc("term_above_months") }}'}
  - {name: strike_up_to, data_type: 'decimal(18,6)', description: '{{ doc("strike_up_to") }}'}
  - {name: term_up_to_months, data_type: integer, description: '{{ doc("term_up_to_months") }}'}
  - {name: interval_size, data_type: 'decimal(18,6)', description: '{{ doc("interval_size") }}'}
  - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
  - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
  - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
  - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
  - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
  - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
  - {name: source_line, data_type: integer, description: '{{ doc("source_line") }}'}
  - {name: is_start_known, data_type: boolean, description: '{{ doc("is_start_known") }}'}
  - {name: certain_from, data_type: date, description: '{{ doc("certain_from") }}'}
- name: strike_groups_history
  description: 'Strike grids of groups (Number 2.6.7): one row per version of `group_id`.'
  columns:
  - {name: group_id, data_type: varchar, description: '{{ doc("group_id") }}'}
  - {name: grid_id, data_type: varchar, description: '{{ doc("grid_id") }}'}
  - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
  - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
  - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
  - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
  - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
  - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
  - {name: source_line, data_type: integer, description: '{{ doc("source_line") }}'}
  - {name: is_start_known, data_type: boolean, description: '{{ doc("is_start_known") }}'}
  - {name: certain_from, data_type: date, description: '{{ doc("certain_from") }}'}
- name: entry_intervals_history
  description: 'Off-book entry intervals (Subpart 3.1): one row per version of `product_class, applies_to, channel`.'
  columns:
  - {name: product_class, data_type: varchar, description: '{{ doc("product_class") }}'}
  - {name: applies_to, data_type: varchar, description: '{{ doc("applies_to") }}'}
  - {name: channel, data_type: varchar, description: '{{ doc("channel") }}'}
  - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
  - {name: margin_share, data_type: 'decimal(18,6)', description: '{{ doc("margin_share") }}'}
  - {name: widening_share, data_type: 'decimal(18,6)', description: '{{ doc("widening_share") }}'}
  - {name: spread_basis_points, data_type: 'decimal(18,6)', description: '{{ doc("spread_basis_points") }}'}
  - {name: quote_spread_share, data_type: 'decimal(18,6)', description: '{{ doc("quote_spread_share") }}'}
  - {name: expiry_quote_spread_share, data_type: 'decimal(18,6)', description: '{{ doc("expiry_quote_spread_share") }}'}
  - {name: reference_time, data_type: time, description: '{{ doc("reference_time") }}'}
  - {name: has_exception, data_type: boolean, description: '{{ doc("has_exception") }}'}
  - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
  - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
  - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
  - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
  - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
  - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
  - {name: source_line, data_type: integer, description: '{{ doc("source_line") }}'}
  - {name: is_start_known, data_type: boolean, description: '{{ doc("is_start_known") }}'}
  - {name: certain_from, data_type: date, description: '{{ doc("certain_from") }}'}
- name: clauses_history
  description: 'Clauses (the text): one row per version of `clause_number`.'
  columns:
  - {name: clause_number, data_type: varchar, description: '{{ doc("clause_number") }}'}
  - {name: title, data_type: varchar, description: '{{ doc("title") }}'}
  - {name: summary, data_type: varchar, description: '{{ doc("summary") }}'}
  - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
  - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
  - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
  - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
  - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
  - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
  - {name: source_line, data_type: integer, description: '{{ doc("source_line") }}'}
  - {name: is_start_known, data_type: boolean, description: '{{ doc("is_start_known") }}'}
  - {name: certain_from, data_type: date, description: '{{ doc("certain_from") }}'}
- name: closures_history
  description: 'Closures by country (Holiday regulations): one row per version of `country, closed_on`.'
  columns:
  - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
  - {name: closed_on, data_type: date, description: '{{ doc("closed_on") }}'}
  - {name: occasion, data_type: varchar, description: '{{ doc("occasion") }}'}
  - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
  - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
  - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
  - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
  - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
  - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
  - {name: source_line, data_type: integer, description: '{{ doc("source_line") }}'}
  - {name: is_start_known, data_type: boolean, description: '{{ doc("is_start_known") }}'}
  - {name: certain_from, data_type: date, description: '{{ doc("certain_from") }}'}
- name: special_days_history
  description: 'Closures of products, and early closes (Holiday regulations): one row per version of `applies_to, closed_on`.'
  columns:
  - {name: applies_to, data_type: varchar, description: '{{ doc("applies_to") }}'}
  - {name: closed_on, data_type: date, description: '{{ doc("closed_on") }}'}
  - {name: is_early, data_type: boolean, description: '{{ doc("is_early") }}'}
  - {name: closes_at, data_type: time, description: '{{ doc("closes_at") }}'}
  - {name: occasion, data_type: varchar, description: '{{ doc("occasion") }}'}
  - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
  - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
  - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
  - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
  - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
  - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
  - {name: source_line, data_type: integer, description: '{{ doc("source_line") }}'}
  - {name: is_start_known, data_type: boolean, description: '{{ doc("is_start_known") }}'}
  - {name: certain_from, data_type: date, description: '{{ doc("certain_from") }}'}
- name: closure_lists_history
  description: 'Years that lists of closures cover (Holiday regulations): one row per version of `applies_to, year`.'
  columns:
  - {name: applies_to, data_type: varchar, description: '{{ doc("applies_to") }}'}
  - {name: year, data_type: integer, description: '{{ doc("year") }}'}
  - {name: list_name, data_type: varchar, description: '{{ doc("list_name") }}'}
  - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
  - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
  - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
  - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
  - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
  - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
  - {name: source_line, data_type: integer, description: '{{ doc("source_line") }}'}
  - {name: is_start_known, data_type: boolean, description: '{{ doc("is_start_known") }}'}
  - {name: certain_from, data_type: date, description: '{{ doc("certain_from") }}'}
- name: product_specs_history
  description: 'Product specifications (any document): one row per version of `product_id`.'
  columns:
  - {name: product_id, data_type: varchar, description: '{{ doc("product_id") }}'}
  - {name: name, data_type: varchar, description: '{{ doc("name") }}'}
  - {name: product_type, data_type: varchar, description: '{{ doc("product_type") }}'}
  - {name: is_listed, data_type: boolean, description: '{{ doc("is_listed") }}'}
  - {name: formerly, data_type: varchar, description: '{{ doc("formerly") }}'}
  - {name: currency, data_type: varchar, description: '{{ doc("currency") }}'}
  - {name: contract_size, data_type: 'decimal(18,6)', description: '{{ doc("contract_size") }}'}
  - {name: tick_size, data_type: 'decimal(18,6)', description: '{{ doc("tick_size") }}'}
  - {name: threshold, data_type: 'decimal(18,6)', description: '{{ doc("threshold") }}'}
  - {name: tick_above, data_type: 'decimal(18,6)', description: '{{ doc("tick_above") }}'}
  - {name: threshold_2, data_type: 'decimal(18,6)', description: '{{ doc("threshold_2") }}'}
  - {name: tick_above_2, data_type: 'decimal(18,6)', description: '{{ doc("tick_above_2") }}'}
  - {name: off_book_tick, data_type: 'decimal(18,6)', description: '{{ doc("off_book_tick") }}'}
  - {name: min_block_tes, data_type: integer, description: '{{ doc("min_block_tes") }}'}
  - {name: min_block_enlight, data_type: integer, description: '{{ doc("min_block_enlight") }}'}
  - {name: continuous_from, data_type: time, description: '{{ doc("continuous_from") }}'}
  - {name: continuous_from_summer, data_type: time, description: '{{ doc("continuous_from_summer") }}'}
  - {name: continuous_until, data_type: time, description: '{{ doc("continuous_until") }}'}
  - {name: closing_auction_until, data_type: time, description: '{{ doc("closing_auction_until") }}'}
  - {name: off_book_from, data_type: time, description: '{{ doc("off_book_from") }}'}
  - {name: off_book_from_summer, data_type: time, description: '{{ doc("off_book_from_summer") }}'}
  - {name: off_book_until, data_type: time, description: '{{ doc("off_book_until") }}'}
  - {name: last_day_until, data_type: time, description: '{{ doc("last_day_until") }}'}
  - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
  - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
  - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
  - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
  - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
  - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
  - {name: source_line, data_type: integer, description: '{{ doc("source_line") }}'}
  - {name: is_start_known, data_type: boolean, description: '{{ doc("is_start_known") }}'}
  - {name: certain_from, data_type: date, description: '{{ doc("certain_from") }}'}
- name: product_facts_history
  description: 'Product facts (any document): one row per version of `product_id, rule`.'
  columns:
  - {name: product_id, data_type: varchar, description: '{{ doc("product_id") }}'}
  - {name: rule, data_type: varchar, description: '{{ doc("rule") }}'}
  - {name: value, data_type: varchar, description: '{{ doc("value") }}'}
  - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
  - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
  - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
  - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
  - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
  - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
  - {name: source_line, data_type: integer, description: '{{ doc("source_line") }}'}
  - {name: is_start_known, data_type: boolean, description: '{{ doc("is_start_known") }}'}
  - {name: certain_from, data_type: date, description: '{{ doc("certain_from") }}'}
- name: own_rules_history
  description: 'Own rules (the firm''s own): one row per version of `product_id, rule`.'
  columns:
  - {name: product_id, data_type: varchar, description: '{{ doc("product_id") }}'}
  - {name: rule, data_type: varchar, description: '{{ doc("rule") }}'}
  - {name: value, data_type: varchar, description: '{{ doc("value") }}'}
  - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
  - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
  - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
  - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
  - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
  - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
  - {name: source_line, data_type: integer, description: '{{ doc("source_line") }}'}
  - {name: is_start_known, data_type: boolean, description: '{{ doc("is_start_known") }}'}
  - {name: certain_from, data_type: date, description: '{{ doc("certain_from") }}'}
- name: t7_products_history
  description: 'Products (T7 reference data): one row per version of `product_id`.'
  columns:
  - {name: product_id, data_type: varchar, description: '{{ doc("product_id") }}'}
  - {name: name, data_type: varchar, description: '{{ doc("name") }}'}
  - {name: product_type, data_type: varchar, description: '{{ doc("product_type") }}'}
  - {name: product_isin, data_type: varchar, description: '{{ doc("product_isin") }}'}
  - {name: underlying_isin, data_type: varchar, description: '{{ doc("underlying_isin") }}'}
  - {name: underlying_name, data_type: varchar, description: '{{ doc("underlying_name") }}'}
  - {name: currency, data_type: varchar, description: '{{ doc("currency") }}'}
  - {name: contract_size, data_type: 'decimal(18,6)', description: '{{ doc("contract_size") }}'}
  - {name: tick_size, data_type: 'decimal(18,6)', description: '{{ doc("tick_size") }}'}
  - {name: product_line, data_type: varchar, description: '{{ doc("product_line") }}'}
  - {name: product_type_code, data_type: varchar, description: '{{ doc("product_type_code") }}'}
  - {name: settlement_type, data_type: varchar, description: '{{ doc("settlement_type") }}'}
  - {name: tick_value, data_type: 'decimal(18,6)', description: '{{ doc("tick_value") }}'}
  - {name: underlying, data_type: varchar, description: '{{ doc("underlying") }}'}
  - {name: underlying_category, data_type: varchar, description: '{{ doc("underlying_category") }}'}
  - {name: position_limit, data_type: integer, description: '{{ doc("position_limit") }}'}
  - {name: equity_isin, data_type: varchar, description: '{{ doc("equity_isin") }}'}
  - {name: oddity, data_type: varchar, description: '{{ doc("oddity") }}'}
  - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
  - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
  - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
  - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
  - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
  - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
  - {name: source_line, data_type: integer, description: '{{ doc("source_line") }}'}
  - {name: is_start_known, data_type: boolean, description: '{{ doc("is_start_known") }}'}
  - {name: certain_from, data_type: date, description: '{{ doc("certain_from") }}'}
- name: t7_tick_rules_history
  description: 'Tick rules (T7 reference data): one row per version of `product_id, instrument_type, trade_type, start_price`.'
  columns:
  - {name: product_id, data_type: varchar, description: '{{ doc("product_id") }}'}
  - {name: instrument_type, data_type: varchar, description: '{{ doc("instrument_type") }}'}
  - {name: trade_type, data_type: varchar, description: '{{ doc("trade_type") }}'}
  - {name: start_price, data_type: 'decimal(18,6)', description: '{{ doc("start_price") }}'}
  - {name: end_price, data_type: 'decimal(18,6)', description: '{{ doc("end_price") }}'}
  - {name: price_step, data_type: 'decimal(18,6)', description: '{{ doc("price_step") }}'}
  - {name: oddity, data_type: varchar, description: '{{ doc("oddity") }}'}
  - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
  - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
  - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
  - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
  - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
  - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
  - {name: source_line, data_type: integer, description: '{{ doc("source_line") }}'}
  - {name: is_start_known, data_type: boolean, description: '{{ doc("is_start_known") }}'}
  - {name: certain_from, data_type: date, description: '{{ doc("certain_from") }}'}
- name: t7_block_sizes_history
  description: 'Block sizes (T7 reference data): one row per version of `product_id, instrument_type, tes_type, min_expiry_rank`.'
  columns:
  - {name: product_id, data_type: varchar, description: '{{ doc("product_id") }}'}
  - {name: instrument_type, data_type: varchar, description: '{{ doc("instrument_type") }}'}
  - {name: tes_type, data_type: varchar, description: '{{ doc("tes_type") }}'}
  - {name: min_expiry_rank, data_type: integer, description: '{{ doc("min_expiry_rank") }}'}
  - {name: min_lot_size, data_type: integer, description: '{{ doc("min_lot_size") }}'}
  - {name: min_lot_size_non_primary, data_type: integer, description: '{{ doc("min_lot_size_non_primary") }}'}
  - {name: non_disclosure_limit, data_type: integer, description: '{{ doc("non_disclosure_limit") }}'}
  - {name: price_validation_rule, data_type: varchar, description: '{{ doc("price_validation_rule") }}'}
  - {name: off_book_tick, data_type: 'decimal(18,6)', description: '{{ doc("off_book_tick") }}'}
  - {name: oddity, data_type: varchar, description: '{{ doc("oddity") }}'}
  - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
  - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
  - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
  - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
  - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
  - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
  - {name: source_line, data_type: integer, description: '{{ doc("source_line") }}'}
  - {name: is_start_known, data_type: boolean, description: '{{ doc("is_start_known") }}'}
  - {name: certain_from, data_type: date, description: '{{ doc("certain_from") }}'}
- name: t7_trading_hours_history
  description: 'Trading hours (T7 reference data): one row per version of `product_id`.'
  columns:
  - {name: product_id, data_type: varchar, description: '{{ doc("product_id") }}'}
  - {name: continuous_from, data_type: time, description: '{{ doc("continuous_from") }}'}
  - {name: opening_auction_until, data_type: time, description: '{{ doc("opening_auction_until") }}'}
  - {name: continuous_until, data_type: time, description: '{{ doc("continuous_until") }}'}
  - {name: closing_auction_until, data_type: time, description: '{{ doc("closing_auction_until") }}'}
  - {name: off_book_from, data_type: time, description: '{{ doc("off_book_from") }}'}
  - {name: off_book_until, data_type: time, description: '{{ doc("off_book_until") }}'}
  - {name: last_day_until, data_type: time, description: '{{ doc("last_day_until") }}'}
  - {name: last_day_off_book_until, data_type: time, description: '{{ doc("last_day_off_book_until") }}'}
  - {name: oddity, data_type: varchar, description: '{{ doc("oddity") }}'}
  - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
  - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
  - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
  - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
  - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
  - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
  - {name: source_line, data_type: integer, description: '{{ doc("source_line") }}'}
  - {name: is_start_known, data_type: boolean, description: '{{ doc("is_start_known") }}'}
  - {name: certain_from, data_type: date, description: '{{ doc("certain_from") }}'}
- name: t7_terms_history
  description: 'Last listed expiries (T7 reference data): one row per version of `product_id`.'
  columns:
  - {name: product_id, data_type: varchar, description: '{{ doc("product_id") }}'}
  - {name: last_expiry, data_type: date, description: '{{ doc("last_expiry") }}'}
  - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
  - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
  - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
  - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
  - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
  - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
  - {name: source_line, data_type: integer, description: '{{ doc("source_line") }}'}
  - {name: is_start_known, data_type: boolean, description: '{{ doc("is_start_known") }}'}
  - {name: certain_from, data_type: date, description: '{{ doc("certain_from") }}'}
- name: t7_expiries_history
  description: 'Expiries (T7 reference data): one row per version of `product_id, expires_on`.'
  columns:
  - {name: product_id, data_type: varchar, description: '{{ doc("product_id") }}'}
  - {name: expires_on, data_type: date, description: '{{ doc("expires_on") }}'}
  - {name: last_trading_day, data_type: date, description: '{{ doc("last_trading_day") }}'}
  - {name: rank_step, data_type: integer, description: '{{ doc("rank_step") }}'}
  - {name: oddity, data_type: varchar, description: '{{ doc("oddity") }}'}
  - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
  - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
  - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
  - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
  - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
  - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
  - {name: source_line, data_type: integer, description: '{{ doc("source_line") }}'}
  - {name: is_start_known, data_type: boolean, description: '{{ doc("is_start_known") }}'}
  - {name: certain_from, data_type: date, description: '{{ doc("certain_from") }}'}
- name: t7_holidays_history
  description: 'Holidays by product (T7 reference data): one row per version of `product_id, holiday`.'
  columns:
  - {name: product_id, data_type: varchar, description: '{{ doc("product_id") }}'}
  - {name: holiday, data_type: date, description: '{{ doc("holiday") }}'}
  - {name: is_exchange_holiday, data_type: boolean, description: '{{ doc("is_exchange_holiday") }}'}
  - {name: oddity, data_type: varchar, description: '{{ doc("oddity") }}'}
  - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
  - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
  - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
  - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
  - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
  - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
  - {name: source_line, data_type: integer, description: '{{ doc("source_line") }}'}
  - {name: is_start_known, data_type: boolean, description: '{{ doc("is_start_known") }}'}
  - {name: certain_from, data_type: date, description: '{{ doc("certain_from") }}'}
- name: products_history
  description: One row per version of a product of any annex.
  columns:
  - {name: product_id, data_type: varchar, description: '{{ doc("product_id") }}'}
  - {name: name, data_type: varchar, description: '{{ doc("name") }}'}
  - {name: group_id, data_type: varchar, description: '{{ doc("group_id") }}'}
  - {name: cash_market_id, data_type: varchar, description: '{{ doc("cash_market_id") }}'}
  - {name: contract_size, data_type: 'decimal(18,6)', description: '{{ doc("contract_size") }}'}
  - {name: tick_size, data_type: 'decimal(18,6)', description: '{{ doc("tick_size") }}'}
  - {name: currency, data_type: varchar, description: '{{ doc("currency") }}'}
  - {name: min_block_tes, data_type: integer, description: '{{ doc("min_block_tes") }}'}
  - {name: min_block_enlight, data_type: integer, description: '{{ doc("min_block_enlight") }}'}
  - {name: max_term_months, data_type: integer, description: '{{ doc("max_term_months") }}'}
  - {name: has_weekly_expiries, data_type: boolean, description: '{{ doc("has_weekly_expiries") }}'}
  - {name: min_block_tes_long, data_type: integer, description: '{{ doc("min_block_tes_long") }}'}
  - {name: min_block_enlight_long, data_type: integer, description: '{{ doc("min_block_enlight_long") }}'}
  - {name: max_term_years, data_type: integer, description: '{{ doc("max_term_years") }}'}
  - {name: product_type, data_type: varchar, description: '{{ doc("product_type") }}'}
  - {name: rule_table, data_type: varchar, description: '{{ doc("rule_table") }}'}
  - {name: has_trading_group, data_type: boolean, description: '{{ doc("has_trading_group") }}'}
  - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
  - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
  - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
  - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
  - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
  - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
  - {name: source_line, data_type: integer, description: '{{ doc("source_line") }}'}
  - {name: is_start_known, data_type: boolean, description: '{{ doc("is_start_known") }}'}
  - {name: certain_from, data_type: date, description: '{{ doc("certain_from") }}'}
