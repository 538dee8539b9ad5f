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
