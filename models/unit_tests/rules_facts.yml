unit_tests:
  - name: a_fact_speaks_of_its_own_rule_first_and_then_of_those_that_name_it
    model: int_fact_rules
    overrides:
      vars:
        rules:
          continuous_from: {type: time}
          continuous_from_summer: {type: time, from: [product_facts.continuous_from]}
          closing_auction_until: {type: time, set_aside_by: [product_facts.continuous_from]}
          threshold: {type: price, part_of: simple_book_ticks}
    given: []
    expect:
      format: csv
      rows: |
        fact,rule,sets_aside,precedence
        continuous_from,continuous_from,false,250
        continuous_from_summer,continuous_from_summer,false,250
        continuous_from,continuous_from_summer,false,249
        closing_auction_until,closing_auction_until,false,250
        continuous_from,closing_auction_until,true,249

  - name: a_fact_has_its_types_text_and_a_struck_one_is_an_ending
    model: int_printed_facts
    given:
      - input: ref('int_fact_rules')
        format: csv
        rows: |
          fact,rule,sql_type
          exercise_until,exercise_until,time
      - input: ref('int_statements')
        format: csv
        rows: |
          statement_id,rule_table,key,kind,row_hash,file_number,source_line
          1,product_facts,AA/exercise_until,row,1,1,2
          2,product_facts,AA/exercise_until,deletion,,1,2
          3,own_rules,AA/own_cutoff,row,1,1,2
          4,own_rules,AA/exercise_until,row,1,1,2
      - input: ref('int_release_rows')
        format: sql
        rows: |
          select unnest(['product_facts', 'own_rules']) as rule_table, 1 as entry_number, 2 as source_line,
          map {'value': '17:30'} as cells
    expect:
      format: csv
      rows: |
        statement_id,key,rule,value,is_ending
        1,AA,exercise_until,17:30:00,false
        2,AA,exercise_until,,true
        3,AA,own_cutoff,17:30,false

  - name: an_own_rule_needs_no_declaration
    model: int_all_rules
    given:
      - {input: ref('int_rules'), rows: [{rule: name, timeline: name, is_label: true}]}
      - {input: ref('stg_own_rules'), rows: [{rule: own_fee}, {rule: own_fee}]}
    expect:
      format: csv
      rows: |
        rule,timeline,is_label
        name,name,true
        own_fee,own_fee,false
