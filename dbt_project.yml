name: rulebook
profile: rulebook
require-dbt-version: [">=1.11.0", "<1.12.0"]

seed-paths: [seeds/reference]
test-paths: [tests/dbt]

on-run-end: "{{ forget_drafts(results) }}"

flags:
  send_anonymous_usage_stats: false

# A build that starts from the last warehouse leaves out what its new entries cannot touch: see build/reuse.py.
# A model with one of these tags reads only pulls, only documents, or no entry at all, and keeps no ID that the engine
# gives out, such as `state_id`.
models:
  rulebook:
    +materialized: plain_table
    staging:
      +schema: staging
      stg_home: &constant {+tags: [constant]}
      stg_pulls: &from_pulls {+tags: [from_pulls]}
    intermediate:
      +schema: intermediate
      pulls: *from_pulls
      rules:
        declared: *constant
        t7: *from_pulls
        documents: &from_documents {+tags: [from_documents]}
      gate:
        +schema: gate
        +tags: [gate]
        documents: *from_documents
        pulls: *from_pulls
    marts:
      history:
        +materialized: macro_table
        +contract: {enforced: true}
        holidays: *constant
        products_history: *from_documents
        pull_periods: *from_pulls
        pulls: *from_pulls
      rules:
        +materialized: macro_table
        +contract: {enforced: true}
        channels: *constant
        expiry_periods: *from_pulls
      days:
        +materialized: macro_table
        +contract: {enforced: true}
        +tags: [constant]
      audit:
        ledger_entries: {+materialized: macro_table}
        releases: {+materialized: macro_table}
        warehouse_version: *constant
        +contract: {enforced: true}
      functions:
        +materialized: sql_macro
        trades:
          # dbt pastes each of these into the macros that read it, where their parameters are in scope.
          steps: {+materialized: ephemeral}

# They test our SQL and not a home's data, so only `make test` turns them on.
unit_tests:
  rulebook:
    +enabled: "{{ (env_var('RULEBOOK_UNIT_TESTS', '') == '1') | as_bool }}"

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

  # A column means the same in every table. Its kind decides how a cell is read and stored.
  # A list is a word with those choices.
  rule_columns:
    applies_to: code
    cash_market_id: code
    channel: [tes, enlight]
    clause_number: text
    closed_on: day
    closes_at: time
    closing_auction_until: time
    continuous_from: time
    continuous_from_summer: time
    continuous_until: time
    contract_size: size
    country: code
    currency: code
    end_price: price
    equity_isin: text
    exercise_until: time
    expires_on: day
    expiry_quote_spread_share: price
    formerly: product
    grid_id: word
    group_id: code
    has_exception: flag
    has_weekly_expiries: flag
    holiday: day
    instrument_type: text
    interval_size: price
    is_early: flag
    is_exchange_holiday: flag
    is_listed: flag
    last_day_off_book_until: time
    last_day_post_until: time
    last_day_until: time
    last_day_until_march: time
    last_expiry: day
    last_trading_day: day
    list_name: text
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
    off_book_from_summer: time
    off_book_post_until: time
    off_book_tick: price
    off_book_until: time
    opening_auction_until: time
    path_priority: text
    position_limit: count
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
    rule: word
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
    value: text
    widening_share: price
    year: count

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

  # A product's rules. Each has one timeline for each product, and a column in product_rules. An entry needs only a
  # type and a meaning.
  #   type          a kind from column_types, a SQL type, or `bands`
  #   label         what a trader calls it, in the mail, on the card and in reports. The default is its name
  #   from          the cells that state it, as table.column, where `annex` is the product's own annex. The table's key
  #                 is a product or a group. The first with a value counts, and a key says that its row is there.
  #                 The rule's own row in product_facts always states it, and product_facts.x is the row of the rule x
  #   set_aside_by  cells that take its place. A row with one of these, and none of its own, ends it with no doubt
  #   part_of       the rule whose timeline it is read from
  #   family        the name under which rule_evidence groups it with others
  #   summer_of     the start whose place it takes in summer time
  #   is_positive   a value of zero or less is taken for an empty cell
  #   is_label      it describes and does not bind, so nothing contests it, and a delisting does not end it
  #   is_kept       product_rules keeps it while the product is not listed, as it does a label
  #   is_internal   it serves to work out other rules, bands or columns, and is not in rule_values
  rules:
    name:
      type: text
      meaning: The underlying share or the product, as the latest document or pull prints it.
      from: [annex.name, premium_thresholds.name, product_specs.name, t7_products.name]
      is_label: true
    product_type:
      type: text
      meaning: The type that the product's annex or `product_specs` gives. `product_kind` covers T7's products too.
      from: [annex.product_id, product_specs.product_type]
      is_label: true
    t7_product_type:
      type: text
      label: T7's type
      meaning: T7's name for the product's type.
      from: [t7_products.product_type]
      is_label: true
    underlying_isin:
      type: text
      label: underlying's ISIN
      meaning: The ISIN of the share or index beneath the product.
      from: [t7_products.underlying_isin]
      is_kept: true
    share_isin:
      type: text
      label: share's ISIN
      meaning: The share's own ISIN, where that of the underlying is a stand-in.
      from: [t7_products.equity_isin]
      is_kept: true
    group_id:
      type: code
      label: group
      meaning: The group that decides markets, hours, allocation and strikes.
      from: [annex.group_id, premium_thresholds.group_id]
      is_kept: true
    is_listed:
      type: flag
      label: listed
      meaning: Whether the product is listed. One that is not has no other rule.
      from: [annex.product_id, premium_thresholds.product_id, product_specs.is_listed, t7_products.product_id]
      family: listing
      is_kept: true
    contract_size:
      type: size
      meaning: Units of the underlying for each contract.
      from: [annex.contract_size, product_specs.contract_size, t7_products.contract_size]
      family: size
      is_positive: true
    # T7's is worked out from the value of its tick: see int_t7_cells. Outside an annex, a size does not give it.
    point_value:
      type: size
      meaning: The money for 1.0 of price on one contract, in the product's currency.
      from: [stock_futures.contract_size, stock_options.contract_size, dividend_futures.contract_size,
             t7_products.tick_value]
      set_aside_by: [product_specs.contract_size, product_facts.contract_size]
      is_positive: true
    position_limit:
      type: count
      meaning: Eurex's limit on a position, in contracts. A product that has no limit has no value.
      from: [t7_products.position_limit]
      set_aside_by: [t7_products.position_limit]
      is_positive: true

    # T7's ticks and block sizes come from its bands: see int_t7_band_values.
    tick_size:
      type: price
      label: tick
      meaning: The order book's tick at the lowest prices.
      from: [premium_thresholds.tick_below, annex.tick_size, product_specs.tick_size]
      family: tick
      is_positive: true
    tick_below:
      type: price
      label: tick below the threshold
      meaning: The tick up to `threshold`, where there is one.
      part_of: tick_size
      family: tick
    threshold:
      type: price
      label: premium threshold
      meaning: The first price at which the book's tick changes.
      part_of: simple_book_ticks
      family: tick
    tick_above:
      type: price
      label: tick above the threshold
      meaning: The tick over `threshold`, up to `threshold_2` if there is one.
      part_of: simple_book_ticks
      family: tick
    threshold_2:
      type: price
      label: second threshold
      meaning: The second price at which the book's tick changes.
      part_of: simple_book_ticks
      family: tick
    tick_above_2:
      type: price
      label: tick above the second threshold
      meaning: The tick over `threshold_2`.
      part_of: simple_book_ticks
      family: tick
    # Whether premium thresholds bind off-book trades is not on record, so those are held to the base tick.
    off_book_tick:
      type: price
      label: off-book tick
      meaning: The tick of a block trade on TES, where one holds at every price.
      from: [annex.tick_size, premium_thresholds.tick_below, product_specs.off_book_tick]
      is_positive: true
    strategy_tick:
      type: price
      label: tick of a calendar spread
      meaning: The order book's tick for a calendar spread, at the lowest prices.
      is_positive: true
    finest_tick:
      type: price
      label: finest step in any channel
      meaning: The finest step in any channel, from T7's list of products. It can fail a price, and never pass one.
      from: [t7_products.tick_size]
      set_aside_by: [annex.tick_size, premium_thresholds.tick_below, product_specs.tick_size, product_specs.off_book_tick,
                     product_facts.tick_size, product_facts.off_book_tick]
      is_positive: true
    min_block_tes:
      type: count
      label: minimum block on TES
      meaning: The fewest contracts in a block trade on TES.
      from: [annex.min_block_tes, product_specs.min_block_tes]
      family: tes
      is_positive: true
    min_block_tes_long:
      type: count
      label: minimum block on TES for long terms
      meaning: Takes the place of `min_block_tes` for a term over 24 months.
      from: [annex.min_block_tes_long]
      part_of: simple_tes_blocks
      family: tes
      is_positive: true
    min_block_enlight:
      type: count
      label: minimum block on EnLight
      meaning: The fewest contracts in a block trade on EnLight.
      from: [annex.min_block_enlight, product_specs.min_block_enlight]
      family: enlight
      is_positive: true
    min_block_enlight_long:
      type: count
      label: minimum block on EnLight for long terms
      meaning: Takes the place of `min_block_enlight` for a term over 24 months.
      from: [annex.min_block_enlight_long]
      part_of: simple_enlight_blocks
      family: enlight
      is_positive: true
    max_term_months:
      type: bigint
      label: longest term in months
      meaning: The longest term, in months.
      from: [annex.max_term_months, annex.max_term_years]
      set_aside_by: [t7_terms.last_expiry, product_facts.last_expiry]
      family: term
      is_positive: true
    last_expiry:
      type: day
      meaning: The furthest expiry that T7 lists.
      from: [t7_terms.last_expiry]
      set_aside_by: [annex.max_term_months, annex.max_term_years, product_facts.max_term_months]
      family: term

    continuous_from:
      type: time
      label: start of trading
      meaning: When continuous trading starts, in winter or all year.
      from: [trading_hours.continuous_from, product_specs.continuous_from, t7_trading_hours.continuous_from]
      family: opening
    continuous_until:
      type: time
      label: end of trading
      meaning: When continuous trading ends.
      from: [trading_hours.continuous_until, product_specs.continuous_until, t7_trading_hours.continuous_until]
      family: closing
    closing_auction_until:
      type: time
      label: end of the closing auction
      meaning: When the closing auction ends, where there is one.
      from: [product_specs.closing_auction_until, t7_trading_hours.closing_auction_until]
      set_aside_by: [trading_hours.continuous_until, product_specs.continuous_until, product_facts.continuous_until,
                     t7_trading_hours.continuous_until]
      family: closing
    off_book_from:
      type: time
      label: start of off-book trading
      meaning: When off-book trading starts, in winter or all year.
      from: [trading_hours.off_book_from, product_specs.off_book_from, t7_trading_hours.off_book_from]
      family: off_book_opening
    off_book_until:
      type: time
      label: end of off-book trading
      meaning: When off-book trading ends.
      from: [trading_hours.off_book_until, product_specs.off_book_until, t7_trading_hours.off_book_until]
      family: off_book_closing
    last_day_until:
      type: time
      label: end of trading on the last day
      meaning: When trading ends on a contract's last trading day.
      from: [trading_hours.last_day_until, product_specs.last_day_until, t7_trading_hours.last_day_until]
      family: last_day
    last_day_until_march:
      type: time
      label: end of trading on a last day in March
      meaning: Takes the place of `last_day_until` for a March expiry.
      from: [trading_hours.last_day_until_march]
      family: last_day
    last_day_off_book_until:
      type: time
      label: end of off-book trading on the last day
      meaning: When off-book trading ends on a contract's last trading day.
      from: [t7_trading_hours.last_day_off_book_until]
      family: last_day_off_book
    pre_trading_from:
      type: time
      label: start of pre-trading
      meaning: When pre-trading starts.
      from: [trading_hours.pre_trading_from]
    post_trading_until:
      type: time
      label: end of post-trading
      meaning: When post-trading ends.
      from: [trading_hours.post_trading_until]
    off_book_post_until:
      type: time
      label: end of off-book post-trading
      meaning: When off-book post-trading ends.
      from: [trading_hours.off_book_post_until]
    last_day_post_until:
      type: time
      label: end of post-trading on the last day
      meaning: When post-trading ends on the last trading day.
      from: [trading_hours.last_day_post_until]
    exercise_until:
      type: time
      label: latest exercise
      meaning: The latest exercise on the last trading day.
      from: [trading_hours.exercise_until]

    enlight_tick:
      type: price
      meaning: The tick of a block trade on EnLight.
      from: &off_book_ticks [annex.tick_size, premium_thresholds.tick_below, product_specs.off_book_tick,
                             product_facts.off_book_tick]
      is_positive: true
      is_internal: true
    # See int_peer_statements.
    has_peer_thresholds:
      type: flag
      meaning: Whether another option of its group has had a row of premium thresholds.
      is_internal: true
    has_signed_prices:
      type: flag
      meaning: Whether a simple instrument's price may be below zero.
      from: [t7_products.product_line]
      is_label: true
      is_internal: true
    has_weekly_expiries:
      type: flag
      meaning: Whether a stock option has weekly expiries beside its regular ones.
      from: [annex.has_weekly_expiries]
      is_internal: true

    # Each of these is a rule for each kind of instrument, such as strategy_book_ticks, and has no column. An
    # instrument's first band is the rule that `first` names for it, so that a circular on that one leaves the later
    # bands alone. Documents give later bands only for the simple instrument: see int_printed_ladders.
    book_ticks:
      type: bands
      label: book ticks
      meaning: The ticks in the order book.
      first: {simple: tick_size, strategy: strategy_tick}
      set_aside_by: [stock_futures.tick_size, dividend_futures.tick_size]
    tes_ticks:
      {type: bands, label: TES ticks, meaning: T7's ticks on TES., first: {simple: off_book_tick},
       set_aside_by: *off_book_ticks}
    enlight_ticks:
      {type: bands, label: EnLight ticks, meaning: T7's ticks on EnLight., first: {simple: enlight_tick},
       set_aside_by: *off_book_ticks}
    tes_blocks: {type: bands, label: TES sizes, meaning: T7's block sizes on TES., first: {simple: min_block_tes}}
    enlight_blocks:
      {type: bands, label: EnLight sizes, meaning: T7's block sizes on EnLight., first: {simple: min_block_enlight}}
    efp_idx_ticks: {type: bands, label: index EFP ticks, meaning: T7's ticks for an exchange for physicals on an index.}
    efp_fin_ticks: {type: bands, label: bond EFP ticks, meaning: T7's ticks for an exchange for physicals on bonds or rates.}
    efp_ticks: {type: bands, meaning: T7's ticks for every kind of EFP together., is_internal: true}
    efp_blocks: {type: bands, meaning: T7's smallest sizes for every kind of EFP together., is_internal: true}
    efs_ticks: {type: bands, label: EFS ticks, meaning: T7's ticks for an exchange for swaps.}
    vola_ticks: {type: bands, label: vola ticks, meaning: T7's ticks for a vola trade.}
    efp_idx_blocks: {type: bands, label: index EFP sizes, meaning: T7's smallest exchange for physicals on an index.}
    efp_fin_blocks: {type: bands, label: bond EFP sizes, meaning: T7's smallest exchange for physicals on bonds or rates.}
    efs_blocks: {type: bands, label: EFS sizes, meaning: T7's smallest exchange for swaps.}
    vola_blocks: {type: bands, label: vola sizes, meaning: T7's smallest vola trade.}

    currency:
      type: code
      meaning: An ISO 4217 code, or GBX for pence sterling.
      from: [annex.currency, product_specs.currency, t7_products.currency]
    product_isin:
      type: text
      label: ISIN
      meaning: The product's own ISIN.
      from: [t7_products.product_isin]
    cash_market_id:
      type: code
      label: cash market
      meaning: The market that prices the underlying, as an ISO 10383 code.
      from: [annex.cash_market_id]
    allocation_scheme:
      type: word
      label: allocation
      meaning: How a stock option's orders are matched, by `time` or `pro_rata`.
      from: [allocation_schemes.scheme]
    product_kind:
      type: word
      label: kind of product
      meaning: The product's type in one vocabulary, whichever source gives it, such as `stock_option` or `index_future`.
      from: [annex.product_id, premium_thresholds.product_id, product_specs.product_type, product_facts.product_type,
             t7_products.product_type]
      is_label: true
    formerly:
      type: product
      label: former ID
      meaning: The ID that the product had before.
      from: [product_specs.formerly]
      is_label: true
    continuous_from_summer:
      type: time
      label: start of trading in summer
      meaning: Takes the place of `continuous_from` while Frankfurt is on summer time, where it differs.
      from: [trading_hours.continuous_from, product_specs.continuous_from_summer, product_specs.continuous_from,
             product_facts.continuous_from, t7_trading_hours.continuous_from]
      family: summer_opening
      summer_of: continuous_from
    off_book_from_summer:
      type: time
      label: start of off-book trading in summer
      meaning: Takes the place of `off_book_from` while Frankfurt is on summer time, where it differs.
      from: [trading_hours.off_book_from, product_specs.off_book_from_summer, product_specs.off_book_from,
             product_facts.off_book_from, t7_trading_hours.off_book_from]
      family: off_book_summer_opening
      summer_of: off_book_from
    underlying_category:
      type: text
      meaning: T7's word for what lies beneath the product, such as `INDICES` or `FUTURES`.
      from: [t7_products.underlying_category]
      is_label: true

  # For each of these, product_rules cites the first of its rules that is on record, and has any doubt about them.
  citations:
    listing: [is_listed]
    size: [contract_size]
    tick: [simple_book_ticks]
    off_book_tick: [simple_tes_ticks]
    finest_tick: [finest_tick]
    tes: [simple_tes_blocks]
    enlight: [simple_enlight_blocks]
    term: [max_term_months, last_expiry]
    hours: [continuous_from, continuous_until, closing_auction_until]
    summer_hours: [continuous_from_summer, continuous_until, closing_auction_until]
    closing: [continuous_until]
    off_book_hours: [off_book_from, off_book_until]
    off_book_summer_hours: [off_book_from_summer, off_book_until]
    off_book_closing: [off_book_until]
    last_day: [last_day_until, last_day_until_march]
    last_day_off_book: [last_day_off_book_until]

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

  # T7 writes the open end of a band of prices as 9999999999.9999. Any end from here on is open.
  open_end_price: 9999999999

  # T7 writes this for a product that has no position limit.
  no_position_limit: 999999999

  # A product whose type in T7 matches this has no point value, since its price is no sum of money.
  unpriced_types: TOTAL.?RETURN|VARIANCE

  # T7 has one column for a start. One before this time is of the Asian hours, which move when the clocks do.
  seasonal_before: "03:00:00"

  # Each off-book channel, and the one whose block sizes it takes.
  channels: {tes: tes, enlight: enlight, stpip: tes, qtpip: enlight, efp: efp, efp_idx: efp_idx, efp_fin: efp_fin,
             efs: efs, vola: vola}
  # A trade on the channel `efp` is of one of these kinds, and does not say which.
  efp_kinds: [efp_idx, efp_fin]

  # A closing auction ends at a random moment after its stated time. A book trade may be this many minutes later.
  auction_grace_minutes: 5
  # A close may be followed by an auction that its document does not print. For this many minutes after a close from
  # product_specs or product_facts, or from Annex C for these kinds of product, a book trade is unknown.
  unprinted_auction: {minutes: 10, kinds: [dividend_future]}

  # If neither Eurex nor the home market gives the time of an early close, the hours are unknown from this time.
  untimed_close_from: "12:00"

  # A product with no group counts with the country of its share's ISIN if it is of these kinds, or of no known kind.
  share_kinds: [stock_option, stock_future, dividend_future, total_return_future, stock_tracking_future]
  # So do these products, and those of these kinds that have one of these currencies or underlyings.
  counts_with:
    CH:
      products: [CONF, FSMI, OSMI]
      kinds: [index_future, index_option, index_dividend_future, index_total_return_future, bond_future, etf_future,
              etf_option]
      currency_or_underlying: [CHF]
    DE:
      products: [ODAX]
      kinds: [index_option]
      # The DAX, MDAX, TecDAX, DivDAX and DAX 50 ESG.
      currency_or_underlying: [DE0008469008, DE0008467416, DE0007203275, DE000A0C33C3, DE000A0S3E04]
  # Some Italian shares have ISINs of these countries, so such an ISIN does not show which last trading day applies.
  foreign_domiciles: [LU, NL]
  # A weekly option that has an ID of its own is in such a group, or has such a name.
  weekly_options: {group: ..13, name: '(?i).*(\bweek|[1-5](st|nd|rd|th) ?fri).*'}

  # A product that was not listed for more days than this may be another one under the same ID, and starts afresh.
  afresh_after_days: 31

  # Our words for T7's, whatever their case and separators. A value that is not here is kept, and nothing is judged by it.
  t7_words:
    instrument_type:
      SIMPLE_INSTRUMENT: simple
      FLEXIBLE_INSTRUMENT: flexible
      FUTURES_SPREAD: strategy
      INTER_PRODUCT_SPREAD: strategy
      NON_STANDARD_OPTION_STRATEGY: strategy
      NON_STANDARD_OVS: strategy
      OPTION_VOLATILITY_STRATEGY: strategy
      PACK_AND_BUNDLE: strategy
      STANDARD_FUTURES_STRATEGY: strategy
      STANDARD_OPTION_STRATEGY: strategy
      STRIP: strategy
    calendar_spread: {FUTURES_SPREAD: "true", STANDARD_OPTION_STRATEGY: "true"}
    trade_type: {ORDER_BOOK: book, BLOCK: tes, EFP: efp}
    tes_type: {BLOCK: tes, ENLIGHT: enlight, EFP-IDX: efp_idx, EFP-FIN: efp_fin, EFS: efs, VOLA: vola}
    product_line: {OPTION: "false"}
    # The values are the whole vocabulary of `product_kind`, and of `product_type` in product_specs.
    product_type:
      BOND INDEX FUTURES: bond_index_future
      COMMODITY INDEX FUTURES: commodity_index_future
      COMMODITY INDEX OPTIONS: commodity_index_option
      EQUITY TOTAL RETURN FUTURES: total_return_future
      EXTF-FUTURES: etf_future
      EXTF-OPTIONS: etf_option
      FIXED INCOME FUTURES: bond_future
      FUTURE ON XETRA-GOLD: etc_future
      FUTURES ON EXCHANGE-TRADED COMMODITIES SECURITIES: etc_future
      INDEX DIVIDEND FUTURES: index_dividend_future
      INDEX DIVIDEND OPTIONS: index_dividend_option
      INDEX FUTURES: index_future
      INDEX OPTIONS: index_option
      INTEREST RATE SWAPS FUTURES: swap_future
      KOSPI-FUTURES: index_future
      KOSPI-OPTIONS: index_option
      MOC FUTURES: market_on_close_future
      MONEY MARKET FUTURES: money_market_future
      OPTION ON XETRA-GOLD: etc_option
      OPTIONS ON EXCHANGE-TRADED COMMODITIES SECURITIES: etc_option
      OPTIONS ON FIXED INCOME FUTURES: bond_option
      OPTIONS ON MONEY MARKET FUTURES: money_market_option
      SINGLE STOCK DIVIDEND FUTURES: dividend_future
      SINGLE STOCK FUTURES: stock_future
      SINGLE STOCK OPTIONS: stock_option
      STOCK TRACKING FUTURES: stock_tracking_future
      TOTAL RETURN FUTURES: index_total_return_future
      VARIANCE FUTURES: variance_future
      VOLATILITY INDEX FUTURES: volatility_future
      VOLATILITY INDEX OPTIONS: volatility_option
