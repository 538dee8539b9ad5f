unit_tests:
  - name: bands_give_plain_rules_and_words_that_say_more_only_where_no_column_does
    model: int_t7_band_rules
    given:
      - input: ref('int_t7_ticks')
        format: csv
        rows: |
          set_id,is_other,instrument,channel,price_from,price_to,tick_size,ticks
          s,false,simple,book,,5,0.01,[0.01]
          s,false,simple,book,5,,0.05,[0.05]
          s,true,simple,book,,,0.02,[0.02]
          s,false,strategy,book,,,,"[0.01, 0.05]"
      - input: ref('int_t7_blocks')
        format: csv
        rows: |
          set_id,is_other,instrument,channel,above,primary_size,smallest_size,largest_size
          s,false,simple,tes,0,250,250,250
          s,false,simple,tes,8,1,1,1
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

  - name: a_block_rule_with_no_step_takes_the_books_and_strategies_may_differ
    model: int_t7_ticks
    given:
      - input: ref('int_t7_set_rows')
        format: csv
        rows: |
          reading_id,rule,instrument,instrument_type,channel,start_price,price_step
          1,tick,simple,SIMPLE_INSTRUMENT,book,0,0.5
          1,tick,simple,SIMPLE_INSTRUMENT,tes,0,
          1,tick,strategy,FUTURES_SPREAD,book,0,0.25
          1,tick,strategy,STRIP,book,0,0.5
    expect:
      format: csv
      rows: |
        instrument,channel,tick_size,finest_tick,coarsest_tick
        simple,book,0.5,0.5,0.5
        simple,tes,0.5,0.5,0.5
        strategy,book,,0.25,0.5

  - name: a_block_size_holds_from_its_rank_until_the_next
    model: int_t7_blocks
    given:
      - input: ref('int_t7_set_rows')
        format: csv
        rows: |
          reading_id,rule,instrument,instrument_type,channel,min_expiry_rank,min_lot_size,min_lot_size_non_primary
          1,block,simple,SIMPLE_INSTRUMENT,tes,1,250,50
          1,block,simple,SIMPLE_INSTRUMENT,tes,9,1,
    expect:
      format: csv
      rows: |
        above,up_to,primary_size,smallest_size,largest_size
        0,8,250,50,250
        8,,1,1,1
