unit_tests:
  - name: a_ladder_is_contested_with_its_first_tick
    model: int_band_periods
    given:
      - {input: ref('int_rules'), format: sql, rows: select * from intermediate.int_rules}
      - input: ref('int_rule_periods')
        format: csv
        rows: |
          product_id,rule,value,is_contested,other_value,valid_from,valid_to,known_from,known_to
          AA,tick_size,0.01,false,,2021-01-04,2021-03-01,2020-01-01,infinity
          AA,tick_size,0.01,true,0.02,2021-03-01,2021-04-01,2020-01-01,infinity
          AA,simple_book_ticks,"[{'measure': price, 'start': 5.000000, 'sizes': [0.050000]}]",false,,2021-01-04,infinity,2020-01-01,infinity
    expect:
      format: csv
      rows: |
        first_size,is_contested,doubted_rule,shown_value,valid_from
        0.01,false,,,2021-01-04
        0.01,true,tick_size,0.02,2021-03-01

  - name: a_short_ladder_gives_plain_rules_and_a_summer_start_may_be_winters_too
    model: int_derived_values
    given:
      - {input: ref('int_rules'), format: sql, rows: select * from intermediate.int_rules}
      - input: ref('int_band_periods')
        format: csv
        rows: |
          product_id,rule,partner,first_size,later_bands,may_lack_thresholds,valid_from,valid_to,known_from,known_to
          AA,simple_book_ticks,tick_size,0.01,"[{'measure': price, 'start': 5.000000, 'sizes': [0.050000]}]",false,2021-01-04,infinity,2020-01-01,infinity
      - input: ref('int_rule_periods')
        format: csv
        rows: |
          product_id,rule,value,valid_from,valid_to,known_from,known_to
          AA,continuous_from,08:00:00,2021-01-04,infinity,2020-01-01,infinity
          AA,continuous_from_summer,08:00:00,2021-01-04,infinity,2020-01-01,infinity
    expect:
      format: csv
      rows: |
        rule,value,is_all_year
        tick_size,0.01,false
        tick_below,0.01,false
        threshold,5,false
        tick_above,0.05,false
        continuous_from_summer,08:00:00,true

  - name: an_unlisted_product_shows_only_its_listing_and_no_product_shows_an_internal_rule
    model: int_rule_values
    given:
      - {input: ref('int_all_rules'), format: sql, rows: select * from intermediate.int_all_rules}
      - {input: ref('int_derived_values'), rows: []}
      - input: ref('int_rule_periods')
        format: csv
        rows: |
          rule,value,is_unlisted
          is_listed,false,true
          name,A share,true
          currency,EUR,false
          contract_size,,false
          enlight_tick,0.01,false
    expect:
      format: csv
      rows: |
        rule,is_shown
        is_listed,true
        name,false
        currency,true
        enlight_tick,false

  - name: a_contested_rule_has_no_value_and_a_doubt_in_words
    model: int_held_rules
    given:
      - {input: ref('int_band_periods'), rows: []}
      - {input: ref('int_listings'), rows: []}
      - {input: ref('int_rule_periods'), rows: []}
      - input: ref('int_rule_values')
        format: csv
        rows: |
          rule,value,release_id,is_contested,other_value,other_release_id
          currency,EUR,annex,false,,
          contract_size,100,annex,true,10,pull
    expect:
      format: csv
      rows: |
        rule,value,doubt
        currency,EUR,
        contract_size,,contract_size is 100 in annex and 10 in pull

  - name: a_first_value_is_a_change_only_if_dated_and_a_name_from_another_source_is_none
    model: int_rule_changes
    given:
      - {input: ref('int_all_rules'), format: sql, rows: select * from intermediate.int_all_rules}
      - {input: ref('int_pull_successions'), rows: []}
      - {input: ref('int_rule_periods'), rows: []}
      - input: ref('int_rule_steps')
        format: csv
        rows: |
          rule,old_value,value,old_source,source,is_dated,is_differing
          contract_size,100,10,stock_futures,t7_products,false,true
          name,A share,FUT ON A,stock_futures,t7_products,false,true
          currency,,EUR,,t7_products,false,true
          min_block_tes,,250,,product_specs,true,true
    expect:
      format: csv
      rows: |
        rule,old_value,new_value
        contract_size,100,10
        min_block_tes,,250

  - name: a_rename_is_one_change_in_place_of_a_delisting_and_a_listing
    model: product_changes_history
    given:
      - {input: ref('gate_passed'), format: sql, rows: select 1}
      - {input: ref('int_listings'), rows: []}
      - input: ref('int_rule_changes')
        format: csv
        rows: |
          product_id,rule,old_value,new_value,valid_from,known_from,known_to
          OLD,is_listed,true,false,2021-03-01,2020-01-01,infinity
          NEW,is_listed,,true,2021-03-01,2020-01-01,infinity
          NEW,formerly,,OLD,2021-03-01,2020-01-01,infinity
      - input: ref('int_rule_periods')
        format: csv
        rows: |
          product_id,rule,valid_from,valid_to,known_from,known_to
          OLD,name,-infinity,infinity,2020-01-01,infinity
          NEW,name,-infinity,infinity,2020-01-01,infinity
    expect:
      format: csv
      rows: |
        product_id,rule,change,old_value,new_value
        NEW,product_id,renamed,OLD,NEW

  - name: a_row_lasts_until_any_of_its_rules_changes
    model: product_rules_history
    given:
      - {input: ref('gate_passed'), format: sql, rows: select 1}
      - {input: ref('frankfurt_day'), format: sql, rows: select 1}
      - {input: ref('frankfurt_instant'), format: sql, rows: select 1}
      - input: ref('int_held_rules')
        format: csv
        rows: |
          product_id,rule,value,source,valid_from,valid_to,known_from,known_to
          AA,currency,EUR,stock_futures,2021-01-04,infinity,2020-01-01,infinity
          AA,contract_size,10,product_specs,2021-03-01,infinity,2020-01-01,infinity
    expect:
      format: csv
      rows: |
        currency,contract_size,valid_from,valid_to
        EUR,,2021-01-04,2021-03-01
        EUR,10,2021-03-01,

  - name: only_the_rules_that_are_shown_are_published
    model: rule_values_history
    given:
      - {input: ref('gate_passed'), format: sql, rows: select 1}
      - input: ref('int_rule_values')
        format: csv
        rows: |
          rule,is_shown,valid_to
          currency,true,infinity
          enlight_tick,false,infinity
    expect:
      format: csv
      rows: |
        rule,valid_to
        currency,

  - name: a_contested_band_has_the_ticks_of_both_readings
    model: tick_bands
    given:
      - {input: ref('gate_passed'), format: sql, rows: select 1}
      - input: ref('product_rules_history')
        format: csv
        rows: |
          tick_bands_id,product_id,valid_from,known_from
          1,AA,2021-01-04,2020-01-01
      - input: ref('int_band_periods')
        format: csv
        rows: |
          product_id,kind,instrument,channel,is_contested,bands,other_bands,valid_from,valid_to,known_from,known_to
          AA,ticks,simple,book,true,"[{start: NULL, sizes: [0.01]}]","[{start: NULL, sizes: [0.01]}, {start: 5, sizes: [0.05]}]",2021-01-04,infinity,2020-01-01,infinity
    expect:
      format: csv
      rows: |
        price_from,price_to,finest_tick,coarsest_tick
        ,5,0.01,0.01
        5,,0.01,0.05

  - name: a_band_holds_until_the_next_and_knows_the_sizes_of_any
    model: block_bands
    given:
      - {input: ref('gate_passed'), format: sql, rows: select 1}
      - input: ref('product_rules_history')
        format: csv
        rows: |
          block_bands_id,product_id,valid_from,known_from
          1,AA,2021-01-04,2020-01-01
      - input: ref('int_band_periods')
        format: csv
        rows: |
          product_id,kind,source,is_contested,bands,valid_from,valid_to,known_from,known_to
          AA,blocks,stock_options,false,"[{start: NULL, sizes: [250]}, {start: 24, sizes: [125]}]",2021-01-04,infinity,2020-01-01,infinity
    expect:
      format: csv
      rows: |
        measure,above,up_to,smallest_size,smallest_of_any
        months,,24,250,125
        months,24,,125,125

  - name: a_countrys_closure_is_sure_only_for_a_product_that_follows_it
    model: int_closure_words
    given:
      - {input: ref('int_versions'), rows: []}
      - {input: ref('stg_t7_holidays'), rows: []}
      - {input: ref('eurex_holidays'), rows: []}
      - {input: ref('int_pull_periods'), rows: []}
      - input: ref('int_settled_versions')
        format: csv
        rows: |
          rule_table,file_number,source_line,is_absent,valid_from,valid_to,certain_from,known_from,known_to
          closures,1,2,false,2021-01-04,infinity,2021-01-04,2020-01-01,infinity
      - input: ref('stg_closures')
        format: csv
        rows: |
          entry_number,source_line,country,closed_on
          1,2,CH,2021-05-13
      - input: ref('product_rules_history')
        format: csv
        rows: |
          product_id,country,follows_closures,valid_from,known_from
          OPTION,CH,true,2021-01-04,2020-01-01
          DIVIDEND,CH,,2021-01-04,2020-01-01
    expect:
      format: csv
      rows: |
        product_id,word
        OPTION,sure
        DIVIDEND,unsure
