# Written by scripts/generate.py from dbt_project.yml and the models' YAML. Run `make generate`.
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
