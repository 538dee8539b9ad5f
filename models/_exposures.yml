exposures:
  - name: analysts_sql
    label: Analysts' SQL
    type: analysis
    description: As-of questions and rule macros, asked in any DuckDB client, in `rulebook sql` or in a notebook.
    owner: {name: Analysts}
    depends_on:
      - ref('rulebook', 'product_rules_history')
      - ref('rulebook', 'products_as_of')
      - ref('rulebook', 'rules_as_of')

  - name: scheduled_builds
    label: Scheduled builds
    type: application
    description: scripts/scheduled-build.sh under cron or CI, which reads the summary of `rulebook build`.
    owner: {name: Schedulers}
    depends_on:
      - ref('rulebook', 'releases')
      - ref('rulebook', 'rule_versions')
      - ref('rulebook', 'findings')

  - name: audits
    label: Audits
    type: application
    description: Packs from `rulebook audit`, and the evidence that `explain`, `diff` and `explore` show.
    owner: {name: Compliance auditors}
    depends_on:
      - ref('rulebook', 'ledger_entries')
      - ref('rulebook', 'statements')
      - ref('rulebook', 'findings')
      - ref('rulebook', 'waivers')
