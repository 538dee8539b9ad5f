unit_tests:
  - name: the_facts_on_a_cell_become_one_row_and_those_of_an_earlier_product_go
    model: int_product_cells
    given:
      - input: ref('int_product_tiles')
        format: sql
        rows: |
          select 1 as set_id, 'AA' as product_id, [1] as fact_ids
      - input: ref('int_fact_bundles')
        format: csv
        rows: |
          key_id,fact_id,valid_from,valid_to,known_from,known_to
          AA,1,2021-01-04,infinity,2020-01-01,infinity
      - input: ref('int_product_facts')
        format: csv
        rows: |
          product_id,rule,source,key,value,said_on,since,valid_from,valid_to,known_from,known_to
          AA,tick_size,stock_options,AA,0.01,,,2021-01-04,infinity,2020-01-01,infinity
          AA,tick_size,stock_options,AA,,2021-01-04,,2021-01-04,infinity,2020-01-01,infinity
          AA,threshold,premium_thresholds,AA,5,2018-01-02,,2021-01-04,infinity,2020-01-01,infinity
          AA,reused,,,,,2019-01-02,2021-01-04,infinity,2020-01-01,infinity
    expect:
      format: csv
      rows: |
        rule,value,said_on,origin
        tick_size,0.01,2021-01-04,annex
        reused,,,annex

  - name: a_threshold_row_takes_the_place_of_the_tick_and_hours_come_through_the_group
    model: int_annex_claims
    given:
      - input: ref('int_product_cells')
        format: csv
        rows: |
          set_id,origin,rule,source,key,value,said_on,preference
          1,annex,is_listed,stock_options,AA,true,2021-01-04,1
          1,annex,group_id,stock_options,AA,NL11,2021-01-04,1
          1,annex,tick_size,stock_options,AA,0.05,2021-01-04,2
          1,annex,has_thresholds,premium_thresholds,AA,true,2021-01-04,1
          1,annex,tick_size,premium_thresholds,AA,0.01,2021-01-04,1
          1,annex,continuous_until,trading_hours,NL11,17:30:00,2021-01-04,1
          1,annex,continuous_until,trading_hours,NL12,18:00:00,2021-01-04,1
    expect:
      format: csv
      rows: |
        rule,value
        is_listed,true
        group_id,NL11
        tick_size,0.01
        has_thresholds,true
        continuous_until,17:30:00
        product_type,stock_option
        product_kind,stock_option
        country,NL
        follows_closures,true
        has_max_term,true
        has_signed_prices,false

  - name: a_changed_close_ends_the_auction_and_a_repeated_one_does_not
    model: int_specs_claims
    given:
      - input: ref('int_product_cells')
        format: csv
        rows: |
          set_id,origin,rule,value,said_on,unchanged_since
          1,specs,closing_auction_until,19:03:00,2021-01-04,
          1,specs,continuous_until,22:00:00,2021-06-01,2021-06-01
          2,specs,closing_auction_until,19:03:00,2021-01-04,
          2,specs,continuous_until,19:00:00,2021-06-01,2021-01-04
    expect:
      format: csv
      rows: |
        set_id,rule
        1,continuous_until
        2,continuous_until
        2,closing_auction_until

  - name: t7s_word_is_as_late_as_the_last_pull_that_speaks_of_the_rule
    model: int_t7_claims
    given:
      - input: ref('int_product_cells')
        format: csv
        rows: |
          set_id,origin,rule,source,field,value,said_on,pulled_on
          1,t7,continuous_from,t7_trading_hours,continuous_from,01:10:00,2021-03-26,
          1,t7,continuous_from_summer,t7_trading_hours,continuous_from,02:10:00,2021-03-29,
          1,t7,pulled,t7_trading_hours,,,,2021-07-01
    expect:
      format: csv
      rows: |
        rule,evidence_on
        continuous_from,2021-03-26
        continuous_from_summer,2021-07-01
        pulled,2021-07-01

  - name: a_size_of_zero_is_no_word_and_a_delisting_gives_its_day
    model: int_claims
    given:
      - {input: ref('int_rules'), format: sql, rows: from intermediate.int_rules}
      - input: ref('int_annex_claims')
        format: csv
        rows: |
          rule,value,since
          contract_size,0,
          is_listed,false,2021-01-04
      - {input: ref('int_specs_claims'), rows: []}
      - {input: ref('int_t7_claims'), rows: []}
    expect:
      format: csv
      rows: |
        rule,family,value,is_usable
        contract_size,size,0,false
        is_listed,listing,false,true
        delisted_on,delisted_on,2021-01-04,true
