unit_tests:
  - name: a_groups_value_lasts_until_it_has_another
    model: int_group_values
    given:
      - input: ref('int_document_statements')
        format: csv
        rows: |
          key,source,rule,value,release_id,valid_from,known_from,known_to
          DE11,trading_hours,continuous_until,17:30:00,first,2021-01-04,2020-01-01,infinity
          DE11,trading_hours,continuous_until,17:30:00,second,2021-02-01,2020-01-01,infinity
          DE11,trading_hours,continuous_until,17:35:00,third,2021-03-01,2020-01-01,infinity
    expect:
      format: csv
      rows: |
        value,release_id,valid_from
        17:30:00,first,2021-01-04
        17:35:00,third,2021-03-01

  - name: an_option_takes_the_default_allocation_until_its_group_has_its_own
    model: int_memberships
    given:
      - input: ref('int_document_statements')
        format: csv
        rows: |
          key,source,rule,value,valid_from,known_from,known_to
          AA,stock_options,group_id,DE11,2021-01-04,2020-01-01,infinity
      - {input: ref('int_fresh_starts'), rows: []}
      - input: ref('int_group_values')
        format: csv
        rows: |
          key,rule,value,valid_from,valid_to,known_from,known_to
          stock_options/DE11,allocation_scheme,,-infinity,2021-03-01,2020-01-01,infinity
          stock_options/DE11,allocation_scheme,pro_rata,2021-03-01,infinity,2020-01-01,infinity
    expect:
      format: csv
      rows: |
        product_id,group_key,valid_from
        AA,DE11,2021-01-04
        AA,stock_options/ALL,2021-01-04
        AA,stock_options/DE11,2021-03-01

  - name: a_move_ends_the_old_groups_rules_and_states_the_new_ones
    model: int_group_statements
    given:
      - {input: ref('int_rule_cells'), format: sql, rows: select * from intermediate.int_rule_cells}
      - {input: ref('int_document_statements'), rows: []}
      - input: ref('int_memberships')
        format: csv
        rows: |
          product_id,group_key,is_allocation,is_dated,valid_from,valid_to,known_from,known_to
          AA,OLD,false,true,2021-01-04,2021-03-01,2020-01-01,infinity
          AA,NEW,false,false,2021-03-01,infinity,2020-01-01,infinity
      - input: ref('int_group_values')
        format: csv
        rows: |
          key,source,rule,value,is_set_aside,valid_from,valid_to,known_from,known_to
          OLD,trading_hours,exercise_until,20:00:00,false,2020-01-06,infinity,2020-01-01,infinity
          NEW,trading_hours,continuous_until,17:35:00,false,2020-01-06,infinity,2020-01-01,infinity
    expect:
      format: csv
      rows: |
        rule,value,valid_from,is_dated
        exercise_until,20:00:00,2021-01-04,true
        exercise_until,,2021-03-01,false
        continuous_until,17:35:00,2021-03-01,false

  - name: a_threshold_row_casts_doubt_on_the_other_options_of_its_group
    model: int_peer_statements
    given:
      - input: ref('int_document_statements')
        format: csv
        rows: |
          key,source,rule,value,valid_from,known_from,known_to
          AA,premium_thresholds,group_id,DE11,2021-03-01,2020-01-01,infinity
      - input: ref('int_memberships')
        format: csv
        rows: |
          product_id,group_key,is_allocation,is_option,valid_from,valid_to,known_from,known_to
          AA,DE11,false,true,2021-01-04,infinity,2020-01-01,infinity
          BB,DE11,false,true,2021-01-04,infinity,2020-01-01,infinity
    expect:
      format: csv
      rows: |
        key,value,valid_from
        AA,false,2021-01-04
        BB,false,2021-01-04
        BB,true,2021-03-01
