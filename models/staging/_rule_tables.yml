# Written by scripts/generate.py from declarations/ and the models' YAML. Run `make generate`.
sources:
- name: releases
  description: The sealed releases of the home that dbt runs in.
  config:
    meta: {external_location: 'seeds/releases/*/{name}.csv'}
  tables:
  - {name: stock_futures, description: Single stock futures (Annex A).}
  - {name: stock_options, description: Stock options (Annex B).}
  - {name: dividend_futures, description: Single stock dividend futures (Annex D).}
  - {name: total_return_futures, description: Equity total return futures (Annex G).}
  - {name: premium_thresholds, description: Premium thresholds (Annex B).}
  - {name: group_markets, description: 'Cash markets of groups (Annexes A, B and D).'}
  - {name: trading_hours, description: Trading hours (Annex C).}
  - {name: allocation_schemes, description: Allocation schemes (Annex E).}
  - {name: strike_intervals, description: Strike grids (Number 2.6.7).}
  - {name: strike_groups, description: Strike grids of groups (Number 2.6.7).}
  - {name: entry_intervals, description: Off-book entry intervals (Subpart 3.1).}
  - {name: clauses, description: Clauses (the text).}
  - {name: closures, description: Closures by country (Holiday regulations).}
  - {name: special_days, description: 'Closures of products, and early closes (Holiday regulations).'}
  - {name: closure_lists, description: Years that lists of closures cover (Holiday regulations).}
  - {name: product_specs, description: Product specifications (any document).}
  - {name: product_facts, description: Product facts (any document).}
  - {name: own_rules, description: Own rules (the firm's own).}
  - {name: t7_products, description: Products (T7 reference data).}
  - {name: t7_tick_rules, description: Tick rules (T7 reference data).}
  - {name: t7_block_sizes, description: Block sizes (T7 reference data).}
  - {name: t7_trading_hours, description: Trading hours (T7 reference data).}
  - {name: t7_terms, description: Last listed expiries (T7 reference data).}
  - {name: t7_expiries, description: Expiries (T7 reference data).}
  - {name: t7_holidays, description: Holidays by product (T7 reference data).}
  - {name: pull, description: 'The tables of a pull, each with its date.'}
models:
- {name: stg_stock_futures, description: 'Single stock futures (Annex A): each sealed line, typed.'}
- {name: stg_stock_options, description: 'Stock options (Annex B): each sealed line, typed.'}
- {name: stg_dividend_futures, description: 'Single stock dividend futures (Annex D): each sealed line, typed.'}
- {name: stg_total_return_futures, description: 'Equity total return futures (Annex G): each sealed line, typed.'}
- {name: stg_premium_thresholds, description: 'Premium thresholds (Annex B): each sealed line, typed.'}
- {name: stg_group_markets, description: 'Cash markets of groups (Annexes A, B and D): each sealed line, typed.'}
- {name: stg_trading_hours, description: 'Trading hours (Annex C): each sealed line, typed.'}
- {name: stg_allocation_schemes, description: 'Allocation schemes (Annex E): each sealed line, typed.'}
- {name: stg_strike_intervals, description: 'Strike grids (Number 2.6.7): each sealed line, typed.'}
- {name: stg_strike_groups, description: 'Strike grids of groups (Number 2.6.7): each sealed line, typed.'}
- {name: stg_entry_intervals, description: 'Off-book entry intervals (Subpart 3.1): each sealed line, typed.'}
- {name: stg_clauses, description: 'Clauses (the text): each sealed line, typed.'}
- {name: stg_closures, description: 'Closures by country (Holiday regulations): each sealed line, typed.'}
- {name: stg_special_days, description: 'Closures of products, and early closes (Holiday regulations): each sealed line, typed.'}
- {name: stg_closure_lists, description: 'Years that lists of closures cover (Holiday regulations): each sealed line, typed.'}
- {name: stg_product_specs, description: 'Product specifications (any document): each sealed line, typed.'}
- {name: stg_product_facts, description: 'Product facts (any document): each sealed line, typed.'}
- {name: stg_own_rules, description: 'Own rules (the firm''s own): each sealed line, typed.'}
- {name: stg_t7_products, description: 'Products (T7 reference data): each sealed line, typed.'}
- {name: stg_t7_tick_rules, description: 'Tick rules (T7 reference data): each sealed line, typed.'}
- {name: stg_t7_block_sizes, description: 'Block sizes (T7 reference data): each sealed line, typed.'}
- {name: stg_t7_trading_hours, description: 'Trading hours (T7 reference data): each sealed line, typed.'}
- {name: stg_t7_terms, description: 'Last listed expiries (T7 reference data): each sealed line, typed.'}
- {name: stg_t7_expiries, description: 'Expiries (T7 reference data): each sealed line, typed.'}
- {name: stg_t7_holidays, description: 'Holidays by product (T7 reference data): each sealed line, typed.'}
