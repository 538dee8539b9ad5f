name: rulebook
profile: rulebook
require-dbt-version: [">=1.11.0", "<1.12.0"]

seed-paths: [seeds/reference]
test-paths: [tests/dbt]

flags:
  send_anonymous_usage_stats: false

models:
  rulebook:
    +materialized: plain_table
    staging:
      +schema: staging
    intermediate:
      +schema: intermediate
      gate:
        +schema: gate
        +tags: [gate]
    marts:
      history:
        +materialized: macro_table
        +contract: {enforced: true}
      rules:
        +materialized: macro_table
        +meta: {shown_as: view}
        +contract: {enforced: true}
      audit:
        ledger_entries: {+materialized: macro_table}
        releases: {+materialized: macro_table}
        +contract: {enforced: true}
      functions:
        +materialized: sql_macro

seeds:
  rulebook:
    +schema: staging

# The declaration of the rule tables. SQL reads it with var(), Python in rulebook/base/declaration.py.
vars:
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

    # What the trading system enforces, by product. Only `rulebook pull` fills these.
    t7_products:
      title: Products
      annex: T7 reference data
      is_pulled: true
      key: [product_id]
      values: [name, product_type, product_isin, underlying_isin, underlying_name, currency, contract_size, tick_size,
               product_line, product_type_code, settlement_type, tick_value, underlying, underlying_category, oddity]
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

  # A column means the same in every table. Its kind decides how a cell is read and stored.
  # A list is a word with those choices.
  rule_columns:
    applies_to: code
    cash_market_id: code
    channel: [tes, enlight]
    clause_number: text
    closed_on: day
    closing_auction_until: time
    continuous_from: time
    continuous_until: time
    contract_size: size
    country: code
    currency: code
    end_price: price
    exercise_until: time
    expires_on: day
    expiry_quote_spread_share: price
    grid_id: word
    group_id: code
    has_exception: flag
    has_weekly_expiries: flag
    holiday: day
    instrument_type: text
    interval_size: price
    is_exchange_holiday: flag
    last_day_off_book_until: time
    last_day_post_until: time
    last_day_until: time
    last_day_until_march: time
    last_expiry: day
    last_trading_day: day
    margin_share: price
    market_name: text
    max_term_months: count
    max_term_years: count
    method: [settlement_range, trf_spread, valuation_price, theoretical_range, as_tes]
    min_block_enlight: count
    min_block_enlight_long: count
    min_block_tes: count
    min_block_tes_long: count
    min_expiry_rank: count
    min_lot_size: count
    min_lot_size_non_primary: count
    name: text
    non_disclosure_limit: count
    occasion: text
    oddity: text
    off_book_from: time
    off_book_post_until: time
    off_book_tick: price
    off_book_until: time
    opening_auction_until: time
    path_priority: text
    post_trading_until: time
    pre_trading_from: time
    price_step: price
    price_validation_rule: text
    product_class: word
    product_id: product
    product_isin: text
    product_line: text
    product_type: text
    product_type_code: text
    quote_spread_share: price
    rank_step: count
    reference_time: time
    scheme: [time, pro_rata]
    settlement_type: text
    spread_basis_points: price
    start_price: price
    strike_above: price
    strike_up_to: price
    summary: text
    term_above_months: count
    term_up_to_months: count
    tes_type: text
    threshold: price
    threshold_2: price
    tick_above: price
    tick_above_2: price
    tick_below: price
    tick_size: price
    tick_value: price
    title: text
    trade_type: text
    underlying: text
    underlying_category: text
    underlying_isin: text
    underlying_name: text
    widening_share: price

  column_types:
    code: varchar
    count: integer
    day: date
    flag: boolean
    price: decimal(18,6)
    product: varchar
    size: decimal(18,6)
    text: varchar
    time: time
    word: varchar

  # What every history table has after its own columns.
  version_columns:
    valid_from: date
    valid_to: date
    known_from: timestamptz
    known_to: timestamptz
    release_id: varchar
    source_file: varchar
    source_line: integer
    is_start_known: boolean
    certain_from: date

  # What `_long` means in a column's name. It is part of the file format, so no release restates it.
  long_term_above_months: 24

  # Each off-book channel, and the one whose block sizes it takes.
  channels: {tes: tes, enlight: enlight, stpip: tes, qtpip: enlight}

  # Our words for T7's. A value that is not here is kept, and nothing is judged by it.
  t7_words:
    instrument_type:
      SIMPLE_INSTRUMENT: simple
      FLEXIBLE_INSTRUMENT: flexible
      FUTURES_SPREAD: strategy
      INTER_PRODUCT_SPREAD: strategy
      NON_STANDARD_OPTION_STRATEGY: strategy
      OPTION_VOLATILITY_STRATEGY: strategy
      PACK_AND_BUNDLE: strategy
      STANDARD_FUTURES_STRATEGY: strategy
      STANDARD_OPTION_STRATEGY: strategy
      STRIP: strategy
    trade_type: {ORDER_BOOK: book, BLOCK: tes, EFP: efp}
    tes_type: {BLOCK: tes, ENLIGHT: enlight}
