models:
  - name: stg_ledger
    description: The ledger's entries as text. It fails unless the chain and every sealed file verify.
    config:
      materialized: python_table
      post_hook: "{{ stop_on_problem() }}"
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
