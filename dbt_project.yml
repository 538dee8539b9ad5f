name: rulebook
profile: rulebook
require-dbt-version: [">=1.11.0", "<1.13.0"]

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

# The rule tables and the rules are in declarations/. These are the settings that their logic takes.
vars:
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
