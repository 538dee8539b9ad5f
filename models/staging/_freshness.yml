sources:
  - name: eurex
    description: Eurex's T7 reference data, which `rulebook pull` seals into the home that dbt runs in.
    tables:
      - name: pulls
        description: >
          The ledger's pulls. They are as fresh as the end of the latest day that one of them speaks for. A home with
          no pull that still counts is given an age of five days, so that it warns and does not fail.
        config:
          meta: {external_location: seeds/ledger.csv}
          # The warning's limit is also `rulebook build`'s, in rulebook/sources/pull/freshness.py.
          freshness:
            warn_after: {count: 4, period: day}
            error_after: {count: 7, period: day}
          # It reads the ledger itself, so that freshness can be asked before a build.
          loaded_at_query: |
            with entries as (
                select * from read_csv(
                    {{ rulebook.sql_text(rulebook.home_folder() ~ '/seeds/ledger.csv') }},
                    header = true, all_varchar = true, delim = ',', quote = '"'
                )
            ),

            endings as (
                select if(action = 'withdrawal', release_id, replaces) as release_id from entries
            ),

            last_pull as (
                select max(least(effective::date, timezone('Europe/Berlin', recorded_at::timestamptz)::date)) as held_on
                from (select * from entries where action = 'pull') as pulls
                anti join endings using (release_id)
            )

            select least(coalesce(timezone('Europe/Berlin', held_on + interval 1 day), now() - interval 5 day), now())
            from last_pull
