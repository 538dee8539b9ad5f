unit_tests:
  - name: one_cell_can_give_several_rules_and_the_row_itself_gives_the_listing
    model: int_rule_words
    given:
      - input: ref('int_rules')
        format: sql
        rows: |
          select * from intermediate.int_rules where rule in ('is_listed', 'tick_size', 'off_book_tick')
      - input: ref('int_statements')
        format: csv
        rows: |
          rule_table,key,row_hash,file_number,source_line,statement_id
          stock_futures,AA,1,1,2,1
          stock_futures,AA,,2,2,2
      - input: ref('int_release_rows')
        format: sql
        rows: |
          select 'stock_futures' as rule_table, 1 as entry_number, 2 as source_line,
              ['AA', 'A share', 'DE01', 'XETR', '100', '0.01'] as texts
    expect:
      format: csv
      rows: |
        statement_id,rule,field,value
        1,is_listed,product_id,true
        1,tick_size,tick_size,0.01
        1,off_book_tick,tick_size,0.01
        2,is_listed,product_id,false
        2,tick_size,tick_size,
        2,off_book_tick,tick_size,

  - name: a_cell_that_a_partial_row_left_alone_keeps_its_value_and_its_release
    model: int_rule_cells
    given:
      - input: ref('int_rule_words')
        format: csv
        rows: |
          statement_id,rule,field,is_row,value
          2,contract_size,contract_size,false,
          2,min_block_tes,min_block_tes,false,500
          2,currency,currency,false,
      - input: ref('int_settled_versions')
        format: sql
        rows: |
          select
              2 as statement_id, 'circular' as release_id, date '2021-01-04' as certain_from,
              map {'contract_size': '100', 'min_block_tes': '500'} as merged_cells,
              map {'contract_size': {'release_id': 'annex', 'certain_from': date '2020-01-06'}} as cell_sources,
              null as valid_from, null as valid_to, null as known_from, null as known_to
    expect:
      format: csv
      rows: |
        rule,value,release_id,certain_from
        contract_size,100,annex,2020-01-06
        min_block_tes,500,circular,2021-01-04

  - name: a_documents_start_speaks_of_both_seasons_and_an_early_pulled_start_of_its_own
    model: int_start_words
    given:
      - input: ref('int_rule_words')
        format: csv
        rows: |
          statement_id,origin,is_seasonal,kind,valid_from,rule,season,preference,value
          1,specs,true,partial,2021-01-04,continuous_from,winter,2,08:00:00
          1,specs,true,partial,2021-01-04,continuous_from_summer,summer,2,
          1,specs,true,partial,2021-01-04,continuous_from_summer,summer,3,08:00:00
          2,t7,true,row,2021-07-01,continuous_from,winter,3,02:10:00
          2,t7,true,row,2021-07-01,continuous_from_summer,summer,4,02:10:00
      - {input: ref('int_pull_successions'), rows: []}
      - {input: ref('int_rule_cells'), rows: []}
    expect:
      format: csv
      rows: |
        origin,rule,value
        specs,continuous_from,08:00:00
        specs,continuous_from_summer,08:00:00
        t7,continuous_from_summer,02:10:00

  - name: a_word_is_the_last_until_the_next_even_if_that_repeats_it
    model: int_last_words
    given:
      - input: ref('int_rule_words')
        format: csv
        rows: |
          statement_id,origin,is_seasonal,rule,value,valid_from,known_from,known_to
          1,annex,false,contract_size,100,2021-01-04,2020-01-01,infinity
          2,annex,false,contract_size,,2021-02-01,2020-01-01,infinity
          3,annex,false,contract_size,100,2021-03-01,2020-01-01,infinity
      - {input: ref('int_start_words'), rows: []}
    expect:
      format: csv
      rows: |
        said_on,valid_from
        2021-01-04,2021-01-04
        2021-03-01,2021-03-01

  - name: a_start_is_contested_by_the_next_word_on_its_own_season
    model: int_rule_doubts
    given:
      - input: ref('int_start_words')
        format: csv
        rows: |
          key_id,statement_id,rule,field,value,valid_from,entry_number,is_start_known,known_from,known_to
          1,1,continuous_from,continuous_from,01:10:00,2021-03-01,1,false,2020-01-01,infinity
          1,2,continuous_from,continuous_from,01:05:00,2021-12-01,3,false,2020-01-01,infinity
          2,3,continuous_from_summer,continuous_from,02:10:00,2021-07-01,2,false,2020-01-01,infinity
      - input: ref('int_releases')
        format: csv
        rows: |
          entry_number,release_id
          1,march
          2,july
          3,december
      - {input: ref('int_rule_words'), rows: []}
      - {input: ref('int_doubts'), rows: []}
    expect:
      format: csv
      rows: |
        rule,other_value,other_release_id,valid_from,valid_to
        continuous_from,01:05:00,december,2021-03-02,2021-12-01

  - name: the_last_expiry_is_contested_between_two_pulls_that_differ
    model: int_last_expiries
    given:
      - input: ref('stg_t7_terms')
        format: csv
        rows: |
          entry_number,source_line,product_id,last_expiry
          1,2,AA,2023-12-15
      - input: ref('int_versions')
        format: csv
        rows: |
          rule_table,file_number,source_line,is_absent,valid_from,valid_to,known_from,known_to
          t7_terms,1,2,false,2021-03-19,2021-03-22,2020-01-01,infinity
      - input: ref('int_doubts')
        format: csv
        rows: |
          rule_table,key,field,shown_value,valid_from,valid_to,known_from,known_to
          t7_terms,AA,last_expiry,2024-03-15,2021-03-20,2021-03-22,2020-01-01,infinity
    expect:
      format: csv
      rows: |
        last_expiry,other_value,valid_from,valid_to
        2023-12-15,,2021-03-19,2021-03-20
        2023-12-15,2024-03-15,2021-03-20,2021-03-22
