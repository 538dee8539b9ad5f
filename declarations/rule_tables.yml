# Each rule table's key and columns.
rule_tables:
  stock_futures:
    title: Single stock futures
    annex: Annex A
    product_type: stock_future
    follows_closures: true
    key: [product_id]
    values: [name, group_id, cash_market_id, contract_size, tick_size, currency, min_block_tes,
             min_block_enlight]
  stock_options:
    title: Stock options
    annex: Annex B
    product_type: stock_option
    follows_closures: true
    key: [product_id]
    values: [name, group_id, cash_market_id, contract_size, tick_size, currency, min_block_tes,
             min_block_enlight, max_term_months, has_weekly_expiries, min_block_tes_long,
             min_block_enlight_long]
  dividend_futures:
    title: Single stock dividend futures
    annex: Annex D
    product_type: dividend_future
    key: [product_id]
    values: [name, group_id, cash_market_id, contract_size, tick_size, currency, min_block_tes,
             min_block_enlight, max_term_years]
  total_return_futures:
    title: Equity total return futures
    annex: Annex G
    product_type: total_return_future
    # Its group IDs are collateral buckets, which no document maps to markets or hours.
    has_trading_groups: false
    # It is priced as a spread, which may be negative.
    has_signed_prices: true
    key: [product_id]
    values: [name, group_id, cash_market_id, contract_size, currency, min_block_tes]
  premium_thresholds:
    title: Premium thresholds
    annex: Annex B
    # Its rows add to those of another table.
    supplements: stock_options
    key: [product_id]
    values: [name, group_id, tick_below, threshold, tick_above, threshold_2, tick_above_2]
  group_markets:
    title: Cash markets of groups
    annex: Annexes A, B and D
    key: [group_id, cash_market_id]
    values: [market_name]
  trading_hours:
    title: Trading hours
    annex: Annex C
    key: [group_id]
    values: [pre_trading_from, continuous_from, continuous_until, post_trading_until, off_book_from,
             off_book_until, off_book_post_until, last_day_until, last_day_until_march,
             last_day_post_until, exercise_until]
  allocation_schemes:
    title: Allocation schemes
    annex: Annex E
    key: [product_class, group_id]
    values: [scheme, path_priority]
  strike_intervals:
    title: Strike grids
    annex: Number 2.6.7
    key: [grid_id, strike_above, term_above_months]
    values: [strike_up_to, term_up_to_months, interval_size]
  strike_groups:
    title: Strike grids of groups
    annex: Number 2.6.7
    key: [group_id]
    values: [grid_id]
  entry_intervals:
    title: Off-book entry intervals
    annex: Subpart 3.1
    key: [product_class, applies_to, channel]
    values: [method, margin_share, widening_share, spread_basis_points, quote_spread_share,
             expiry_quote_spread_share, reference_time, has_exception]
  clauses:
    title: Clauses
    annex: the text
    key: [clause_number]
    values: [title, summary]
  closures:
    title: Closures by country
    annex: Holiday regulations
    key: [country, closed_on]
    values: [occasion]
  special_days:
    title: Closures of products, and early closes
    annex: Holiday regulations
    key: [applies_to, closed_on]
    values: [is_early, closes_at, occasion]
  closure_lists:
    title: Years that lists of closures cover
    annex: Holiday regulations
    key: [applies_to, year]
    values: [list_name]
  product_specs:
    title: Product specifications
    annex: any document
    key: [product_id]
    values: [name, product_type, is_listed, formerly, currency, contract_size, tick_size, threshold, tick_above,
             threshold_2, tick_above_2, off_book_tick, min_block_tes, min_block_enlight, continuous_from,
             continuous_from_summer, continuous_until, closing_auction_until, off_book_from, off_book_from_summer,
             off_book_until, last_day_until]
  product_facts:
    title: Product facts
    annex: any document
    key: [product_id, rule]
    values: [value]
  own_rules:
    title: Own rules
    annex: the firm's own
    key: [product_id, rule]
    values: [value]

  # What the trading system enforces, by product. Only `rulebook pull` fills these.
  t7_products:
    title: Products
    annex: T7 reference data
    is_pulled: true
    key: [product_id]
    values: [name, product_type, product_isin, underlying_isin, underlying_name, currency, contract_size, tick_size,
             product_line, product_type_code, settlement_type, tick_value, underlying, underlying_category,
             position_limit, equity_isin, oddity]
  t7_tick_rules:
    title: Tick rules
    annex: T7 reference data
    is_pulled: true
    key: [product_id, instrument_type, trade_type, start_price]
    values: [end_price, price_step, oddity]
  t7_block_sizes:
    title: Block sizes
    annex: T7 reference data
    is_pulled: true
    key: [product_id, instrument_type, tes_type, min_expiry_rank]
    values: [min_lot_size, min_lot_size_non_primary, non_disclosure_limit, price_validation_rule, off_book_tick,
             oddity]
  t7_trading_hours:
    title: Trading hours
    annex: T7 reference data
    is_pulled: true
    key: [product_id]
    values: [continuous_from, opening_auction_until, continuous_until, closing_auction_until, off_book_from,
             off_book_until, last_day_until, last_day_off_book_until, oddity]
  t7_terms:
    title: Last listed expiries
    annex: T7 reference data
    is_pulled: true
    key: [product_id]
    values: [last_expiry]
  t7_expiries:
    title: Expiries
    annex: T7 reference data
    is_pulled: true
    # Eurex stops listing a day once it has passed, which does not take it back.
    lapses_on: expires_on
    key: [product_id, expires_on]
    values: [last_trading_day, rank_step, oddity]
  t7_holidays:
    title: Holidays by product
    annex: T7 reference data
    is_pulled: true
    lapses_on: holiday
    key: [product_id, holiday]
    values: [is_exchange_holiday, oddity]
