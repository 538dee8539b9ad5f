unit_tests:
  - name: withdrawing_a_replacement_does_not_revive_what_it_replaced
    model: int_releases
    given:
      - input: ref('int_ledger_entries')
        format: csv
        rows: |
          action,release_id,replaces,recorded_at
          release,first,,2020-01-01 12:00:00+00
          release,second,first,2020-02-01 12:00:00+00
          withdrawal,second,,2020-03-01 12:00:00+00
    expect:
      format: csv
      rows: |
        release_id,known_to
        first,2020-02-01 12:00:00+00
        second,2020-03-01 12:00:00+00

  - name: each_mark_makes_its_statement_and_a_consolidated_release_omits_the_rest
    model: int_statements
    given:
      - input: ref('int_releases')
        format: sql
        rows: |
          select
              *, effective_from as certain_from, ['t'] as rule_tables, false as is_pull,
              known_day::timestamptz as known_from, 'infinity'::timestamptz as known_to
          from (values
              (1, date '2020-03-10', false, '2020-01-01'),
              (2, date '2020-03-10', false, '2020-02-01'),
              (3, date '2020-06-01', true, '2020-05-01')
          ) as releases(entry_number, effective_from, is_consolidated, known_day)
      - input: ref('int_pulled_rows')
        rows: []
      - input: ref('int_release_rows')
        format: csv
        rows: |
          rule_table,key,entry_number,source_line,change,row_hash,has_values
          t,AMENDED,1,2,deleted,1,true
          t,AMENDED,1,3,inserted,2,true
          t,STRUCK,1,4,deleted,0,false
          t,AMENDED,2,2,unchanged,2,true
          t,AMENDED,3,2,unmarked,3,true
    expect:
      format: csv
      rows: |
        key,kind,valid_from,entry_number,is_start_known
        AMENDED,witness,2020-03-09,1,false
        AMENDED,row,2020-03-10,1,true
        AMENDED,row,2020-06-01,3,false
        STRUCK,deletion,2020-03-10,1,true
        STRUCK,omission,2020-06-01,3,true

  - name: a_repeat_opens_a_version_only_once_a_late_change_comes_before_it
    model: int_openings
    given:
      - input: ref('int_states')
        format: csv
        rows: |
          key_id,state_id,kind,row_hash,valid_from,known_from,known_to
          1,1,row,10,2020-01-01,2020-01-01 12:00:00+00,infinity
          1,2,row,20,2020-02-01,2020-06-01 12:00:00+00,infinity
          1,3,row,10,2020-03-01,2020-03-01 12:00:00+00,infinity
    expect:
      format: csv
      rows: |
        statement_id,known_from
        1,2020-01-01 12:00:00+00
        2,2020-06-01 12:00:00+00
        3,2020-06-01 12:00:00+00

  - name: a_late_amendment_ends_where_the_next_one_starts
    model: int_versions
    given:
      - input: ref('int_openings')
        format: csv
        rows: |
          key_id,statement_id,valid_from,known_from,known_to
          1,1,2020-02-01,2020-06-01 12:00:00+00,infinity
          1,2,2020-03-01,2020-03-01 12:00:00+00,infinity
      - input: ref('int_states')
        rows:
          - {state_id: 1, release_id: late, valid_from: 2020-02-01}
    expect:
      rows:
        - {release_id: late, valid_from: 2020-02-01, valid_to: 2020-03-01}
