unit_tests:
  - name: a_products_periods_are_one_while_the_same_closures_reach_it
    model: int_product_places
    given:
      - input: ref('product_rules_history')
        format: csv
        rows: |
          product_id,group_id,home_country,valid_from,valid_to,known_from
          MOVED,DE11,DE,2021-01-04,2022-01-03,2020-01-01
          MOVED,DE11,DE,2022-01-03,2023-01-02,2020-01-01
          MOVED,CH11,CH,2023-01-02,2024-01-02,2020-01-01
    expect:
      format: csv
      rows: |
        home_country,valid_from,valid_to
        DE,2021-01-04,2023-01-02
        CH,2023-01-02,2024-01-02

  - name: a_countrys_closure_is_sure_only_for_a_product_that_follows_it
    model: int_day_statements
    given:
      - {input: ref('stg_special_days'), rows: []}
      - {input: ref('stg_closure_lists'), rows: []}
      - {input: ref('eurex_holidays'), rows: []}
      - {input: ref('home_markets'), rows: []}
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
      - input: ref('int_product_places')
        format: csv
        rows: |
          product_id,country,home_country,follows_closures,valid_from,valid_to,known_from,known_to
          OPTION,CH,CH,true,2021-01-04,infinity,2020-01-01,infinity
          DIVIDEND,CH,CH,,2021-01-04,infinity,2020-01-01,infinity
          INDEX,,CH,,2021-01-04,infinity,2020-01-01,infinity
          GERMAN,DE,DE,true,2021-01-04,infinity,2020-01-01,infinity
    expect:
      format: csv
      rows: |
        product_id,statement,is_sure
        OPTION,closure,true
        DIVIDEND,closure,false
        INDEX,country_closure,false

  - name: t7s_list_reaches_up_to_its_last_holiday_and_never_to_an_early_close
    model: int_pulled_day_statements
    given:
      - {input: ref('eurex_holidays'), rows: []}
      - {input: ref('int_pull_periods'), rows: []}
      - input: ref('int_versions')
        format: csv
        rows: |
          rule_table,file_number,source_line,is_absent,valid_from,valid_to,known_from,known_to
          t7_holidays,1,2,false,2021-01-04,infinity,2021-01-04,infinity
      - input: ref('stg_t7_holidays')
        format: csv
        rows: |
          entry_number,source_line,product_id,holiday
          1,2,OPTION,2021-05-24
      - input: ref('int_day_statements')
        format: csv
        rows: |
          product_id,closed_on,statement,known_from,known_to
          OPTION,2021-05-12,home_market_closed_early,2020-01-01,infinity
          OPTION,2021-05-13,home_market_closed,2020-01-01,infinity
          OPTION,2021-08-02,home_market_closed,2020-01-01,infinity
    expect:
      format: csv
      rows: |
        closed_on,statement
        2021-05-13,reached_by_t7
        2021-05-24,listed_by_t7
