unit_tests:
  - name: products_with_the_same_rows_share_a_set
    model: int_t7_band_sets
    given:
      - input: ref('int_versions')
        format: csv
        rows: |
          rule_table,file_number,source_line,is_absent,valid_from,valid_to,known_from,known_to
          t7_tick_rules,1,2,false,2021-01-04,infinity,2020-01-01,infinity
          t7_tick_rules,1,3,false,2021-01-04,infinity,2020-01-01,infinity
          t7_tick_rules,1,4,false,2021-01-04,infinity,2020-01-01,infinity
      - input: ref('stg_t7_tick_rules')
        format: csv
        rows: |
          entry_number,source_line,product_id,price_step
          1,2,AA,0.01
          1,3,BB,0.01
          1,4,CC,0.05
      - {input: ref('stg_t7_block_sizes'), rows: []}
    expect:
      format: csv
      rows: |
        product_id,set_id
        AA,1
        BB,1
        CC,2

  - name: words_match_in_any_case_and_a_kind_of_efp_also_binds_the_channel_efp
    model: int_t7_set_rows
    given:
      - input: ref('int_t7_band_sets')
        format: sql
        rows: |
          select 1 as set_id, list({
          'rule_table': 't7_block_sizes', 'instrument_type': instrument_type, 't7_channel': 'efp_idx', 'start_price': null,
          'end_price': null, 'price_step': null, 'min_expiry_rank': 1, 'min_lot_size': 1, 'min_lot_size_non_primary': null
          }) as band_rows
          from (values ('Simple Instrument'), ('NEW_KIND')) as profiles (instrument_type)
    expect:
      format: csv
      rows: |
        instrument,channel
        simple,efp
        simple,efp_idx

  - name: a_tick_rule_for_blocks_with_no_step_takes_the_books_bands
    model: int_t7_ticks
    given:
      - input: ref('int_t7_set_rows')
        format: csv
        rows: |
          set_id,source,instrument,instrument_type,channel,start_price,end_price,price_step
          1,t7_tick_rules,simple,SIMPLE,book,0,5,0.01
          1,t7_tick_rules,simple,SIMPLE,book,5,,0.05
          1,t7_tick_rules,simple,SIMPLE,tes,0,,
          1,t7_tick_rules,strategy,FUTURES_SPREAD,book,0,,0.25
          1,t7_tick_rules,strategy,STRIP,book,0,,0.1
    expect:
      format: csv
      rows: |
        instrument,channel,start,primary_size
        simple,book,,0.01
        simple,book,5,0.05
        simple,tes,,0.01
        simple,tes,5,0.05
        strategy,book,,0.25

  - name: a_profile_holds_until_the_next_rank_and_the_first_rank_always_has_a_band
    model: int_t7_blocks
    given:
      - input: ref('int_t7_set_rows')
        format: csv
        rows: |
          set_id,source,instrument,channel,min_expiry_rank,min_lot_size
          1,t7_block_sizes,simple,tes,2,250
          1,t7_block_sizes,simple,tes,9,1
    expect:
      format: csv
      rows: |
        start,primary_size
        ,
        1,250
        8,1

  - name: the_first_tick_is_a_rule_of_its_own_and_the_later_bands_are_another
    model: int_t7_band_values
    given:
      - {input: ref('int_rules'), format: sql, rows: select * from intermediate.int_rules}
      - {input: ref('int_t7_blocks'), rows: []}
      - input: ref('int_t7_set_rows')
        format: csv
        rows: |
          set_id,source,instrument,channel
          1,t7_tick_rules,simple,book
      - input: ref('int_t7_ticks')
        format: csv
        rows: |
          set_id,instrument,channel,start,sizes,primary_size,source
          1,simple,book,,[0.01],0.01,t7_tick_rules
          1,simple,book,5,[0.05],0.05,t7_tick_rules
    expect:
      format: csv
      rows: |
        rule,value
        tick_size,0.01
        simple_book_ticks,"[{'measure': price, 'start': 5.000000, 'sizes': [0.050000]}]"

  - name: hours_that_end_before_they_start_are_null_and_a_close_sets_the_auction_aside
    model: int_t7_cells
    given:
      - input: ref('int_rule_cells')
        format: sql
        rows: |
          select * from intermediate.int_rule_cells
          where rule in ('continuous_until', 'closing_auction_until', 'off_book_until')
      - input: ref('int_versions')
        format: csv
        rows: |
          rule_table,file_number,source_line,is_absent
          t7_trading_hours,1,2,false
      - input: ref('int_release_rows')
        format: sql
        rows: |
          select 't7_trading_hours' as rule_table, 1 as entry_number, 2 as source_line, null as lapses_on,
          ['AA', '09:00:00', null, '17:30:00', null, '19:00:00', '09:00:00'] as texts
      - {input: ref('int_t7_band_sets'), rows: []}
      - {input: ref('int_t7_band_values'), rows: []}
    expect:
      format: csv
      rows: |
        rule,value,is_set_aside
        continuous_until,17:30:00,false
        closing_auction_until,,true
        off_book_until,,false

  - name: a_null_cell_says_nothing_a_row_that_is_gone_ends_the_rule_and_an_asian_start_has_one_season
    model: int_pulled_values
    given:
      - {input: ref('int_rules'), format: sql, rows: select * from intermediate.int_rules}
      - input: ref('int_pull_neighbours')
        format: csv
        rows: |
          rule_table,pulled_on,days_after,days_up_to,known_from,known_to
          t7_products,2021-03-01,-infinity,2021-03-01,2020-01-01,infinity
          t7_trading_hours,2021-03-29,2021-03-22,2021-03-29,2020-01-01,infinity
      - input: ref('int_t7_cells')
        format: csv
        rows: |
          product_id,source,rule,value,valid_from,valid_to,known_from,known_to
          AA,t7_products,currency,EUR,2021-03-01,2021-03-08,2020-01-01,infinity
          AA,t7_products,currency,,2021-03-08,2021-03-15,2020-01-01,infinity
          AA,t7_trading_hours,continuous_from_summer,01:10:00,2021-03-01,2021-04-05,2020-01-01,infinity
    expect:
      format: csv
      rows: |
        rule,value,valid_from,valid_to
        currency,EUR,2021-03-01,2021-03-08
        currency,,2021-03-15,2021-03-16
        continuous_from_summer,01:10:00,2021-03-28,2021-04-05
        continuous_from_summer,,2021-04-05,2021-04-06

  - name: a_pull_is_the_next_one_up_to_its_day_and_the_last_one_after_it
    model: int_pull_neighbours
    given:
      - input: ref('int_pull_successions')
        format: csv
        rows: |
          entry_number,previous_on,held_on
          2,2021-03-01,2021-03-08
      - input: ref('int_releases')
        format: csv
        rows: |
          entry_number
          2
      - input: ref('int_pull_periods')
        format: csv
        rows: |
          valid_from,valid_to
          2021-03-08,2021-03-15
    expect:
      format: csv
      rows: |
        pulled_on,days_after,days_up_to
        2021-03-08,2021-03-01,2021-03-08
        2021-03-08,2021-03-08,2021-03-15
