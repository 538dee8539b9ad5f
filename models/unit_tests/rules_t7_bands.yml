unit_tests:
  - name: bands_give_plain_rules_and_words_that_say_more_only_where_no_column_does
    model: int_t7_band_rules
    given:
      - input: ref('int_t7_ticks')
        format: csv
        rows: |
          set_id,instrument,channel,price_from,price_to,tick_size,finest_tick,coarsest_tick
          s,simple,book,,5,0.01,0.01,0.01
          s,simple,book,5,,0.05,0.05,0.05
          s,strategy,book,,,,0.01,0.05
      - input: ref('int_t7_blocks')
        format: csv
        rows: |
          set_id,instrument,channel,above,smallest_size,largest_size
          s,simple,tes,0,250,250
          s,simple,tes,8,1,1
    expect:
      format: csv
      rows: |
        rule,value,is_repeat
        tick_size,0.01,false
        tick_below,0.01,false
        threshold,5,false
        tick_above,0.05,false
        has_thresholds,true,false
        simple_book_ticks,"0.01 below 5, 0.05 from 5",true
        strategy_book_ticks,0.01 to 0.05,false
        min_block_tes,250,false
        simple_tes_blocks,"250, 1 from expiry 9",false
