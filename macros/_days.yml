macros:
  - name: is_cut_short
    description: "Whether a row of product_closures may end the order book before its usual close."
  - name: reaches_product
    description: "Whether a row's `applies_to` names a product, its group, its home country or the whole exchange."
  - name: is_on_a_share
    description: "Whether a product is of a kind that is on a share, or of no known kind and has an underlying."
  - name: home_country
    description: "The country whose holidays may close a product, from its rules as text."
  - name: convention_in
    description: "A product's row of the reference list last_day_rules, from its rules as text."
  - name: gap
    description: "What is lacking where a trade's hours cannot be judged, as an enum."
  - name: exact_conventions
    description: "The conventions that give a last trading day, and are in regular_last_days."
