models:
  - name: stg_ledger
    description: The ledger's entries as text. It fails unless the chain and every sealed file verify.
    config:
      materialized: python_table
      post_hook: ["{{ stop_on_problem() }}", "{{ note_drafts() }}"]
  - name: stg_waivers
    description: The waivers as text. It fails if seeds/waivers.csv cannot be read.
    config:
      materialized: python_table
      post_hook: "{{ stop_on_problem() }}"
  - name: stg_documents
    description: The name, hash and sealed file of each entry's documents, as text.
    config:
      materialized: python_table
      post_hook: "{{ stop_on_problem() }}"
  - name: stg_home
    description: The folder of the home, for the Python models.

macros:
  - name: built_drafts
    description: The table of the drafts whose rows any model may hold.
    arguments:
      - {name: ledger, description: "The relation of stg_ledger, beside which it lies."}
  - name: note_drafts
    description: The hook by which stg_ledger adds its drafts to `built_drafts`.
  - name: forget_drafts
    description: The hook that leaves only a run's own drafts in `built_drafts`, if the run built every model.
    arguments:
      - {name: results, description: "dbt's results of the run."}
