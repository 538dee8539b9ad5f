unit_tests:
  - name: pulls_lack_a_documents_product_from_its_first_day_until_t7_has_it
    model: int_pulled_listings
    given:
      - input: ref('int_document_statements')
        format: csv
        rows: |
          key,rule,value,valid_from,known_from,known_to
          AA,is_listed,true,2021-01-04,2020-01-01,infinity
      - input: ref('int_statements')
        format: csv
        rows: |
          rule_table,key,row_hash,valid_from,known_from,known_to
          t7_products,AA,1,2021-03-08,2020-01-01,infinity
      - input: ref('int_versions')
        format: csv
        rows: |
          rule_table,key,is_absent,valid_from,valid_to,known_from,known_to
          t7_products,AA,false,2021-03-08,2021-03-15,2020-01-01,infinity
    expect:
      format: csv
      rows: |
        value,valid_from,valid_to
        false,2021-01-04,2021-03-08
        true,2021-03-08,2021-03-15

  - name: the_first_pull_after_a_document_says_whether_its_product_is_still_listed
    model: int_listing_statements
    given:
      - input: ref('int_document_statements')
        format: csv
        rows: |
          key,source,rule,value,valid_from,release_id,known_from,known_to
          AA,stock_futures,is_listed,true,2021-03-03,annex,2020-01-01,infinity
      - input: ref('int_pulled_listings')
        format: csv
        rows: |
          product_id,source,rule,value,valid_from,valid_to,known_from,known_to
          AA,t7_products,is_listed,false,2021-03-03,infinity,2020-01-01,infinity
      - {input: ref('int_pulled_values'), rows: []}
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
        value,release_id
        ,
        true,annex
        false,second

  - name: a_listing_lasts_through_every_source_that_repeats_it
    model: int_listings
    given:
      - input: ref('int_listing_statements')
        format: csv
        rows: |
          key,rule,value,source,valid_from,known_from,known_to
          AA,is_listed,true,stock_futures,2021-01-04,2020-01-01,infinity
          AA,is_listed,true,t7_products,2021-03-01,2020-01-01,infinity
          AA,is_listed,false,t7_products,2021-03-08,2020-01-01,infinity
    expect:
      format: csv
      rows: |
        is_listed,source,valid_from
        true,stock_futures,2021-01-04
        false,t7_products,2021-03-08

  - name: only_a_gap_of_over_a_month_ends_the_old_rules
    model: int_fresh_starts
    given:
      - input: ref('int_all_rules')
        format: sql
        rows: |
          select * from intermediate.int_all_rules
          where rule in ('is_listed', 'currency')
      - input: ref('int_listings')
        format: csv
        rows: |
          product_id,is_listed,valid_from,valid_to
          SHORT,false,2021-01-01,2021-02-01
          LONG,false,2021-01-01,2021-02-02
          GONE,false,2021-01-01,infinity
    expect:
      format: csv
      rows: |
        key,rule,value,valid_from
        LONG,currency,,2021-02-01
