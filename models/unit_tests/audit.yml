unit_tests:
  - name: a_product_is_given_its_own_values_and_its_groups_but_none_that_does_not_count
    model: int_given_values
    given:
      - input: ref('int_rules')
        format: csv
        rows: |
          rule,is_internal
          group_id,false
          contract_size,false
          continuous_until,false
      - input: ref('int_rule_cells')
        rows: []
      - input: ref('int_document_statements')
        format: csv
        rows: |
          key,rule,value,source,release_id,known_from,known_to
          AA,group_id,DE01,stock_futures,annex,-infinity,infinity
          AA,contract_size,1,stock_futures,withdrawn,-infinity,2020-01-01 00:00:00+00
          AA,contract_size,2,stock_futures,not-public,infinity,infinity
          DE01,continuous_until,17:30:00,trading_hours,hours,-infinity,infinity
          DE02,continuous_until,22:00:00,trading_hours,hours,-infinity,infinity
      - input: ref('int_t7_cells')
        format: csv
        rows: |
          product_id,rule,value,source,valid_from,valid_to,known_from,known_to
          AA,contract_size,10,t7_products,2020-06-10,2020-06-17,-infinity,infinity
      - input: ref('int_release_rows')
        rows: []
      - input: ref('int_versions')
        rows: []
      - input: ref('int_statements')
        rows: []
      - input: ref('int_releases')
        rows: []
    expect:
      format: csv
      rows: |
        product_id,rule,value,release_id,pulled_from,pulled_to
        AA,group_id,DE01,annex,,
        AA,continuous_until,17:30:00,hours,,
        AA,contract_size,10,,2020-06-10,2020-06-17
