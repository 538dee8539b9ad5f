unit_tests:
  - name: a_contested_band_has_the_next_pulls_value_as_its_other
    model: int_t7_band_facts
    given:
      - input: ref('int_t7_band_periods')
        format: csv
        rows: |
          product_id,set_id,valid_from,valid_to,known_from,known_to
          AA,doubted,2021-03-02,2021-03-20,2020-01-01,infinity
          AA,later,2021-03-20,infinity,2020-01-01,infinity
      - input: ref('int_t7_band_rules')
        format: csv
        rows: |
          set_id,rule,value,is_repeat,doubt
          doubted,min_block_tes,250,false,250 or 500
          later,min_block_tes,500,false,
      - input: ref('int_t7_band_rows')
        format: csv
        rows: |
          product_id,doubt,other_release_id,valid_to
          AA,250 or 500,second-pull,2021-03-20
    expect:
      format: csv
      rows: |
        rule,value,other_value,other_release_id
        min_block_tes,250,,second-pull
        min_block_tes,250,500,second-pull
        min_block_tes,500,,
        t7_set_id,doubted,,
        t7_set_id,later,,

  - name: a_threshold_row_suggests_thresholds_for_the_others_in_its_group
    model: int_threshold_facts
    given:
      - input: ref('int_rule_cells')
        format: csv
        rows: |
          rule,source,key,value,valid_from,valid_to,known_from,known_to
          group_id,premium_thresholds,AA,NL11,2021-01-04,infinity,2020-01-01,infinity
          group_id,premium_thresholds,BB,NL11,2021-06-01,infinity,2020-01-01,infinity
      - {input: ref('int_releases'), rows: []}
    expect:
      format: csv
      rows: |
        rule,key,not_for,valid_from
        peers_have_thresholds,NL11,AA,2021-01-04
        peers_have_thresholds,NL11,,2021-06-01

  - name: a_groups_facts_go_to_its_products_and_a_window_is_uncertain_until_it_closes
    model: int_source_facts
    given:
      - input: ref('int_rule_cells')
        format: csv
        rows: |
          is_seasonal,rule,source,key,value,certain_from,valid_from,valid_to,known_from,known_to
          false,group_id,stock_futures,AA,DE01,2021-01-04,2021-01-04,infinity,2020-01-01,infinity
          false,continuous_until,trading_hours,DE01,17:30:00,2021-02-01,2021-01-04,infinity,2020-01-01,infinity
          false,continuous_until,trading_hours,FR01,18:00:00,2021-01-04,2021-01-04,infinity,2020-01-01,infinity
      - {input: ref('int_last_words'), rows: []}
      - {input: ref('int_last_expiries'), rows: []}
      - {input: ref('int_rule_doubts'), rows: []}
      - {input: ref('int_t7_band_facts'), rows: []}
      - {input: ref('int_threshold_facts'), rows: []}
    expect:
      format: csv
      rows: |
        product_id,rule,value,is_uncertain
        AA,group_id,DE01,
        AA,continuous_until,17:30:00,
        AA,continuous_until,,true

  - name: only_the_pull_before_a_documents_word_is_a_fact
    model: int_pull_facts
    given:
      - input: ref('int_source_facts')
        format: csv
        rows: |
          product_id,source,said_on,known_from,known_to
          AA,product_specs,2021-03-16,2020-01-01,infinity
      - input: ref('int_pull_periods')
        format: csv
        rows: |
          rule_table,valid_from,valid_to,known_from,known_to
          t7_block_sizes,2021-03-01,2021-03-10,2020-01-01,infinity
          t7_block_sizes,2021-03-10,2021-03-20,2020-01-01,infinity
          t7_block_sizes,2021-03-20,infinity,2020-01-01,infinity
      - {input: ref('int_settling_facts'), rows: []}
      - {input: ref('int_last_words'), rows: []}
      - {input: ref('int_pull_successions'), rows: []}
      - {input: ref('int_releases'), rows: []}
    expect:
      format: csv
      rows: |
        source,pulled_on,valid_from,valid_to
        t7_block_sizes,2021-03-10,2021-03-16,2021-03-20

  - name: a_dated_change_to_the_later_value_settles_the_days_before_it
    model: int_settling_facts
    description: BB's circular gives another value, and CC's dates nothing.
    given:
      - input: ref('int_source_facts')
        format: csv
        rows: |
          product_id,rule,source,other_value,shown_on,valid_from,valid_to,known_from,known_to
          AA,min_block_tes,t7_block_sizes,500,2021-03-20,2021-03-11,2021-03-20,2020-01-01,infinity
          BB,min_block_tes,t7_block_sizes,500,2021-03-20,2021-03-11,2021-03-20,2020-01-01,infinity
          CC,min_block_tes,t7_block_sizes,500,2021-03-20,2021-03-11,2021-03-20,2020-01-01,infinity
      - input: ref('int_last_words')
        format: csv
        rows: |
          key,rule,origin,value,is_start_known,kind,is_row,said_on,known_from,known_to
          AA,min_block_tes,specs,500,true,partial,false,2021-03-16,2020-01-01,infinity
          BB,min_block_tes,specs,400,true,partial,false,2021-03-16,2020-01-01,infinity
          CC,min_block_tes,specs,500,false,partial,false,2021-03-16,2020-01-01,infinity
      - {input: ref('int_rule_words'), rows: []}
      - {input: ref('int_rule_cells'), rows: []}
    expect:
      format: csv
      rows: |
        product_id,is_settled,valid_from,valid_to
        AA,true,2021-03-11,2021-03-16

  - name: an_id_is_reused_only_if_it_comes_back_on_another_underlying
    model: int_relisting_facts
    given:
      - input: ref('int_rule_cells')
        format: csv
        rows: |
          key,rule,origin,source,value,valid_from,valid_to,known_from,known_to
          AA,name,annex,stock_options,Old Company,2018-01-02,2019-01-02,2020-01-01,infinity
          AA,is_listed,annex,stock_options,false,2019-01-02,2021-01-04,2020-01-01,infinity
          AA,name,annex,stock_options,New Firm,2021-01-04,infinity,2020-01-01,infinity
          BB,name,annex,stock_options,Bell,2018-01-02,2019-01-02,2020-01-01,infinity
          BB,is_listed,annex,stock_options,false,2019-01-02,2021-01-04,2020-01-01,infinity
          BB,name,annex,stock_options,BELL AG,2021-01-04,infinity,2020-01-01,infinity
      - {input: ref('int_states'), rows: []}
      - {input: ref('stg_t7_products'), rows: []}
      - {input: ref('int_pull_successions'), rows: []}
      - {input: ref('int_statements'), rows: []}
    expect:
      format: csv
      rows: |
        product_id,rule,since,valid_from
        AA,reused,2019-01-02,2021-01-04
        BB,returned,2019-01-02,2021-01-04

  - name: a_products_days_are_cut_wherever_a_fact_starts_or_ends
    model: int_product_tiles
    given:
      - input: ref('int_fact_bundles')
        format: csv
        rows: |
          key_id,fact_id,valid_from,valid_to,known_from,known_to
          AA,1,2021-01-04,2021-06-01,2020-01-01,infinity
          AA,2,2021-02-01,2021-03-01,2020-01-01,infinity
      - {input: ref('int_product_digests'), rows: []}
    expect:
      format: csv
      rows: |
        valid_from,valid_to
        2021-01-04,2021-02-01
        2021-02-01,2021-03-01
        2021-03-01,2021-06-01
