# In the order in which a value passes through them. docs/architecture.md follows one.
models:
  - {name: int_rules, description: "Each declared rule, with the timeline that it is read from."}
  - {name: int_rule_cells, description: The cells of each table that state each rule.}
  - {name: int_fact_rules, description: The rules that each fact states.}
  - {name: int_all_rules, description: "The declared rules, and the firm's own."}

  - {name: int_printed_values, description: What each row of a document prints for each rule.}
  - {name: int_printed_facts, description: What each fact or own rule says of each rule.}
  - {name: int_printed_ladders, description: "The thresholds that a document prints, as a list of bands."}
  - {name: int_document_statements, description: "Those values, and the endings of rules, as statements."}

  - {name: int_t7_band_sets, description: "Each product's set of T7's tick rules and block profiles."}
  - {name: int_t7_set_rows, description: "The rows of each set, in our words."}
  - {name: int_t7_ticks, description: The bands of ticks that each set gives.}
  - {name: int_t7_blocks, description: The bands of block sizes that each set gives.}
  - {name: int_t7_band_values, description: "Those bands, as the values of rules."}
  - {name: int_t7_cells, description: "What the latest pull's rows hold for each rule."}
  - {name: int_pulled_values, description: "The stretches in which pulls state one value, and the endings of rules."}

  - {name: int_pulled_listings, description: "The stretches in which pulls list a product, or lack it."}
  - {name: int_listing_statements, description: Every statement on a product's listing.}
  - {name: int_listings, description: The stretches in which a product is listed or is not.}
  - {name: int_fresh_starts, description: The endings of the rules of a product that comes back after a long gap.}

  - {name: int_group_values, description: What each group has for each rule.}
  - {name: int_memberships, description: The rows of groups that reach each product.}
  - {name: int_group_statements, description: "What a group's row, or a move, states of each product."}
  - {name: int_peer_statements, description: From when an option may have thresholds that we lack.}

  - {name: int_other_statements, description: The statements beside which a pull matters.}
  - {name: int_pull_statements, description: The statements of pulls.}
  - {name: int_rule_statements, description: "The timeline: every statement of every source."}
  - {name: int_rule_steps, description: The statements that differ from the one before.}
  - {name: int_rule_periods, description: "Each step until the next, with the days on which it is uncertain or contested."}

  - {name: int_band_periods, description: "A first size and its later bands, read together."}
  - {name: int_derived_values, description: "The plain rules that bands give, and the summer starts."}
  - {name: int_rule_values, description: "Every rule's value, for `rule_values_history`."}
  - {name: int_held_rules, description: "Every rule's value and doubt, for `product_rules_history`."}
  - {name: int_rule_changes, description: "The steps that are changes, for `product_changes_history`."}
