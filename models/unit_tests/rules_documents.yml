unit_tests:
  - name: a_part_of_a_ladder_is_read_from_its_timeline_and_bands_are_a_rule_for_each_instrument
    model: int_rules
    overrides:
      vars:
        rules:
          tick_size: {type: price}
          threshold: {type: price, part_of: simple_book_ticks}
          continuous_from: {type: time}
          continuous_from_summer: {type: time, summer_of: continuous_from}
          book_ticks: {type: bands, first: {simple: tick_size}}
    given: []
    expect:
      format: csv
      rows: |
        rule,timeline,partner,season
        tick_size,tick_size,,
        threshold,simple_book_ticks,,
        continuous_from,continuous_from,,winter
        continuous_from_summer,continuous_from_summer,continuous_from,summer
        simple_book_ticks,simple_book_ticks,tick_size,
        flexible_book_ticks,flexible_book_ticks,,
        strategy_book_ticks,strategy_book_ticks,,

  - name: a_rule_has_a_row_for_each_table_that_states_it_or_sets_it_aside
    model: int_rule_cells
    overrides:
      vars:
        rules:
          max_term_months:
            {type: count, from: [annex.max_term_months, annex.max_term_years], set_aside_by: [t7_terms.last_expiry]}
          is_listed: {type: flag, from: [premium_thresholds.product_id, product_specs.is_listed]}
    given: []
    expect:
      format: csv
      rows: |
        rule,source,reading,precedence
        max_term_months,stock_options,,99
        max_term_months,dividend_futures,years,98
        max_term_months,t7_terms,,99
        is_listed,premium_thresholds,row,99
        is_listed,product_specs,,198

  - name: a_row_lists_its_product_unless_it_only_amends_it_and_a_deletion_delists_it
    model: int_printed_values
    given:
      - input: ref('int_rule_cells')
        format: sql
        rows: |
          select * from intermediate.int_rule_cells
          where rule in ('is_listed', 'tick_size')
      - input: ref('int_statements')
        format: csv
        rows: |
          statement_id,rule_table,kind,is_start_known,row_hash,file_number,source_line
          1,stock_futures,row,true,1,1,2
          2,stock_futures,partial,true,1,1,2
          3,stock_futures,deletion,true,,1,2
      - input: ref('int_release_rows')
        format: sql
        rows: |
          select 'stock_futures' as rule_table, 1 as entry_number, 2 as source_line,
          ['AA', 'A share', 'DE01', 'XETR', '100', '0.01', 'EUR', null, null] as texts
    expect:
      format: csv
      rows: |
        statement_id,rule,value,may_end
        1,is_listed,true,true
        1,tick_size,0.01,true
        2,is_listed,,false
        2,tick_size,0.01,false
        3,is_listed,false,true
        3,tick_size,,true

  - name: a_threshold_row_gives_later_bands_and_a_struck_one_or_a_lone_tick_gives_none
    model: int_printed_ladders
    given:
      - input: ref('int_statements')
        format: csv
        rows: |
          statement_id,rule_table,kind,row_hash,file_number,source_line
          1,premium_thresholds,row,1,1,2
          2,premium_thresholds,deletion,,2,2
          3,product_specs,partial,1,3,2
      - input: ref('int_release_rows')
        format: sql
        rows: |
          select *, 'AA' as key, 2 as source_line from (values
          ('premium_thresholds', 1, map {'tick_below': '0.01', 'threshold': '5', 'tick_above': '0.05'}),
          ('product_specs', 3, map {'tick_size': '0.02'})
          ) as lines (rule_table, entry_number, cells)
      - {input: ref('int_overlaid_states'), rows: []}
      - {input: ref('int_versions'), rows: []}
      - {input: ref('int_releases'), rows: []}
    expect:
      format: csv
      rows: |
        statement_id,value
        1,"[{'measure': price, 'start': 5.000000, 'sizes': [0.050000]}]"
        2,[]
        3,[]

  - name: an_empty_cell_ends_a_rule_only_if_its_table_had_a_value
    model: int_document_statements
    given:
      - input: ref('int_printed_values')
        format: csv
        rows: |
          statement_id,key,source,rule,value,may_end,is_set_aside,valid_from,certain_from,entry_number,known_from,known_to
          1,AA,stock_futures,currency,,true,false,2021-01-01,2021-01-01,1,2020-01-01,infinity
          2,AA,stock_futures,currency,EUR,true,false,2021-02-01,2021-02-01,2,2020-01-01,infinity
          3,AA,stock_futures,currency,,true,false,2021-03-01,2021-03-01,3,2020-01-01,infinity
      - {input: ref('int_printed_ladders'), rows: []}
      - {input: ref('int_printed_facts'), rows: []}
      - {input: ref('int_versions'), rows: []}
      - input: ref('int_releases')
        format: csv
        rows: |
          entry_number,release_id
          1,first
          2,second
          3,third
    expect:
      format: csv
      rows: |
        rule,value,valid_from,release_id
        currency,EUR,2021-02-01,second
        currency,,2021-03-01,third

  - name: a_window_is_certain_from_the_day_on_which_its_table_repeats_it
    model: int_document_statements
    given:
      - input: ref('int_printed_values')
        format: csv
        rows: |
          statement_id,key,source,rule,value,valid_from,certain_from,entry_number,known_from,known_to
          1,AA,stock_futures,currency,EUR,2021-01-01,2021-12-31,1,2020-01-01,infinity
          2,AA,stock_futures,currency,EUR,2021-02-01,2021-02-01,1,2020-01-01,infinity
      - {input: ref('int_printed_ladders'), rows: []}
      - {input: ref('int_printed_facts'), rows: []}
      - {input: ref('int_versions'), rows: []}
      - input: ref('int_releases')
        format: csv
        rows: |
          entry_number,release_id
          1,first
    expect:
      format: csv
      rows: |
        valid_from,certain_from
        2021-01-01,2021-12-31
        2021-01-01,2021-02-01
        2021-02-01,2021-02-01
