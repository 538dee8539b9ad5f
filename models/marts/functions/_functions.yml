# Each of these is a DuckDB macro in the warehouse. docs/sql.md has their parameters.
models:
  - name: frankfurt_instant
    description: The instant that a date, a time or text stands for, on Frankfurt's clock unless it has an offset.
  - name: frankfurt_clock
    description: What Frankfurt's clock showed at an instant.
  - name: frankfurt_day
    description: The day in Frankfurt.
  - name: products_as_of
    description: Products of every annex on a day, with their groups' markets and hours.
  - name: rules_as_of
    description: Every key of every table on a day, absences included.
  - name: state_changes
    description: The fields that differ between two states.
  - name: changes
    description: The fields that differ between two days.
  - name: upcoming
    description: What is recorded and not yet in force.
  - name: learned
    description: What differs, on any day, between two states of knowledge.
  - name: product_changes
    description: Each change to a product's rule between two days.
  - name: shared_keys
    description: The keys of the rows that reach a product through its group, or as a closure.
  - name: cell_periods
    description: Each cell between two days, in stretches with one value, source and standing.
  - name: rule_periods
    description: Each product's rules between two days, in stretches with one value, source and standing.
  - name: rule_coverage
    description: The rows of `rule_periods`, with the stretches in which a rule is not on record or its product not listed.
  - name: learned_rules
    description: Which of products' rules differ, on any day, between two states of knowledge.
  - name: evidence
    description: Every version of some keys, with its release and its standing.
  - name: rule_values_as_of
    description: Each product's rules on a day, with their sources and standing.
  - name: rule_statements
    description: Not a macro, but a table for `rule_evidence`, of the statements on each rule's timeline.
  - name: allocation_keys
    description: Not a macro, but a table for `shared_keys`, of the row of `allocation_schemes` that each option takes.
  - name: rule_evidence
    description: The latest statement about each product's rules, for each stretch of days.
  - name: cell_rules
    description: What became of each of a product's cells among its rules on a day.
  - name: product_terms
    description: All that the rules need of one product on one day.
  - name: tick_size
    description: The order book's tick at a price.
  - name: tick_value
    description: What the order book's tick at a price is worth on one contract.
  - name: min_block_size
    description: The fewest contracts in a block trade.
  - name: strike_interval
    description: The step between strikes.
  - name: allocation
    description: A class's allocation scheme and path priority.
  - name: allocation_scheme
    description: The allocation scheme of a group of stock options.
  - name: trading_phase
    description: The order book's phase at an instant.
  - name: is_off_book_open
    description: Whether off-book trading is open at an instant.
  - name: last_trading_day_close
    description: When trading ends on a last trading day.
  - name: entry_rule
    description: The row of entry_intervals that governs a class and channel.
  - name: futures_entry_interval
    description: The limits of an off-book futures price.
  - name: total_return_entry_interval
    description: The limits of an off-book total return spread.
  - name: options_entry_interval
    description: The limits of an off-book option price.
  - name: entry_reference_time
    description: When a market-on-close future's valuation price is taken.
  - name: has_entry_exception
    description: Whether a class may trade outside its entry interval.
  - name: product_periods
    description: Each product's terms, for each stretch of days in which they stand still.
  - name: measure_trades
    description: Each trade beside the tick, block size, hours and strike step that apply to it.
  - name: judge_trades
    description: A verdict for each trade and rule. `rulebook check` runs it.
  - name: isin_products
    description: The products that each product ISIN means, for each stretch of days.
  - name: cells_as_of
    description: Every cell on a day, with its release and its standing.
  - name: cell_words
    description: The days on which a statement speaks of each cell.
  - name: standing
    description: Whether one cell is confirmed, contested or carried on a day.
  - name: change_steps
    description: Each change of each field between two days, with its day.
  - name: find
    description: The products and groups that an ID, a name or an ISIN could mean.
  - name: has_stock_options
    description: Whether any document shows that a group has stock options.
  - name: product_closures
    description: The days on which a product's holidays are not just Eurex's own.
  - name: lookups
    description: Each product's ticks, block sizes, hours and closures as lists, for the rule macros alone.
  - name: release_changes
    description: >
      What one release or pull changed, on whatever days, as things stood when it was recorded. It has the columns of
      `learned`, and then `valid_to`, the day on which that difference gave way to another or to none.
