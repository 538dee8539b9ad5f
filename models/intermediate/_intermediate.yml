models:
  - name: int_ledger_entries
    description: The ledger's entries, typed.
  - name: int_releases
    description: Each release, with the period of knowledge in which it counts.
  - name: int_release_rows
    description: Every line of every rule table, as a key, a mark and a hash of its values.
  - name: int_statements
    description: What each release says that a key is from a date, numbered in order of precedence.
  - name: int_openings
    description: The statements that open a version, with the periods of knowledge in which they do.
  - name: int_versions
    description: Every version of every key, as a rectangle in valid time and transaction time.
  - name: int_overlaid_cells
    description: Each cell of the state that a partial row leaves, with the statement that gave it.
  - name: int_overlaid_states
    description: The whole state that a partial row leaves, at each time of knowledge.
  - name: int_states
    description: The whole state that each statement leaves its key in.
  - name: int_settled_windows
    description: The day from which a version of a window is surely in force, at each time of knowledge.
  - name: int_settled_versions
    description: Every version, cut in transaction time where a repeat ended the doubt about its date.
  - name: int_doubts
    description: The rectangles in which a cell is contested.
  - name: int_pull_successions
    description: Which pull each pull follows, at each time of knowledge.
  - name: int_pull_periods
    description: The rectangles in which each pull is the latest of its table.
  - name: int_pulled_rows
    description: The rows that differ between a pull and the one that it follows, as each of the two states them.
  - name: int_t7_band_rows
    description: T7's tick rules and block sizes, and doubts about them, in our words.
  - name: int_t7_band_periods
    description: The rectangles in which a product's T7 bands stand still, each with the ID of that set of bands.
  - name: int_t7_set_rows
    description: The rows of each distinct set of T7 bands.
  - name: int_t7_ticks
    description: The ticks of each set of T7 bands, by instrument, channel and price.
  - name: int_t7_blocks
    description: The block sizes of each set of T7 bands, by instrument, channel and expiry rank.
  - name: int_t7_band_sets
    description: What each set of T7 bands says of simple instruments.
  - name: int_threshold_facts
    description: Facts about whether an option has premium thresholds, and what its threshold row shows.
  - name: int_freshness_facts
    description: Facts about whether an annex or a pull spoke last.
  - name: int_product_facts
    description: Every fact about a product, with the rectangle in which it holds.
  - name: int_product_tiles
    description: The rectangles in which all of a product's facts stand still, each with the ID of that set of facts.
  - name: int_product_fact_sets
    description: Each set of facts about a product, as a map.
  - name: int_product_sources
    description: Each set of facts about a product, with each table's row.
  - name: int_product_claims
    description: What the annexes and T7 each claim for every rule.
  - name: int_product_rulings
    description: The claim that wins each rule.
  - name: int_product_bands
    description: The rulings, with the IDs of their sets of ticks and block sizes.
  - name: int_closure_words
    description: Each word on whether a product is closed on a day.
  - name: int_product_rows
    description: The rulings as plain columns.
