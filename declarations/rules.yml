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
