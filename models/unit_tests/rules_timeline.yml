unit_tests:
  - name: a_groups_own_statements_and_the_listing_are_left_to_other_models
    model: int_other_statements
    given:
      - input: ref('int_document_statements')
        format: csv
        rows: |
          key,source,rule
          AA,stock_futures,currency
          AA,stock_futures,is_listed
          DE01,trading_hours,continuous_until
      - input: ref('int_group_statements')
        format: csv
        rows: |
          key,rule
          AA,continuous_until
      - {input: ref('int_peer_statements'), rows: []}
      - {input: ref('int_fresh_starts'), rows: []}
    expect:
      format: csv
      rows: |
        key,rule
        AA,currency
        AA,continuous_until

  - name: a_pull_that_repeats_a_value_is_a_statement_only_beside_a_document
    model: int_pull_statements
    given:
      - input: ref('int_pulled_values')
        format: csv
        rows: |
          product_id,source,rule,value,valid_from,valid_to,known_from,known_to
          ALONE,t7_products,currency,EUR,2021-03-01,infinity,2020-01-01,infinity
          BESIDE,t7_products,currency,EUR,2021-03-01,infinity,2020-01-01,infinity
      - input: ref('int_other_statements')
        format: csv
        rows: |
          key,rule,value,valid_from,known_from,known_to
          BESIDE,currency,CHF,2021-03-10,2020-01-01,infinity
      - input: ref('int_pull_neighbours')
        format: csv
        rows: |
          rule_table,release_id,pulled_on,days_after,days_up_to,known_from,known_to
          t7_products,first,2021-03-01,-infinity,2021-03-01,2020-01-01,infinity
          t7_products,first,2021-03-01,2021-03-01,2021-03-08,2020-01-01,infinity
          t7_products,second,2021-03-08,2021-03-01,2021-03-08,2020-01-01,infinity
          t7_products,second,2021-03-08,2021-03-08,2021-03-15,2020-01-01,infinity
          t7_products,third,2021-03-15,2021-03-08,2021-03-15,2020-01-01,infinity
          t7_products,third,2021-03-15,2021-03-15,infinity,2020-01-01,infinity
    expect:
      format: csv
      rows: |
        key,release_id
        ALONE,first
        BESIDE,first
        BESIDE,second
        BESIDE,third

  - name: every_source_writes_on_one_timeline_which_opens_with_nothing_on_record
    model: int_rule_statements
    given:
      - input: ref('int_rules')
        format: sql
        rows: |
          select * from intermediate.int_rules
          where rule in ('name', 'currency')
      - input: ref('int_listing_statements')
        format: csv
        rows: |
          rule,valid_from
          is_listed,-infinity
      - input: ref('int_other_statements')
        format: csv
        rows: |
          rule,value,source
          name,A share,stock_futures
      - input: ref('int_pull_statements')
        format: csv
        rows: |
          rule,value,source
          name,FUT ON A,t7_products
    expect:
      format: csv
      rows: |
        rule,value,source
        is_listed,,
        name,,
        name,A share,stock_futures
        name,FUT ON A,t7_products

  - name: a_step_is_dated_by_a_circular_of_its_day_or_else_fell_since_the_last_statement
    model: int_rule_steps
    given:
      - input: ref('int_rule_statements')
        format: csv
        rows: |
          key,rule,value,is_dated,is_set_aside,source,precedence,release_id,valid_from,known_from,known_to
          AA,min_block_tes,250,false,false,t7_block_sizes,400,first,2021-03-01,2020-01-01,infinity
          AA,min_block_tes,500,true,false,product_specs,200,circular,2021-03-08,2020-01-01,infinity
          AA,min_block_tes,500,false,false,t7_block_sizes,400,second,2021-03-08,2020-01-01,infinity
          AA,min_block_tes,500,false,false,t7_block_sizes,400,third,2021-03-15,2020-01-01,infinity
          AA,min_block_tes,100,false,false,t7_block_sizes,400,fourth,2021-03-22,2020-01-01,infinity
    expect:
      format: csv
      rows: |
        old_value,value,earliest_on,valid_from,change_release_id
        ,250,-infinity,2021-03-01,first
        250,500,2021-03-08,2021-03-08,circular
        500,100,2021-03-16,2021-03-22,fourth

  - name: a_step_is_uncertain_at_its_start_contested_at_its_end_and_ends_with_the_listing
    model: int_rule_periods
    given:
      - {input: ref('int_all_rules'), format: sql, rows: select * from intermediate.int_all_rules}
      - input: ref('int_rule_steps')
        format: csv
        rows: |
          product_id,step_number,rule,value,is_differing,earliest_on,valid_from,certain_from,known_from,known_to
          AA,1,min_block_tes,250,true,2021-03-01,2021-03-01,2021-03-04,2020-01-01,infinity
          AA,2,min_block_tes,500,true,2021-03-09,2021-03-15,2021-03-15,2020-01-01,infinity
      - input: ref('int_listings')
        format: csv
        rows: |
          product_id,is_listed,valid_from,valid_to,known_from,known_to
          AA,true,2021-01-04,2021-04-01,2020-01-01,infinity
          AA,false,2021-04-01,infinity,2020-01-01,infinity
    expect:
      format: csv
      rows: |
        value,is_date_certain,other_value,valid_from,valid_to
        250,false,,2021-03-01,2021-03-04
        250,true,,2021-03-04,2021-03-09
        250,true,500,2021-03-09,2021-03-15
        500,true,,2021-03-15,2021-04-01
