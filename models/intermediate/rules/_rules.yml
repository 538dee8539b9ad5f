# The steps from the engine's rows to each product's rules, in order. docs/architecture.md walks through them.
models:
  - {name: int_rules, description: The declared rules.}

  - {name: int_rule_words, description: What each statement says in each cell that gives a rule.}
  - {name: int_rule_cells, description: The versions of each cell that gives a rule.}
  - {name: int_start_words, description: Each word on when trading starts in one season.}
  - {name: int_last_words, description: The rectangles in which each word is its source's last.}
  - {name: int_rule_doubts, description: The rectangles in which a cell that gives a rule is contested.}

  - {name: int_t7_band_rows, description: "T7's tick rules and block sizes, and doubts about them, in our words."}
  - {name: int_t7_band_periods, description: The rectangles in which a product's T7 bands stand still.}
  - {name: int_t7_set_rows, description: The rows of each distinct set of T7 bands.}
  - {name: int_t7_ticks, description: "The ticks of each set of T7 bands, by instrument, channel and price."}
  - {name: int_t7_blocks, description: "The block sizes of each set of T7 bands, by instrument, channel and rank."}
  - {name: int_t7_band_rules, description: The rules that each set of T7 bands gives.}

  - {name: int_t7_band_facts, description: The facts that T7's bands give about each product.}
  - {name: int_threshold_facts, description: Facts on what it means that an option has no threshold row.}
  - {name: int_source_facts, description: Every fact that one source gives about a product.}
  - {name: int_settling_facts, description: Where another source's dated change settles a doubt.}
  - {name: int_pull_facts, description: Facts about the pulls around a document's word.}
  - {name: int_relisting_facts, description: Where an ID is in use again for another underlying.}
  - {name: int_product_facts, description: Every fact about a product.}
  - {name: int_fact_bundles, description: The rectangles of a product's facts.}
  - {name: int_product_digests, description: A digest of all that each product's rules are worked out from.}
  - {name: int_product_tiles, description: The rectangles in which all of a product's facts stand still.}

  - {name: int_product_cells, description: All that a set of facts says of each cell.}
  - {name: int_annex_claims, description: What the annexes claim for each rule.}
  - {name: int_specs_claims, description: What product_specs claims for each rule.}
  - {name: int_t7_claims, description: What T7 claims for each rule.}
  - {name: int_claims, description: "Every source's claims, in one shape."}

  - {name: int_rulings, description: The claim that wins each rule.}
  - {name: int_product_rows, description: The rulings side by side.}
  - {name: int_last_expiries, description: "T7's last listed expiry, with any doubt about it."}
  - {name: int_closure_words, description: Each word on whether a product is closed on a day.}

  - {name: int_tick_readings, description: "The bands of each set of ticks, by our last word and any other."}
  - {name: int_block_readings, description: "The bands of each set of block sizes, by our last word and any other."}

  - {name: int_steps, description: Each day on which a rule's value differs from the day before's.}
  - {name: int_step_statements, description: What documents say on the day of a step.}
  - {name: int_step_gaps, description: The earlier values of a rule that steps from no value.}
  - {name: int_step_days, description: The periods of knowledge in which nothing changes about a day with a step.}
  - {name: int_step_sides, description: What gave a rule on each side of its step.}
  - {name: int_step_dates, description: "What made each step, and the days between which it fell."}
