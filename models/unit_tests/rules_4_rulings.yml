unit_tests:
  - name: the_later_evidence_wins_a_family_whole_and_a_tie_goes_to_t7
    model: int_rulings
    given:
      - {input: ref('int_rules'), format: sql, rows: from intermediate.int_rules}
      - input: ref('int_claims')
        format: csv
        rows: |
          set_id,origin,family,rule,value,is_usable,evidence_on,is_label
          1,annex,tes,min_block_tes,250,true,2021-01-04,false
          1,annex,tes,min_block_tes_long,125,true,2021-01-04,false
          1,specs,tes,min_block_tes,500,true,2021-03-16,false
          1,specs,size,contract_size,10,true,2021-03-16,false
          1,t7,size,contract_size,100,true,2021-03-16,false
          1,annex,name,name,Heineken,true,2018-01-22,true
          1,t7,name,name,OPT ON HEINEKEN,true,2021-03-16,true
    expect:
      format: csv
      rows: |
        rule,value
        min_block_tes,500
        contract_size,100
        name,Heineken

  - name: a_family_is_contested_whole_and_an_unlisted_product_has_only_its_listing
    model: int_rulings
    given:
      - {input: ref('int_rules'), format: sql, rows: from intermediate.int_rules}
      - input: ref('int_claims')
        format: csv
        rows: |
          set_id,origin,family,rule,value,is_usable,doubt,other_value
          1,annex,tes,min_block_tes,250,true,250 or 500,500
          1,annex,tes,min_block_tes_long,125,true,,
          2,t7,listing,is_listed,false,true,,
          2,annex,tes,min_block_tes,250,true,,
    expect:
      format: csv
      rows: |
        set_id,rule,is_contested,other_value
        1,min_block_tes,true,500
        1,min_block_tes_long,true,125
        2,is_listed,false,

  - name: a_contested_rule_is_null_beside_the_others
    model: int_product_rows
    given:
      - input: ref('int_rulings')
        format: csv
        rows: |
          set_id,product_id,family,rule,value,is_usable,is_repeat,is_contested
          1,AA,tes,min_block_tes,250,true,false,true
          1,AA,enlight,min_block_enlight,100,true,false,false
      - {input: ref('int_product_cells'), rows: []}
    expect:
      format: csv
      rows: |
        product_id,min_block_tes,min_block_enlight
        AA,,100

  - name: tiles_with_the_same_ruling_are_one_row
    model: rule_values_history
    given:
      - input: ref('int_rulings')
        format: csv
        rows: |
          set_id,rule,value,is_repeat,is_public
          1,tick_size,1,false,true
          2,tick_size,1,false,true
          2,currency,EUR,false,true
          2,base_tick,1,false,false
      - input: ref('int_product_tiles')
        format: csv
        rows: |
          set_id,valid_from,valid_to,known_from,known_to
          1,2021-01-04,2021-02-01,2020-01-01,infinity
          2,2021-02-01,infinity,2020-01-01,infinity
      - {input: ref('int_last_expiries'), rows: []}
      - {input: ref('gate_passed'), rows: []}
    expect:
      format: csv
      rows: |
        rule,valid_from,valid_to
        tick_size,2021-01-04,
        currency,2021-02-01,
